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
