package gml

import (
	"math"
	"strings"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s1"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// A transition is a TransitionSegment as it is written.
type transition struct {
	space             primitive.Space
	origin, direction r3.Vector
	length            float64
	from, to          float64 // curvatures
}

func (r *reader) transition(at site) partBuilder {
	if kind := childText(at.Element, "transitionType"); kind != "" && !strings.EqualFold(kind, "clothoid") {
		r.fail(at, valid.UnsupportedGeometry, "a transition of the type %s cannot be read; a clothoid can", quote([]byte(kind)))
		return nil
	}
	placement := at
	for _, local := range [...]string{"referenceLocation", "AffinePlacement", "location"} {
		var ok bool
		if placement, ok = r.required(placement, local); !ok {
			return nil
		}
	}
	origin, ok := r.position(placement)
	if !ok || !r.cartesian(at, origin.Space()) {
		return nil
	}
	t := &transition{space: origin.Space(), origin: origin.At(0)}
	var directionOK, lengthOK, fromOK, toOK bool
	t.direction, directionOK = r.firstDirection(placement.to(placement.Parent()))
	t.length, lengthOK = r.length(at, "length", t.space.CRS)
	t.from, fromOK = parameter(r, at, "startCurvature", curvature)
	t.to, toOK = parameter(r, at, "endCurvature", curvature)
	if !directionOK || !lengthOK || !fromOK || !toOK {
		return nil
	}
	return t.segment
}

// firstDirection reads the first axis of a placement. Some writers put both in one refDirection.
func (r *reader) firstDirection(placement site) (r3.Vector, bool) {
	at, ok := r.required(placement, "refDirection")
	if !ok {
		return r3.Vector{}, false
	}
	written, err := appendList(nil, at.Element)
	if err == nil && (len(written) == 2 || len(written) == 4) {
		x, y := r.axes.EastNorth(written[0], written[1])
		if size := math.Hypot(x, y); size > 0 && finite(size) {
			return r3.Vector{X: x / size, Y: y / size}, true
		}
	}
	r.fail(at, valid.BadParameter, "the refDirection is %s, but must be a direction of 2 numbers", quote(xmlscan.TrimSpace(at.Text())))
	return r3.Vector{}, false
}

// curvature takes INF for a straight: it is the radius there, which some writers give.
func curvature(e xmlscan.Element) (float64, error) {
	if strings.TrimLeft(string(xmlscan.TrimSpace(e.Text())), "+-") == "INF" {
		return 0, nil
	}
	return number(e)
}

// A convention is a reading of the transitions of an alignment.
type convention struct {
	// atInflection puts the placement where the curvature would be zero, pointing towards the
	// transition. Otherwise it is at the start, pointing onwards.
	atInflection bool
	left         float64 // the sign of the curvature of a turn to the left
}

func (t *transition) segment(_ curve.Segment, c convention) (curve.Segment, error) {
	from, to := t.from*c.left, t.to*c.left
	if !c.atInflection || from == to || !(t.length > 0) {
		start := curve.Pose{Position: t.origin, Heading: s1.Angle(math.Atan2(t.direction.Y, t.direction.X))}
		return curve.NewTransition(t.space, start, 1/from, 1/to, t.length)
	}
	first, last, onwards := t.length*from/(to-from), t.length*to/(to-from), t.direction
	if last <= 0 {
		onwards = onwards.Mul(-1)
	}
	aside := r3.Vector{X: -onwards.Y, Y: onwards.X}.Mul(math.Copysign(1, to-from))
	return curve.NewClothoid(t.space, primitive.Affine{Origin: t.origin, X: onwards, Y: aside}, math.Sqrt(t.length/math.Abs(to-from)), first, last)
}

// buildParts returns the segments by the convention that leaves the smallest gaps between them.
// Those that cannot be built are nil.
func (r *reader) buildParts(parts []alignmentPart) (best []curve.Segment, ok bool) {
	var faults []error
	least := math.Inf(1)
	for _, c := range [...]convention{{true, -1}, {true, 1}, {false, -1}, {false, 1}} {
		if segments, errs, gaps := c.build(parts); best == nil || gaps < least-linearTolerance {
			best, faults, least = segments, errs, gaps
		}
	}
	ok = true
	for i, err := range faults {
		ok = r.built(parts[i].at, err) && ok
	}
	return best, ok
}

func (c convention) build(parts []alignmentPart) (segments []curve.Segment, faults []error, gaps float64) {
	segments, faults = make([]curve.Segment, len(parts)), make([]error, len(parts))
	var before curve.Segment
	for i, part := range parts {
		s := part.segment
		if part.build != nil {
			if s, faults[i] = part.build(before, c); faults[i] != nil {
				s = nil
			}
		}
		if s != nil && before != nil {
			gaps += before.End().Distance(s.Start())
		}
		segments[i], before = s, s
	}
	return segments, faults, gaps
}
