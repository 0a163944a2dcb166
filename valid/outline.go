package valid

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
	"gonum.org/v1/gonum/mat"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/delaunay"
	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// outline is a polygon in space as a list of positions. It keeps its memory for the next.
type outline struct {
	system *crs.CRS
	points []r3.Vector // of each ring in turn; a joint or an end that closes is not repeated
	ends   []int       // of each ring in points
	// straight says that the points are all the vertices. Otherwise some are samples of a curve.
	straight bool
	gaps     bool // a segment does not start where the one before it ends
	linear   bool // there is just one ring, of one line string

	frame  mass.Frame  // in metres, at the first point
	local  []r3.Vector // the points in the frame
	normal r3.Vector   // a unit vector, to either side

	flat   []r2.Point // the points in a plane
	cutter delaunay.Polygon
}

// samplesPerSpan shows an arc's plane with three points, and where a spline leaves one.
const samplesPerSpan = 8

// trace lists the positions of a polygon that is not empty.
func (o *outline) trace(p *surface.Polygon) {
	o.system, o.points, o.ends = p.Space().CRS, o.points[:0], o.ends[:0]
	o.straight, o.gaps, o.linear = true, false, p.NumRings() == 1 && p.Exterior().NumSegments() == 1
	for i := range p.NumRings() {
		ring, first := p.Ring(i), len(o.points)
		for j := range ring.NumSegments() {
			o.follow(ring.Segment(j), first)
		}
		if last := len(o.points) - 1; last > first && o.points[last] == o.points[first] {
			o.points = o.points[:last]
			startAtLeast(o.points[first:])
		} else if !ring.IsEmpty() {
			o.gaps = true
		}
		o.ends = append(o.ends, len(o.points))
	}
}

// startAtLeast turns a ring to begin at its least position. The frame, the plane and the triangles
// all follow from the order of the points, and the verdict must not depend on which was written first.
func startAtLeast(ring []r3.Vector) {
	least := 0
	for i, p := range ring {
		if p.X <= ring[least].X && p.Cmp(ring[least]) < 0 {
			least = i
		}
	}
	if least > 0 {
		slices.Reverse(ring[:least])
		slices.Reverse(ring[least:])
		slices.Reverse(ring)
	}
}

func (o *outline) follow(segment curve.Segment, first int) {
	if last := len(o.points) - 1; last >= first && o.points[last] == segment.Start() {
		o.points = o.points[:last]
	} else if last >= first {
		o.gaps = true
	}
	if line, ok := segment.(*curve.LineString); ok {
		points := line.Points()
		for i := range points.Len() {
			o.points = append(o.points, points.At(i))
		}
		return
	}
	o.straight, o.linear = false, false
	for i := range samplesPerSpan*segment.NumSpans() + 1 {
		o.points = append(o.points, segment.At(float64(i)/samplesPerSpan))
	}
}

// metreFrame returns the frame in metres at a position.
func metreFrame(system *crs.CRS, origin r3.Vector) mass.Frame {
	if system.Geographic() {
		return mass.FrameAt(primitive.Space{CRS: system}, origin)
	}
	plan := system.Unit().Metres(1)
	return mass.Frame{Origin: origin, Scale: r3.Vector{X: plan, Y: plan, Z: system.HeightUnit().Metres(1)}}
}

// measure finds the local positions and a normal.
func (o *outline) measure() {
	o.frame, o.local = metreFrame(o.system, o.points[0]), o.local[:0]
	for _, p := range o.points {
		o.local = append(o.local, o.frame.Local(p))
	}
	// The other scales are for polygons whose areas overflow or underflow.
	for _, scale := range [...]float64{1, 0x1p-450, 0x1p450, 0x1p-900, 0x1p900} {
		if _, area := widest(o.local[:o.ends[0]], scale); 0x1p-1000 < area.Norm2() && area.Norm2() <= math.MaxFloat64 {
			o.normal = area.Normalize()
			return
		}
	}
	long, _ := widest(o.local, 1)
	if o.normal = long.Ortho(); !o.normal.IsUnit() {
		o.normal = r3.Vector{Z: 1}
	}
}

// widest returns the longest of some offsets after scaling them, and the largest cross product of
// another with it. Unlike the vector area, that gives the plane of a bow tie too.
func widest(offsets []r3.Vector, scale float64) (long, area r3.Vector) {
	for _, p := range offsets {
		if p = p.Mul(scale); p.Norm2() > long.Norm2() {
			long = p
		}
	}
	for _, p := range offsets {
		if cross := long.Cross(p.Mul(scale)); cross.Norm2() > area.Norm2() {
			area = cross
		}
	}
	return long, area
}

// stray returns the point furthest from the plane of least squares, and its distance. If no point
// can be further than limit, it saves the fit and returns a bound on that distance.
func (o *outline) stray(limit float64) (point int, distance float64) {
	squares := 0.0 // from any plane, this is at least what it is from the best
	for _, p := range o.local {
		squares += p.Dot(o.normal) * p.Dot(o.normal)
	}
	if !(squares > limit*limit) {
		return 0, math.Sqrt(squares)
	}
	center := o.fit()
	for i, p := range o.local {
		if d := math.Abs(p.Sub(center).Dot(o.normal)); d > distance {
			point, distance = i, d
		}
	}
	return point, distance
}

// fit makes the normal that of the plane of least squares, and returns a point in that plane.
func (o *outline) fit() (center r3.Vector) {
	for _, p := range o.local {
		center = center.Add(p.Mul(1 / float64(len(o.local))))
	}
	var x, y, z r3.Vector // the rows of the scatter matrix
	for _, p := range o.local {
		p = p.Sub(center)
		x, y, z = x.Add(p.Mul(p.X)), y.Add(p.Mul(p.Y)), z.Add(p.Mul(p.Z))
	}
	var eigen mat.EigenSym
	if x.X+y.Y+z.Z <= math.MaxFloat64 && eigen.Factorize(mat.NewSymDense(3, []float64{x.X, x.Y, x.Z, y.X, y.Y, y.Z, z.X, z.Y, z.Z}), true) {
		var axes mat.Dense
		eigen.VectorsTo(&axes)
		o.normal = r3.Vector{X: axes.At(0, 0), Y: axes.At(1, 0), Z: axes.At(2, 0)}
	}
	return center
}

// steepEdge returns the ends of an edge that leaves the plane at more than some degrees.
func (o *outline) steepEdge(degrees float64) (from, to int, found bool) {
	// A sine is at least the share that its angle is of a right angle, so few edges need the angle.
	least, first := min(degrees, 90)/90, 0
	for _, end := range o.ends {
		for i, before := first, end-1; i < end; i, before = i+1, i {
			edge := o.local[i].Sub(o.local[before])
			rise := edge.Dot(o.normal)
			if rise*rise > least*least*edge.Norm2() && slope(edge, o.normal) > degrees {
				return before, i, true
			}
		}
		first = end
	}
	return 0, 0, false
}

// slope is the angle in degrees between a vector and the plane with some normal.
func slope(v, normal r3.Vector) float64 { return math.Abs(90 - v.Angle(normal).Degrees()) }

// lay finds the points in a plane. Along an axis they are stretched by powers of two, which
// rounds nothing, so that triangles well shaped in degrees are so in metres too.
func (o *outline) lay(p *plane) {
	o.flat = o.flat[:0]
	if p.turned {
		turn := p.turn()
		for _, point := range o.points {
			o.flat = append(o.flat, exact.Drop(turn.Apply(point), r3.ZAxis))
		}
		return
	}
	stretch := 1.0
	if scale := exact.Drop(o.frame.Scale, p.axis); scale.X != scale.Y {
		stretch = math.Exp2(math.Round(math.Log2(scale.X / scale.Y)))
	}
	for _, point := range o.points {
		seen := exact.Drop(point, p.axis)
		o.flat = append(o.flat, r2.Point{X: seen.X * stretch, Y: seen.Y})
	}
}

// fan returns +1 or −1 if the one ring runs counter-clockwise or clockwise as a fan of less than
// half a turn about its first point, as every convex ring does. It is then simple. Else it
// returns 0.
func (o *outline) fan() int {
	if len(o.flat) < 3 {
		return 0
	}
	apex := o.flat[0]
	turn := exact.Orient(apex, o.flat[1], o.flat[2])
	for i := 3; i < len(o.flat); i++ {
		if exact.Orient(apex, o.flat[i-1], o.flat[i]) != turn || exact.Orient(apex, o.flat[1], o.flat[i]) != turn {
			return 0
		}
	}
	return turn
}

// fold returns the angle in degrees between the two triangles that face furthest apart, and the
// one of them further from the plane. It returns 0 if no two can be more than limit apart.
func (o *outline) fold(triangles [][3]int32, limit float64) (worst [3]int32, degrees float64) {
	normalOf := func(t [3]int32) r3.Vector {
		return o.local[t[1]].Sub(o.local[t[0]]).Cross(o.local[t[2]].Sub(o.local[t[0]]))
	}
	sine2 := 0.0 // the square of the greatest sine between a triangle and the plane
	for _, t := range triangles {
		if normal := normalOf(t); normal.Cross(o.normal).Norm2() > sine2*normal.Norm2() {
			worst, sine2 = t, normal.Cross(o.normal).Norm2()/normal.Norm2()
		}
	}
	if math.Sqrt(sine2) <= limit/2/90 {
		return worst, 0
	}
	for _, t := range triangles {
		degrees = max(degrees, normalOf(t).Angle(normalOf(worst)).Degrees())
	}
	return worst, degrees
}
