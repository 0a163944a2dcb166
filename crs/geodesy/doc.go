// Package geodesy measures on an ellipsoid of revolution: geodesics, rhumb
// lines, lines that are straight in longitude and latitude, and the areas that
// they bound.
//
// Angles are in degrees, longitude comes first, and azimuths run clockwise from
// north. Lengths are in the unit of the semi-major axis. A point at a pole is
// taken as the limit along its own meridian, which gives azimuths a meaning
// there. Latitudes must lie from -90 to 90; others give NaN for geodesics and
// rhumb lines. No measure allocates.
//
// Geodesics follow C. F. F. Karney, "Algorithms for geodesics", Journal of
// Geodesy 87 (2013), and the comments use its symbols. A geodesic is mapped to a
// great circle of an auxiliary sphere, on which β is the latitude, ω the
// longitude, σ the arc from the northward crossing of the equator, and α₀ the
// azimuth at that crossing.
//
// Start from [WGS84] or [NewEllipsoid]. [Ellipsoid.Inverse] joins two points, and [Ellipsoid.Direct]
// travels from one.
package geodesy

//go:generate go run gen.go
