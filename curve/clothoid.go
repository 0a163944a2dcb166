package curve

import (
	"fmt"
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/fresnel"
	"github.com/cornu-geo/cornu/primitive"
)

// Clothoid is a piece of the spiral whose curvature grows in step with its length, put in place
// by an affine map. With A the scale, its heading at the signed length s from the inflection
// point is s²/(2A²), so A² = R·s. The parameter is proportional to s, with as many spans as keep
// each under half a turn. Measures, if the layout has them, are zero.
//
// In a geographic system the placement maps into longitude and latitude, so its directions are in
// degrees for each unit of s. Lengths are metres on the ellipsoid.
type Clothoid struct {
	smooth
	placement       primitive.Affine
	scale, from, to float64
	transition
	pace float64 // the length for each unit of t if the placement keeps shapes, and else 0
}

// transition is a clothoid as seen from its own start. The inflection point may be very far
// away, and positions worked out from there would lose their digits.
type transition struct {
	// The position at the fraction v is v·Chord(turn·v, twist·v²) in this frame.
	forward, left r3.Vector
	turn, twist   float64 // the heading at v is turn·v + twist·v²
}

// maxClothoidSpans keeps three numbers from asking for unbounded work.
const maxClothoidSpans = 1 << 12

// NewClothoid returns a clothoid as GML gives it. It runs between two signed lengths, in either
// order, and its point (x, y) lies at placement.Origin + x·placement.X + y·placement.Y. Those
// two directions need not be orthonormal; placement.Z is not used. In a space without heights, the
// placement is taken as seen from above.
func NewClothoid(space primitive.Space, placement primitive.Affine, scale, from, to float64) (*Clothoid, error) {
	switch {
	case !finite(scale) || scale <= 0:
		return nil, fmt.Errorf("%w: the scale factor is %v; it must be finite and above zero", primitive.ErrParameter, scale)
	case !finite(from, to):
		return nil, fmt.Errorf("%w: the clothoid runs from %v to %v; both must be finite", primitive.ErrParameter, from, to)
	case within(placement, space).X.Cross(within(placement, space).Y) == r3.Vector{}:
		return nil, fmt.Errorf("%w: the two directions of the placement do not span a plane", primitive.ErrParameter)
	}
	placement = within(placement, space)
	start, tangent := fresnel.Spiral(from, scale)
	end, _ := fresnel.Spiral(to, scale)
	length := (to - from) / scale
	c := &Clothoid{placement: placement, scale: scale, from: from, to: to, transition: transition{
		forward: placement.Linear(vectorOf(tangent)).Mul(to - from),
		left:    placement.Linear(vectorOf(1i * tangent)).Mul(to - from),
		turn:    from / scale * length, twist: length * length / 2,
	}}
	return checked(c.between(space, placement.Apply(vectorOf(start)), placement.Apply(vectorOf(end))))
}

func vectorOf(z complex128) r3.Vector { return r3.Vector{X: real(z), Y: imag(z)} }

// between completes a clothoid whose ends are known.
func (c *Clothoid) between(space primitive.Space, start, end r3.Vector) *Clothoid {
	spans := max(1, math.Ceil(clamp(c.halfTurns(), maxClothoidSpans)))
	size := c.forward.Norm2()
	if limit := similarityError * size; !space.CRS.Geographic() && math.Abs(c.left.Norm2()-size) <= limit && math.Abs(c.forward.Dot(c.left)) <= limit {
		c.pace = math.Sqrt(size) / spans
	}
	c.init(c, space, int(spans), start, end)
	return c
}

// halfTurns is how far the clothoid would wind at its greatest curvature.
func (t *transition) halfTurns() float64 {
	return max(math.Abs(t.turn), math.Abs(t.turn+2*t.twist)) / math.Pi
}

func (c *Clothoid) check() error {
	switch {
	case !(c.halfTurns() <= maxClothoidSpans):
		return fmt.Errorf("%w: the clothoid is more than %d times as long as its tightest circle", primitive.ErrParameter, maxClothoidSpans/2)
	case !(max(c.start.Norm(), c.end.Norm(), c.forward.Norm(), c.left.Norm(), c.placement.Origin.Norm()) <= maxExtent):
		return fmt.Errorf("%w: the clothoid is too large to compute with", primitive.ErrCoordinates)
	}
	return nil
}

// Placement returns the inflection point and the two directions there.
func (c *Clothoid) Placement() primitive.Affine { return c.placement }

// Scale returns A, which GML calls the scale factor.
func (c *Clothoid) Scale() float64 { return c.scale }

// Parameters returns the signed lengths from the inflection point to the start and to the end.
func (c *Clothoid) Parameters() (from, to float64) { return c.from, c.to }

func (t *transition) inFrame(z complex128) r3.Vector {
	return t.forward.Mul(real(z)).Add(t.left.Mul(imag(z)))
}

// chord returns the offset from the start at the fraction v.
func (t *transition) chord(v float64) r3.Vector {
	return t.inFrame(fresnel.Chord(t.turn*v, t.twist*v*v)).Mul(v)
}

// part returns the transition from the fraction v over a signed share of the whole.
func (t *transition) part(v, share float64) transition {
	sin, cos := math.Sincos(v * (t.turn + t.twist*v))
	return transition{
		forward: t.inFrame(complex(cos, sin)).Mul(share), left: t.inFrame(complex(-sin, cos)).Mul(share),
		turn: (t.turn + 2*t.twist*v) * share, twist: t.twist * share * share,
	}
}

func (c *Clothoid) fraction(span int, u float64) float64 {
	return (float64(span) + u) / float64(c.spans)
}

func (c *Clothoid) anchor(int) r3.Vector { return c.start }

func (c *Clothoid) offset(span int, u float64) r3.Vector { return c.chord(c.fraction(span, u)) }

func (c *Clothoid) jet(span int, u float64) jet {
	// After many turns a heading has lost digits. Taken once for the span it turns all of it alike;
	// taken at each place it would be noise, which no polynomial fits.
	ahead := c.transition
	if c.spans > 1 {
		ahead = c.part(c.fraction(span, 0), 1/float64(c.spans))
	}
	ahead = ahead.part(u, 1)
	return jet{c.offset(span, u), ahead.forward, ahead.left.Mul(ahead.turn)}
}

// Length implements [Segment].
func (c *Clothoid) Length() float64 { return c.LengthTo(float64(c.spans)) }

// LengthTo implements [Segment].
func (c *Clothoid) LengthTo(t float64) float64 {
	if c.pace == 0 {
		return c.smooth.LengthTo(t)
	}
	return c.pace * clamp(t, float64(c.spans))
}

// ParamAt implements [Segment].
func (c *Clothoid) ParamAt(distance float64) float64 {
	switch {
	case c.pace == 0:
		return c.smooth.ParamAt(distance)
	case distance >= c.Length():
		return float64(c.spans)
	}
	return clamp(distance/c.pace, float64(c.spans))
}

// Sub implements [Segment].
func (c *Clothoid) Sub(t0, t1 float64) Segment {
	if c.spans == 0 {
		return c
	}
	return c.run(ordered(t0, t1, c.spans))
}

// Reverse implements [Segment].
func (c *Clothoid) Reverse() Segment {
	if c.spans == 0 {
		return c
	}
	return c.run(float64(c.spans), 0)
}

func (c *Clothoid) run(t0, t1 float64) *Clothoid {
	v0, v1 := c.fraction(0, t0), c.fraction(0, t1)
	part := &Clothoid{
		placement: c.placement, scale: c.scale, from: lerpM(c.from, c.to, v0), to: lerpM(c.from, c.to, v1),
		transition: c.part(v0, v1-v0),
	}
	return part.between(c.space, c.At(t0), c.At(t1))
}

// Transform implements [Segment]. Any map keeps the kind, as it goes into the placement.
func (c *Clothoid) Transform(a primitive.Affine) (Segment, error) {
	if c.spans == 0 {
		return c, nil
	}
	a = within(a, c.space)
	image := &Clothoid{
		placement: c.placement.Then(a), scale: c.scale, from: c.from, to: c.to,
		transition: transition{a.Linear(c.forward), a.Linear(c.left), c.turn, c.twist},
	}
	return segmentOrNil(checked(image.between(c.space, a.Apply(c.start), a.Apply(c.end))))
}

func (c *Clothoid) statedEnds() bool { return false }
