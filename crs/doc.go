// Package crs names coordinate reference systems and units of measure.
//
// A [CRS] holds what geometry needs to know about its coordinates: how many there are, which way the
// axes point, their units, the ellipsoid, and where positions are expected to lie. The package does
// not reproject.
//
// The built-in systems, ellipsoids and units are derived from the EPSG Geodetic Parameter Dataset
// v10.076, which is owned by the International Association of Oil & Gas Producers (IOGP) and is used
// under its terms of use, https://epsg.org/terms-of-use.html. The projected areas of use are computed
// by this project and are not EPSG data.
//
// Get a system from [EPSG] or [Parse], and put it in the primitive.Space of a geometry.
package crs
