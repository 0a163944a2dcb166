// Figures draws the pictures of docs/curves.md into the folder that it is given.
package main

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// A figure is drawn on a sheet of width by height, with y upwards.
const width, height = 240, 140

type figure struct {
	name    string
	curves  []curve.Segment
	guides  []curve.Segment    // dashed
	control primitive.Sequence // dots
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: figures FOLDER")
	}
	for _, f := range figures() {
		if err := os.WriteFile(filepath.Join(os.Args[1], f.name+".svg"), f.svg(), 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

func figures() []figure {
	one := func(s ...curve.Segment) []curve.Segment { return s }
	through := func(name string, p primitive.Sequence, s curve.Segment) figure { return figure{name, one(s), nil, p} }
	guided := func(name string, p primitive.Sequence, s curve.Segment) figure {
		return figure{name, one(s), one(curve.NewLineString(p)), p}
	}
	wave := points(20, 40, 60, 110, 115, 70, 160, 25, 220, 95)
	three, ends := points(75, 40, 105, 122, 172, 85), points(20, 60, 120, 60, 220, 80)
	five, four := points(30, 20, 62, 90, 120, 122, 178, 95, 210, 35), points(30, 50, 70, 112, 160, 118, 212, 60)
	knots := must(curve.QuasiUniformKnots.Knots(2, wave.Len()))
	center := points(120, 45)
	arc := must(curve.NewCenterArc(center, 75, -20, 150))
	corners := curve.NewLineString(points(20, 35, 80, 105, 140, 35, 215, 60))
	parabola := must(curve.NewBezier(points(50, 105, 120, -85, 190, 105), 2))
	circle := must(curve.NewCenterArc(points(120, 70), 45, 0, 360))
	shear := primitive.Affine{Origin: r3.Vector{X: -162}, X: r3.Vector{X: 2}, Y: r3.Vector{X: 0.6, Y: 1}}
	placement := primitive.Rotation(-0.4).Then(primitive.Translation(r3.Vector{X: 120, Y: 70}))
	return []figure{
		through("linestring", wave, curve.NewLineString(wave)),
		through("arcstring", wave, must(curve.NewArcString(wave, curve.InPlan))),
		through("circle", three, must(curve.NewCircle(three, curve.InPlan))),
		guided("bulge", ends, must(curve.NewBulgeString(ends, []float64{45, -25}, nil))),
		{"centerarc", one(arc), one(curve.NewLineString(points(arc.Start().X, arc.Start().Y, 120, 45, arc.End().X, arc.End().Y))), center},
		through("clothoid", points(120, 70), must(curve.NewClothoid(primitive.Space{}, placement, 62, -340, 340))),
		{name: "offset", curves: one(beside(corners, 14), beside(corners, -14)), guides: one(corners)},
		{name: "offset-cusps", curves: one(beside(parabola, 62)), guides: one(parabola)},
		{name: "image", curves: one(must(circle.Transform(shear))), guides: one(circle)},
		guided("bezier", wave, must(curve.NewBezier(wave, 4))),
		guided("bspline", wave, must(curve.NewBSpline(wave, 2, knots, nil))),
		through("cubicspline", wave, must(curve.NewCubicSpline(wave, r3.Vector{X: 1}, r3.Vector{X: 1}))),
		through("polynomial", wave, must(curve.NewPolynomialSpline(wave, 5, curve.SplineOptions{}))),
		through("parabolic", wave, must(curve.NewBlendedParabolic(wave))),
		through("conic", five, must(curve.NewConic(five, curve.InPlan))),
		through("elliptical", four, must(curve.NewElliptical(four, curve.InPlan))),
	}
}

func points(coords ...float64) primitive.Sequence {
	return must(primitive.NewSequence(primitive.Space{}, coords))
}

func beside(base curve.Segment, distance float64) curve.Segment {
	return must(curve.NewOffset(must(curve.New(base)), distance, r3.Vector{}))
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

func (f figure) svg() []byte {
	var out bytes.Buffer
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d">`+"\n", width, height)
	draw := func(segments []curve.Segment, style string) {
		for _, s := range segments {
			fmt.Fprintf(&out, `<polyline fill="none" stroke-linejoin="round" %s points="`, style)
			for _, p := range must(s.Flatten(0.05)).Points().AppendPlan(nil) {
				fmt.Fprintf(&out, "%.2f,%.2f ", p.X, height-p.Y)
			}
			out.WriteString("\"/>\n")
		}
	}
	draw(f.guides, `stroke="#8c959f" stroke-dasharray="4 3"`)
	draw(f.curves, `stroke="#1f77d0" stroke-width="2"`)
	for _, p := range f.control.AppendPlan(nil) {
		fmt.Fprintf(&out, `<circle cx="%g" cy="%g" r="3" fill="#e8590c"/>`+"\n", p.X, height-p.Y)
	}
	out.WriteString("</svg>\n")
	return out.Bytes()
}
