package planar

import (
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/grow"
)

// pen draws one segment of a chain. The last point of the scene is always where it stands.
type pen struct {
	*Scene
	source         curve.Segment
	chain, segment int32
	shift          float64
}

// load turns the path of a chain into edges at the end of the scene.
func (s *Scene) load(id int) {
	c := &s.chains[id]
	c.first = int32(len(s.points))
	p := pen{Scene: s, chain: int32(id)}
	start := c.path.Segment(0).Start()
	if id == 0 {
		s.view.center(start)
	}
	p.shift = s.view.placement(id)
	s.points = append(s.points, s.view.project(start, p.shift))
	for i := range c.path.NumSegments() {
		next := c.path.Segment(i)
		if i > 0 {
			p.bridge(next.Start())
		}
		p.source, p.segment = next, int32(i)
		p.draw()
	}
	if c.closed {
		if p.bridge(start); s.points[len(s.points)-1] != s.points[c.first] {
			s.view.circlesPole(c.path) // so the longitudes differ by a whole turn
			p.line(s.points[c.first], 0, shape{kind: Bridge})
		}
	}
	c.last = int32(len(s.edges))
	s.edges = append(s.edges, edge{chain: p.chain, segment: p.segment, span: int32(p.source.NumSpans())})
}

func (p *pen) project(v r3.Vector) r2.Point { return p.view.project(v, p.shift) }

func (p *pen) bridge(to r3.Vector) {
	p.shift += p.view.wholeTurns(p.source.End(), to)
	p.line(p.project(to), p.source.NumSpans(), shape{kind: Bridge})
}

// line adds an edge, unless it would have no length.
func (p *pen) line(to r2.Point, span int, form shape) {
	if to == p.points[len(p.points)-1] {
		return
	}
	e := edge{chain: p.chain, segment: p.segment, span: int32(span)}
	if form.kind != Straight {
		if form.kind != Bridge {
			form.source = p.source
		}
		e.shape = int32(len(p.shapes))
		p.shapes = append(p.shapes, form)
	}
	p.points = append(p.points, to)
	p.edges = append(p.edges, e)
}

func (p *pen) draw() {
	if p.view.pole != 0 {
		p.drawChords(0, p.source.NumSpans())
		return
	}
	switch segment := p.source.(type) {
	case *curve.LineString:
		p.drawLineString(segment)
	case *curve.ArcString:
		p.drawArcString(segment)
	case *curve.BulgeString:
		for span := 0; span < segment.NumSpans(); span += 2 {
			p.drawArc(span, true)
		}
	case *curve.Circle:
		p.drawCircle()
	case *curve.CenterArc:
		p.drawCenterArc(segment)
	default:
		p.drawChords(0, segment.NumSpans())
	}
}

func (p *pen) drawLineString(line *curve.LineString) {
	n := len(p.points)
	points := line.Points().AppendPlan(grow.By(p.points[:n-1], line.Points().Len()))
	edges := grow.By(p.edges, len(points)-n)[:len(points)-1]
	if p.shift != 0 || p.view.sideways {
		for i := range points[n-1:] {
			points[n-1+i] = p.project(line.Points().At(i))
		}
	}
	last, next := points[n-1], edge{chain: p.chain, segment: p.segment}
	for _, to := range points[n:] {
		if to != last {
			points[n], edges[n-1], last = to, next, to
			n++
		}
		next.span++
	}
	p.points, p.edges = points[:n], edges[:n-1]
}

func (p *pen) at(t float64) r2.Point { return p.project(p.source.At(t)) }

// drawArcString takes plain arcs straight from their points, which spares computing their shape.
func (p *pen) drawArcString(arcs *curve.ArcString) {
	points, heights := arcs.Points(), arcs.Space().Layout.HasZ()
	for span := 0; span < arcs.NumSpans(); span += 2 {
		if via, to := points.At(span+1), points.At(span+2); !heights && to != points.At(span) {
			if turn := int8(arcs.Turn(span / 2)); turn != 0 {
				t := float64(span)
				p.line(r2.Point{X: to.X, Y: to.Y}, span, shape{kind: Arc, turn: turn, via: r2.Point{X: via.X, Y: via.Y}, t0: t, t1: t + 2})
				continue
			}
		}
		p.drawArc(span, false)
	}
}

// drawArc draws the arc through the three points from the given span on.
func (p *pen) drawArc(span int, computed bool) {
	t := float64(span)
	from, via, to := p.at(t), p.at(t+1), p.at(t+2)
	turn, level := p.turn(t)
	switch {
	case !level:
		p.drawChords(span, span+2)
	case turn != 0 && from == to:
		p.line(via, span, shape{kind: Arc, turn: turn, third: diameter, t0: t, t1: t + 1})
		p.line(to, span+1, shape{kind: Arc, turn: turn, third: diameter, t0: t + 1, t1: t + 2})
	case turn != 0 && exact.Orient(from, via, to) == int(turn):
		p.line(to, span, shape{kind: Arc, turn: turn, via: via, computed: computed, t0: t, t1: t + 2})
	default:
		p.line(via, span, shape{})
		p.line(to, span+1, shape{})
	}
}

// drawCircle closes the arc through three points with the rest of the same circle.
func (p *pen) drawCircle() {
	n := len(p.edges)
	p.drawArc(0, false)
	if len(p.edges) == n || !p.isArc(int32(n)) {
		p.drawChords(2, 3)
		return
	}
	first := p.shape(int32(n))
	p.line(p.at(3), 2, shape{kind: Arc, turn: first.turn, third: offArc, via: first.via, t0: 2, t1: 3})
}

// drawCenterArc draws arcs of at most half a turn, whose three points fix them well.
func (p *pen) drawCenterArc(arc *curve.CenterArc) {
	start, end := arc.Angles()
	parts := max(1, math.Round(math.Abs(end-start)/180+0.49))
	for i := 0.0; i < parts; i++ {
		t0, t1 := i/parts, (i+1)/parts
		form := shape{kind: Arc, via: p.at((t0 + t1) / 2), computed: true, t0: t0, t1: t1}
		if form.turn = int8(exact.Orient(p.at(t0), form.via, p.at(t1))); float64(form.turn)*(end-start) <= 0 {
			form = shape{}
		}
		p.line(p.at(t1), 0, form)
	}
}

// turn says which way the arc that starts at t turns, and whether it is circular as seen from
// above. A tilted circle is an ellipse from there, which departs from the circle through the
// same points by less than the square of its tilt times its bend.
func (p *pen) turn(t float64) (turn int8, level bool) {
	first, second := p.source.Derivatives(t)
	if p.source.Space().Layout.HasZ() {
		_, later := p.source.Derivatives(t + 0.5)
		if second.Z*second.Z+later.Z*later.Z > p.view.resolution*second.Norm() {
			return 0, false
		}
	}
	return int8(exact.Orient(r2.Point{}, r2.Point{X: first.X, Y: first.Y}, r2.Point{X: second.X, Y: second.Y})), true
}
