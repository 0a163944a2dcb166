package topo

import (
	"context"
	"fmt"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// planeBuilder reads a complex off a settled scene. The scene has a half for each chain along an
// edge, and a node at each shared vertex; the complex has one edge, and only the nodes it needs.
type planeBuilder struct {
	*Complex
	scene  planar.Scene
	chains []chain

	nodeOf []Node           // for each node of the scene; passed or unnumbered if it has none
	faceOf []Face           // for each face of the scene, or none
	edgeOf []Directed[Edge] // for each half that leaves a node of the complex, or none
	dots   map[int]Node     // for each chain that is a dot
}

const passed, unnumbered Node = -1, -2

// chain is what a chain of the scene is to its feature.
type chain struct {
	feature int32
	// For a ring, the number of the exterior chain of its patch; none for a point or a curve.
	exterior int32
	height   float64 // at its start
}

// buildPlane builds the complex of the wanted parts of some features.
func buildPlane(ctx context.Context, features []primitive.Geometry, space primitive.Space, snap float64, wanted func(primitive.Geometry) bool) (*Complex, []Expression, error) {
	b := &planeBuilder{Complex: New(space), dots: map[int]Node{}}
	b.scene.Reset(space.CRS)
	var size planar.Size
	count := func(path curve.Path, _ chain) { size.Add(path) }
	if err := eachChain(features, wanted, count); err != nil {
		return nil, nil, err
	}
	b.scene.Grow(size)
	b.chains = make([]chain, 0, size.Chains)
	_ = eachChain(features, wanted, func(path curve.Path, c chain) { // it did not fail the first time
		b.scene.Add(path, c.exterior != none)
		b.chains = append(b.chains, c)
	})
	if len(b.chains) == 0 {
		return b.Complex, make([]Expression, len(features)), nil
	}
	if err := b.scene.Settle(ctx, snap, space.Layout); err != nil {
		return nil, nil, err
	}
	sites := b.chooseNodes()
	if err := b.makeEdges(ctx); err != nil {
		return nil, nil, err
	}
	b.placeDots(sites)
	b.makeStars()
	b.makeRims()
	expressions := b.express(len(features))
	b.closeSeams(expressions)
	return b.Complex, expressions, ctx.Err()
}

// eachChain visits the paths in the wanted parts of some features, as the chains of a scene.
func eachChain(features []primitive.Geometry, wanted func(primitive.Geometry) bool, visit func(curve.Path, chain)) error {
	var chains int32
	return eachFeaturePart(features, func(feature int, part primitive.Geometry) error {
		if !wanted(part) {
			return nil
		}
		add := func(path curve.Path, exterior int32) {
			visit(path, chain{int32(feature), exterior, path.Segment(0).Start().Z})
			chains++
		}
		switch part := part.(type) {
		case *primitive.Point:
			add(curve.NewLineString(part.Points()), none)
		case curve.Path:
			add(part, none)
		case *surface.Polygon:
			exterior := chains
			for i := range part.NumRings() {
				if ring := part.Ring(i); !ring.IsEmpty() {
					add(ring, exterior)
				}
			}
		default:
			return fmt.Errorf("%w: a %s has no place in a planar topology", primitive.ErrUnsupported, part.Type())
		}
		return nil
	})
}

// dotSite is where a chain without edges lies.
type dotSite struct {
	chain int
	planar.Site
}

// chooseNodes marks the nodes of the scene that the complex needs, and finds the dots.
func (b *planeBuilder) chooseNodes() (sites []dotSite) {
	s := &b.scene
	b.nodeOf = slices.Repeat([]Node{unnumbered}, s.NumNodes())
	for n := range b.nodeOf {
		if s.Passes(n) {
			b.nodeOf[n] = passed
		}
	}
	for chain := range b.chains {
		if _, ok := s.Dot(chain); ok {
			site := s.Locate(chain)
			if sites = append(sites, dotSite{chain, site}); site.Dimension == 0 {
				b.nodeOf[s.Node(site.Half)] = unnumbered
			}
		}
	}
	return sites
}

// makeEdges follows each chain, and makes an edge of each stretch between nodes that no chain
// before it has made.
func (b *planeBuilder) makeEdges(ctx context.Context) error {
	s, stops := &b.scene, 0
	for chain := range b.chains {
		stops += s.NumHalves(chain)
	}
	b.edgeOf = slices.Repeat([]Directed[Edge]{none}, 2*stops)
	b.faceOf = slices.Repeat([]Face{none}, s.NumFaces())
	b.faceOf[planar.Outside] = b.outside
	b.reserve()
	var run []planar.Half
	for chain := range b.chains {
		if chain%(1<<10) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		b.anchor(chain)
		for h := range s.Halves(chain) {
			if b.edgeOf[h] != none || b.nodeOf[s.Node(h)] == passed {
				continue
			}
			run = append(run[:0], h)
			for back := s.Twin(h); b.nodeOf[s.Node(back)] == passed; back = s.Twin(back.Opposite()) {
				run = append(run, back.Opposite())
			}
			if err := b.makeEdge(run); err != nil {
				return &FeatureError{int(b.chains[chain].feature), err}
			}
		}
	}
	return nil
}

// reserve makes room for about as many nodes and edges as there will be.
func (b *planeBuilder) reserve() {
	nodes := 0
	for _, n := range b.nodeOf {
		if n != passed {
			nodes++
		}
	}
	edges := 2 * nodes // as in a grid of parcels
	b.nodes.items, b.edges.items = make([]node, 0, nodes), make([]edge, 0, edges)
	b.wings.spans, b.wings.items = make([]span, 0, edges), make([]Directed[Face], 0, 2*edges)
}

// anchor gives a node to a ring that meets nothing.
func (b *planeBuilder) anchor(chain int) {
	first := none
	for h := range b.scene.Halves(chain) {
		n := b.scene.Node(h)
		if b.nodeOf[n] != passed {
			return
		}
		if first == none {
			first = n
		}
	}
	if first != none {
		b.nodeOf[first] = unnumbered
	}
}

func (b *planeBuilder) makeEdge(run []planar.Half) error {
	s := &b.scene
	// Only the bridge across a gap has no height of its own.
	height := b.chains[s.Chain(run[0])].height
	path, err := s.Stretch(run, planar.Output{Space: b.space, Height: func(r2.Point) float64 { return height }})
	if err != nil {
		return err
	}
	out, back := run[0], s.Twin(run[len(run)-1])
	start, end := endsOf(path)
	e := b.edges.add(edge{b.node(out, start.Z), b.node(back, end.Z), path})
	for _, h := range s.Bundle(back) {
		b.edgeOf[h] = Minus(e)
	}
	bundle := s.Bundle(out)
	for _, h := range bundle {
		b.edgeOf[h] = Plus(e)
	}
	b.setWings(e, b.face(s.Left(bundle[len(bundle)-1])), b.face(s.Right(bundle[0])))
	return nil
}

func (c *Complex) setWings(e Edge, left, right Face) { c.wings.set(e, Plus(left), Minus(right)) }

func (b *planeBuilder) node(h planar.Half, height float64) Node {
	n := &b.nodeOf[b.scene.Node(h)]
	if *n == unnumbered {
		p := b.scene.Origin(h)
		*n = b.nodes.add(node{r3.Vector{X: p.X, Y: p.Y, Z: height}, none, true})
	}
	return *n
}

func (b *planeBuilder) face(f planar.Face) Face {
	if b.faceOf[f] == none {
		b.faceOf[f] = b.faces.add(face{})
	}
	return b.faceOf[f]
}

func (b *planeBuilder) placeDots(sites []dotSite) {
	isolated := map[r2.Point]Node{}
	for _, site := range sites {
		if site.Dimension == 0 {
			b.dots[site.chain] = b.nodeOf[b.scene.Node(site.Half)]
			continue
		}
		p := b.scene.DotOrigin(site.chain)
		if _, known := isolated[p]; !known {
			isolated[p] = b.nodes.add(node{b.fit(r3.Vector{X: p.X, Y: p.Y, Z: b.chains[site.chain].height}), b.face(site.Face), true})
		}
		b.dots[site.chain] = isolated[p]
	}
	b.indexIsolated()
}

// fit drops a height that the complex does not have.
func (c *Complex) fit(p r3.Vector) r3.Vector {
	if !c.space.Layout.HasZ() {
		p.Z = 0
	}
	return p
}

func (b *planeBuilder) makeStars() {
	b.stars.spans = make([]span, len(b.nodes.items))
	b.stars.items = make([]Directed[Edge], 0, 2*len(b.edges.items))
	var star []Directed[Edge]
	for at, n := range b.nodeOf {
		if n == passed {
			continue
		}
		star = star[:0]
		for _, h := range slices.Backward(b.scene.Star(at)) {
			star = append(star, b.edgeOf[h].Reverse())
		}
		b.stars.set(n, slices.Compact(star)...)
	}
}

// makeRims walks round every face. An edge is followed by the next one clockwise at its end.
func (b *planeBuilder) makeRims() {
	next := make([]Directed[Edge], 2*len(b.edges.items))
	for n := range Node(len(b.nodes.items)) {
		star := b.stars.of(n)
		for i, d := range star {
			next[d] = star[(i+1)%len(star)].Reverse()
		}
	}
	walks := make([]Directed[Edge], 0, len(next))
	for first := range Directed[Edge](len(next)) {
		for d := first; next[d] != none; d, next[d] = next[d], none {
			walks = append(walks, d)
		}
	}
	b.rims = gather(len(b.faces.items), func(yield func(Face, Directed[Edge]) bool) {
		for _, d := range walks {
			if !yield(b.left(d), d) {
				return
			}
		}
	})
}
