package analysis

import (
	"context"
	"slices"
	"sync"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/primitive"
)

// stage is two operands in one arrangement, with each cell placed in both.
type stage struct {
	scene    planar.Scene
	space    primitive.Space
	operands [2]parts
	roles    []role     // for each chain
	depths   [2][]int32 // for each face, how many patches of the operand cover it
	weights  []int32
	dots     []dot
	dotted   map[int][2]bool // for the nodes that have dots, whose they are
}

// role is what a chain is to its operand.
type role struct {
	operand int
	sign    int32 // +1 for an exterior ring, −1 for a hole, 0 for a curve or a point
	path    curve.Path
}

// dot is a place where an operand has a point, or a part that has no extent from above.
type dot struct {
	at    [2]float64
	chain int
	of    [2]bool
	site  planar.Site
}

// side is where a cell lies in one operand. It numbers the rows and columns of a [Matrix].
type side uint8

const (
	interior side = iota
	boundary
	exterior
)

var stages = sync.Pool{New: func() any { return new(stage) }}

func newStage() *stage {
	s, _ := stages.Get().(*stage)
	return s
}

func (s *stage) release() {
	s.scene.Reset(nil)
	for i := range s.operands {
		s.operands[i].reset()
	}
	clear(s.roles)
	s.roles, s.dots, s.dotted = s.roles[:0], s.dots[:0], nil
	stages.Put(s)
}

func (p *parts) reset() {
	clear(p.points)
	clear(p.paths)
	clear(p.patches)
	*p = parts{points: p.points[:0], paths: p.paths[:0], patches: p.patches[:0]}
}

// set arranges two geometries.
func (s *stage) set(ctx context.Context, a, b primitive.Geometry) error {
	if err := s.take(a, b); err != nil {
		return err
	}
	return s.arrange(ctx, planar.MaxCrossings)
}

func (s *stage) take(a, b primitive.Geometry) (err error) {
	if s.space, err = commonSpace(a, b); err != nil {
		return err
	}
	s.operands[0].add(a)
	s.operands[1].add(b)
	return nil
}

// arrange builds the arrangement of the operands.
func (s *stage) arrange(ctx context.Context, crossings int) error {
	if err := s.load(ctx); err != nil {
		return err
	}
	if _, err := s.scene.Survey(ctx, crossings); err != nil {
		return err
	}
	return s.label(ctx)
}

// load draws the operands.
func (s *stage) load(ctx context.Context) error {
	s.scene.Reset(s.space.CRS)
	for i := range s.operands {
		if err := s.draw(i); err != nil {
			return err
		}
	}
	return s.scene.Knit(ctx)
}

// label arranges the surveyed scene, and places its faces and dots in both operands.
func (s *stage) label(ctx context.Context) error {
	if err := s.scene.Arrange(ctx); err != nil {
		return err
	}
	for i := range s.operands {
		s.weights = s.weights[:0]
		for chain, r := range s.roles {
			weight := int32(0)
			if r.operand == i && r.sign != 0 {
				weight = r.sign * int32(s.scene.Winding(chain))
			}
			s.weights = append(s.weights, weight)
		}
		s.depths[i] = s.scene.Depths(s.depths[i], s.weights)
	}
	s.placeDots()
	return nil
}

func (s *stage) draw(operand int) error {
	p := &s.operands[operand]
	if err := p.castShadows(&s.space); err != nil {
		return err
	}
	add := func(path curve.Path, sign int32) {
		s.scene.Add(path, sign != 0)
		s.roles = append(s.roles, role{operand, sign, path})
	}
	for _, patch := range p.patches {
		for i := range patch.NumRings() {
			if ring := patch.Ring(i); !ring.IsEmpty() {
				add(ring, int32(1-2*min(i, 1)))
			}
		}
	}
	for _, path := range p.paths {
		add(path, 0)
	}
	for _, point := range p.points {
		add(curve.NewLineString(point.Points()), 0)
	}
	return nil
}

// placeDots finds the distinct dots and their sites.
func (s *stage) placeDots() {
	for chain, r := range s.roles {
		if at, ok := s.scene.Dot(chain); ok && r.sign >= 0 {
			s.dots = append(s.dots, dot{at: at, chain: chain, of: [2]bool{r.operand == 0, r.operand == 1}})
		}
	}
	slices.SortStableFunc(s.dots, func(a, b dot) int { return slices.Compare(a.at[:], b.at[:]) })
	distinct := s.dots[:0]
	for _, d := range s.dots {
		if n := len(distinct) - 1; n >= 0 && distinct[n].at == d.at {
			distinct[n].of[1] = distinct[n].of[1] || d.of[1] // those of the first operand come first
		} else {
			distinct = append(distinct, d)
		}
	}
	s.dots = distinct
	for i := range s.dots {
		d := &s.dots[i]
		if d.site = s.scene.Locate(d.chain); d.site.Dimension == 0 {
			if s.dotted == nil {
				s.dotted = map[int][2]bool{}
			}
			s.dotted[s.scene.Node(d.site.Half)] = d.of
		}
	}
}

func (s *stage) covers(operand int, f planar.Face) bool { return s.depths[operand][f] != 0 }

func (s *stage) faceSide(operand int, f planar.Face) side {
	if s.covers(operand, f) {
		return interior
	}
	return exterior
}

func (s *stage) roleOf(h planar.Half) *role { return &s.roles[s.scene.Chain(h)] }

// edgeSide places a bundle. An operand is the union of its parts, so its areas come first.
func (s *stage) edgeSide(operand int, bundle []planar.Half) side {
	left, right := s.covers(operand, s.scene.Left(bundle[len(bundle)-1])), s.covers(operand, s.scene.Right(bundle[0]))
	switch {
	case left && right:
		return interior
	case left || right:
		return boundary
	}
	found := exterior
	for _, h := range bundle {
		if r := s.roleOf(h); r.operand == operand && r.sign == 0 {
			return interior
		} else if r.operand == operand {
			found = boundary // of a ring with no width
		}
	}
	return found
}

// nodeSide places a node. Curves have their boundary where an odd number of them end.
func (s *stage) nodeSide(operand, node int) side {
	var in, out, curves, rings, oddEnds bool
	for _, h := range s.scene.Star(node) {
		if face := s.scene.Left(h); !s.scene.Seam(face) {
			in, out = in || s.covers(operand, face), out || !s.covers(operand, face)
		}
		if r := s.roleOf(h); r.operand == operand {
			curves, rings = curves || r.sign == 0, rings || r.sign != 0
			oddEnds = oddEnds != s.scene.Ends(h)
		}
	}
	switch {
	case in && !out:
		return interior
	case in || oddEnds:
		return boundary
	case curves:
		return interior
	case rings:
		return boundary
	case s.dotted[node][operand]:
		return interior
	}
	return exterior
}

func (s *stage) dotSide(operand int, d *dot) side {
	var found side
	switch d.site.Dimension {
	case 0:
		return s.nodeSide(operand, s.scene.Node(d.site.Half))
	case 1:
		found = s.edgeSide(operand, s.scene.Bundle(d.site.Half))
	default:
		found = s.faceSide(operand, d.site.Face)
	}
	if found == exterior && d.of[operand] {
		return interior
	}
	return found
}
