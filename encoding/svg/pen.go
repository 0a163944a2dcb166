package svg

import (
	"bytes"
	"fmt"
	"math"
	"strconv"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
)

// Sizes in pixels.
const dotRadius, markRadius, arrowLength = 2, 7, 7

// pen appends the elements of one figure.
type pen struct {
	view
	text             []byte
	marked, vertices bool
}

func (p *pen) draw(part sqlmm.Part) {
	switch part.Type {
	case sqlmm.Point:
		if p.marked {
			p.dots(part, markRadius, "")
		} else {
			p.dots(part, dotRadius, ` fill-opacity="1"`)
		}
	case sqlmm.LineString, sqlmm.CircularString, sqlmm.CompoundCurve:
		p.path(` fill="none"`, false, part)
	case sqlmm.Polygon, sqlmm.Triangle, sqlmm.CurvePolygon:
		p.path("", true, part.Members...)
	default:
		for _, member := range part.Members {
			p.draw(member)
		}
	}
}

// path draws lines as one element. A ring that is open in the data stays so.
func (p *pen) path(attributes string, rings bool, lines ...sqlmm.Part) {
	p.text = fmt.Appendf(p.text, `<path%s d="`, attributes)
	for _, line := range lines {
		var start, end r2.Point
		begun := false
		eachRun(line, func(run sqlmm.Part) {
			points := pointsOf(run)
			if !begun {
				begun, start = true, p.pixel(points.At(0))
				p.command('M', start)
			}
			end = p.pixel(points.At(points.Len() - 1))
			if arcs := arcsOf(run); arcs != nil {
				p.arcs(arcs)
				return
			}
			for i := 1; i < points.Len(); i++ {
				p.command('L', p.pixel(points.At(i)))
			}
		})
		if rings && begun && start == end {
			p.text = append(p.text, 'Z')
		}
	}
	p.text = append(p.text, `"/>`...)
	for i := 0; p.vertices && i < len(lines); i++ {
		p.annotate(lines[i])
	}
}

// arcs draws no more than a quarter turn at a time. SVG finds the centre from the ends and the
// radius, which near a half turn makes much of their rounding.
func (p *pen) arcs(arcs *curve.ArcString) {
	const slack = 1e-9 // of a quarter turn, so that one exactly is not cut in two
	for span := range arcs.NumSpans() {
		t := float64(span)
		curvature := curve.Curvature(arcs, t+0.5)
		length := arcs.Sub(t, t+1).Length()
		sweep := math.Abs(curvature) * length
		if sag := sweep * length / 8 * p.down.Norm(); !(sag > math.Pow10(-p.decimals)) {
			p.command('L', p.pixel(arcs.At(t+1)))
			continue
		}
		radii := r2.Point{X: p.right.Norm(), Y: p.down.Norm()}.Mul(1 / math.Abs(curvature))
		flags := " 0 0 1"
		if curvature > 0 {
			flags = " 0 0 0"
		}
		pieces := max(math.Ceil(sweep/(math.Pi/2)-slack), 1)
		for k := 1.0; k <= pieces; k++ {
			p.command('A', radii)
			p.text = append(p.text, flags...)
			p.command(' ', p.pixel(arcs.At(t+k/pieces)))
		}
	}
}

// annotate marks the vertices of a line, and its direction on the first edge that has room.
func (p *pen) annotate(line sqlmm.Part) {
	pointed := false
	eachRun(line, func(run sqlmm.Part) {
		var segment curve.Segment = curve.NewLineString(pointsOf(run))
		if arcs := arcsOf(run); arcs != nil {
			segment = arcs
		}
		p.dots(run, dotRadius, ` fill-opacity="1" stroke="none"`)
		for t := 0.0; !pointed && t < float64(segment.NumSpans()); t++ {
			if pointed = p.pixel(segment.At(t)).Sub(p.pixel(segment.At(t+1))).Norm() > 3*arrowLength; pointed {
				p.arrow(segment, t+0.5)
			}
		}
	})
}

func (p *pen) arrow(segment curve.Segment, t float64) {
	tangent := curve.Tangent(segment, t)
	along := r2.Point{X: tangent.Dot(p.right), Y: tangent.Dot(p.down)}.Normalize().Mul(arrowLength / 2.0)
	at := p.pixel(segment.At(t))
	p.text = append(p.text, `<path fill="none" d="`...)
	p.command('M', at.Sub(along).Add(along.Ortho()))
	p.command('L', at.Add(along))
	p.command('L', at.Sub(along).Sub(along.Ortho()))
	p.text = append(p.text, `"/>`...)
}

func (p *pen) dots(run sqlmm.Part, radius int, attributes string) {
	for i, points := 0, pointsOf(run); i < points.Len(); i++ {
		at := p.pixel(points.At(i))
		p.text = p.number(append(p.number(append(p.text, `<circle cx="`...), at.X), `" cy="`...), at.Y)
		p.text = fmt.Appendf(p.text, `" r="%d"%s/>`, radius, attributes)
	}
}

func (p *pen) command(letter byte, to r2.Point) {
	p.text = p.number(append(p.number(append(p.text, letter), to.X), ' '), to.Y)
}

func (p *pen) number(dst []byte, v float64) []byte {
	dst = strconv.AppendFloat(dst, v, 'f', p.decimals, 64)
	return bytes.TrimSuffix(bytes.TrimRight(dst, "0"), []byte("."))
}
