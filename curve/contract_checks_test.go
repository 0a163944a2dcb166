package curve

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/primitive"
)

// contract checks one segment. Positions are taken on trust, derivatives must integrate to
// them, and all else is worked out again from those two.
type contract struct {
	*testing.T
	*site
	Segment
	last float64
}

func (c *contract) parameter() float64 { return c.between(0, c.last) }

func (c *contract) velocity(t float64) r3.Vector {
	first, _ := c.Derivatives(t)
	return first
}

// metres converts a small step in coordinates at p. Heights do not count on the globe.
func (s *site) metres(p, step r3.Vector) r3.Vector {
	if !s.space.CRS.Geographic() {
		return step
	}
	m, n := geodesy.WGS84().Radii(p.Y)
	return r3.Vector{X: step.X * n * math.Cos(p.Y*math.Pi/180), Y: step.Y * m}.Mul(math.Pi / 180)
}

func (s *site) distance(p, q r3.Vector) float64 {
	if !s.space.CRS.Geographic() {
		return p.Distance(q)
	}
	way := geodesy.WGS84().Inverse(geodesy.Point{Lon: p.X, Lat: p.Y}, geodesy.Point{Lon: q.X, Lat: q.Y})
	return way.Length()
}

func (c *contract) speed(t float64) float64 { return c.metres(c.At(t), c.velocity(t)).Norm() }

// error is the error allowed in a length. It grows for a segment far larger than its site.
func (c *contract) error() float64 { return c.within + 1e-13*c.Length() }

func (c *contract) same(want, got r3.Vector, what string) {
	c.Helper()
	require.LessOrEqual(c, c.metres(want, got.Sub(want)).Norm(), c.error(), "%s: want %v, got %v", what, want, got)
	require.InDelta(c, want.Z, got.Z, c.error(), "%s: height", what)
}

// sweep returns parameters all along the segment, with the ends of the spans among them.
func (c *contract) sweep() []float64 {
	perSpan := max(256/c.NumSpans(), 16)
	ts := make([]float64, c.NumSpans()*perSpan+1)
	for i := range ts {
		ts[i] = float64(i) / float64(perSpan)
	}
	return ts
}

// least returns the least value of f, by a golden-section search around each dip of a sweep.
func (c *contract) least(f func(float64) float64) float64 {
	ts, best := c.sweep(), math.Inf(1)
	values := make([]float64, len(ts))
	for i, t := range ts {
		values[i] = f(t)
		best = min(best, values[i])
	}
	for i, value := range values {
		before, after := max(i-1, 0), min(i+1, len(ts)-1)
		if value > min(values[before], values[after]) || value == max(values[before], values[after]) {
			continue
		}
		for lo, hi := ts[before], ts[after]; hi-lo > 0x1p-50*(1+hi); {
			a, b := hi-(hi-lo)/math.Phi, lo+(hi-lo)/math.Phi
			fa, fb := f(a), f(b)
			if best = min(best, fa, fb); fa < fb {
				hi = b
			} else {
				lo = a
			}
		}
	}
	return best
}

func (c *contract) positions() {
	require.Equal(c, c.space, c.Space())
	ts := []float64{-1, math.NaN(), 0, c.last, c.last + 1}
	want := []r3.Vector{{X: 7}, c.Start(), c.Start(), c.Start(), c.End(), c.End()}
	require.Equal(c, want, c.AppendAt([]r3.Vector{{X: 7}}, ts))
	ts = append(c.numbers(8, 0, c.last), c.sweep()...)
	for i, p := range c.AppendAt(nil, ts) {
		c.same(c.At(ts[i]), p, "AppendAt")
		require.True(c, p.Z == 0 || c.space.Layout.HasZ(), "a height in the plane")
	}
}

func (c *contract) derivatives() {
	for _, t := range []float64{c.parameter(), c.last} {
		within := c.error() * c.reach / 100 / c.metres(c.origin, r3.Vector{Y: c.reach / 100}).Norm()
		c.same(c.At(t), c.Start().Add(integrate(c.velocity, 0, t, within)), "integral of the first derivative")
	}
	for span := range c.NumSpans() {
		a, b := float64(span)+c.between(0.1, 0.5), float64(span)+c.between(0.5, 0.9)
		size := 1e-8 * (c.velocity(a).Norm() + c.velocity(b).Norm() + c.reach)
		gain := integrate(func(t float64) r3.Vector { _, second := c.Derivatives(t); return second }, a, b, size/10)
		require.LessOrEqual(c, c.velocity(a).Add(gain).Distance(c.velocity(b)), size, "integral of the second derivative")
	}
}

func (c *contract) lengths() {
	require.Zero(c, c.LengthTo(-1))
	require.Equal(c, c.last, c.ParamAt(math.Inf(1)))
	c.same(c.Start(), c.At(c.ParamAt(-1)), "ParamAt before the start")
	require.InDelta(c, c.Length(), c.LengthTo(c.last), c.error())
	for _, t := range []float64{c.parameter(), c.last} {
		want := integrate(func(t float64) r3.Vector { return r3.Vector{X: c.speed(t)} }, 0, t, c.error()).X
		require.InDelta(c, want, c.LengthTo(t), c.error(), "LengthTo(%v)", t)
	}
	for _, distance := range c.numbers(20, 0, c.Length()) {
		require.InDelta(c, distance, c.LengthTo(c.ParamAt(distance)), c.error(), "ParamAt")
	}
}

func (c *contract) envelope() {
	least := func(axis r3.Vector) float64 { return c.least(func(t float64) float64 { return c.At(t).Dot(axis) }) }
	x, y, z := r3.Vector{X: 1}, r3.Vector{Y: 1}, r3.Vector{Z: 1}
	e := c.Envelope()
	c.same(r3.Vector{X: least(x), Y: least(y), Z: least(z)}, e.Min(), "lower corner")
	c.same(r3.Vector{X: -least(x.Mul(-1)), Y: -least(y.Mul(-1)), Z: -least(z.Mul(-1))}, e.Max(), "upper corner")
}

func (c *contract) moments() {
	// In coordinates: the size of the segment, and the error allowed in a position.
	size := c.reach + c.Envelope().Max().Distance(c.Envelope().Min())
	within := c.error() / c.metres(c.origin, r3.Vector{Y: 1}).Norm()
	moment := integrate(func(t float64) r3.Vector { return c.At(t).Sub(c.origin).Mul(c.speed(t) / c.Length()) }, 0, c.last, within)
	centroid, ok := c.Centroid()
	require.True(c, ok)
	c.same(c.origin.Add(moment), centroid, "centroid")

	origin := c.position()
	fan := c.fan(origin)
	swept := func(t float64) r3.Vector { return c.At(t).Sub(origin).Cross(c.velocity(t)) }
	within *= size
	require.LessOrEqual(c, integrate(swept, 0, c.last, within).Mul(0.5).Distance(fan.Area), within, "fan")
	for i, axis := range [3]r3.Vector{{X: 1}, {Y: 1}, {Z: 1}} {
		want := integrate(func(t float64) r3.Vector { return swept(t).Mul(c.At(t).Sub(origin).Dot(axis) / 3) }, 0, c.last, within*size)
		require.LessOrEqual(c, want.Distance(fan.First[i]), within*size, "moment %d of the fan", i)
	}
}

func (c *contract) closest() {
	for _, p := range []r3.Vector{c.position(), c.position(), c.At(c.parameter()), c.End()} {
		t, distance := c.Closest(p)
		require.InDelta(c, c.distance(p, c.At(t)), distance, c.error(), "distance to the closest position")
		require.LessOrEqual(c, distance, c.least(func(t float64) float64 { return c.distance(p, c.At(t)) })+c.error(), "Closest(%v)", p)
	}
}

// offEdge returns the shortest step from an edge to p.
func offEdge(p, a, b r3.Vector) r3.Vector {
	edge := b.Sub(a)
	return p.Sub(a).Sub(edge.Mul(clamp(p.Sub(a).Dot(edge)/edge.Norm2(), 1)))
}

func (c *contract) deviation() {
	plan := func(v r3.Vector) r3.Vector { return r3.Vector{X: v.X, Y: v.Y} }
	rounding := 0x1p-50 * (c.origin.Norm() + c.reach + c.Envelope().Max().Distance(c.Envelope().Min()))
	for _, width := range []float64{1, 0.3, 0.05, 0.002} {
		t0 := float64(c.IntN(c.NumSpans())) + c.between(0, 1-width)
		distance, angle := Deviation(c.Segment, t0, t0+width)
		a, b, worst := plan(c.At(t0)), plan(c.At(t0+width)), 0.0
		for k := 0.5; k < 32; k++ {
			t := t0 + width*k/32
			worst = max(worst, offEdge(plan(c.At(t)), a, b).Norm())
			require.LessOrEqual(c, plan(c.velocity(t)).Angle(b.Sub(a)).Radians(), angle+rounding/a.Distance(b), "angle")
		}
		require.LessOrEqual(c, worst, distance+rounding, "Deviation over %v", width)
		if width < 0.01 {
			require.LessOrEqual(c, distance, 2*worst+1e-5*a.Distance(b)+rounding, "Deviation is loose")
		}
	}
}

func (c *contract) flatten() {
	for _, bad := range []float64{0, -1, math.NaN()} {
		_, err := c.Flatten(bad)
		require.ErrorIs(c, err, primitive.ErrParameter)
	}
	tolerance := c.Length() * math.Pow(10, c.between(-5, -3))
	flat, err := c.Flatten(tolerance)
	require.NoError(c, err)
	require.Equal(c, c.space, flat.Space())
	require.Equal(c, [2]r3.Vector{c.Start(), c.End()}, [2]r3.Vector{flat.Start(), flat.End()})
	for _, t := range c.sweep() {
		p, nearest := c.At(t), math.Inf(1)
		for i := 0; i < flat.NumSpans() && nearest > tolerance; i++ {
			a, b := c.metres(p, flat.points.At(i).Sub(p)), c.metres(p, flat.points.At(i+1).Sub(p))
			nearest = min(nearest, offEdge(r3.Vector{}, a, b).Norm())
		}
		require.LessOrEqual(c, nearest, tolerance+c.error(), "Flatten strays at %v", t)
	}
	_, distance := c.Closest(flat.points.At(flat.NumSpans() / 2))
	require.LessOrEqual(c, distance, c.error(), "a vertex is off the segment")

	// An edge of length l strays by about curvature·l²/8.
	fewest, ts := 0.0, c.sweep()
	for _, t := range ts[1:] {
		t -= ts[1] / 2
		first, second := c.Derivatives(t)
		first, second = c.metres(c.At(t), first), c.metres(c.At(t), second)
		fewest += ts[1] * math.Sqrt(first.Normalize().Cross(second).Norm()/(8*tolerance))
	}
	require.LessOrEqual(c, float64(flat.NumSpans()), 1.1*fewest+float64(c.NumSpans())+3, "too many edges")
}

// follows checks that another segment runs along this one between two distances.
func (c *contract) follows(other Segment, from, to float64, what string) {
	require.Equal(c, c.space, other.Space())
	require.InDelta(c, math.Abs(to-from), other.Length(), c.error(), "length of %s", what)
	for _, share := range []float64{0, 0.21, 0.5, 0.83, 1} {
		c.same(c.At(c.ParamAt(from+share*(to-from))), other.At(other.ParamAt(share*other.Length())), what)
	}
}

func (c *contract) sub() {
	a, b, whole := c.parameter(), c.parameter(), float64(c.IntN(c.NumSpans()))
	for _, ts := range [][2]float64{{a, b}, {-1, c.last + 1}, {a, a}, {0, 0}, {c.last, c.last}, {whole, whole + 1}, {a, a + 1e-9}} {
		part := c.Sub(ts[0], ts[1])
		c.follows(part, c.LengthTo(min(ts[0], ts[1])), c.LengthTo(max(ts[0], ts[1])), "Sub")
	}
}

func (c *contract) reverse() {
	reversed := c.Reverse()
	c.follows(reversed, c.Length(), 0, "Reverse")
	c.follows(reversed.Reverse(), 0, c.Length(), "Reverse twice")
}

func (c *contract) transform() {
	tilt := primitive.Affine{X: r3.Vector{X: 1}, Y: r3.Vector{Y: 0.8, Z: 0.6}, Z: r3.Vector{Y: -0.6, Z: 0.8}}
	shear := primitive.Affine{X: r3.Vector{X: 1, Y: 0.25}, Y: r3.Vector{X: -0.5, Y: 0.75}, Z: r3.Vector{X: 0.25, Z: 0.5}}
	for name, linear := range map[string]primitive.Affine{
		"turn":   primitive.Rotation(2).Then(primitive.Scaling(0.5, 0.5, 0.5)),
		"mirror": primitive.Scaling(1, -1, 1),
		"tilt":   tilt,
		"shear":  shear,
	} {
		a := linear
		a.Origin = c.origin.Sub(linear.Linear(c.origin)).Add(r3.Vector{X: 30, Y: -20})
		image, err := c.Transform(a)
		require.NoError(c, err, name)
		require.Equal(c, c.space, image.Space())
		held := func(v r3.Vector) r3.Vector { // what the layout can hold of a vector
			if !c.space.Layout.HasZ() {
				v.Z = 0
			}
			return v
		}
		c.same(held(a.Apply(c.Start())), image.Start(), name)
		c.same(held(a.Apply(c.End())), image.End(), name)
		for _, share := range []float64{0.13, 0.52, 0.91} {
			_, distance := image.Closest(held(a.Apply(c.At(share * c.last))))
			require.LessOrEqual(c, distance, c.error(), name)
		}
		length := integrate(func(t float64) r3.Vector { return r3.Vector{X: held(a.Linear(c.velocity(t))).Norm()} }, 0, c.last, c.error())
		// Rounding the control points of the image changes its shape a little.
		require.InDelta(c, length.X, image.Length(), 10*c.error(), name)
	}
}
