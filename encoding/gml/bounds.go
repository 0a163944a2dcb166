package gml

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/internal/blame"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// bounds is what the envelope of a feature or a collection says of the geometry in it. The worker
// that reads the envelope sets it. After that only the ledger uses it, and so in document order.
type bounds struct {
	outer   *bounds
	line    int // 0 unless the envelope is sound
	system  *crs.CRS
	x, y, z r1.Interval // with the allowance for rounding
	turn    float64     // a whole turn of longitude, or 0
	told    bool
}

// boundsMetres is allowed around every envelope, for geometry that was rounded to centimetres
// after its envelope was taken.
const boundsMetres = 0.01

// set takes the corners as they are written. Each may have been rounded either way, so they are
// allowed one unit in their last decimal place.
func (b *bounds) set(line int, system *crs.CRS, axes crs.Axes, corners [2][]float64) {
	lower, upper := corners[0], corners[1]
	x0, y0 := axes.EastNorth(lower[0], lower[1])
	x1, y1 := axes.EastNorth(upper[0], upper[1])
	metres := system.Unit().Metres(1)
	if system.Geographic() {
		metres, b.turn = system.Unit().Degrees(globe.MetresPerDegree), system.WholeTurn()
		if x0 > 0 && x1 < 0 {
			x1 += b.turn
		}
	}
	slack := lastPlace(lower[0], lower[1], upper[0], upper[1]) + boundsMetres/metres
	b.line, b.system = line, system
	b.x, b.y = r1.IntervalFromPoint(x0).AddPoint(x1).Expanded(slack), r1.IntervalFromPoint(y0).AddPoint(y1).Expanded(slack)
	b.z = r1.Interval{Lo: math.Inf(-1), Hi: math.Inf(1)}
	if len(lower) > 2 {
		b.z = r1.IntervalFromPoint(axes.Up(lower[2])).AddPoint(axes.Up(upper[2])).Expanded(lastPlace(lower[2], upper[2]) + boundsMetres)
	}
}

// lastPlace returns the unit of the finest decimal place that any of some numbers needs.
func lastPlace(numbers ...float64) float64 {
	places := 0
	var text [32]byte
	for _, v := range numbers {
		_, fraction, _ := strings.Cut(string(strconv.AppendFloat(text[:0], v, 'f', -1, 64)), ".")
		places = max(places, len(fraction))
	}
	return math.Pow10(-places)
}

func (b *bounds) holds(x, y float64) bool {
	return b.y.Contains(y) && (b.x.Contains(x) || b.x.Contains(x+b.turn) || b.x.Contains(x-b.turn))
}

// An extent is the box around a geometry that has bounds to keep.
type extent struct {
	bounds  *bounds
	box     primitive.Envelope
	space   primitive.Space
	tag     primitive.Tag
	feature *Feature
}

func (r *reader) noteExtent(at site, g primitive.Geometry) {
	if r.bounds != nil && at.system != &templateSystem && !g.IsEmpty() {
		r.extents = append(r.extents, extent{r.bounds, g.Envelope(), g.Space(), g.Tag(), r.feature})
	}
}

// check reports each envelope that the geometry is the first to reach beyond. That breaks no
// geometry, so it is an error only where the profile asks for correct metadata.
func (e *extent) check() {
	for b := e.bounds; b != nil; b = b.outer {
		if b.line == 0 || b.told || b.system != e.space.CRS && (b.system == nil || e.space.CRS == nil || !b.system.SameHorizontal(e.space.CRS)) {
			continue
		}
		if corner, fault := e.beyond(b); fault != "" {
			b.told = true
			f := valid.Finding{
				Rule: valid.BadEnvelope, Line: e.tag.Line, Geometry: e.tag.ID, At: blame.Place(corner, e.space.Layout),
				Message: fmt.Sprintf("the envelope on line %d does not cover this geometry, which is the first to reach beyond it %s", b.line, fault),
			}
			if e.feature.Profile != valid.INSPIRE {
				f.Severity = valid.Warning
			}
			e.feature.add(f)
		}
	}
}

// beyond returns a corner of the box that is out of bounds, and says how.
func (e *extent) beyond(b *bounds) (corner r3.Vector, how string) {
	low, high := e.box.Min(), e.box.Max()
	for _, p := range [2]r3.Vector{low, high} {
		switch {
		case b.holds(p.X, p.Y):
			if e.space.Layout.HasZ() && b.system == e.space.CRS && !b.z.Contains(p.Z) {
				return p, "in height"
			}
		case b.holds(low.Y, low.X) && b.holds(high.Y, high.X):
			return p, "in plan; with its axes swapped it would lie inside, so check the axis order"
		default:
			return p, "in plan"
		}
	}
	return corner, ""
}
