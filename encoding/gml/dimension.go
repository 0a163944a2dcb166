package gml

import (
	"slices"
	"strconv"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// An expectation is what a kind of geometry knows about its positions. It settles the dimension
// where nothing states it.
type expectation struct {
	count  int  // the number of positions, if it is fixed
	closed bool // the last position repeats the first

	homogeneous bool // each position ends in a weight
	single      bool // the element is one position, whatever its name
}

func layoutOf(dimension int) primitive.Layout {
	switch dimension {
	case 3:
		return primitive.XYZ
	case 4:
		return primitive.XYZM
	}
	return primitive.XY
}

// statedDimension returns the srsDimension in force, or else the dimension of the system, or 0.
func statedDimension(at site, system *crs.CRS) int {
	if at.dimension != 0 {
		return int(at.dimension)
	}
	return system.Dimension()
}

func dimensionSource(at site, system *crs.CRS) string {
	if at.dimension != 0 {
		return "the srsDimension"
	}
	return system.String()
}

// heightsImplied reports whether positions may have heights that nothing declares: city models
// often name only their horizontal system.
func (r *reader) heightsImplied(at site) bool { return at.dimension == 0 && r.spatial(at) }

// usableDimension fails for a dimension that makes no geometry. Zero stands for an earlier failure.
func (r *reader) usableDimension(at site, dimension int) bool {
	switch {
	case dimension == badDimension:
		r.fail(at, valid.BadCoordinates, "the srsDimension in force is not 1, 2, 3 or 4")
	case dimension == 1 && at.dimension == 1:
		r.fail(at, valid.BadCoordinates, "positions of one coordinate need an srsName that refers to a LinearSRS")
	case dimension == 1 && at.Local() == "coordinates":
		r.fail(at, valid.BadCoordinates, `each tuple of the coordinates has one number: write "x,y x,y", or name other separators in cs and ts`)
	case dimension == 1 || dimension > 4:
		r.fail(at, valid.BadCoordinates, "a position needs 2 or 3 coordinates, but in the %s it has %d", at.Local(), dimension)
	default:
		return dimension != 0
	}
	return false
}

// posDimension returns the dimension of a single position, which shows its own.
func (r *reader) posDimension(at site, system *crs.CRS, n int) int {
	switch stated := statedDimension(at, system); {
	case stated == badDimension:
		return stated
	case stated == 0, stated == n, n == 3 && r.heightsImplied(at):
	case n == 2 || n == 3:
		r.report(at, valid.BadCoordinates, "the pos has %d coordinates, but %s calls for %d", n, dimensionSource(at, system), stated)
	}
	return n
}

// listDimension returns the dimension of a posList, or 0 after failing.
func (r *reader) listDimension(at site, system *crs.CRS, coords []float64, want expectation) int {
	n := len(coords)
	dimension := statedDimension(at, system)
	switch {
	case dimension == badDimension:
		return dimension
	case dimension == 0:
		if dimension = r.inferDimension(at, coords, want); dimension == 0 {
			return 0
		}
	case dimension == 2 && r.heightsImplied(at) && fit(at, coords, 3, want) >= fit(at, coords, 2, want) && n%3 == 0:
		dimension = 3
	case n%dimension != 0:
		hint := ""
		if dimension == 2 && n%3 == 0 && n > 3 {
			hint = `; if they include heights, give srsDimension="3"`
		}
		r.fail(at, valid.BadCoordinates, "the posList has %d numbers, which do not make positions of the %d that %s calls for%s",
			n, dimension, dimensionSource(at, system), hint)
		return 0
	}
	r.checkCount(at, "count", valid.BadCoordinates, n/dimension, "positions")
	return dimension
}

func (r *reader) inferDimension(at site, coords []float64, want expectation) int {
	switch flat, solid := fit(at, coords, 2, want), fit(at, coords, 3, want); {
	case flat == 0 && solid == 0:
		r.fail(at, valid.BadCoordinates, "the posList has %d numbers, which make positions of neither 2 nor 3", len(coords))
		return 0
	case flat > solid:
		return 2
	case solid > flat || r.spatial(at):
		return 3
	case r.dimension == 2 || r.dimension == 3:
		return r.dimension
	case at.dialect == aixm || at.dialect == s100: // their curves have no heights
		return 2
	}
	r.warn(at, valid.BadCoordinates, "the dimension is ambiguous: the %d numbers of the posList make positions of 2 or of 3, "+
		"and are read as 2; give an srsDimension or an srsName", len(coords))
	return 2
}

// fit ranks how well some numbers read as positions of a dimension. It is 0 if they do not.
func fit(at site, coords []float64, dimension int, want expectation) int {
	n := len(coords)
	if n%dimension != 0 {
		return 0
	}
	rank := 1
	if count, err := strconv.Atoi(string(xmlscan.TrimSpace(at.AttrNamed("count")))); err == nil && count == n/dimension {
		rank += 2
	}
	if want.count == n/dimension || want.closed && slices.Equal(coords[:dimension], coords[n-dimension:]) {
		rank++
	}
	return rank
}
