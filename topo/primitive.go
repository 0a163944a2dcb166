package topo

import (
	"fmt"
	"slices"
)

// The primitives are numbers from 0, each kind by itself, that have a meaning in one [Complex].
// The number of one that was removed is not used again.
type (
	// Node is a primitive of dimension 0.
	Node int32
	// Edge is a primitive of dimension 1, from one node to another or to the same.
	Edge int32
	// Face is a primitive of dimension 2. It may have holes.
	Face int32
	// Solid is a primitive of dimension 3, GML's TopoSolid. It may have cavities.
	Solid int32
)

// none stands for a primitive that is not there.
const none = -1

// String returns a name such as "n7".
func (n Node) String() string { return fmt.Sprintf("n%d", int32(n)) }

// String returns a name such as "e7".
func (e Edge) String() string { return fmt.Sprintf("e%d", int32(e)) }

// String returns a name such as "f7".
func (f Face) String() string { return fmt.Sprintf("f%d", int32(f)) }

// String returns a name such as "s7".
func (s Solid) String() string { return fmt.Sprintf("s%d", int32(s)) }

// Primitive is any of the four kinds.
type Primitive interface {
	Node | Edge | Face | Solid
	fmt.Stringer
}

// Directed is a primitive with a sign. Make one with [Plus] or [Minus].
type Directed[P Primitive] int32

// Plus returns a primitive in its own direction.
func Plus[P Primitive](p P) Directed[P] { return Directed[P](p) << 1 }

// Minus returns a primitive in the opposite direction.
func Minus[P Primitive](p P) Directed[P] { return Plus(p) | 1 }

// Primitive returns the primitive without its sign.
func (d Directed[P]) Primitive() P { return P(d >> 1) }

// Negative reports whether the sign is minus.
func (d Directed[P]) Negative() bool { return d&1 != 0 }

// Reverse returns the same primitive with the other sign.
func (d Directed[P]) Reverse() Directed[P] { return d ^ 1 }

// String returns a name such as "-e7".
func (d Directed[P]) String() string { return "+-"[d&1:d&1+1] + d.Primitive().String() }

// times returns d, reversed if negative is set.
func (d Directed[P]) times(negative bool) Directed[P] {
	if negative {
		return d.Reverse()
	}
	return d
}

// reversed returns a sequence backwards, with every sign changed.
func reversed[P Primitive](terms []Directed[P]) []Directed[P] {
	back := slices.Clone(terms)
	for i, d := range terms {
		back[len(terms)-1-i] = d.Reverse()
	}
	return back
}

// reduced returns a sum in the order of its primitives, less the terms that cancel.
func reduced[P Primitive](terms []Directed[P]) []Directed[P] {
	sorted := slices.Clone(terms)
	slices.Sort(sorted)
	kept := sorted[:0]
	for _, d := range sorted {
		if n := len(kept) - 1; n >= 0 && kept[n] == d.Reverse() {
			kept = kept[:n]
		} else {
			kept = append(kept, d)
		}
	}
	if len(kept) == 0 {
		return nil
	}
	return kept
}

// support returns the primitives of some terms in order, each once and positive.
func support[P Primitive](terms []Directed[P]) []Directed[P] {
	all := slices.Clone(terms)
	for i := range all {
		all[i] &^= 1
	}
	slices.Sort(all)
	return slices.Compact(all)
}
