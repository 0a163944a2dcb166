package surface

import (
	"errors"
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/parametric"
	"github.com/cornu-geo/cornu/primitive"
)

// tiling is the cuts of a grid along u and along v. Border k runs along direction k%2.
type tiling [2]parametric.Cuts

var errTorn = fmt.Errorf("%w: %w", primitive.ErrCoordinates, parametric.ErrTorn)

func tile(g *Grid, tolerance float64) (*tiling, error) {
	if g.ruling == nil && g.finder().Torn { // coarse tiles find a jump far sooner
		return nil, errTorn
	}
	u, v, err := parametric.Cut(g.shape, sagShare*tolerance)
	if errors.Is(err, parametric.ErrTorn) {
		return nil, errTorn
	} else if err != nil {
		return nil, fmt.Errorf("%w: a tolerance of %v needs more than %d triangles", primitive.ErrParameter, tolerance, 2*parametric.MaxTiles)
	}
	return &tiling{u, v}, nil
}

// borderSpan returns the parameters between which a border runs along one span of the grid.
func borderSpan(border curve.Segment, span, spans int) (t0, t1 float64) {
	each := border.NumSpans() / spans
	return float64(span * each), float64((span + 1) * each)
}

// onBorder returns the position at a parameter along border k.
func (g *Grid) onBorder(k int, t float64) r3.Vector {
	nu, nv := g.NumSpans()
	at := [4][2]float64{firstRow: {t, 0}, lastColumn: {float64(nu), t}, lastRow: {t, float64(nv)}, firstColumn: {0, t}}[k]
	return g.At(at[0], at[1])
}

// appendGridSides appends a side for each span of each border, seams and poles included.
func (m *mesher) appendGridSides(sides []side, g *Grid, t *tiling) []side {
	for k, border := range g.borders {
		for span, fractions := range t[k%2] {
			nodes := make([]r3.Vector, len(fractions)-2)
			for i := range nodes {
				nodes[i] = g.onBorder(k, float64(span)+fractions[i+1])
			}
			t0, t1 := borderSpan(border, span, len(t[k%2]))
			s := sideOf(border, t0, t1)
			s.segment = s.piece()
			s.t0, s.t1 = 0, float64(s.segment.NumSpans())
			m.nodes[len(sides)], sides = nodes, append(sides, s)
		}
	}
	return sides
}

// rim returns the vertices of a border: for each tile along it, all from one corner to the next.
func (m *mesher) rim(border curve.Segment, spans int) (tiles [][]int32) {
	for span := range spans {
		var run []int32
		t0, t1 := borderSpan(border, span, spans)
		m.walk(border.At(t0), border.At(t1), func(p r3.Vector, nodes int) {
			id := m.vertex(p)
			for run = append(run, id); nodes > 0; nodes-- {
				tiles, run = append(tiles, slices.Compact(run)), []int32{id}
			}
		})
		tiles = append(tiles, slices.Compact(run))
	}
	return tiles
}

func (m *mesher) fillGrid(g *Grid, t *tiling) {
	var rims [4][][]int32
	for k, border := range g.borders {
		rims[k] = m.rim(border, len(t[k%2]))
	}
	us, vs := t[0].Params(), t[1].Params()
	nu, nv := len(us)-1, len(vs)-1
	below := cornersOf(rims[firstRow])
	var loop []int32
	for j := range nv {
		above := cornersOf(rims[lastRow])
		if j+1 < nv {
			above[0], above[nu] = rims[firstColumn][j+1][0], rims[lastColumn][j+1][0]
			for i := 1; i < nu; i++ {
				above[i] = m.vertex(g.At(us[i], vs[j+1]))
			}
		}
		for i := range nu {
			corners := [4]int32{below[i], below[i+1], above[i+1], above[i]}
			loop = loop[:0]
			for k, onRim := range [4]bool{firstRow: j == 0, lastColumn: i == nu-1, lastRow: j == nv-1, firstColumn: i == 0} {
				if loop = append(loop, corners[k]); onRim {
					loop = appendBetween(loop, rims[k][[2]int{i, j}[k%2]], k >= lastRow)
				}
			}
			m.fillTile(loop, func() r3.Vector { return g.At((us[i]+us[i+1])/2, (vs[j]+vs[j+1])/2) })
		}
		below = above
	}
}

// cornersOf returns the vertices where the tiles along a rim start and end.
func cornersOf(rim [][]int32) []int32 {
	corners := append(make([]int32, 0, len(rim)+1), rim[0][0])
	for _, run := range rim {
		corners = append(corners, run[len(run)-1])
	}
	return corners
}

// appendBetween appends a run of vertices without its ends.
func appendBetween(loop, run []int32, backwards bool) []int32 {
	if len(run) <= 2 {
		return loop
	}
	start := len(loop)
	if loop = append(loop, run[1:len(run)-1]...); backwards {
		slices.Reverse(loop[start:])
	}
	return loop
}

// fillTile covers a tile. If a neighbour has put vertices on its border, they are joined to its
// middle, since some lie in line.
func (m *mesher) fillTile(loop []int32, middle func() r3.Vector) {
	if len(loop) == 4 {
		m.triangle(loop[0], loop[1], loop[2])
		m.triangle(loop[0], loop[2], loop[3])
		return
	}
	hub := m.vertex(middle())
	for i, id := range loop {
		m.triangle(hub, id, loop[(i+1)%len(loop)])
	}
}
