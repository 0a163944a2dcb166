package lrs

import "errors"

// The errors of this package wrap one of these, or one of packages primitive and curve.
var (
	// ErrOffEnd means that a measure names no place on its element.
	ErrOffEnd = errors.New("off the element")
	// ErrReferent means that a referent is unknown, has no place, or is located from itself.
	ErrReferent = errors.New("bad referent")
	// ErrMethod means that a method, a unit or an offset cannot be used on an element.
	ErrMethod = errors.New("cannot be measured")
	// ErrNoGeometry means that the answer needs a curve which was not given.
	ErrNoGeometry = errors.New("no geometry")
)
