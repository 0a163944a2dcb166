// Package grow makes room in slices that may become very large.
//
// The append of the runtime grows them by a quarter at a time, clears the room at once, and copies
// in one step that cannot be interrupted. Each fresh page then costs a fault whether it is used or
// not, and a collection that starts meanwhile spins until the copy is done.
package grow

// step is how many elements are copied between chances to interrupt.
const step = 1 << 14

// By returns s with room for n more elements. If that takes new memory, it at least doubles.
func By[S ~[]E, E any](s S, n int) S {
	if n <= cap(s)-len(s) {
		return s
	}
	return moved(s, n)
}

func moved[S ~[]E, E any](s S, n int) S {
	larger := make(S, len(s), max(len(s)+n, 2*cap(s)))
	for i := 0; i < len(s); i += step {
		copyStep(larger[i:], s[i:])
	}
	return larger
}

// copyStep is a call, because its start is where the runtime can stop a goroutine.
//
//go:noinline
func copyStep[E any](to, from []E) { copy(to, from[:min(step, len(from))]) }
