package curve

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
)

// similarityError is the relative distortion below which a map counts as keeping circles: a
// few roundings, as the product of several rotations has.
const similarityError = 0x1p-48

// within returns a map without the heights that a space cannot hold.
func within(a primitive.Affine, space primitive.Space) primitive.Affine {
	if !space.Layout.HasZ() {
		a.Origin.Z, a.X.Z, a.Y.Z, a.Z = 0, 0, 0, r3.Vector{Z: 1}
	}
	return a
}

// keepsProportions reports whether a map multiplies all lengths in a space by one factor.
func keepsProportions(a primitive.Affine, space primitive.Space) bool {
	a = within(a, space)
	size := a.X.Norm2()
	skew := max(math.Abs(a.Y.Norm2()-size), math.Abs(a.X.Dot(a.Y)))
	if space.Layout.HasZ() {
		skew = max(skew, math.Abs(a.Z.Norm2()-size), math.Abs(a.X.Dot(a.Z)), math.Abs(a.Y.Dot(a.Z)))
	}
	return !space.CRS.Geographic() && skew < similarityError*size
}

// tilts reports whether a map mixes heights with the plan.
func tilts(a primitive.Affine, space primitive.Space) bool {
	return space.Layout.HasZ() && (a.X.Z != 0 || a.Y.Z != 0 || a.Z.X != 0 || a.Z.Y != 0)
}

// mirrors reports whether a map swaps left and right as seen from above.
func mirrors(a primitive.Affine) bool { return a.X.Cross(a.Y).Z < 0 }

// keepsShape reports whether a maps every bend to a bend.
func (c *circular) keepsShape(a primitive.Affine) bool {
	for i := range c.spans {
		b := &c.table().bends[i]
		if b.sweep == 0 {
			continue
		}
		f, w, up := a.Linear(b.forward), a.Linear(b.inward), a.Z
		if !c.space.Layout.HasZ() {
			f.Z, w.Z = 0, 0
		}
		limit := similarityError * f.Norm2()
		if math.Abs(f.Norm2()-w.Norm2()) > limit || math.Abs(f.Dot(w)) > limit {
			return false
		}
		if b.rise != 0 && (up.X != 0 || up.Y != 0 || f.Z != 0 || w.Z != 0) {
			return false
		}
	}
	return true
}

// tilt returns the image under a map that keeps circles but not the vertical. No bend rises,
// so each is an arc in space.
func (c *circular) tilt(a primitive.Affine) (Segment, error) {
	coords := c.appendAt(nil, 0, 0)
	for i := range c.spans {
		for _, u := range [4]float64{0.25, 0.5, 0.75, 1} { // two arcs, as it may be a whole circle
			coords = c.appendAt(coords, i, u)
		}
	}
	points, err := c.sequence(coords).Transform(a)
	if err != nil {
		return nil, err
	}
	return segmentOrNil(NewArcString(points, InSpace))
}
