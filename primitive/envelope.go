package primitive

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/decimal"
)

// Envelope is a closed box with sides along the axes. The zero value is empty.
type Envelope struct {
	min, max r3.Vector
	filled   bool
}

// EnvelopeOf returns the smallest envelope around some positions.
func EnvelopeOf(positions ...r3.Vector) Envelope {
	var e Envelope
	for _, p := range positions {
		e = e.Extend(p)
	}
	return e
}

// IsEmpty reports whether the envelope holds no position.
func (e Envelope) IsEmpty() bool { return !e.filled }

// Min is the lower corner.
func (e Envelope) Min() r3.Vector { return e.min }

// Max is the upper corner.
func (e Envelope) Max() r3.Vector { return e.max }

// Extend returns the smallest envelope around e and p.
func (e Envelope) Extend(p r3.Vector) Envelope { return e.Union(Envelope{p, p, true}) }

// Union returns the smallest envelope around both.
func (e Envelope) Union(o Envelope) Envelope {
	switch {
	case !e.filled:
		return o
	case !o.filled:
		return e
	}
	return Envelope{
		min:    r3.Vector{X: min(e.min.X, o.min.X), Y: min(e.min.Y, o.min.Y), Z: min(e.min.Z, o.min.Z)},
		max:    r3.Vector{X: max(e.max.X, o.max.X), Y: max(e.max.Y, o.max.Y), Z: max(e.max.Z, o.max.Z)},
		filled: true,
	}
}

// Contains reports whether p lies in the envelope or on its border.
func (e Envelope) Contains(p r3.Vector) bool { return e.Intersects(Envelope{p, p, true}) }

// Intersects reports whether the two envelopes share a position.
func (e Envelope) Intersects(o Envelope) bool {
	return e.filled && o.filled &&
		e.min.X <= o.max.X && o.min.X <= e.max.X &&
		e.min.Y <= o.max.Y && o.min.Y <= e.max.Y &&
		e.min.Z <= o.max.Z && o.min.Z <= e.max.Z
}

// String returns the lower and the upper corner, as in "(0 0 0, 4 3 0)", or "empty".
func (e Envelope) String() string {
	if e.IsEmpty() {
		return "empty"
	}
	text := []byte("(")
	for i, v := range [...]float64{e.min.X, e.min.Y, e.min.Z, e.max.X, e.max.Y, e.max.Z} {
		text = append(decimal.Append(text, v), [...]string{" ", " ", ", ", " ", " ", ")"}[i]...)
	}
	return string(text)
}
