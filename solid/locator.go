package solid

import (
	"math"
	"sync"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// Locator answers questions about positions and one body. It is safe for concurrent use. The
// answers do not depend on which way the faces look, but the shells must be closed.
type Locator struct {
	faces  *surface.Surface
	bounds []primitive.Envelope // of each face
	tree   index.Tree           // of the same, seen from above
	whole  primitive.Envelope
	frame  mass.Frame
	size   float64

	coarse  *caster
	casters [refinements]func() *caster // each at a quarter of the tolerance before it
}

// refinements limits the meshes of a curved body. The last is within 2⁻¹⁶ of its size, which takes
// about a million triangles for a sphere.
const refinements = 4

// NewLocator prepares a body. It fails if the rings of a face cross, which leaves no inside.
func NewLocator(b Body) (*Locator, error) {
	l := &Locator{faces: joined(Boundary(b))}
	for i := range l.faces.NumPatches() {
		e := l.faces.Patch(i).Envelope()
		l.bounds, l.whole = append(l.bounds, e), l.whole.Union(e)
		l.tree.Add(planBox(e.Min(), e.Max()))
	}
	l.tree.Build()
	l.frame, l.size = mass.FrameAround(b.Space(), l.whole)
	var err error
	if l.coarse, err = newCaster(l.faces, coarseTolerance(l.faces)); err != nil {
		return nil, err
	}
	for k := range l.casters {
		l.casters[k] = sync.OnceValue(func() *caster {
			finer, _ := newCaster(l.faces, math.Ldexp(l.coarse.tolerance, -2*(k+1))) // nil if it would be too large
			return finer
		})
	}
	return l, nil
}

func planBox(a, b r3.Vector) index.Box {
	return index.BoxOf(r2.Point{X: a.X, Y: a.Y}, r2.Point{X: b.X, Y: b.Y})
}

// A position counts as on a curved boundary within the rounding of its coordinates, 16 units in
// the last place, plus that of the search for the nearest point, relative to the body's size.
const (
	coordinateError = 0x1p-48
	searchError     = 0x1p-42
)

// Locate says where a position lies. If all faces are planar and all edges straight, the answer
// is exact. Otherwise the true shape decides, and the boundary is as thick as rounding makes it:
// about 20 nm in UTM coordinates.
func (l *Locator) Locate(p r3.Vector) primitive.Location {
	switch gap := l.frame.Gap(p, l.whole); {
	case l.whole.IsEmpty() || !(gap <= l.coarse.tolerance):
		return primitive.Exterior
	case !l.coarse.mesh.Curved:
		return l.coarse.locate(p)
	}
	nearest, distance := l.Closest(p)
	if distance <= coordinateError*l.frame.Stretch(p).Norm()+searchError*l.size {
		return primitive.Boundary
	}
	// A mesh agrees with the true shape at any position that is further from it than the tolerance.
	p, distance = l.retreat(p, nearest, distance)
	best := l.coarse
	for k := 0; k < refinements && best.tolerance >= distance && l.casters[k]() != nil; k++ {
		best = l.casters[k]()
	}
	return best.locate(p)
}

// A retreat gives up after so many steps in all, or without a gain of a tenth. In a wedge of 10°
// it gains that in about 25 steps.
const maxRetreat, maxIdle = 4096, 64

// retreat returns a position on the same side as p that is further from the boundary, and its
// distance. Each step goes half as far as the boundary is away, and so cannot cross it.
func (l *Locator) retreat(p, nearest r3.Vector, distance float64) (r3.Vector, float64) {
	best, clearance := p, distance
	for step, idle := 0, 0; clearance <= l.coarse.tolerance && step < maxRetreat && idle < maxIdle; step++ {
		away := l.frame.Stretch(p.Sub(nearest)).Normalize()
		p = p.Add(l.frame.Shrink(away.Mul(distance / 2)))
		if nearest, distance = l.Closest(p); distance > 1.1*clearance {
			best, clearance, idle = p, distance, 0
		} else {
			idle++
		}
	}
	return best, clearance
}

// Distance returns how far a position is from the body, which is zero inside it.
func (l *Locator) Distance(p r3.Vector) float64 {
	if l.Locate(p) != primitive.Exterior {
		return 0
	}
	_, distance := l.Closest(p)
	return distance
}

// Closest returns a position on the boundary that is nearest to p, and its distance from p. That
// is infinite if the body is empty.
func (l *Locator) Closest(p r3.Vector) (nearest r3.Vector, distance float64) {
	distance = math.Inf(1)
	gap := l.frame.Gap(p, l.whole)
	if l.whole.IsEmpty() || !(gap < distance) {
		return nearest, distance
	}
	// The search widens from about the size of one face. Within each ring it looks at a face once.
	inner := -1.0
	for radius := gap + l.size/math.Sqrt(float64(len(l.bounds))); inner < min(distance, gap+l.size); radius *= 2 {
		pad := l.frame.Shrink(r3.Vector{X: radius, Y: radius})
		l.tree.Search(planBox(p.Sub(pad), p.Add(pad)), func(i int) bool {
			if least := l.frame.Gap(p, l.bounds[i]); inner < least && least <= radius && least < distance {
				face := l.faces.Patch(i)
				if u, v, d := face.Closest(p); d < distance {
					nearest, distance = face.At(u, v), d
				}
			}
			return true
		})
		inner = radius
	}
	return nearest, distance
}
