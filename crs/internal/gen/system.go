package main

import (
	"fmt"
	"math"
	"strings"

	"github.com/cornu-geo/cornu/crs/internal/epsg"
)

// EPSG codes of units.
const (
	metre       = 9001
	degree      = 9102
	grad        = 9105
	sexagesimal = 9110 // DDD.MMSSsss
)

// system is a CRS as the database has it. The numbers are EPSG codes, or 0 where they do not apply.
type system struct {
	Code                 uint16
	Type                 string
	Geodetic             uint16 // the system itself, or the one that it projects
	Conversion           int
	Horizontal, Vertical uint16 // the parts of a compound system
	Datum                int
	Ellipsoid            uint16
	Meridian             float64
	MeridianUnit         uint16
	Axes                 []axis
	Extents              []extent
}

type axis struct {
	Direction, Abbreviation string
	Unit                    uint16
}

func (s system) kind() epsg.Kind {
	switch s.Type {
	case "projected":
		return epsg.Projected
	case "geocentric":
		return epsg.Geocentric
	case "vertical":
		return epsg.Vertical
	case "compound":
		return epsg.Compound
	}
	return epsg.Geographic
}

// unit returns the unit of the first axis. The many ways to print degrees all count as the degree.
func (s system) unit() uint16 {
	u := s.Axes[0].Unit
	if s.kind() == epsg.Geographic && (u >= 9107 && u <= 9108 || u >= 9115 && u <= 9122) {
		return degree
	}
	return u
}

func (s system) flags() epsg.Flags {
	var f epsg.Flags
	if len(s.Axes) == 3 {
		f |= epsg.ThreeAxes
	}
	// Both axes of a polar system run along meridians, so only their names tell them apart.
	first := s.Axes[0]
	if first.Direction == "north" || first.Direction == "south" ||
		strings.Contains(first.Direction, " along ") && first.Abbreviation == "N" {
		f |= epsg.NorthFirst
	}
	reversed := map[string]epsg.Flags{"west": epsg.West, "south": epsg.South, "down": epsg.Down}
	for _, a := range s.Axes {
		f |= reversed[a.Direction]
	}
	return f
}

// meridian returns the longitude of the prime meridian in degrees east of Greenwich.
func (s system) meridian() float64 {
	switch s.MeridianUnit {
	case grad:
		return s.Meridian * 0.9
	case sexagesimal:
		milli := math.Round(s.Meridian * 1e7) // DDDMMSSsss
		return math.Trunc(milli/1e7) + math.Trunc(math.Mod(milli, 1e7)/1e5)/60 + math.Mod(milli, 1e5)/3600e3
	}
	return s.Meridian
}

// check refuses what the table cannot say, in case a later dataset brings it.
func (s system) check() error {
	u := s.unit()
	switch {
	case s.kind() == epsg.Geographic && u != degree && u != grad:
		return fmt.Errorf("EPSG:%d has the angular unit %d", s.Code, u)
	case len(s.Axes) > 1 && s.Axes[1].Unit != s.Axes[0].Unit:
		return fmt.Errorf("EPSG:%d has two horizontal units", s.Code)
	case len(s.Axes) == 3 && (s.Axes[2].Unit != metre || s.kind() != epsg.Geographic && u != metre):
		return fmt.Errorf("EPSG:%d is 3D but not in metres", s.Code)
	case s.Meridian != 0 && s.MeridianUnit != degree && s.MeridianUnit != grad && s.MeridianUnit != sexagesimal:
		return fmt.Errorf("EPSG:%d has a prime meridian in the unit %d", s.Code, s.MeridianUnit)
	}
	return nil
}

// plane is what decides the east and north of a place.
type plane struct {
	kind              epsg.Kind
	datum, conversion int
	unit              uint16
}

// makeRows returns the rows of the table, without their areas.
func makeRows(systems []system) ([]epsg.Row, error) {
	rows := make([]epsg.Row, len(systems))
	lowest := make(map[plane]uint16)
	for i, s := range systems {
		rows[i] = epsg.Row{Code: s.Code, Kind: s.kind(), Base: s.Horizontal, Vertical: s.Vertical}
		if s.kind() == epsg.Compound {
			continue
		}
		if err := s.check(); err != nil {
			return nil, err
		}
		p := plane{s.kind(), s.Datum, s.Conversion, s.unit()}
		if lowest[p] == 0 || s.kind() == epsg.Vertical {
			lowest[p] = s.Code
		}
		rows[i].Flags, rows[i].Unit, rows[i].Ellipsoid, rows[i].Base = s.flags(), s.unit(), s.Ellipsoid, lowest[p]
	}
	return rows, nil
}
