package lrs

import (
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/deg"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/primitive"
)

// A finder finds the nearest place on a track. It indexes the shadows of short pieces on a plane.
// No shadow is further from that of a point than the piece is from the point, so the search
// passes over nothing that could be nearer.
type finder struct {
	track   *track
	inSpace bool
	u, v    r3.Vector // the axes of the plane; geocentric on the ellipsoid
	pieces  []piece
	boxes   []index.Box // of the pieces, until the tree is made of them
	tree    index.Tree
}

// A piece is a run of edges of a Cartesian line string, or a short segment of another kind.
type piece struct {
	segment curve.Segment
	seen    curve.Segment // without heights, for a search in plan; nil for edges
	edge    int           // the first
	before  float64       // the distance to the start of segment
}

const (
	// pieceSpans is the multiple of spans at which segments are cut. An arc through three points
	// has two, and must stay whole to keep its circle.
	pieceSpans = 2
	// pieceEdges is the length of a run. Trying a few edges that lie together in memory is quicker
	// than fetching a box for each.
	pieceEdges = 8
)

func newFinder(t *track, inSpace bool) *finder {
	f := &finder{track: t, inSpace: inSpace, u: r3.Vector{X: 1}, v: r3.Vector{Y: 1}}
	switch {
	case t.ground != nil:
		up := f.geocentric(t.spotAt(t.length() / 2).position()).Normalize()
		f.u = up.Ortho()
		f.v = up.Cross(f.u)
	case inSpace: // a borehole casts no shadow from above
		var box primitive.Envelope
		for _, s := range t.segments {
			box = box.Union(s.Envelope())
		}
		switch box.Max().Sub(box.Min()).SmallestComponent() {
		case r3.XAxis:
			f.u = r3.Vector{Z: 1}
		case r3.YAxis:
			f.v = r3.Vector{Z: 1}
		}
	}
	for i, s := range t.segments {
		f.addSegment(s, t.before[i])
	}
	for _, box := range f.boxes {
		f.tree.Add(box)
	}
	f.tree.Build()
	f.boxes = nil
	return f
}

func (f *finder) addSegment(s curve.Segment, before float64) {
	line, isLine := s.(*curve.LineString)
	switch {
	case !isLine:
	case f.track.ground == nil:
		f.addEdges(line, before)
		return
	default: // the same curve, of a kind that keeps the tables for its search
		if edges, err := curve.NewBezier(line.Points(), 1); err == nil {
			s = edges
		}
	}
	f.addHalves(s, before, math.MaxInt)
}

func (f *finder) addEdges(line *curve.LineString, before float64) {
	points := line.Points()
	for i := range line.NumSpans() {
		box := index.BoxOf(f.shadow(points.At(i)), f.shadow(points.At(i+1)))
		if i%pieceEdges == 0 {
			f.pieces, f.boxes = append(f.pieces, piece{segment: line, edge: i, before: before}), append(f.boxes, box)
		}
		f.boxes[len(f.boxes)-1] = f.boxes[len(f.boxes)-1].Union(box)
	}
}

// addHalves cuts by halving, since a cut may take time by the size of the whole.
func (f *finder) addHalves(s curve.Segment, before float64, spansOfWhole int) {
	spans := s.NumSpans()
	if spans <= pieceSpans+1 || spans >= spansOfWhole {
		f.addPiece(s, before)
		return
	}
	middle := float64(spans / (2 * pieceSpans) * pieceSpans)
	f.addHalves(s.Sub(0, middle), before, spans)
	f.addHalves(s.Sub(middle, float64(spans)), before+s.LengthTo(middle), spans)
}

func (f *finder) addPiece(s curve.Segment, before float64) {
	p, length := piece{segment: s, seen: s, before: before}, s.LengthTo(float64(s.NumSpans()))
	var box index.Box
	if f.track.ground != nil {
		middle := f.shadow(s.At(s.ParamAt(length / 2)))
		box = index.BoxOf(middle, middle).Grow(length / 2)
	} else {
		if !f.inSpace && s.Space().Layout.HasZ() {
			if level, err := s.Transform(primitive.Scaling(1, 1, 0)); err == nil { // it only shrinks, so cannot fail
				p.seen = level
			}
		}
		envelope := s.Envelope()
		box = index.BoxOf(f.shadow(envelope.Min()), f.shadow(envelope.Max()))
	}
	p.seen.Closest(p.seen.Start()) // builds its tables, so that no search allocates
	f.pieces = append(f.pieces, p)
	f.boxes = append(f.boxes, box.Grow(f.track.noise))
}

func (f *finder) shadow(p r3.Vector) r2.Point {
	if f.track.ground != nil {
		p = f.geocentric(p)
	}
	return r2.Point{X: p.Dot(f.u), Y: p.Dot(f.v)}
}

// geocentric returns the point of the ellipsoid's surface below p, in metres from its centre.
func (f *finder) geocentric(p r3.Vector) r3.Vector {
	ground := f.track.ground
	at := ground.Point(p)
	sinLat, cosLat := deg.SinCos(at.Lat)
	sinLon, cosLon := deg.SinCos(at.Lon)
	_, radius := ground.Radii(at.Lat)
	squash := 1 - ground.Flattening()
	return r3.Vector{X: cosLat * cosLon, Y: cosLat * sinLon, Z: squash * squash * sinLat}.Mul(radius)
}

// A hit is the nearest place to a point.
type hit struct {
	spot
	distance float64 // along the track
	apart    float64
}

// nearest returns the first of the places that are nearest to p.
func (f *finder) nearest(p r3.Vector) hit {
	if !f.inSpace {
		p.Z = 0
	}
	best, at, least := 0, 0.0, math.Inf(1)
	f.tree.Around(f.shadow(p), func(i int) float64 {
		if t, squared := f.closest(&f.pieces[i], p); squared < least || squared == least && i < best {
			best, at, least = i, t, squared
		}
		return least
	})
	on := &f.pieces[best]
	return hit{spot{on.segment, at}, min(on.before+on.segment.LengthTo(at), f.track.length()), math.Sqrt(least)}
}

// closest returns the parameter of the nearest place on a piece, and its squared distance.
func (f *finder) closest(on *piece, p r3.Vector) (t, squared float64) {
	if on.seen != nil {
		t, distance := on.seen.Closest(p)
		return t, distance * distance
	}
	points, heights := on.segment.(*curve.LineString).Points(), 0.0
	if f.inSpace {
		heights = 1
	}
	a := points.At(on.edge)
	a.Z *= heights
	t, squared = float64(on.edge), p.Sub(a).Norm2()
	for i, end := on.edge, min(on.edge+pieceEdges, points.Len()-1); i < end; i++ {
		b := points.At(i + 1)
		b.Z *= heights
		edge, away := b.Sub(a), p.Sub(a)
		switch ahead, whole := away.Dot(edge), edge.Norm2(); {
		case ahead >= whole:
			if d := p.Sub(b).Norm2(); d < squared {
				t, squared = float64(i+1), d
			}
		case ahead > 0:
			if d := away.Cross(edge).Norm2() / whole; d < squared {
				t, squared = float64(i)+ahead/whole, d
			}
		}
		a = b
	}
	return t, squared
}
