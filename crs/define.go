package crs

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cornu-geo/cornu/crs/geodesy"
)

// Definition describes a system that a document defines for itself.
type Definition struct {
	Name      string // what String returns, such as "#site-grid"
	Kind      Kind
	Axes      []Axis             // in the order in which coordinates are written
	Ellipsoid *geodesy.Ellipsoid // required if Kind is Geographic
}

// Axis is one axis of a [Definition].
type Axis struct {
	// Direction is "east", "west", "north", "south", "up" or "down", in any case. Any other word,
	// such as "X" or "forward", leaves the coordinate as it is written.
	Direction string
	// Abbreviation tells the axes of a polar system apart, where both point north or both south:
	// the northing is "N". It may be empty.
	Abbreviation string
	Unit         Unit
}

func (a Axis) points(direction string) bool {
	return strings.EqualFold(strings.TrimSpace(a.Direction), direction)
}

func (a Axis) alongMeridian() bool { return a.points("north") || a.points("south") }
func (a Axis) alongParallel() bool { return a.points("east") || a.points("west") }
func (a Axis) vertical() bool      { return a.points("up") || a.points("down") }

// Define returns the system that d describes. It has no area of use. A Cartesian system may have a
// single axis, as a linear reference does.
func Define(d Definition) (*CRS, error) {
	if err := d.check(); err != nil {
		return nil, fmt.Errorf("CRS %q: %w", d.Name, err)
	}
	c := &CRS{
		name: d.Name, known: true, kind: d.Kind, dimension: len(d.Axes), ellipsoid: d.Ellipsoid,
		unit: d.Axes[0].Unit, heightUnit: Metre(), parts: [2]string{d.Name},
	}
	last := d.Axes[len(d.Axes)-1]
	if last.Unit.IsLength() {
		c.heightUnit = last.Unit
	}
	if len(d.Axes) > 1 && d.Kind != Geocentric {
		c.axes = horizontalAxes(d.Axes[0], d.Axes[1])
	}
	c.axes.down = last.points("down")
	return c, nil
}

func horizontalAxes(first, second Axis) Axes {
	if first.alongMeridian() && second.alongMeridian() {
		return Axes{swapped: strings.EqualFold(first.Abbreviation, "N")}
	}
	swapped := first.alongMeridian() || second.alongParallel()
	if swapped {
		first, second = second, first
	}
	return Axes{swapped: swapped, west: first.points("west"), south: second.points("south")}
}

// check returns why d has no meaning, or nil.
func (d Definition) check() error {
	n := len(d.Axes)
	switch {
	case d.Name == "":
		return errors.New("it has no name")
	case d.Kind > Vertical:
		return fmt.Errorf("there is no kind %d", d.Kind)
	case n < 1 || n > 3, d.Kind == Geographic && n < 2, d.Kind == Geocentric && n != 3, d.Kind == Vertical && n != 1:
		return fmt.Errorf("a system of its kind cannot have a dimension of %d", n)
	case d.Kind == Geographic && d.Ellipsoid == nil:
		return errors.New("it is geographic but has no ellipsoid")
	}
	for i, axis := range d.Axes {
		angular := d.Kind == Geographic && i < 2
		if angular && !axis.Unit.IsAngle() {
			return fmt.Errorf("axis %d needs a unit of angle", i+1)
		}
		if !angular && !axis.Unit.IsLength() {
			return fmt.Errorf("axis %d needs a unit of length", i+1)
		}
	}
	if n == 1 {
		return nil
	}
	return checkHorizontal(d.Axes[0], d.Axes[1])
}

func checkHorizontal(first, second Axis) error {
	switch {
	case first.vertical() || second.vertical():
		return errors.New("only the third axis can be vertical")
	case first.alongParallel() && second.alongParallel():
		return errors.New("its first two axes both run east and west")
	case !first.Unit.sameSize(second.Unit):
		return fmt.Errorf("its first two axes have different units, %q and %q", first.Unit, second.Unit)
	}
	return nil
}
