package parametric

import (
	"errors"
	"iter"
	"math"

	"github.com/golang/geo/r3"
)

// Cuts are the values of one parameter at which a shape is cut: for each span the fractions of
// it, ascending from 0 to 1.
type Cuts [][]float64

// Len counts the intervals.
func (c Cuts) Len() int {
	n := 0
	for _, span := range c {
		n += len(span) - 1
	}
	return n
}

// Params returns the cuts as parameters, each once.
func (c Cuts) Params() []float64 {
	params := make([]float64, 1, c.Len()+1)
	for i, span := range c {
		for _, f := range span[1:] {
			params = append(params, float64(i)+f)
		}
	}
	return params
}

const (
	// MaxTiles stops a tolerance that is far too fine before it exhausts memory.
	MaxTiles = 1 << 22
	// For freeRounds the cuts are laid afresh, with a margin for the next estimate to differ.
	// After that they are only added to, which has to end.
	freeRounds, margin = 4, 1.02
	// A direction that uses under flatShare of the tolerance leaves the rest to the other.
	flatShare = 0.01
)

// The reasons why a shape has no tiles.
var (
	ErrTooFine = errors.New("it takes more than MaxTiles")
	ErrTorn    = errors.New("the surface jumps, as where an arc across its rows has both ends in one point")
)

// Cut divides a shape into tiles so that no triangle with its corners in one tile strays further
// from it than the tolerance, as far as 13 samples of each tile show. It fails with [ErrTooFine]
// or [ErrTorn].
func Cut(s Shape, tolerance float64) (u, v Cuts, err error) {
	nu, nv := s.NumSpans()
	du, dv := s.Degrees()
	u, v = even(nu, du), even(nv, dv)
	for round := 0; ; round++ {
		needU, needV, fine := survey(s, u, v, tolerance)
		if fine && round > 0 {
			return u, v, nil
		}
		if !(total(needU)*total(needV) <= MaxTiles) {
			return nil, nil, ErrTooFine
		}
		if u.jumps(needU) || v.jumps(needV) {
			return nil, nil, ErrTorn
		}
		if round < freeRounds {
			u, v = u.spread(needU, fewest(nu, du)), v.spread(needV, fewest(nv, dv))
		} else {
			u, v = u.divide(needU), v.divide(needV)
		}
	}
}

func even(spans, parts int) Cuts {
	fractions := make([]float64, parts+1)
	for k := range fractions {
		fractions[k] = float64(k) / float64(parts)
	}
	c := make(Cuts, spans)
	for i := range c {
		c[i] = fractions
	}
	return c
}

// fewest is the least number of intervals in a span. A direction that can close gets three in
// all, so that the mesh keeps some volume, and each wave of a high degree gets a sample.
func fewest(spans, degree int) int {
	if degree == 1 {
		return 1
	}
	return max((spans+2)/spans, degree/3)
}

// total bounds the number of intervals that some needs lead to, to within a factor of two.
func total(needs Cuts) float64 {
	sum := 0.0
	for _, span := range needs {
		parts := 0.0
		for _, need := range span {
			parts += need
		}
		sum += max(1, parts)
	}
	return sum
}

// jumps reports whether an interval is still to be divided that has next to no digits left.
func (c Cuts) jumps(needs Cuts) bool {
	for i, span := range c {
		for k, ends := range pairs(span) {
			if needs[i][k] > 1 && ends[1]-ends[0] < leastStep {
				return true
			}
		}
	}
	return false
}

func (c Cuts) blank() Cuts {
	needs := make(Cuts, len(c))
	for i, span := range c {
		needs[i] = make([]float64, len(span)-1)
	}
	return needs
}

// survey finds into how many parts each interval should be divided, as a real number. A sag
// falls with the square of the width.
func survey(s Shape, u, v Cuts, tolerance float64) (needU, needV Cuts, fine bool) {
	needU, needV, fine = u.blank(), v.blank(), true
	need := func(sag, other float64) float64 {
		if other <= flatShare*tolerance {
			return math.Sqrt(sag / ((1 - flatShare) * tolerance))
		}
		return math.Sqrt(2 * sag / tolerance)
	}
	for c := range cells(s) {
		for i, us := range pairs(u[c.I]) {
			for j, vs := range pairs(v[c.J]) {
				a, b := sags(s, c, box{us, vs})
				needU[c.I][i], needV[c.J][j] = max(needU[c.I][i], need(a, b)), max(needV[c.J][j], need(b, a))
				fine = fine && a+b <= tolerance
			}
		}
	}
	return needU, needV, fine
}

func pairs(values []float64) iter.Seq2[int, [2]float64] {
	return func(yield func(int, [2]float64) bool) {
		for i := range len(values) - 1 {
			if !yield(i, [2]float64(values[i:])) {
				return
			}
		}
	}
}

// sags estimates how far a tile departs from its chords along u and along v. Each is charged
// with half of the twist, by which the two diagonals miss the middle.
func sags(s Shape, c Cell, b box) (alongU, alongV float64) {
	at := func(u, v float64) r3.Vector {
		return s.Jet(c, b[0][0]*(1-u)+b[0][1]*u, b[1][0]*(1-v)+b[1][1]*v).At
	}
	var p [3][3]r3.Vector
	for k := range 9 {
		p[k/3][k%3] = at(float64(k/3)/2, float64(k%3)/2)
	}
	for k := range 3 {
		alongU = max(alongU, p[1][k].Distance(lerp(p[0][k], p[2][k], 0.5)))
		alongV = max(alongV, p[k][1].Distance(lerp(p[k][0], p[k][2], 0.5)))
	}
	for _, t := range [2]float64{0.25, 0.75} { // an S is on its chord in the middle
		alongU = max(alongU, at(t, 0.5).Distance(lerp(p[0][1], p[2][1], t)))
		alongV = max(alongV, at(0.5, t).Distance(lerp(p[1][0], p[1][2], t)))
	}
	half := twist([4]r3.Vector{p[0][0], p[2][0], p[2][2], p[0][2]}) / 2
	return alongU + half, alongV + half
}

// foldCosine is the cosine of the angle between the normals at a corner and at the middle of a
// tile, beyond which it counts as folded. A corner with under foldShare of the area is a pole.
const foldCosine, foldShare = 0.9, 0x1p-20

// twist is how far the diagonals of a quadrilateral miss its bilinear surface. Only the part along
// the normal counts, which spares the flat tiles of a cone; but where a tile folds, a diagonal can
// leave it sideways.
func twist(q [4]r3.Vector) float64 {
	offset := q[0].Sub(q[1]).Add(q[2].Sub(q[3])).Mul(0.25)
	area := q[2].Sub(q[0]).Cross(q[3].Sub(q[1]))
	for k, corner := range q {
		turn := q[(k+1)%4].Sub(corner).Cross(q[(k+3)%4].Sub(corner))
		if turn.Norm() > foldShare*area.Norm() && turn.Dot(area) <= foldCosine*turn.Norm()*area.Norm() {
			return offset.Norm()
		}
	}
	return math.Abs(offset.Dot(area.Normalize()))
}

// spread lays new cuts in each span, so that every interval has an equal part of the need.
func (c Cuts) spread(needs Cuts, fewest int) Cuts {
	next := make(Cuts, len(c))
	for i, old := range c {
		sum := 0.0
		for _, need := range needs[i] {
			sum += need
		}
		parts := int(math.Ceil(margin * sum))
		if parts <= fewest {
			next[i] = even(1, fewest)[0]
			continue
		}
		next[i] = make([]float64, parts+1)
		k, passed := 0, 0.0
		for n := 1; n < parts; n++ {
			goal := sum * float64(n) / float64(parts)
			for ; passed+needs[i][k] < goal; k++ {
				passed += needs[i][k]
			}
			next[i][n] = old[k] + (old[k+1]-old[k])*(goal-passed)/needs[i][k]
		}
		next[i][parts] = 1
	}
	return next
}

// divide cuts each interval evenly into as many parts as it needs.
func (c Cuts) divide(needs Cuts) Cuts {
	next := make(Cuts, len(c))
	for i, old := range c {
		for k, ends := range pairs(old) {
			parts := max(1, math.Ceil(needs[i][k]))
			for n := 0.0; n < parts; n++ {
				next[i] = append(next[i], ends[0]+(ends[1]-ends[0])*n/parts)
			}
		}
		next[i] = append(next[i], 1)
	}
	return next
}
