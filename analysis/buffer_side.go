package analysis

import (
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// drawSide draws the right side of a link, from the pen to a given end.
func (o *outliner) drawSide(l *link, end r2.Point) {
	switch {
	case l.kind == rolledLink:
	case l.kind == arcLink:
		o.besideArc(l, end)
	case l.source == nil:
		o.line(end)
	case !o.besideCurve(l, end):
		o.followed = true
		o.follow(l, l.t0, l.t1, end)
	}
}

// besideArc draws the concentric arc. Beyond the centre that runs backwards, so where the buffer is
// not round the side goes to the centre and back instead; see [outliner.unfold].
func (o *outliner) besideArc(l *link, end r2.Point) {
	sin, cos := math.Sincos(l.sweep / 2)
	if radius := l.length / 2 / -sin; sin < 0 && radius <= o.distance && !o.roundAbout(l.from.at, 2*radius) {
		o.spoke(l.from.at.Add(l.from.right.Mul(radius)))
		o.line(end)
		return
	}
	out := turned(l.from.right, sin, cos).Mul(o.distance + l.length/2*sin/(1+cos))
	o.arc(l.from.at.Add(l.to.at.Sub(l.from.at).Mul(0.5).Add(out)), end)
}

// spoke goes to the centre of an arc. If the pen has just come from there it steps back, since two
// roundings of one centre would leave a crack between them.
func (o *outliner) spoke(center r2.Point) {
	const slack = 64 // times the flatness
	n := len(o.strokes) - 1
	if o.strokes[n].kind == lineStroke && o.strokes[n-1].to.Sub(center).Norm() <= slack*max(o.flatness(center), o.flatness(o.pen)) {
		o.strokes, o.pen = o.strokes[:n], o.strokes[n-1].to
	} else {
		o.line(center)
	}
}

// besideCurve draws the true offset of a link, and reports false if there is none in the space of
// the result.
func (o *outliner) besideCurve(l *link, end r2.Point) bool {
	if !o.plane() || l.source.Space().Layout != primitive.XY {
		return false
	}
	base, err := curve.New(l.source.Sub(l.t0, l.t1))
	if err != nil {
		return false
	}
	offset, err := curve.NewOffset(base, math.Copysign(o.distance, l.t0-l.t1), r3.Vector{})
	if err != nil { // offsets are nested too deep
		return false
	}
	if l.t1 < l.t0 {
		o.curve(offset.Reverse(), end)
	} else {
		o.curve(offset, end)
	}
	return true
}

// follow draws arcs and lines that keep within the tolerance of the side between two parameters.
func (o *outliner) follow(l *link, t0, t1 float64, end r2.Point) {
	const finest = 0x1p-36 // of a span; what still does not fit is a cusp of the path
	if len(o.strokes) > maxStrokes {
		o.err = errTooFine
		return
	}
	if math.Abs(t1-t0) < finest*(1+t0) {
		in, out := link{kind: curvedLink, to: o.poseAlong(l, t0)}, link{kind: curvedLink, from: o.poseAlong(l, t1)}
		var c corner
		o.makeCorner(&c, &in, &out)
		c.leave = end
		o.drawCorner(&c)
		return
	}
	probes := [5]r2.Point{0: o.pen, 4: end}
	for i := 1; i < 4; i++ {
		probes[i] = o.beside(o.poseAlong(l, t0+(t1-t0)*float64(i)/4))
	}
	switch straight, round := o.misfit(probes); {
	case straight <= o.tolerance/2:
		o.line(end)
	case round <= o.tolerance/2:
		o.arc(probes[2], end)
	default:
		o.follow(l, t0, (t0+t1)/2, probes[2])
		o.follow(l, (t0+t1)/2, t1, end)
	}
}

// poseAlong returns a pose within a link, for the way that the link runs.
func (o *outliner) poseAlong(l *link, t float64) pose {
	toward := l.t1
	if math.Abs(t-l.t0) > math.Abs(t-l.t1) {
		toward = l.t0
	}
	p := o.poseOn(l.source, t, toward)
	if l.t1 < l.t0 {
		p.right = p.right.Mul(-1)
	}
	return p
}

// misfit says how far five positions stray from the line between the first and the last, and from
// the arc through those and the middle one.
func (o *outliner) misfit(probes [5]r2.Point) (straight, round float64) {
	var v [5]r2.Point
	extent := 0.0
	for i, p := range probes {
		v[i] = o.way(probes[2], p)
		extent = max(extent, v[i].Norm())
	}
	if extent <= o.tolerance/4 {
		return 0, 0
	}
	chord := v[4].Sub(v[0])
	for i := range 4 { // each step must make fair headway, or something may hide between two
		if !(v[i+1].Sub(v[i]).Dot(chord) > chord.Dot(chord)/16) {
			return math.Inf(1), math.Inf(1)
		}
	}
	// The circle through the origin and both ends is a·|p|² + b·p = 0.
	a, b := v[0].Cross(v[4]), v[4].Mul(v[0].Dot(v[0])).Sub(v[0].Mul(v[4].Dot(v[4]))).Ortho()
	for _, p := range v[1:4] {
		straight = max(straight, math.Abs(chord.Cross(p.Sub(v[0])))/chord.Norm())
		round = max(round, math.Abs(a*p.Dot(p)+b.Dot(p))/b.Norm())
	}
	if !o.plane() {
		// The plane that touches the middle distorts what stands off the line, and the flattening
		// makes the curvature of a wide circle vary along it.
		round += (straight + extent*math.Abs(o.ellipsoid.Flattening())) * math.Pow(extent/o.ellipsoid.SemiMinorAxis(), 2) / 8
	}
	return straight, round
}
