package analysis

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/proximity"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

// InteriorPoint returns a position in the interior of the largest part of a geometry, among those
// of the highest dimension. Unlike the centroid it cannot fall in a hole or a bay.
//
// It fails with [ErrEmpty] if the geometry is empty, or if its surfaces or solids are so thin
// that no position is found in them.
func InteriorPoint(ctx context.Context, g primitive.Geometry) (r3.Vector, error) {
	f, err := newFigure(g, nil)
	if err != nil {
		return r3.Vector{}, err
	}
	switch {
	case len(f.bodies) > 0:
		return inLargest(ctx, f.bodies, solid.Body.Volume, inBody)
	case len(f.patches) > 0:
		return inLargest(ctx, f.patches, surface.Patch.Area, inPatch)
	case len(f.paths) > 0:
		return inLargest(ctx, f.paths, curve.Path.Length, inPath)
	}
	centroid, _ := g.Centroid()
	nearness := func(p *primitive.Point) float64 { return -p.Points().At(0).Distance(centroid) }
	return inLargest(ctx, f.points, nearness, func(p *primitive.Point) (r3.Vector, bool, error) {
		return p.Points().At(0), true, nil
	})
}

// inLargest tries some parts, the largest first, until a position is found in one.
func inLargest[P any](ctx context.Context, parts []P, size func(P) float64, find func(P) (r3.Vector, bool, error)) (r3.Vector, error) {
	sizes, order := make([]float64, len(parts)), make([]int, len(parts))
	for i, part := range parts {
		if order[i] = i; len(parts) > 1 {
			sizes[i] = size(part)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(sizes[j], sizes[i]) })
	for _, i := range order {
		if err := ctx.Err(); err != nil {
			return r3.Vector{}, err
		}
		if p, found, err := find(parts[i]); found || err != nil {
			return p, err
		}
	}
	return r3.Vector{}, fmt.Errorf("%w: it has no interior", ErrEmpty)
}

// inPath prefers a vertex, which is on the curve exactly, to the middle of a single span.
func inPath(path curve.Path) (r3.Vector, bool, error) {
	n := path.NumSegments()
	start, end, middle := path.Segment(0).Start(), path.Segment(n-1).End(), path.Segment(n/2)
	for _, p := range [...]r3.Vector{middle.At(float64(middle.NumSpans() / 2)), middle.Start()} {
		if p != start && p != end {
			return p, true, nil
		}
	}
	return middle.At(middle.ParamAt(middle.Length() / 2)), true, nil
}

// inBody steps off the largest face, by less and less, until it is inside.
func inBody(body solid.Body) (r3.Vector, bool, error) {
	const halvings = 48
	l, err := solid.NewLocator(body)
	if err != nil {
		return r3.Vector{}, false, err
	}
	var skin parts
	for _, shell := range solid.Boundary(body) {
		skin.add(shell)
	}
	if len(skin.patches) == 0 {
		return r3.Vector{}, false, nil
	}
	face := slices.MaxFunc(skin.patches, func(a, b surface.Patch) int { return cmp.Compare(a.Area(), b.Area()) })
	start, found, err := inPatch(face)
	if !found {
		return start, false, err
	}
	u, v, _ := face.Closest(start)
	normal, e := face.Normal(u, v), body.Envelope()
	size := e.Max().Sub(e.Min()) // which also turns metres into degrees, near enough
	step := r3.Vector{X: normal.X * size.X, Y: normal.Y * size.Y, Z: normal.Z * size.Z}
	for range halvings {
		step = step.Mul(0.5)
		for _, p := range [2]r3.Vector{start.Sub(step), start.Add(step)} {
			if l.Locate(p) == primitive.Interior {
				return p, true, nil
			}
		}
	}
	return start, false, nil
}

func inPatch(patch surface.Patch) (r3.Vector, bool, error) {
	const steep = 0.1 // the cosine of a slope beyond which the view from above tells little
	if isCurvedPatch(patch) || patch.Space().Layout.HasZ() && math.Abs(patch.Normal(0, 0).Z) < steep {
		return inMesh(patch)
	}
	p, found := inPlan(patch)
	at := r3.Vector{X: p.X, Y: p.Y}
	if found && patch.Space().Layout.HasZ() {
		const far = 1024 // makes the rounding of the two directions small
		origin, e := patch.At(0, 0), patch.Envelope()
		normal := patch.At(far, 0).Sub(origin).Cross(patch.At(0, far).Sub(origin))
		at.Z = max(e.Min().Z, min(origin.Z-fromAbove(normal).Dot(p.Sub(fromAbove(origin)))/normal.Z, e.Max().Z))
	}
	return at, found, nil
}

// inMesh takes the middle of the largest triangle.
func inMesh(patch surface.Patch) (at r3.Vector, found bool, err error) {
	mesh, exact, err := proximity.Mesh(patch)
	if err != nil {
		return at, false, err
	}
	largest := 0.0
	for _, t := range mesh.Triangles {
		a := mesh.Vertices[t[0]]
		u, v := mesh.Vertices[t[1]].Sub(a), mesh.Vertices[t[2]].Sub(a)
		if size := u.Cross(v).Norm2(); size > largest {
			at, largest = a.Add(u.Add(v).Mul(1.0/3)), size
		}
	}
	if !exact {
		u, v, _ := patch.Closest(at)
		at = patch.At(u, v)
	}
	return at, largest > 0, nil
}

// inPlan cuts a polygon along one level after another, and has the middle of each stretch between
// two rings located, the widest first.
func inPlan(polygon surface.Patch) (r2.Point, bool) {
	const levels = 63 // halves, then quarters, and so on
	system, box := polygon.Space().CRS, boxAround(polygon.Envelope())
	locator := newLocator(system, []surface.Patch{polygon}, nil, polygon.NumRings())
	for i := range uint8(levels) {
		share := float64(bits.Reverse8(i+1)) / 256
		cut := levelCut{y: box.MinY*(1-share) + box.MaxY*share}
		eachRing(polygon, func(ring *surface.Ring, _ bool) { cut.addRing(ring) })
		for _, x := range cut.middles(system) {
			if p := (r2.Point{X: x, Y: cut.y}); surrounded(locator.Locate(p)) {
				return p, true
			}
		}
	}
	return r2.Point{}, false
}

// levelCut gathers where rings cross a level.
type levelCut struct {
	y  float64
	xs []float64
}

func (c *levelCut) addRing(ring *surface.Ring) {
	n := ring.NumSegments()
	for i := range n {
		s := ring.Segment(i)
		for t := range s.NumSpans() {
			c.addPiece(s, float64(t), float64(t+1))
		}
		c.addChord(s.End(), ring.Segment((i+1)%n).Start())
	}
}

func (c *levelCut) addPiece(s curve.Segment, t0, t1 float64) {
	const finestSplit = 0x1p-26 // of a span; the sag is then below the rounding of its positions
	const ulp = 0x1p-52
	a, b := s.At(t0), s.At(t1)
	if sag, _ := curve.Deviation(s, t0, t1); t1-t0 > finestSplit && sag > 0 && min(a.Y, b.Y)-sag < c.y && c.y < max(a.Y, b.Y)+sag &&
		sag > ulp*(math.Abs(a.X)+math.Abs(a.Y)) {
		c.addPiece(s, t0, (t0+t1)/2)
		c.addPiece(s, (t0+t1)/2, t1)
		return
	}
	c.addChord(a, b)
}

func (c *levelCut) addChord(a, b r3.Vector) {
	if (a.Y > c.y) != (b.Y > c.y) {
		c.xs = append(c.xs, a.X+(b.X-a.X)*((c.y-a.Y)/(b.Y-a.Y)))
	}
}

// middles returns the middles of the stretches between the crossings, the widest first. On the
// globe one more stretch leads round the back.
func (c *levelCut) middles(system *crs.CRS) []float64 {
	turn := system.WholeTurn()
	for i := 0; i < len(c.xs) && turn != 0; i++ {
		c.xs[i] = math.Remainder(c.xs[i], turn)
	}
	if slices.Sort(c.xs); turn != 0 {
		if len(c.xs) == 0 { // round a pole
			return []float64{0}
		}
		c.xs = append(c.xs, c.xs[0]+turn)
	}
	var stretches [][2]float64
	for i := 1; i < len(c.xs); i++ {
		stretches = append(stretches, [2]float64{c.xs[i-1], c.xs[i]})
	}
	slices.SortStableFunc(stretches, func(a, b [2]float64) int { return cmp.Compare(b[1]-b[0], a[1]-a[0]) })
	middles := make([]float64, len(stretches))
	for i, s := range stretches {
		if middles[i] = s[0]/2 + s[1]/2; turn != 0 {
			middles[i] = math.Remainder(middles[i], turn)
		}
	}
	return middles
}
