package tin

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sort"
	"strconv"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/delaunay"
	"github.com/cornu-geo/cornu/primitive"
)

// maxLevels is far more than any map has, and stops a mistyped interval from filling memory.
const maxLevels = 100_000

// Levels returns the heights base + k·interval that lie within the TIN's range. They are rounded
// to decimals, so that three times 0.1 is 0.3.
func (t *TIN) Levels(base, interval float64) ([]float64, error) {
	if !(interval > 0) || checkPosition(r3.Vector{X: base, Y: interval}) != nil {
		return nil, fmt.Errorf("%w: contours need an interval above zero and a finite base, not %v and %v", primitive.ErrParameter, interval, base)
	}
	box := t.Envelope()
	lo, hi := box.Min().Z, box.Max().Z
	first, count := math.Floor((lo-base)/interval), (hi-lo)/interval
	if count > maxLevels {
		return nil, fmt.Errorf("%w: an interval of %v makes more than %d levels between %v and %v", primitive.ErrParameter, interval, maxLevels, lo, hi)
	}
	digits := max(decimals(base), decimals(interval))
	var levels []float64
	for k := range int(count) + 3 {
		level, _ := strconv.ParseFloat(strconv.FormatFloat(base+(first+float64(k))*interval, 'f', digits, 64), 64)
		if lo <= level && level <= hi && !box.IsEmpty() {
			levels = append(levels, level+0) // never −0
		}
	}
	return slices.Compact(levels), nil
}

// decimals counts the digits after the point in the shortest form of v.
func decimals(v float64) int {
	text := []byte(strconv.FormatFloat(v, 'f', -1, 64))
	if point := slices.Index(text, '.'); point >= 0 {
		return len(text) - point - 1
	}
	return 0
}

// Contours returns the lines along which the visible terrain has one of some heights, from the
// lowest up. Each is closed or ends at the edge of the terrain, and has the higher ground on its
// left. Ground exactly at a level counts as above it, except for the very lowest.
func (t *TIN) Contours(ctx context.Context, levels []float64) ([]*curve.LineString, error) {
	if slices.ContainsFunc(levels, math.IsNaN) {
		return nil, fmt.Errorf("%w: a contour level is not a number", primitive.ErrParameter)
	}
	levels = slices.Compact(slices.Sorted(slices.Values(levels)))
	g := t.ground()
	crossed, lowest := g.crossedAt(levels)
	tr := tracer{ground: g, done: make([]int32, len(g.status))}
	var lines []*curve.LineString
	for i, level := range levels {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		tr.level, tr.least, tr.round = level, level, int32(i+1)
		if level == lowest {
			tr.least = math.Nextafter(level, math.Inf(1))
		}
		for _, line := range tr.lines(crossed[i]) {
			lines = append(lines, lineOf(primitive.Space{CRS: t.space.CRS, Layout: primitive.XYZ}, line))
		}
	}
	return lines, nil
}

// crossedAt lists, for each level, the visible triangles that reach it, and finds their lowest height.
func (g *ground) crossedAt(levels []float64) (crossed [][]int32, lowest float64) {
	crossed, lowest = make([][]int32, len(levels)), math.Inf(1)
	for t, s := range g.status {
		if s != Visible {
			continue
		}
		v := g.mesh.Triangle(t)
		lo, hi := min(g.z[v[0]], g.z[v[1]], g.z[v[2]]), max(g.z[v[0]], g.z[v[1]], g.z[v[2]])
		lowest = min(lowest, lo)
		for i := sort.SearchFloat64s(levels, lo); i < len(levels) && levels[i] <= hi; i++ {
			crossed[i] = append(crossed[i], int32(t))
		}
	}
	return crossed, lowest
}

// A tracer follows the contours of one level at a time.
type tracer struct {
	*ground
	level, least float64 // least is the lowest height that counts as above the level
	round        int32
	done         []int32 // for each triangle, the last round that passed through it
}

func (tr *tracer) above(v int32) bool { return tr.z[v] >= tr.least }

// lines follows those that start at the edge of the terrain first, so that the rest are closed.
func (tr *tracer) lines(triangles []int32) (lines [][]r3.Vector) {
	for _, closed := range [...]bool{false, true} {
		for _, t := range triangles {
			for e := range edgesOf(int(t)) {
				enters := tr.done[t] != tr.round && tr.above(tr.mesh.Origin(e)) && !tr.above(tr.mesh.Target(e))
				if !enters || !closed && tr.across(e) == Visible {
					continue
				}
				if line := tr.follow(e); len(line) > 1 {
					lines = append(lines, line)
				}
			}
		}
	}
	return lines
}

// follow traces a contour into the triangle of e, which runs downhill through the level.
func (tr *tracer) follow(e delaunay.Edge) (line []r3.Vector) {
	for {
		high, low := tr.position(tr.mesh.Origin(e)), tr.position(tr.mesh.Target(e))
		share := (high.Z - tr.level) / (high.Z - low.Z)
		line = append(line, r3.Vector{X: lerp(high.X, low.X, share), Y: lerp(high.Y, low.Y, share), Z: tr.level})
		t := e.Triangle()
		if tr.status[t] != Visible || tr.done[t] == tr.round {
			return slices.Compact(line)
		}
		if tr.done[t] = tr.round; tr.above(tr.mesh.Apex(e)) {
			e = tr.mesh.Twin(e.Next())
		} else {
			e = tr.mesh.Twin(e.Prev())
		}
	}
}
