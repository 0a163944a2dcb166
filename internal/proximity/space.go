package proximity

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/internal/deg"
	"github.com/cornu-geo/cornu/internal/globe"
)

const (
	degree = math.Pi / 180 // in radians

	// geodesicNoise, in metres, exceeds the error of a few geodesics taken together.
	geodesicNoise = 1e-7
)

// Space says how distances are measured. Positions are embedded in Euclidean space: as they are,
// without their heights, or on the ellipsoid as seen from its centre.
type Space struct {
	system *crs.CRS
	plan   bool
	earth  globe.System // with no ellipsoid if the system is Cartesian
	oblate float64      // the square of the ratio of the ellipsoid's axes
	// The ellipsoid's least and greatest radii of curvature, in metres.
	tightest, widest float64
}

// NewSpace returns the space of a reference system. A geographic one has no use for heights.
func NewSpace(system *crs.CRS, heights bool) Space {
	if !system.Geographic() {
		return Space{system: system, plan: !heights}
	}
	earth := globe.Of(system)
	a, b := earth.SemiMajorAxis(), earth.SemiMinorAxis()
	return Space{system, true, earth, b * b / (a * a), min(b*b/a, a*a/b), max(b*b/a, a*a/b)}
}

func (s *Space) round() bool { return s.earth.Ellipsoid != nil }

func (s *Space) noise() float64 {
	if s.round() {
		return geodesicNoise
	}
	return 0
}

func (s *Space) embed(p r3.Vector) r3.Vector {
	if s.round() {
		return s.geocentric(p)
	}
	return s.flat(p)
}

// flat drops a height that does not count.
func (s *Space) flat(p r3.Vector) r3.Vector {
	if s.plan {
		p.Z = 0
	}
	return p
}

func (s *Space) geocentric(p r3.Vector) r3.Vector {
	at := s.earth.Point(p)
	sinLon, cosLon := deg.SinCos(at.Lon)
	sinLat, cosLat := deg.SinCos(at.Lat)
	n := s.earth.SemiMajorAxis() / math.Sqrt(cosLat*cosLat+s.oblate*sinLat*sinLat)
	return r3.Vector{X: n * cosLat * cosLon, Y: n * cosLat * sinLon, Z: n * s.oblate * sinLat}
}

// position is the inverse of embed. A point on a chord rises to the ellipsoid.
func (s *Space) position(v r3.Vector) r3.Vector {
	if !s.round() {
		return v
	}
	return s.earth.Position(geodesy.Point{
		Lon: math.Atan2(v.Y, v.X) / degree,
		Lat: math.Atan2(v.Z, s.oblate*math.Hypot(v.X, v.Y)) / degree,
	}, 0)
}

// between is the distance between two positions in coordinates.
func (s *Space) between(p, q r3.Vector) float64 {
	if s.round() {
		return s.earth.Apart(p, q)
	}
	return p.Distance(q)
}

// plottedSag bounds how far an edge that is straight in longitude and latitude leaves its chord:
// by an eighth of its second derivative, R(Δλ²cos φ + 2ΔλΔφ + Δφ²), and a tenth more for the
// change in R.
func (s *Space) plottedSag(from, to r3.Vector) float64 {
	p, q := s.earth.Point(from), s.earth.Point(to)
	lon, lat, cos := math.Abs(q.Lon-p.Lon)*degree, math.Abs(q.Lat-p.Lat)*degree, 1.0
	if p.Lat*q.Lat > 0 && max(math.Abs(p.Lat), math.Abs(q.Lat)) <= 90 {
		_, cos = deg.SinCos(min(math.Abs(p.Lat), math.Abs(q.Lat)))
	}
	return 1.1 * s.widest * (lon*lon*cos + 2*lon*lat + lat*lat) / 8
}

// taut describes a piece by the shortest line between its ends: a bound on the length of that
// line, and on how far the piece strays from it. Both are infinite for a piece that is too large a
// part of the ellipsoid to tell.
func (s *Space) taut(p *piece) (length, aside float64) {
	chord := p.a.Distance(p.b)
	switch {
	case !s.round():
		return chord, p.radius
	case chord+2*p.radius > s.tightest/2:
		return math.Inf(1), math.Inf(1)
	}
	length = s.overChord(chord)
	return length, s.overChord(p.radius + length*length/(8*s.tightest))
}

// overChord bounds the length of the geodesic over a short chord, since it bends no more tightly
// than the ellipsoid does.
func (s *Space) overChord(chord float64) float64 {
	x := chord / (2 * s.tightest) // asin x ≤ x + x³/5 up to x = ½
	return chord * (1 + x*x/5)
}

// sharpen improves on a bound that was taken along the straight line through the Earth.
//
// The ellipsoid is convex, so by Toponogov's theorem the squared distance between points of two
// geodesics is at least what it would be in flat space, given the distances between their ends.
// That is a quadratic in the two fractions.
func (s *Space) sharpen(p, q *piece, near *approach) {
	lengthP, asideP := s.taut(p)
	lengthQ, asideQ := s.taut(q)
	// A geodesic exceeds its chord c by about c³/24R².
	if c := near.distance / s.tightest; !(near.distance*c*c/24 > asideP+asideQ) {
		return
	}
	a, b, c, d := s.position(p.a), s.position(p.b), s.position(q.a), s.position(q.b)
	ac := square(s.between(a, c))
	bc, ad := ac, ac
	if a != b {
		bc = square(s.between(b, c))
	}
	if c != d {
		ad = square(s.between(a, d))
	}
	twist := 0.0
	if a != b && c != d {
		twist = square(s.between(b, d)) - bc - ad + ac
	}
	pp, qq := square(lengthP), square(lengthQ)
	u, v, gain := quadratic{pp, twist, qq, bc - ac - pp, ad - ac - qq}.least()
	near.from, near.to = along(p.a, p.b, u), along(q.a, q.b, v)
	near.distance = max(near.distance, math.Sqrt(max(0, ac+gain))-asideP-asideQ)
}

func square(v float64) float64 { return v * v }

// quadratic is uu·u² + uv·u·v + vv·v² + u·u + v·v, with uu and vv not negative.
type quadratic struct{ uu, uv, vv, u, v float64 }

// least returns the minimum over the unit square.
func (f quadratic) least() (bestU, bestV, value float64) {
	try := func(u, v float64) {
		if at := u*(f.uu*u+f.uv*v+f.u) + v*(f.vv*v+f.v); at < value {
			bestU, bestV, value = u, v, at
		}
	}
	inner := fraction((f.uv*f.v - 2*f.vv*f.u) / (4*f.uu*f.vv - f.uv*f.uv))
	for _, w := range [...]float64{0, 1, inner} {
		try(w, fraction(-(f.v+f.uv*w)/(2*f.vv)))
		try(fraction(-(f.u+f.uv*w)/(2*f.uu)), w)
	}
	return bestU, bestV, value
}

// bulge bounds by how much the distance between two geodesics, which run side by side for some
// length, can exceed that at their ends. Its second derivative is at least −(2/R)·tan(d/2R).
func (s *Space) bulge(distance, length float64) float64 {
	if !s.round() {
		return 0
	}
	angle := (distance + 2*length) / (2 * s.tightest)
	if !(angle < math.Pi/2) {
		return math.Inf(1)
	}
	return length * length * math.Tan(angle) / (4 * s.tightest)
}
