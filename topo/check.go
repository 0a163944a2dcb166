package topo

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/surface"
)

// checker gathers the faults of a complex, and remembers what they put in doubt so that one fault
// does not cause others.
type checker struct {
	*Complex
	draft     *Draft  // nil unless the complex is being assembled
	tolerance float64 // in the unit of lengths
	slack     float64 // the same, but no finer than curves are decided
	faults    []Fault

	endless   map[Edge]bool // its nodes are not known
	unsigned  map[Edge]bool // its nodes are, but not which is the start
	astray    map[Edge]bool // its curve does not run between its nodes
	open      map[Face]bool // its boundary is not known to close
	flipped   map[Face]bool // it lies to the right of its edges
	unordered map[Node]bool // nothing says in what order its edges are
}

func newChecker(c *Complex, metres float64) (*checker, error) {
	return &checker{
		Complex: c, tolerance: mass.InUnit(metres, c.space.CRS), slack: mass.InUnit(max(metres, analysis.Resolution), c.space.CRS),
		endless: map[Edge]bool{}, unsigned: map[Edge]bool{}, astray: map[Edge]bool{}, open: map[Face]bool{}, flipped: map[Face]bool{},
	}, checkLength("tolerance", metres)
}

// Check returns the faults of a complex. Boundaries must close, no
// two faces or solids may lie on the same side of what bounds them, and geometry must be within a
// tolerance in metres of where the topology puts it. In a planar complex, edges must also meet
// only at nodes and be in clockwise order there, and each face must be one region between them.
func (c *Complex) Check(ctx context.Context, tolerance float64) ([]Fault, error) {
	k, err := newChecker(c, tolerance)
	if err == nil {
		err = k.check(ctx)
	}
	if err != nil {
		return nil, err
	}
	return k.faults, nil
}

func (k *checker) check(ctx context.Context) error {
	for n := range k.Nodes() {
		if f, ok := k.Container(n); ok && len(k.stars.of(n)) > 0 {
			report(k, CoboundaryMismatch, n, "the node is isolated in %s, but is an end of %s", name(k.Complex, f), name(k.Complex, k.stars.of(n)[0].Primitive()))
		}
	}
	for e := range k.Edges() {
		k.checkCurve(e)
	}
	for f := range k.Faces() {
		if k.open[f] = !k.checkRim(f); !k.open[f] {
			k.checkSurface(ctx, f)
		}
	}
	for s := range k.Solids() {
		k.checkShell(s)
	}
	checkSides(k, &k.sides, nil, nil, k.outerSpace != none)
	if !k.planar() {
		return ctx.Err()
	}
	return k.checkPlane(ctx)
}

// report adds an error at a primitive. The fault that it returns can be amended until the next.
func report[P Primitive](k *checker, rule Rule, p P, format string, args ...any) *Fault {
	k.faults = append(k.faults, Fault{Rule: rule, Message: fmt.Sprintf(format, args...), Subject: Of(Plus(p)), At: placeOf(k, p)})
	return &k.faults[len(k.faults)-1]
}

func warn[P Primitive](k *checker, rule Rule, p P, format string, args ...any) {
	report(k, rule, p, format, args...).Warning = true
}

// placeOf returns a position on a primitive or on its boundary, or nil.
func placeOf[P Primitive](k *checker, p P) *r3.Vector {
	switch p := any(p).(type) {
	case Node:
		return k.placeOfNode(p)
	case Edge:
		if path := k.course(p); path != nil {
			at := middleOf(path)
			return &at
		}
	case Face:
		if rim := k.rims.of(p); len(rim) > 0 {
			return placeOf(k, rim[0].Primitive())
		}
	case Solid:
		if shell := k.shells.of(p); len(shell) > 0 {
			return placeOf(k, shell[0].Primitive())
		}
	}
	return nil
}

func (k *checker) placeOfNode(n Node) *r3.Vector {
	if at, ok := k.Position(n); ok {
		return &at
	}
	return nil
}

// checkCurve checks that the curve of an edge runs between its nodes.
func (k *checker) checkCurve(e Edge) {
	path := k.Curve(e)
	if path == nil || k.endless[e] {
		return
	}
	start, end := endsOf(path)
	from, to := k.Ends(Plus(e))
	reach := k.tolerance
	if !curve.StatedEnds(path.Segment(0)) || !curve.StatedEnds(path.Segment(path.NumSegments()-1)) {
		reach = k.slack
	}
	gap := func(p r3.Vector, n Node) float64 { return k.apart(k.fit(p), k.nodes.items[n].at) }
	switch {
	case gap(start, from) <= reach && gap(end, to) <= reach:
		if box := path.Envelope(); box.Min() != box.Max() {
			return
		}
		report(k, GeometryMismatch, e, "the edge's curve has no length")
	case gap(start, to) <= reach && gap(end, from) <= reach:
		report(k, GeometryMismatch, e, "the edge's curve runs from its end node to its start node")
	case gap(start, from) > reach:
		report(k, GeometryMismatch, e, "the edge's curve starts %.4g away from its start, %s", gap(start, from), name(k.Complex, from)).At = &start
	default:
		report(k, GeometryMismatch, e, "the edge's curve ends %.4g away from its end, %s", gap(end, to), name(k.Complex, to)).At = &end
	}
	k.astray[e] = true
}

// checkRim reports whether the boundary of a face closes.
func (k *checker) checkRim(f Face) bool {
	rim := k.rims.of(f)
	if k.draft != nil && k.draft.Faces[f].Partial || slices.ContainsFunc(rim, func(d Directed[Edge]) bool { return k.endless[d.Primitive()] }) {
		return false
	}
	if len(rim) == 0 && f != k.outside && (k.planar() || k.Surface(f) == nil) {
		report(k, BoundaryOpen, f, "the face has no edges")
		return false
	}
	if slices.ContainsFunc(rim, func(d Directed[Edge]) bool { return k.unsigned[d.Primitive()] }) {
		if loose := oddTerms(expand(rim, k.edgeNodes), nil); len(loose) > 0 {
			k.reportOpen(f, loose[0].Primitive())
		}
		return false
	}
	for start, i := 0, 0; i < len(rim); i++ {
		if i+1 < len(rim) && k.head(rim[i]) == k.tail(rim[i+1]) {
			continue
		}
		if k.head(rim[i]) == k.tail(rim[start]) {
			start = i + 1
			continue
		}
		loose := reduced(expand(rim, k.edgeNodes))
		if loose == nil {
			warn(k, BoundaryOpen, f, "the face's edges close, but are not in sequence after %s", name(k.Complex, rim[i].Primitive()))
			return true
		}
		k.reportOpen(f, loose[0].Primitive())
		return false
	}
	return true
}

func (k *checker) reportOpen(f Face, n Node) {
	report(k, BoundaryOpen, f, "the face's boundary does not close: its edges do not go on from each other at %s", name(k.Complex, n)).At = k.placeOfNode(n)
}

// checkSurface checks that the surface of a face has its edges for a boundary.
func (k *checker) checkSurface(ctx context.Context, f Face) {
	given, rim := k.Surface(f), reduced(k.rims.of(f))
	if given == nil || len(rim) == 0 || ctx.Err() != nil {
		return
	}
	var own, theirs []curve.Path
	for _, d := range rim {
		if own = append(own, k.course(d.Primitive())); k.astray[d.Primitive()] || own[len(own)-1] == nil {
			return
		}
	}
	for _, ring := range surface.Boundary(given) {
		theirs = append(theirs, ring)
	}
	gap, err := analysis.Hausdorff(ctx, complex.NewMultiCurve(own...), complex.NewMultiCurve(theirs...),
		analysis.HausdorffOptions{Plan: k.planar(), MaxError: k.slack / 4})
	switch {
	case ctx.Err() != nil:
	case err != nil:
		report(k, GeometryMismatch, f, "the face's surface cannot be compared with its edges: %v", err)
	case gap.Distance > 2*k.slack: // each may be that far from the nodes
		report(k, GeometryMismatch, f, "the boundary of the face's surface strays %.4g from its edges", gap.Distance).At = &gap.A
	}
}

func (k *checker) checkShell(s Solid) {
	shell := k.shells.of(s)
	if k.draft != nil && k.draft.Solids[s].Partial || slices.ContainsFunc(shell, func(d Directed[Face]) bool { return k.open[d.Primitive()] }) {
		return
	}
	switch loose := reduced(expand(shell, k.rims.of)); {
	case len(shell) == 0 && s != k.outerSpace:
		report(k, BoundaryOpen, s, "the solid has no faces")
	case loose != nil:
		e := loose[0].Primitive()
		report(k, BoundaryOpen, s, "the solid's boundary does not close: its faces do not pair up at %s", name(k.Complex, e)).At = placeOf(k, e)
	case k.draft != nil:
		k.checkBody(s)
	}
}

// checkSides checks that each edge of a plane has at most one face on each side, or each face one
// solid. With a universal one, what has one side filled must have both.
func checkSides[P, High Primitive](k *checker, coboundaries *lists[P, Directed[High]], open, flipped map[High]bool, universal bool) {
	told := map[[2]High]bool{}
	universal = universal && len(k.faults) == 0 && !k.partial() // else a side may be empty because of those
	for i := range coboundaries.spans {
		p, sides := P(i), [2]High{none, none}
		for _, d := range coboundaries.of(p) {
			if open[d.Primitive()] { // then it has no certain side
				continue
			}
			side := &sides[d.times(flipped[d.Primitive()])&1]
			if pair := [2]High{*side, d.Primitive()}; *side != none && !told[pair] {
				told[pair] = true
				report(k, CoboundaryMismatch, d.Primitive(), "it lies on the same side of %s as %s", name(k.Complex, p), name(k.Complex, *side)).At = placeOf(k, p)
			}
			*side = d.Primitive()
		}
		if universal && len(coboundaries.of(p)) == 1 {
			report(k, CoboundaryMismatch, p, "it has %s on one side and nothing on the other", name(k.Complex, max(sides[0], sides[1])))
		}
	}
}

// partial reports whether some primitive or boundary could not be read.
func (k *checker) partial() bool {
	return k.draft != nil && (k.draft.Partial || slices.ContainsFunc(k.draft.Faces, func(f DraftFace) bool { return f.Partial }) ||
		slices.ContainsFunc(k.draft.Solids, func(s DraftSolid) bool { return s.Partial }))
}

// signedArea returns the area that the boundary of a face winds round, or NaN if it is not known.
func (k *checker) signedArea(f Face) (area float64) {
	loops, _ := k.loops(reduced(k.rims.of(f)))
	for _, loop := range loops {
		path, err := k.Path(loop...)
		if err != nil || slices.ContainsFunc(loop, func(d Directed[Edge]) bool { return k.astray[d.Primitive()] }) {
			return math.NaN()
		}
		area += curve.SignedArea(path)
	}
	return area
}
