// Package disjoint keeps track of which numbers have been joined, directly or through others.
package disjoint

import "github.com/cornu-geo/cornu/internal/grow"

// Sets is a partition of the numbers from 0. Each set is named by its least member.
type Sets []int32

// Reset makes a set of each number below n, and keeps the memory.
func (s *Sets) Reset(n int) {
	*s = grow.By((*s)[:0], n)[:n]
	for i := range *s {
		(*s)[i] = int32(i)
	}
}

// Find returns the name of the set that holds i.
func (s Sets) Find(i int32) int32 {
	for s[i] != i {
		s[i] = s[s[i]]
		i = s[i]
	}
	return i
}

// Join makes one set of those that hold a and b.
func (s Sets) Join(a, b int32) {
	a, b = s.Find(a), s.Find(b)
	s[max(a, b)] = min(a, b)
}

// Count returns the number of sets.
func (s Sets) Count() (sets int) {
	for i, next := range s {
		if int32(i) == next {
			sets++
		}
	}
	return sets
}
