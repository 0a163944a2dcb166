package crs

import (
	"fmt"
	"strconv"
	"strings"
	"sync"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/crs/internal/epsg"
)

// interned holds each built-in system that has been asked for. Only names that resolve get in, so
// input cannot make it grow without bound.
var interned sync.Map // key to *CRS

// key identifies a built-in system: a row of the table, a variant of a system, or a pair of systems.
type key struct {
	code           int
	variant        string
	base, vertical *CRS
}

func intern(k key, build func() *CRS) *CRS {
	c, ok := interned.Load(k)
	if !ok {
		c, _ = interned.LoadOrStore(k, build())
	}
	system, _ := c.(*CRS)
	return system
}

// EPSG returns the system with the given EPSG code, which may be a deprecated one. The error wraps
// [ErrUnknown].
func EPSG(code int) (*CRS, error) {
	c, err := fromTable(code)
	if err != nil {
		return nil, fmt.Errorf("%w CRS EPSG:%d: %w", ErrUnknown, code, err)
	}
	return c, nil
}

func fromTable(code int) (*CRS, error) {
	row, ok := epsg.Find(code)
	if !ok {
		return nil, fmt.Errorf("EPSG %s has no system with the code %d", epsg.Version, code)
	}
	return intern(key{code: code}, func() *CRS { return fromRow(row) }), nil
}

// builtIn returns a system whose code this package supplies. The tests build every one of them.
func builtIn(code int) *CRS {
	c, _ := fromTable(code)
	return c
}

func fromRow(row epsg.Row) *CRS {
	name := "EPSG:" + strconv.Itoa(int(row.Code))
	var c *CRS
	if row.Kind == epsg.Compound {
		c = builtIn(int(row.Base)).withHeight(name, builtIn(int(row.Vertical)))
	} else {
		c = fromSingleRow(name, row)
	}
	if c.hasArea = row.Area != [4]int32{}; c.hasArea {
		steps := 1.0
		if c.Geographic() {
			steps = epsg.StepsPerAngle
		}
		c.area = r2.Rect{
			X: r1.Interval{Lo: float64(row.Area[0]) / steps, Hi: float64(row.Area[2]) / steps},
			Y: r1.Interval{Lo: float64(row.Area[1]) / steps, Hi: float64(row.Area[3]) / steps},
		}
	}
	return c
}

func fromSingleRow(name string, row epsg.Row) *CRS {
	c := &CRS{name: name, known: true, dimension: 2, parts: [2]string{name}, plane: int(row.Base)}
	c.axes = Axes{
		swapped: row.Flags&epsg.NorthFirst != 0,
		west:    row.Flags&epsg.West != 0,
		south:   row.Flags&epsg.South != 0,
		down:    row.Flags&epsg.Down != 0,
	}
	if row.Flags&epsg.ThreeAxes != 0 {
		c.dimension = 3
	}
	// The tests build every row, so its unit and its ellipsoid are good.
	c.unit, _ = epsgUnit(int(row.Unit))
	c.heightUnit = c.unit
	if e, ok := epsg.FindEllipsoid(int(row.Ellipsoid)); ok {
		c.ellipsoid, _ = geodesy.NewEllipsoid(e.SemiMajorAxis, e.Flattening)
	}
	switch row.Kind {
	case epsg.Geographic:
		c.kind, c.heightUnit = Geographic, Metre()
	case epsg.Geocentric:
		c.kind = Geocentric
	case epsg.Vertical:
		c.kind, c.dimension = Vertical, 1
	case epsg.Projected, epsg.Compound:
	}
	return c
}

// compound returns the system made of two built-in ones.
func compound(horizontal, vertical *CRS) (*CRS, error) {
	if horizontal.dimension != 2 {
		return nil, fmt.Errorf("its first part, %s, is not a 2D system", horizontal)
	}
	if vertical.kind != Vertical {
		return nil, fmt.Errorf("its second part, %s, is not a vertical system", vertical)
	}
	return intern(key{base: horizontal, vertical: vertical}, func() *CRS {
		second := vertical.name
		if strings.HasPrefix(horizontal.name, "EPSG:") {
			second = strings.TrimPrefix(second, "EPSG:")
		}
		return horizontal.withHeight(horizontal.name+"+"+second, vertical)
	}), nil
}

// longitudeFirst returns the OGC system with a lower-case code such as "crs84", or nil.
func longitudeFirst(code string) *CRS {
	var name string
	var base *CRS
	switch code {
	case "crs84", "84":
		name, base = "OGC:CRS84", builtIn(4326)
	case "crs84h", "84h":
		name, base = "OGC:CRS84h", builtIn(4979)
	case "crs83", "83":
		name, base = "OGC:CRS83", builtIn(4269)
	case "crs27", "27":
		name, base = "OGC:CRS27", builtIn(4267)
	default:
		return nil
	}
	return intern(key{variant: name, base: base}, func() *CRS {
		c := *base
		c.name, c.parts[0], c.axes = name, name, Axes{}
		return &c
	})
}
