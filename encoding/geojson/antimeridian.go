package geojson

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// A geodesic or an arc that crosses the antimeridian runs on past 180°, into the next of the
// copies of the world that lie side by side. Here each copy is called a turn, and 0 is the real one.

// maxTurns is how far out numbers are still taken for longitudes, and not for mislabelled metres.
const maxTurns = 3

// turnOf returns the turn of a longitude. One on a border belongs to the turn nearer to 0.
func turnOf(x float64) float64 { return math.Copysign(math.Ceil(math.Abs(x)/360-0.5), x) }

// turns returns the first and last turn that a part reaches, or 0 and 0 if it is not on the globe.
func turns(p sqlmm.Part) (first, last float64) {
	for _, line := range append([]sqlmm.Part{p}, p.Members...) {
		for position := range slices.Chunk(line.Coords, p.Layout.Stride()) {
			turn := turnOf(position[0])
			if math.Abs(turn) > maxTurns || math.Abs(position[1]) > 90 {
				return 0, 0
			}
			first, last = min(first, turn), max(last, turn)
		}
	}
	return first, last
}

// wrap returns the pieces of a point, a line or a polygon, all within 180° either way.
func (s *shaper) wrap(p sqlmm.Part) []sqlmm.Part {
	first, last := turns(p)
	if first == last {
		return []sqlmm.Part{p}
	}
	if p.Type != sqlmm.Polygon {
		s.loss |= encoding.Wrapped
		return cutLine(p)
	}
	pieces, err := cutPolygon(p, first, last)
	if err != nil {
		s.loss |= encoding.Uncut
		return []sqlmm.Part{p}
	}
	s.loss |= encoding.Wrapped
	return pieces
}

// noded returns the coordinates of a line, with a vertex wherever it crosses a border between turns.
func noded(line sqlmm.Part) (coords []float64) {
	var a []float64
	for b := range slices.Chunk(line.Coords, line.Layout.Stride()) {
		for k := -maxTurns; k < maxTurns && a != nil; k++ {
			x := math.Copysign(1, b[0]-a[0]) * float64(180+360*k) // in the order of travel
			if min(a[0], b[0]) < x && x < max(a[0], b[0]) {
				coords = append(coords, x)
				for i := 1; i < len(b); i++ {
					coords = append(coords, a[i]+(b[i]-a[i])*((x-a[0])/(b[0]-a[0])))
				}
			}
		}
		coords, a = append(coords, b...), b
	}
	return coords
}

// shifted returns a line with its coordinates moved from a turn to turn 0.
func shifted(line sqlmm.Part, coords []float64, turn float64) sqlmm.Part {
	line.Coords, line.Count = slices.Clone(coords), len(coords)
	for i := 0; i < len(coords); i += line.Layout.Stride() {
		line.Coords[i] -= 360 * turn
	}
	return line
}

func cutLine(line sqlmm.Part) (pieces []sqlmm.Part) {
	coords, stride := noded(line), line.Layout.Stride()
	start, turn := 0, turnOf(coords[0])
	for i := stride; i < len(coords); i += stride {
		middle := coords[i-stride]/2 + coords[i]/2
		if math.Abs(middle-360*turn) <= 180 {
			continue
		}
		if i > stride {
			pieces = append(pieces, shifted(line, coords[start:i], turn))
		}
		start, turn = i-stride, turnOf(middle)
	}
	return append(pieces, shifted(line, coords[start:], turn))
}

var errUncut = errors.New("the polygon cannot be cut")

// cutPolygon cuts each ring by itself, since a hole need not lie in the turn of its exterior.
func cutPolygon(p sqlmm.Part, first, last float64) (pieces []sqlmm.Part, err error) {
	var whole primitive.Geometry
	for i, ring := range p.Members {
		area, err := cutRing(ring, first, last)
		if err == nil && i > 0 {
			area, err = analysis.Difference(context.Background(), whole, area)
		}
		if err != nil {
			return nil, err
		}
		whole = area
	}
	if pieces, err = polygonsOf(whole); err == nil && len(pieces) == 0 {
		err = errUncut
	}
	return pieces, err
}

// cutRing returns what a ring encloses, brought into turn 0. It works in the plane of the
// coordinates, in which the edges of GeoJSON are straight.
func cutRing(ring sqlmm.Part, first, last float64) (primitive.Geometry, error) {
	ctx, coords := context.Background(), noded(ring)
	world, err := enclosed(primitive.XY, []float64{-180, -91, 180, -91, 180, 91, -180, 91, -180, -91})
	if err != nil {
		return nil, err
	}
	var pieces []primitive.Geometry
	for turn := first; turn <= last; turn++ {
		area, err := enclosed(ring.Layout, shifted(ring, coords, turn).Coords)
		if err != nil {
			return nil, err
		}
		if faults, _ := valid.Check(ctx, area, valid.Options{Profile: valid.OGC}); len(faults) > 0 {
			return nil, errUncut
		}
		piece, err := analysis.Intersection(ctx, area, world)
		if err != nil {
			return nil, err
		}
		if piece.Dimension() == 2 && !piece.IsEmpty() {
			pieces = append(pieces, piece)
		}
	}
	if len(pieces) == 0 {
		return nil, errUncut
	}
	return analysis.Union(ctx, pieces...)
}

func enclosed(layout primitive.Layout, ring []float64) (primitive.Geometry, error) {
	tree := sqlmm.Tree{Coords: ring, Nodes: []sqlmm.Node{
		{Type: sqlmm.Polygon, Layout: layout, Count: 1}, {Type: sqlmm.LineString, Layout: layout, Count: len(ring)},
	}}
	return tree.Build(nil)
}

// polygonsOf leaves out the lines and points at which a polygon only touches a turn.
func polygonsOf(g primitive.Geometry) (polygons []sqlmm.Part, err error) {
	var tree sqlmm.Tree
	if _, err := tree.Describe(g, sqlmm.Style{Linear: true}); err != nil {
		return nil, err
	}
	for rest := []sqlmm.Part{tree.Root()}; len(rest) > 0; rest = rest[1:] {
		if p := rest[0]; p.Type != sqlmm.Polygon {
			rest = append(rest, p.Members...)
		} else if p.Count > 0 {
			polygons = append(polygons, p)
		}
	}
	return polygons, nil
}
