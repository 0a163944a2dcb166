// Package grow makes room in slices that may become very large.
//
// The append of the runtime grows them by a quarter at a time, takes a fault for each fresh page,
// and copies in one step that cannot be interrupted, so that a collection which starts meanwhile
// spins until it is done. Here they double, get their pages in one request, and are copied in steps.
package grow

// step is how many elements are copied between chances to interrupt.
const step = 1 << 14

// Make is make for a slice whose elements will all be written soon.
func Make[E any](length, capacity int) []E {
	s := make([]E, length, capacity)
	populate(s)
	return s
}

// By returns s with room for n more elements, which will be written soon.
func By[S ~[]E, E any](s S, n int) S {
	if n <= cap(s)-len(s) {
		return s
	}
	return moved(s, n, n)
}

// Filled returns n copies of v, in the memory of buffer if it is large enough.
func Filled[E any](buffer []E, n int, v E) []E {
	buffer = By(buffer[:0], n)[:n]
	for i := range buffer {
		buffer[i] = v
	}
	return buffer
}

// Lazily is [By] for room that may never be used, and until then takes no memory.
func Lazily[S ~[]E, E any](s S, n int) S {
	if n <= cap(s)-len(s) {
		return s
	}
	return moved(s, n, 0)
}

func moved[S ~[]E, E any](s S, n, used int) S {
	larger := make(S, len(s), max(len(s)+n, 2*cap(s)))
	populate(larger[:len(s)+used])
	for i := 0; i < len(s); i += step {
		copyStep(larger[i:], s[i:])
	}
	return larger
}

// copyStep is a call, because its start is where the runtime can stop a goroutine.
//
//go:noinline
func copyStep[E any](to, from []E) { copy(to, from[:min(step, len(from))]) }
