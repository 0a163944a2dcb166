package curve

import (
	"fmt"

	"github.com/cornu-geo/cornu/primitive"
)

// Conic is a chain of arcs of ellipses, parabolas or hyperbolas, each through five points, the
// last of which starts the next arc. Control point i is at the parameter 2i.
//
// An arc whose points lie in line runs straight from each to the next. Read [InPlan], an arc is
// a conic as seen from above, and its heights change steadily from point to point, as measures
// do. Read [InSpace], it lies in the plane of its points, and makes up any distance of a point
// from that plane in the same way.
type Conic struct{ conicString }

// Elliptical is a chain of elliptical arcs, each through four points, the last of which starts
// the next arc. Of the ellipses through them it follows the least eccentric, which is the circle
// if there is one. An arc that ends at its start is the circle through its three points. In all
// else it is like a [Conic].
type Elliptical struct{ conicString }

// NewConic returns the arcs through 5, 9, 13 or more points. It fails unless the points of each
// arc lie in line, or follow one another along one branch of a conic.
func NewConic(points primitive.Sequence, reading Reading) (*Conic, error) {
	c := &Conic{}
	if err := c.fit(points, reading, 5, "conic"); err != nil {
		return nil, err
	}
	return c, nil
}

// NewElliptical returns the arcs through 4, 7, 10 or more points. It fails unless the points of
// each arc lie in line, or follow one another around a convex figure.
func NewElliptical(points primitive.Sequence, reading Reading) (*Elliptical, error) {
	e := &Elliptical{}
	if err := e.fit(points, reading, 4, "elliptical"); err != nil {
		return nil, err
	}
	return e, nil
}

// Reverse implements [Segment].
func (c *Conic) Reverse() Segment {
	if c.spans == 0 {
		return c
	}
	r := &Conic{}
	r.initConics(c.points.Reverse(), c.reading, c.reversed())
	return r
}

// Reverse implements [Segment].
func (e *Elliptical) Reverse() Segment {
	if e.spans == 0 {
		return e
	}
	r := &Elliptical{}
	r.initConics(e.points.Reverse(), e.reading, e.reversed())
	return r
}

// Transform implements [Segment]. The image is a [BSpline] where the images of the points would
// give another curve, which takes a map that flattens the plane or acts unevenly on heights.
func (c *Conic) Transform(a primitive.Affine) (Segment, error) {
	if c.spans == 0 {
		return c, nil
	}
	if plane := !c.space.Layout.HasZ() && a.X.Cross(a.Y).Z != 0; !plane && !c.keepsFit(a) {
		return c.BSpline().Transform(a)
	}
	image := &Conic{}
	return segmentOrNil(image, c.transformInto(&image.conicString, a))
}

// Transform implements [Segment]. The image is a [BSpline] where the images of the points would
// give another curve, as they do under any map that changes proportions.
func (e *Elliptical) Transform(a primitive.Affine) (Segment, error) {
	if e.spans == 0 {
		return e, nil
	}
	if !e.keepsFit(a) {
		return e.BSpline().Transform(a)
	}
	image := &Elliptical{}
	return segmentOrNil(image, e.transformInto(&image.conicString, a))
}

// conicString is the part that [Conic] and [Elliptical] share.
type conicString struct {
	nurbs
	points  primitive.Sequence
	reading Reading
}

// fit builds an arc through each group of size points.
func (c *conicString) fit(points primitive.Sequence, reading Reading, size int, name string) error {
	n := points.Len()
	if n < size {
		return fmt.Errorf("%w: each %s arc needs %d points, and this has %d", ErrTooFewPoints, name, size, n)
	}
	if spare := (n - 1) % (size - 1); spare != 0 {
		return fmt.Errorf("%w: %d points do not make whole %s arcs of %d points each; %d or %d would",
			primitive.ErrParameter, n, name, size, n-spare, n-spare+size-1)
	}
	if err := checkNetExtent(points); err != nil {
		return err
	}
	chain := newBezierChain(2, 2*(n-1))
	for first := 0; first < n-1; first += size - 1 {
		if err := addConicArc(&chain, points, first, size, reading); err != nil {
			return fmt.Errorf("%w: no %s arc runs through points %d to %d: %w", primitive.ErrParameter, name, first+1, first+size, err)
		}
	}
	chain.joints = append(chain.joints, points.At(n-1))
	if err := chain.check(); err != nil {
		return err
	}
	c.initConics(points, reading, chain)
	return nil
}

func (c *conicString) initConics(points primitive.Sequence, reading Reading, chain bezierChain) {
	c.points, c.reading = points, reading
	c.initChain(points.Space(), chain)
}

// Points returns the control points.
func (c *conicString) Points() primitive.Sequence { return c.points }

// Reading says how the heights are understood.
func (c *conicString) Reading() Reading { return c.reading }

// Sub returns a rational [BSpline], or a [Bezier] if all arcs are straight or parabolic. Those
// hold any part exactly, where fresh points on a short one would fix another conic.
func (c *conicString) Sub(t0, t1 float64) Segment {
	if c.spans == 0 {
		return new(LineString)
	}
	return c.part(t0, t1)
}

// keepsFit reports whether the arcs through the images of the points are the images of the arcs.
func (c *conicString) keepsFit(a primitive.Affine) bool {
	return keepsProportions(a, c.space) && (c.reading == InSpace || !tilts(a, c.space))
}

func (c *conicString) transformInto(image *conicString, a primitive.Affine) error {
	points, chain, err := c.transformed(c.points, a)
	if err == nil {
		image.initConics(points, c.reading, chain)
	}
	return err
}
