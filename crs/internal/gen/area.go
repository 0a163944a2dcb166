package main

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/crs/internal/epsg"
)

// extent is an area of use in degrees from Greenwich. Across the antimeridian East is less than West.
type extent struct{ West, South, East, North float64 }

func (e extent) rect() r2.Rect {
	if e.East < e.West {
		e.East += 360
	}
	return r2.Rect{X: r1.Interval{Lo: e.West, Hi: e.East}, Y: r1.Interval{Lo: e.South, Hi: e.North}}
}

// area returns the bounds of the extents in the coordinates of s, as epsg.Row holds them. The extents
// are taken to be on the datum of s: they are rounded outwards to 0.01°, more than most datums differ.
func area(ctx context.Context, db database, s, geodetic system, extents []extent) ([4]int32, error) {
	switch {
	case len(extents) == 0:
	case s.kind() == epsg.Geographic:
		return roundOutwards(geographicBounds(s, extents)), nil
	case s.kind() == epsg.Projected:
		bounds, err := projectedBounds(ctx, db, s, geodetic, extents)
		return roundOutwards(bounds), err
	}
	return [4]int32{}, nil
}

// roundOutwards gives zeros, which mean no area, for bounds that are empty or do not fit.
func roundOutwards(r r2.Rect) (area [4]int32) {
	if r.IsEmpty() {
		return area
	}
	const noise = 1e-6 // of a step: 47.27 * 10000 is not a whole number in binary
	for i, v := range [4]float64{
		math.Floor(r.X.Lo + noise), math.Floor(r.Y.Lo + noise), math.Ceil(r.X.Hi - noise), math.Ceil(r.Y.Hi - noise),
	} {
		if math.Abs(v) > math.MaxInt32 {
			return [4]int32{}
		}
		area[i] = int32(v)
	}
	return area
}

// geographicBounds returns bounds in steps, which start at most half a turn west of the prime meridian.
func geographicBounds(s system, extents []extent) r2.Rect {
	r := extents[0].rect()
	for _, e := range extents[1:] {
		next := e.rect()
		turns := 360 * math.Round((r.X.Center()-next.X.Center())/360)
		next.X = r1.Interval{Lo: next.X.Lo + turns, Hi: next.X.Hi + turns}
		r = r.Union(next)
	}
	width := min(r.X.Length(), 360)
	west := r.X.Lo - s.meridian()
	west -= 360 * math.Floor((west+180)/360)
	if width == 360 {
		west = -180
	}
	scale := float64(epsg.StepsPerAngle)
	if s.unit() == grad {
		scale /= 0.9
	}
	return r2.RectFromPoints(r2.Point{X: west, Y: r.Y.Lo}.Mul(scale), r2.Point{X: west + width, Y: r.Y.Hi}.Mul(scale))
}

// The outline of an extent is sampled at sideSteps intervals a side. Where a whole parallel projects to
// a circle, the samples then miss its bounds by at most 1-cos(π/sideSteps), 0.02% of the radius. The
// inside is sampled too, since the cut of a world projection can run through it.
const (
	sideSteps   = 180
	insideEvery = 15
)

// samples returns points on and inside r.
func samples(r r2.Rect) []r2.Point {
	var points []r2.Point
	for i := range sideSteps + 1 {
		for j := range sideSteps + 1 {
			if i%sideSteps == 0 || j%sideSteps == 0 || i%insideEvery == 0 && j%insideEvery == 0 {
				points = append(points, r2.Point{
					X: r.X.Lo + r.X.Length()*float64(i)/sideSteps,
					Y: r.Y.Lo + r.Y.Length()*float64(j)/sideSteps,
				})
			}
		}
	}
	// A transverse projection is widest at the equator.
	if r.Y.InteriorContains(0) {
		points = append(points, r2.Point{X: r.X.Lo}, r2.Point{X: r.X.Hi})
	}
	return points
}

// projectedBounds returns empty bounds if PROJ does not have the projection.
func projectedBounds(ctx context.Context, db database, s, geodetic system, extents []extent) (r2.Rect, error) {
	var input bytes.Buffer
	for _, e := range extents {
		for _, p := range samples(e.rect()) {
			p.X = math.Remainder(p.X-geodetic.meridian(), 360) // cs2cs reads degrees even for a system in grads
			if geodetic.flags()&epsg.NorthFirst != 0 {
				p.X, p.Y = p.Y, p.X
			}
			fmt.Fprintf(&input, "%.9f %.9f\n", p.X, p.Y)
		}
	}
	cmd := exec.CommandContext(ctx, "cs2cs", "-f", "%.3f", fmt.Sprint("EPSG:", geodetic.Code), fmt.Sprint("EPSG:", s.Code))
	cmd.Env = append(os.Environ(), "PROJ_NETWORK=OFF", "PROJ_DATA="+filepath.Dir(string(db)))
	cmd.Stdin = &input
	out, err := cmd.Output()
	if err != nil {
		return r2.EmptyRect(), fmt.Errorf("cs2cs for EPSG:%d: %w", s.Code, err)
	}
	bounds := r2.EmptyRect()
	for line := range strings.Lines(string(out)) {
		if p, ok := eastNorth(line, s.flags()); ok {
			bounds = bounds.AddPoint(p)
		}
	}
	if bounds.IsEmpty() {
		log.Printf("EPSG:%d has no area: PROJ cannot project to it", s.Code)
	}
	return bounds, nil
}

// eastNorth reads a line of cs2cs, which has asterisks for a point that it cannot project.
func eastNorth(line string, flags epsg.Flags) (r2.Point, bool) {
	fields := strings.Fields(line)
	if len(fields) < 2 {
		return r2.Point{}, false
	}
	x, errX := strconv.ParseFloat(fields[0], 64)
	y, errY := strconv.ParseFloat(fields[1], 64)
	if flags&epsg.NorthFirst != 0 {
		x, y = y, x
	}
	if flags&epsg.West != 0 {
		x = -x
	}
	if flags&epsg.South != 0 {
		y = -y
	}
	return r2.Point{X: x, Y: y}, errX == nil && errY == nil && !math.IsInf(x+y, 0) && !math.IsNaN(x+y)
}
