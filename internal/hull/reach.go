package hull

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/golang/geo/r2"
)

const (
	wholeTurn = 2 * math.Pi
	// angleError, in radians, is a few roundings of a whole turn.
	angleError = 0x1p-47
)

// site is a point, or an arc that runs counter-clockwise. Directions are angles from east.
type site struct {
	from, via, to r2.Point
	radius        float64 // 0 for a point
	normal, sweep float64 // it faces the directions from normal to normal + sweep
}

func unit(angle float64) r2.Point {
	sin, cos := math.Sincos(angle)
	return r2.Point{X: cos, Y: sin}
}

func (s *site) sagitta(sweep float64) float64 {
	sin := math.Sin(sweep / 4)
	return 2 * s.radius * sin * sin
}

// turned is how far along the arc it faces a direction.
func (s *site) turned(direction float64) float64 {
	return s.sweep/2 + math.Remainder(direction-s.normal-s.sweep/2, wholeTurn)
}

// offset leads from the start to the point that faces a direction. It goes by the chord, since
// the centre of an almost straight arc is too far away to compute with.
func (s *site) offset(direction float64) r2.Point {
	if s.radius == 0 {
		return r2.Point{}
	}
	half := s.turned(direction) / 2
	return unit(s.normal + half).Ortho().Mul(2 * s.radius * math.Sin(half))
}

// at returns the point that faces a direction, which is an end if it is within rounding of one.
func (s *site) at(direction, rounding float64) r2.Point {
	p := s.from.Add(s.offset(direction))
	for _, end := range [2]r2.Point{s.from, s.to} {
		if p.Sub(end).Norm() <= 4*rounding+angleError*s.radius {
			return end
		}
	}
	return p
}

// sides returns the part between two directions. A whole arc keeps its own three points.
func (s *site) sides(first, last, rounding float64) []Side {
	from, middle := s.at(first, rounding), (first+last)/2
	switch {
	case from == s.from && s.at(last, rounding) == s.to && from != s.to:
		return []Side{{from, s.via, true}}
	case last-first > 1.5*math.Pi: // the ends of an almost whole turn fix its circle badly
		return append(s.sides(first, middle, rounding), s.sides(middle, last, rounding)...)
	}
	return []Side{{from, s.from.Add(s.offset(middle)), true}}
}

// lead says which site reaches furthest in the directions from the lead before it, or from east,
// until an angle. A list of leads ends at a whole turn. Where no arc faces, the site is nil.
type lead struct {
	site  *site
	until float64
}

func extend(leads []lead, s *site, until float64) []lead {
	switch n := len(leads); {
	case n > 0 && leads[n-1].until >= until || until <= 0:
		return leads
	case n > 0 && leads[n-1].site == s:
		leads[n-1].until = until
		return leads
	}
	return append(leads, lead{s, until})
}

// cornerLeads returns the leads of the corners of a convex polygon, of which there are at least two.
func cornerLeads(corners []r2.Point) (leads []lead) {
	// From the western corner on, the sides face from half a turn to one and a half.
	sites, facing := make([]site, len(corners)), math.Pi
	for i, p := range corners {
		v := corners[(i+1)%len(corners)].Sub(p)
		sites[i] = site{from: p, to: p}
		angle := math.Atan2(-v.X, v.Y)
		if v.X == 0 && v.Y < 0 { // the last side, and not the first
			angle = math.Pi
		}
		facing = max(facing, angle+wholeTurn)
		leads = append(leads, lead{&sites[i], facing})
	}
	east := slices.IndexFunc(leads, func(l lead) bool { return l.until >= wholeTurn })
	var turned []lead
	for _, l := range leads[east:] {
		turned = extend(turned, l.site, l.until-wholeTurn)
	}
	for _, l := range leads[:east+1] {
		turned = extend(turned, l.site, min(l.until, wholeTurn))
	}
	return turned
}

// contest compares sites. Reaches that differ by no more than rounding are a tie.
type contest struct{ rounding float64 }

// among returns the leads of some arcs.
func (c *contest) among(ctx context.Context, arcs []site) (leads []lead) {
	if half := len(arcs) / 2; half > 0 && ctx.Err() == nil {
		return c.merge(c.among(ctx, arcs[:half]), c.among(ctx, arcs[half:]))
	}
	s := &arcs[0]
	end := s.normal + s.sweep
	leads = extend(extend(leads, s, end-wholeTurn), nil, s.normal)
	return extend(extend(leads, s, min(end, wholeTurn)), nil, wholeTurn)
}

// merge returns the leads of two sets of sites together. The first wins a tie.
func (c *contest) merge(a, b []lead) (leads []lead) {
	for from := 0.0; len(a) > 0 && len(b) > 0; {
		until := min(a[0].until, b[0].until)
		if s, t := a[0].site, b[0].site; s == nil || t == nil {
			leads = extend(leads, cmp.Or(s, t), until)
		} else {
			// The difference of the reaches turns only along the line of the centres.
			apart := s.from.Sub(t.from).Sub(unit(s.normal).Mul(s.radius)).Add(unit(t.normal).Mul(t.radius))
			for angle := math.Atan2(apart.Y, apart.X); angle < until; angle += math.Pi {
				if angle > from {
					leads, from = c.duel(leads, s, t, from, angle), angle
				}
			}
			leads = c.duel(leads, s, t, from, until)
		}
		if from = until; a[0].until == until {
			a = a[1:]
		}
		if b[0].until == until {
			b = b[1:]
		}
	}
	return leads
}

// duel appends the leads of two sites over directions in which they change places at most once.
func (c *contest) duel(leads []lead, s, t *site, from, until float64) []lead {
	ahead := func(direction float64) float64 {
		return s.from.Sub(t.from).Add(s.offset(direction)).Sub(t.offset(direction)).Dot(unit(direction))
	}
	first, last := ahead(from), ahead(until)
	switch {
	case min(first, last) >= -c.rounding:
		return extend(leads, s, until)
	case max(first, last) <= c.rounding:
		return extend(leads, t, until)
	}
	const finestAngle = 0x1p-50 // an ulp of a whole turn, so the halving ends
	lo, hi := from, until
	for hi-lo > finestAngle {
		if middle := (lo + hi) / 2; (ahead(middle) > 0) == (first > 0) {
			lo = middle
		} else {
			hi = middle
		}
	}
	if first < 0 {
		s, t = t, s
	}
	return extend(extend(leads, s, hi), t, until)
}
