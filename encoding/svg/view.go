package svg

import (
	"cmp"
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/primitive"
)

const (
	defaultSize = 1000 // pixels
	margin      = 12   // pixels, which leave room for a mark
	// The slant, in radians.
	azimuth, elevation = 30 * math.Pi / 180, 25 * math.Pi / 180
)

// view maps positions to pixels, whose y runs down.
type view struct {
	origin        r3.Vector
	right, down   r3.Vector // pixels for a unit along each axis
	shift         r2.Point
	width, height int
	decimals      int
}

func (v *view) pixel(p r3.Vector) r2.Point {
	p = p.Sub(v.origin)
	return r2.Point{X: p.Dot(v.right), Y: p.Dot(v.down)}.Add(v.shift)
}

func (e *Encoder) newView() (view, error) {
	v := view{origin: e.bounds.Min(), right: r3.Vector{X: 1}, down: r3.Vector{Y: -1}}
	if e.opts.Slant {
		sin, cos := math.Sincos(azimuth)
		v.right = r3.Vector{X: cos, Y: -sin}
		v.down = r3.Vector{X: sin, Y: cos}.Mul(-math.Sin(elevation)).Add(r3.Vector{Z: -math.Cos(elevation)})
	}
	unit := e.metresPerUnit()
	stretch := func(a r3.Vector, by float64) r3.Vector {
		return r3.Vector{X: a.X * unit.X, Y: a.Y * unit.Y, Z: a.Z * unit.Z}.Mul(by)
	}
	right, down := v.right, v.down
	v.right, v.down = stretch(right, 1), stretch(down, 1)
	box := e.extent(&v)
	longest, room := max(box.X.Length(), box.Y.Length()), float64(max(cmp.Or(e.opts.Size, defaultSize)-2*margin, 1))
	scale := room / longest // pixels for a metre
	switch {
	case !(longest <= math.MaxFloat64):
		return v, cause.Errorf(primitive.ErrCoordinates, "the coordinates are too large to draw")
	case scale > 1e100: // it is all one point
		scale = 1
	}
	v.right, v.down = stretch(right, scale), stretch(down, scale)
	v.shift = r2.Point{X: margin, Y: margin}.Sub(box.Lo().Mul(scale))
	v.width, v.height = int(math.Round(box.X.Length()*scale))+2*margin, int(math.Round(box.Y.Length()*scale))+2*margin
	v.decimals = int(min(max(math.Ceil(-math.Log10(e.tolerance()*scale/10)), 2), 12))
	return v, nil
}

// metresPerUnit draws a geographic system true to scale at its middle latitude.
func (e *Encoder) metresPerUnit() r3.Vector {
	system := e.space.CRS
	height := system.HeightUnit().Metres(1)
	if !system.Geographic() {
		return r3.Vector{X: system.Unit().Metres(1), Y: system.Unit().Metres(1), Z: height}
	}
	const narrowest = 0.1 // so that a pole keeps some width
	north := system.Unit().Degrees(globe.MetresPerDegree)
	latitude := system.Unit().Degrees(e.bounds.Min().Y/2+e.bounds.Max().Y/2) * math.Pi / 180
	return r3.Vector{X: north * max(math.Cos(latitude), narrowest), Y: north, Z: height}
}

// extent returns the box around the drawing in a view.
func (e *Encoder) extent(v *view) r2.Rect {
	if e.bounds.IsEmpty() {
		return r2.Rect{}
	}
	if !e.opts.Slant {
		return r2.RectFromPoints(v.pixel(e.bounds.Min()), v.pixel(e.bounds.Max()))
	}
	box := r2.EmptyRect()
	for _, f := range e.figures {
		eachRun(f.root, func(run sqlmm.Part) {
			for i, points := 0, pointsOf(run); i < points.Len(); i++ {
				box = box.AddPoint(v.pixel(points.At(i)))
			}
		})
	}
	return box
}

// eachRun visits the parts that are lists of positions.
func eachRun(p sqlmm.Part, visit func(sqlmm.Part)) {
	if len(p.Coords) > 0 {
		visit(p)
	}
	for _, member := range p.Members {
		eachRun(member, visit)
	}
}

func pointsOf(run sqlmm.Part) primitive.Sequence {
	points, _ := primitive.NewSequence(primitive.Space{Layout: run.Layout}, run.Coords) // they come from a geometry
	return points
}

// arcsOf returns a run as arcs seen from above, or nil if it is straight.
func arcsOf(run sqlmm.Part) *curve.ArcString {
	if run.Type != sqlmm.CircularString {
		return nil
	}
	var plan []float64
	for i := 0; i < len(run.Coords); i += run.Layout.Stride() {
		plan = append(plan, run.Coords[i:i+2]...)
	}
	run.Layout, run.Coords = primitive.XY, plan
	arcs, err := curve.NewArcString(pointsOf(run), curve.InPlan)
	if err != nil {
		return nil
	}
	return arcs
}

// envelopeOf is that of what is drawn, in which longitudes run on across the antimeridian.
func envelopeOf(p sqlmm.Part) (box primitive.Envelope) {
	eachRun(p, func(run sqlmm.Part) {
		if arcs := arcsOf(run); arcs != nil {
			box = box.Union(arcs.Envelope())
		} else {
			box = box.Union(pointsOf(run).Envelope())
		}
	})
	return box
}
