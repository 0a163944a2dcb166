package topo

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

// ErrNotSolid means that a shell is open or faces two ways, or that solids overlap at a face.
var ErrNotSolid = errors.New("the solid does not fit")

// spaceBuilder joins solids at their faces. Faces are the same if they have the same edges.
type spaceBuilder struct {
	*Complex
	wires  wires
	faceOf map[uint64][]Face // by a hash of their edges
	taken  map[Directed[Face]]bool
}

func buildSpace(ctx context.Context, features []primitive.Geometry, space primitive.Space, snap float64) (*Complex, []Expression, error) {
	b := &spaceBuilder{Complex: newComplex(space), faceOf: map[uint64][]Face{}, taken: map[Directed[Face]]bool{}}
	b.outerSpace = b.solids.add(struct{}{})
	var bounds primitive.Envelope
	if err := eachSolid(ctx, features, func(_ int, s *solid.Solid) error {
		bounds = bounds.Union(s.Envelope())
		return nil
	}); err != nil {
		return nil, nil, err
	}
	b.wires.reset(b.Complex, bounds, snap)
	if err := eachSolid(ctx, features, b.weldSolid); err != nil {
		return nil, nil, err
	}
	b.wires.index()
	all := make([]Expression, len(features))
	var misfits []error
	err := eachSolid(ctx, features, func(feature int, s *solid.Solid) error {
		all[feature].Solids = append(all[feature].Solids, Plus(Solid(len(b.solids.items))))
		if err := b.addSolid(s); err != nil {
			misfits = append(misfits, &FeatureError{feature, err})
		}
		return nil
	})
	if err = cmp.Or(err, errors.Join(misfits...)); err != nil {
		return nil, nil, err
	}
	b.link()
	return b.Complex, all, nil
}

func eachSolid(ctx context.Context, features []primitive.Geometry, visit func(feature int, s *solid.Solid) error) error {
	err := eachFeaturePart(features, func(feature int, part primitive.Geometry) (err error) {
		body, ok := part.(solid.Body)
		if !ok {
			return fmt.Errorf("%w: a %s cannot be built into a topology of solids", primitive.ErrUnsupported, part.Type())
		}
		for i := 0; i < body.NumSolids() && err == nil; i++ {
			if s := body.Solid(i); !s.IsEmpty() {
				err = cmp.Or(ctx.Err(), visit(feature, s))
			}
		}
		return err
	})
	return cmp.Or(ctx.Err(), err)
}

func (b *spaceBuilder) weldSolid(_ int, s *solid.Solid) error {
	for i := range s.NumShells() {
		for j := range s.Shell(i).NumPatches() {
			eachSpan(s.Shell(i).Patch(j), func(segment curve.Segment, t float64) {
				b.wires.vertices.Add(segment.At(t))
				b.wires.vertices.Add(segment.At(t + 1))
			})
		}
	}
	return nil
}

// eachSpan visits the smooth stretches of the rings of a patch, each from t to t+1.
func eachSpan(patch surface.Patch, visit func(segment curve.Segment, t float64)) {
	for i := range patch.NumRings() {
		ring := patch.Ring(i)
		for j := range ring.NumSegments() {
			for t := range ring.Segment(j).NumSpans() {
				visit(ring.Segment(j), float64(t))
			}
		}
	}
}

func (b *spaceBuilder) addSolid(s *solid.Solid) error {
	var boundary Surface
	for i := range s.NumShells() {
		shell := s.Shell(i)
		_, volume := surface.Enclosed(shell)
		inwards := (volume < 0) == (i == 0)
		for j := range shell.NumPatches() {
			if d, ok := b.addFace(shell.Patch(j)); ok {
				boundary = append(boundary, d.times(inwards))
			}
		}
	}
	if open := reduced(expand(boundary, b.rims.of)); open != nil {
		return fmt.Errorf("%w: its shell is open, or its faces point different ways, at %s", ErrNotSolid, words(middleOf(b.Curve(open[0].Primitive())), b.space))
	}
	for _, d := range boundary {
		if b.taken[d] {
			at, _ := b.Surface(d.Primitive()).Centroid()
			return fmt.Errorf("%w: an earlier one lies on the same side of its face at %s", ErrNotSolid, words(at, b.space))
		}
	}
	if twice := len(boundary) - len(support(boundary)); twice > 0 {
		return fmt.Errorf("%w: it has %d of its faces twice", ErrNotSolid, twice)
	}
	for _, d := range boundary {
		b.taken[d] = true
	}
	b.shells.set(b.solids.add(struct{}{}), boundary...)
	return nil
}

// addFace returns the face of a patch, and false if welding leaves nothing of it.
func (b *spaceBuilder) addFace(patch surface.Patch) (Directed[Face], bool) {
	var rim Curve
	eachSpan(patch, func(segment curve.Segment, t float64) { rim = b.wires.appendEdges(rim, segment, t) })
	net := reduced(rim)
	if _, flat := patch.(*surface.Polygon); flat && net == nil || patch.IsEmpty() {
		return 0, false
	}
	hash := uint64(0)
	for _, d := range net {
		const odd = 0x9e3779b97f4a7c15
		hash = (hash + uint64(d.Primitive()) + 1) * odd
	}
	for _, f := range b.faceOf[hash] {
		if opposite, same := b.compare(f, patch, net); same {
			return Plus(f).times(opposite), true
		}
	}
	sheet, _ := patch.(surface.Sheet) // every patch is a sheet of one
	f := b.faces.add(face{sheet})
	b.rims.set(f, rim...)
	b.faceOf[hash] = append(b.faceOf[hash], f)
	return Plus(f), true
}

// compare reports whether a patch with the given reduced boundary is a face, and faces the other way.
func (b *spaceBuilder) compare(f Face, patch surface.Patch, net Curve) (opposite, same bool) {
	own, known := reduced(b.rims.of(f)), b.Surface(f).Patch(0)
	if !slices.Equal(support(own), support(net)) {
		return false, false
	}
	grid, curved := patch.(*surface.Grid)
	other := known
	if !curved {
		if grid, curved = known.(*surface.Grid); !curved {
			return own[0] != net[0], true
		}
		other = patch
	}
	// Different curved patches can span the same edges, as two halves of a ball do.
	nu, nv := grid.NumSpans()
	for k := range nu * nv {
		u, v := float64(k%nu)+0.5, float64(k/nu)+0.5
		s, t, distance := other.Closest(grid.At(u, v))
		if distance > b.wires.curvedReach {
			return false, false
		}
		opposite = grid.Normal(u, v).Dot(other.Normal(s, t)) < 0
	}
	return opposite, true
}

// link gives the universal solid every free side of a face, and derives the coboundaries.
func (b *spaceBuilder) link() {
	var free Surface
	for d := range Directed[Face](2 * len(b.faces.items)) {
		if !b.taken[d] {
			free = append(free, d)
		}
	}
	b.shells.set(b.outerSpace, free...)
	b.indexStars()
	b.wings = transpose(len(b.edges.items), &b.rims)
	b.sides = transpose(len(b.faces.items), &b.shells)
	for e := range b.Edges() {
		if len(b.wings.of(e)) > 2 {
			b.sortWings(e)
		}
	}
}

// sortWings puts the faces of an edge in order round it.
func (b *spaceBuilder) sortWings(e Edge) {
	segment := b.Curve(e).Segment(0)
	t := float64(segment.NumSpans()) / 2
	at := segment.At(t)
	along := mass.FrameAt(b.space, at).Stretch(curve.Tangent(segment, t)).Normalize()
	x := along.Ortho()
	angles := map[Directed[Face]]float64{}
	for _, d := range b.wings.of(e) {
		patch := b.Surface(d.Primitive()).Patch(0)
		u, v, _ := patch.Closest(at)
		into := patch.Normal(u, v).Cross(along) // a face lies to the left of its edges
		if d.Negative() {
			into = r3.Vector{}.Sub(into)
		}
		angles[d] = math.Atan2(into.Dot(along.Cross(x)), into.Dot(x))
	}
	slices.SortStableFunc(b.wings.of(e), func(f, g Directed[Face]) int { return cmp.Compare(angles[f], angles[g]) })
}
