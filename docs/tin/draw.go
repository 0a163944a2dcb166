//go:build ignore

// Draw prints the picture in tin.md: a made-up hill with a ditch and a pond.
//
//	go run docs/tin/draw.go > docs/tin/terrain.svg
package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"strings"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/tin"
)

// The site is in metres, and a metre is five pixels.
const width, height, scale = 160, 100, 5

func ground(x, y float64) r3.Vector {
	hill := 9 * math.Exp(-((x-65)*(x-65)+(y-62)*(y-62))/900)
	return r3.Vector{X: x, Y: y, Z: 100 + hill + 0.06*x + 2*math.Sin(y/14)}
}

func ditch(x float64) float64 { return 22 + 8*math.Sin(x/24) }

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

func survey() (points []r3.Vector) {
	r := rand.New(rand.NewPCG(3, 1))
	shift := func(v, limit float64) float64 {
		if v == 0 || v == limit {
			return v
		}
		return v + 8*r.Float64() - 4
	}
	for x := 0.0; x <= width; x += 10 {
		for y := 0.0; y <= height; y += 10 {
			if p := ground(shift(x, width), shift(y, height)); math.Abs(p.Y-ditch(p.X)) > 7 {
				points = append(points, p)
			}
		}
	}
	return points
}

// bank follows the ditch at some offset and depth.
func bank(offset, depth float64) *curve.LineString {
	var points []r3.Vector
	for x := 0.0; x <= width; x += 10 {
		points = append(points, ground(x, ditch(x)+offset).Sub(r3.Vector{Z: depth}))
	}
	return curve.NewLineString(must(primitive.SequenceOf(primitive.Space{Layout: primitive.XYZ}, points...)))
}

func path(line curve.Segment) string {
	var pairs []string
	for t := range line.NumSpans() + 1 {
		p := line.At(float64(t))
		pairs = append(pairs, fmt.Sprintf("%.0f %.0f", scale*p.X, scale*(height-p.Y)))
	}
	return "M" + strings.Join(pairs, " ")
}

func main() {
	ctx := context.Background()
	pond := must(wkt.Unmarshal([]byte("POLYGON ((118 58, 140 54, 146 72, 132 82, 116 74, 118 58))")))
	elements := []tin.Element{{Kind: tin.DrapeVoid, Geometry: pond}}
	banks := []*curve.LineString{bank(-4.5, 0), bank(0, 2.2), bank(4.5, 0)}
	for _, line := range banks {
		elements = append(elements, tin.Element{Kind: tin.Breakline, Geometry: line})
	}
	terrain := must(tin.Build(ctx, survey(), elements, tin.Options{}))

	fmt.Printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" stroke-linejoin="round">`+"\n", scale*width, scale*height)
	fmt.Println(`<g stroke="#9aa59a" stroke-width="0.6">`)
	sun := r3.Vector{X: -1, Y: 1, Z: 1}.Normalize()
	for i := range terrain.NumTriangles() {
		ring := terrain.Patch(i).Ring(0).Segment(0)
		light := int(185 + 75*ring.At(1).Sub(ring.Start()).Cross(ring.At(2).Sub(ring.Start())).Normalize().Dot(sun))
		fill := fmt.Sprintf("#%02x%02x%02x", light, light+4, light-10)
		if terrain.Status(i) != tin.Visible {
			fill = "#b9d9f2"
		}
		fmt.Printf("<path fill=%q d=%q/>\n", fill, path(ring))
	}
	fmt.Println(`</g><g fill="none" stroke="#8a5a1e" stroke-width="1.3">`)
	for _, line := range must(terrain.Contours(ctx, must(terrain.Levels(0, 1)))) {
		fmt.Printf("<path d=%q/>\n", path(line))
	}
	fmt.Println(`</g><g fill="none" stroke="#d62828" stroke-width="2.2">`)
	for _, line := range banks {
		fmt.Printf("<path d=%q/>\n", path(line))
	}
	fmt.Println("</g></svg>")
}
