// Package lrs is linear referencing as in ISO 19148 and GML 3.3: places are named by how far
// they lie along a road, a railway, a pipeline or a borehole, and how far beside it.
//
// An [Element] is the line that is measured, a [Method] is the way of measuring, and a
// [Position] is one reading. [Element.Locate] turns a position into coordinates and
// [Element.Project] turns them back. Both work on the true curve, of any kind, in the plane,
// in space or on the ellipsoid.
//
// An [Alignment] lays out a new road, and a [Profile] gives it heights.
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
