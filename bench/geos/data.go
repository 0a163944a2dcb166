package geos

import (
	"bytes"
	"context"
	"math"
	"math/rand/v2"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/bench/parcels"
	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/internal/decimal"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

// origin lies in UTM zone 32, so that coordinates are as large as real ones.
var origin = r2.Point{X: 450_000, Y: 5_550_000}

// A polygon is a list of closed rings.
type polygon [][]r2.Point

func appendPoint(text []byte, p r2.Point) []byte {
	return decimal.Append(append(decimal.Append(text, p.X), ' '), p.Y)
}

// text returns the WKT of the polygon, moved by an offset.
func (g polygon) text(offset r2.Point) []byte {
	text := []byte("POLYGON(")
	for _, ring := range g {
		text = append(text, '(')
		for _, p := range ring {
			text = append(appendPoint(text, p.Add(offset)), ',')
		}
		text = append(text[:len(text)-1], "),"...)
	}
	return append(text[:len(text)-1], ')')
}

func (g polygon) center() r2.Point { return r2.RectFromPoints(g[0]...).Center() }

// cadastre returns n parcels like those of the parcel benchmark, with or without its faulty ones.
func cadastre(ctx context.Context, n int, faulty bool) (found []polygon, err error) {
	var document bytes.Buffer
	if _, err = parcels.Generate(&document, parcels.Spec{Count: n + n/10 + 10, Seed: 1}); err != nil {
		return nil, err
	}
	for f, err := range gml.NewDecoder(&document, gml.Options{}).Features(ctx) {
		if err != nil || len(found) == n {
			return found, err
		}
		shape := f.Geometries[0].Shape.(*surface.Polygon)
		if findings, err := valid.Check(ctx, shape, valid.Options{Profile: valid.OGC}); err != nil || hasError(findings) && !faulty {
			continue
		}
		rings := make(polygon, shape.NumRings())
		for i := range rings {
			for line, t := shape.Ring(i).Segment(0), 0; t <= line.NumSpans(); t++ {
				p := line.At(float64(t))
				rings[i] = append(rings[i], r2.Point{X: p.X, Y: p.Y})
			}
		}
		found = append(found, rings)
	}
	return found, ctx.Err()
}

// placed returns n parcels, each with its middle where place says.
func placed(ctx context.Context, n int, place func(i int) r2.Point) (texts [][]byte, err error) {
	all, err := cadastre(ctx, n, false)
	for i, g := range all {
		texts = append(texts, g.text(origin.Add(place(i)).Sub(g.center())))
	}
	return texts, err
}

// parcelPairs returns n pairs of parcels that overlap.
func parcelPairs(ctx context.Context, n int) ([][]byte, error) {
	return placed(ctx, 2*n, func(i int) r2.Point { return r2.Point{X: float64(i/2*200 + i%2*15), Y: float64(i % 2 * 10)} })
}

func side(n int) int { return int(math.Ceil(math.Sqrt(float64(n)))) }

// overlapping returns n parcels that each overlap some neighbours, and leave gaps.
func overlapping(ctx context.Context, n int) ([][]byte, error) {
	return placed(ctx, n, func(i int) r2.Point { return r2.Point{X: float64(i % side(n)), Y: float64(i / side(n))}.Mul(40) })
}

// asTheyCome returns n parcels, a few of them invalid.
func asTheyCome(ctx context.Context, n int) (texts [][]byte, err error) {
	all, err := cadastre(ctx, n, true)
	for _, g := range all {
		texts = append(texts, g.text(r2.Point{}))
	}
	return texts, err
}

// adjoining returns n parcels of 20 vertices that share their boundaries.
func adjoining(_ context.Context, n int) (texts [][]byte, err error) {
	const marks, spacing = 5, 8.0 // along a side; metres
	mark := func(x, y int) r2.Point {
		r := rand.New(rand.NewPCG(uint64(x), uint64(y)))
		return r2.Point{X: float64(x) + 0.4*r.Float64(), Y: float64(y) + 0.4*r.Float64()}.Mul(spacing)
	}
	for i := range n {
		x, y := i%side(n)*marks, i/side(n)*marks
		ring := []r2.Point{mark(x, y)}
		for _, step := range [4][2]int{{1, 0}, {0, 1}, {-1, 0}, {0, -1}} {
			for range marks {
				x, y = x+step[0], y+step[1]
				ring = append(ring, mark(x, y))
			}
		}
		texts = append(texts, polygon{ring}.text(origin))
	}
	return texts, nil
}

// coastRadius, in metres, is the mean radius of a coast.
const coastRadius = 10_000

// coast returns a ring of n vertices, with bays of every size down to ten edges.
func coast(n int, seed uint64) polygon {
	r, ring := rand.New(rand.NewPCG(seed, 0)), make([]r2.Point, n+1)
	radii := make([]float64, n)
	for waves := 3.0; waves < float64(n)/10; waves = math.Round(1.7 * waves) {
		phase := 2 * math.Pi * r.Float64()
		for i := range radii {
			radii[i] += 0.4 / waves * math.Sin(phase+2*math.Pi*waves*float64(i)/float64(n))
		}
	}
	for i := range n {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
		ring[i] = r2.Point{X: cos, Y: sin}.Mul(coastRadius * (1 + radii[i]))
	}
	ring[n] = ring[0]
	return polygon{ring}
}

// coasts returns the maker of two coasts whose middles are some radii apart.
func coasts(apart float64) func(context.Context, int) ([][]byte, error) {
	return func(_ context.Context, n int) ([][]byte, error) {
		return [][]byte{coast(n, 1).text(origin), coast(n, 2).text(origin.Add(r2.Point{X: apart * coastRadius}))}, nil
	}
}

// coastAndPoints returns a coast of n vertices, and then n points spread over its envelope.
func coastAndPoints(_ context.Context, n int) ([][]byte, error) {
	g, r := coast(n, 1), rand.New(rand.NewPCG(3, 0))
	texts, box := [][]byte{g.text(origin)}, r2.RectFromPoints(g[0]...)
	for range n {
		p := box.Lo().Add(r2.Point{X: r.Float64() * box.X.Length(), Y: r.Float64() * box.Y.Length()})
		texts = append(texts, append(appendPoint([]byte("POINT("), origin.Add(p)), ')'))
	}
	return texts, nil
}
