package gml

import (
	"fmt"
	"slices"

	"github.com/cornu-geo/cornu/valid"
)

// checkEnvelope checks the corners of an Envelope or a Box. If it bounds a feature or a
// collection, they are kept for the geometry that follows.
func (r *reader) checkEnvelope(at site, bounding bool) {
	if s := r.systemAt(at); s != nil && s.err != nil {
		r.hasSystem = true // so that it is not taken for the system of a geometry
		r.noteUse(at, s)
	}
	if first := at.First(); r.feature.Profile == valid.S100 && first.Exists() && first.Is(geometryContent) {
		r.report(at, valid.NotInProfile, "S-100 does not have %s in an envelope; use lowerCorner and upperCorner", first.Local())
	}
	corners, err := r.corners(at)
	if err == nil {
		err = r.cornerOrder(at, corners[0], corners[1])
	}
	if err != nil {
		r.report(at, valid.BadEnvelope, "%v", err)
	} else if bounding && r.bounds != nil && r.bounds.line == 0 && len(corners[0]) >= 2 {
		system, axes := r.crsAt(at)
		r.bounds.set(at.Line(), system, axes, corners)
	}
}

// corners returns the two corners as they are written. They are good until positions are next read.
func (r *reader) corners(at site) (corners [2][]float64, err error) {
	coords, count := r.coords[:0], 0
	for e := range at.Children() {
		start, dimension := len(coords), 0
		switch e.Local() {
		case "lowerCorner", "upperCorner", "pos":
			if coords, err = appendList(coords, e); err == nil {
				err = r.cornerDimension(r.enter(at.to(e)), len(coords)-start)
			}
		case "coord":
			coords, err = appendCoord(coords, e)
		case "coordinates":
			coords, dimension, err = appendTuples(coords, e)
		}
		if err != nil {
			return corners, err
		}
		if dimension == 0 {
			dimension = max(len(coords)-start, 1)
		}
		for corner := range slices.Chunk(coords[start:], dimension) {
			corners[min(count, 1)] = corner
			count++
		}
	}
	r.coords = coords[:0]
	switch {
	case count != 2:
		return corners, fmt.Errorf("the %s needs 2 corners, but has %d", at.Local(), count)
	case len(corners[0]) != len(corners[1]):
		return corners, fmt.Errorf("the lower corner has %d coordinates, but the upper has %d", len(corners[0]), len(corners[1]))
	case slices.ContainsFunc(coords, func(v float64) bool { return !finite(v) }):
		return corners, fmt.Errorf("a corner of the %s is not finite", at.Local())
	}
	return corners, nil
}

func (r *reader) cornerDimension(at site, n int) error {
	system, _ := r.crsAt(at)
	if stated := statedDimension(at, system); stated > 0 && stated != n && (n != 3 || !r.heightsImplied(at)) {
		return fmt.Errorf("the %s has %d coordinates, but %s calls for %d", at.Local(), n, dimensionSource(at, system), stated)
	}
	return nil
}

// cornerOrder lets a geographic box run from an eastern longitude over the antimeridian to a
// western one.
func (r *reader) cornerOrder(at site, lower, upper []float64) error {
	system, axes := r.crsAt(at)
	longitude := 0
	if east, _ := axes.EastNorth(1, 0); east == 0 {
		longitude = 1
	}
	for i := range lower {
		wraps := system.Geographic() && i == longitude && lower[i] > 0 && upper[i] < 0
		if lower[i] > upper[i] && !wraps {
			return fmt.Errorf("coordinate %d of the lower corner, %s, is above that of the upper corner, %s",
				i+1, formatNumber(lower[i]), formatNumber(upper[i]))
		}
	}
	return nil
}
