package gml

import (
	"fmt"
	"math"
	"strings"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s1"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/blame"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// horizontalAlignment is the plan of a road or a railway in InfraGML. It is read as a curve.
const horizontalAlignment = "Alignment2DHorizontal"

func isHorizontalAlignment(name xmlscan.Name) bool {
	return name.Local == horizontalAlignment && strings.HasPrefix(name.Space, "http://www.opengis.net/infragml/")
}

// maxKink is the change of heading, in radians, that the rounding of coordinates to millimetres
// can make at a part a metre long.
const maxKink = 2e-3

// An alignmentPart is a segment, or the way to build one. It has neither if it could not be read.
type alignmentPart struct {
	at      site
	tangent bool // it claims to continue the heading of the part before
	segment curve.Segment
	build   partBuilder
}

// A partBuilder makes a segment that depends on the one before it, which may be nil, or on the
// convention of the whole alignment.
type partBuilder func(before curve.Segment, c convention) (curve.Segment, error)

func (r *reader) alignment(at site) primitive.Geometry {
	at.dimension = 2 // whatever the envelope of the whole road has
	var parts []alignmentPart
	ok := true
	for e := range at.Children() {
		if e.Local() == "segment" && e.First().Exists() {
			part := r.alignmentPart(at.to(e.First()))
			parts, ok = append(parts, part), ok && (part.segment != nil || part.build != nil)
		}
	}
	if len(parts) == 0 {
		r.fail(at, valid.TooFewPoints, "the %s has no segments", at.Local())
		return nil
	}
	segments, sound := r.buildParts(parts)
	if !ok || !sound {
		for _, s := range segments {
			if part := r.curveOf(at, s); part != nil {
				salvage(r, part)
			}
		}
		return nil
	}
	r.checkTangents(parts, segments)
	return r.curveOf(at, segments...)
}

func (r *reader) alignmentPart(at site) alignmentPart {
	claim := childText(at.Element, "tangentialContinuity")
	part := alignmentPart{at: at, tangent: claim == "true" || claim == "1"}
	at, ok := r.required(at, "geometry")
	for ok && (!isObjectName(at.Local()) || at.Local() == "CircularArcSegment") {
		if ok = at.First().Exists(); ok {
			at = r.enter(at.to(at.First()))
		} else {
			r.fail(at, valid.BadParameter, "the %s is empty", at.Local())
		}
	}
	if !ok {
		return part
	}
	switch at.Local() {
	case "LineSegment":
		part.segment = r.lineStringSegment(at)
	case "CircularArc":
		part.build = r.alignmentArc(at, part.tangent)
	case "CircularArcByCenterPoint":
		part.segment = r.arcByCenter(at)
	case "ClothoidArcSegment":
		part.segment = r.clothoid(at)
	case "TransitionSegment":
		part.build = r.transition(at)
	default:
		part.segment = r.segment(at, kindOf(at.Element))
	}
	return part
}

// alignmentArc reads an arc through three points, or one between two that continues the heading
// of the part before it.
func (r *reader) alignmentArc(at site, continues bool) partBuilder {
	points, ok := r.positions(at, expectation{count: 3})
	if !ok {
		return nil
	}
	return func(before curve.Segment, _ convention) (curve.Segment, error) {
		if points.Len() != 2 || !continues || before == nil {
			return curve.ArcsThrough(points, curve.InPlan)
		}
		// The angle between tangent and chord is half the sweep.
		half := turnBetween(curve.Tangent(before, float64(before.NumSpans())), points.At(1).Sub(points.At(0)))
		return curve.NewDXFBulgeString(points, []float64{math.Tan(half / 2)})
	}
}

// turnBetween returns the angle from one level direction to another, in radians to the left.
func turnBetween(a, b r3.Vector) float64 { return math.Atan2(a.Cross(b).Z, a.X*b.X+a.Y*b.Y) }

func (r *reader) checkTangents(parts []alignmentPart, segments []curve.Segment) {
	for i := 1; i < len(parts); i++ {
		last, next := segments[i-1], segments[i]
		kink := math.Abs(turnBetween(curve.Tangent(last, float64(last.NumSpans())), curve.Tangent(next, 0)))
		if parts[i].tangent && kink > maxKink {
			r.record(parts[i].at, valid.Finding{
				Rule: valid.Continuity, At: blame.Place(next.Start(), next.Space().Layout),
				Message: fmt.Sprintf("segment %d claims tangential continuity, but turns by %.3g° from the one before", i+1, s1.Angle(kink).Degrees()),
			})
		}
	}
}
