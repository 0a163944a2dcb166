package lrs

import (
	"fmt"
	"strings"
)

// MethodType says where a measure starts and what it counts.
type MethodType uint8

// The types of method.
const (
	// Absolute measures length from the start of the element.
	Absolute MethodType = iota
	// Relative measures length from a referent.
	Relative
	// Interpolative spreads a range evenly over the element: 100 for the unit "%", 1 for "1",
	// and else the element's [Options.Measure].
	Interpolative
	// LocalInterpolative interpolates by length between the M values of the curve, or between
	// the marks of [Element.Calibrate].
	LocalInterpolative
)

// String returns the name that GML gives the type.
func (t MethodType) String() string {
	if t > LocalInterpolative {
		return fmt.Sprintf("MethodType(%d)", uint8(t))
	}
	return [...]string{"absolute", "relative", "interpolative", "localInterpolative"}[t]
}

// Method is a way of measuring along an element. The zero value is the true length from the
// start in the element's own unit, with offsets positive to the right and up.
type Method struct {
	Name       string
	Type       MethodType
	Unit       Unit
	Constraint string // for people; it is not evaluated

	// Reverse makes an absolute method measure from the end towards the start.
	Reverse bool
	// Referents is the type of referent from which a relative method expresses a place. If it is
	// empty, any will do.
	Referents ReferentType
	// Posts says that a referent stands at every whole unit, and is named by that number.
	Posts bool

	OffsetUnit Unit
	// Left and Down make those the positive directions of offsets. Left and right are as seen
	// when facing the way the measure grows.
	Left, Down bool
}

// MethodNamed returns one of the methods that GML 3.3 lists in 9.3.17 and Annex A, such as
// "chainage", "milepost" or "percentage". Case does not matter. Offsets are in feet for the
// methods in miles or feet, in metres for the metric ones, and else in the element's own unit.
func MethodNamed(name string) (Method, error) {
	for _, m := range namedMethods() {
		if strings.EqualFold(m.Name, name) {
			return m, nil
		}
	}
	return Method{}, fmt.Errorf("%w: no method is called %q", ErrMethod, name)
}

func namedMethods() []Method {
	metre, km, hm := Unit{"m", 1}, Unit{"km", 1000}, Unit{"hm", 100}
	foot, mile := Unit{"[ft_i]", 0.3048}, Unit{"[mi_i]", 1609.344}
	return []Method{
		{Name: "milepoint", Unit: mile, OffsetUnit: foot},
		{Name: "trueMileage", Unit: mile, OffsetUnit: foot},
		{Name: "milepointWithLateralOffsetsInFeet", Unit: mile, OffsetUnit: foot},
		{Name: "milepointWithLateralOffsetInFeet", Unit: mile, OffsetUnit: foot}, // as Annex A spells it
		{Name: "kilometre-point", Unit: km, OffsetUnit: metre},
		{Name: "kilopoint", Unit: km, OffsetUnit: metre},
		{Name: "hectometre-point", Unit: hm, OffsetUnit: metre},
		{Name: "chainage", Unit: metre, OffsetUnit: metre},
		{Name: "stationing", Unit: foot, OffsetUnit: foot},
		{Name: "metricStationing", Unit: metre, OffsetUnit: metre},
		{Name: "reverseMilepoint", Unit: mile, OffsetUnit: foot, Reverse: true},
		{Name: "reverseKilometre-point", Unit: km, OffsetUnit: metre, Reverse: true},

		{Name: "milepost", Type: Relative, Unit: mile, OffsetUnit: foot, Referents: ReferenceMarker, Posts: true},
		{Name: "kilopost", Type: Relative, Unit: km, OffsetUnit: metre, Referents: ReferenceMarker, Posts: true},
		{Name: "kilometre-post", Type: Relative, Unit: km, OffsetUnit: metre, Referents: ReferenceMarker, Posts: true},
		{Name: "referencePost", Type: Relative, Unit: mile, OffsetUnit: foot, Referents: ReferenceMarker},
		{Name: "countyMilepoint", Type: Relative, Unit: mile, OffsetUnit: foot, Referents: Boundary},
		{Name: "crossStreet", Type: Relative, Unit: mile, OffsetUnit: foot, Referents: Intersection},
		{Name: "controlSection", Type: Relative, Unit: mile, OffsetUnit: foot},
		{Name: "stationingWithStationEquations", Type: Relative, Unit: foot, OffsetUnit: foot},

		{Name: "percentage", Type: Interpolative, Unit: Unit{Symbol: percent}},
		{Name: "normalized", Type: Interpolative, Unit: Unit{Symbol: unity}},
		{Name: "address", Type: Interpolative, Unit: Unit{Symbol: "{addressNumber}"}},

		{Name: "mileMeasure", Type: LocalInterpolative, Unit: mile, OffsetUnit: foot},
		{Name: "kilometreMeasure", Type: LocalInterpolative, Unit: km, OffsetUnit: metre},
	}
}

// measuresLike reports whether two methods give the same measures, whatever their offsets.
func (m *Method) measuresLike(other *Method) bool {
	return m == other || m.Name == other.Name && m.Type == other.Type && m.Reverse == other.Reverse && m.Unit.same(other.Unit)
}

// sign is −1 if reversed is set, and else 1.
func sign(reversed bool) float64 {
	if reversed {
		return -1
	}
	return 1
}
