package valid

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/brep"
	"github.com/cornu-geo/cornu/surface"
)

// loneShell checks a shell that is a geometry of its own, and so may look either way.
func (c *checker) loneShell(sheet surface.Sheet, s site) {
	defer c.setSpatial(c.setSpatial(true))
	if !c.empty(sheet, s) {
		c.startModel(sheet)
		c.addShell(sheet, loneShell, subject{noun: "shell"}, s)
		c.judgeShells()
	}
}

// surfaceInSpace checks patches that have to join into one sheet, which may be open.
func (c *checker) surfaceInSpace(sheet surface.Sheet, s site) {
	if !c.empty(sheet, s) {
		c.startModel(sheet)
		c.addShell(sheet, openSurface, subject{noun: "surface"}, s)
		c.judgeShells()
	}
}

// judgeShells checks how the faces of each mesh join.
func (c *checker) judgeShells() {
	if c.mixed || c.ctx.Err() != nil {
		return
	}
	several := len(c.shells) > 1
	if several {
		c.model.Match()
	}
	for i := range c.shells {
		if sh := &c.shells[i]; !c.tooFewFaces(sh) && len(sh.Triangles) > 0 {
			c.judgeShell(sh, several)
		}
	}
}

func (c *checker) judgeShell(sh *shell, matched bool) {
	before := c.broken
	if sh.kind != openSurface { // an open surface is likely to be mended first
		sh.IndexAhead(c.Jobs)
	}
	if sh.Link(); !sh.Closed() || sh.kind == openSurface {
		if !matched {
			c.model.Match()
			sh.Link()
		}
		c.copies(sh)
		c.junctions(sh)
	}
	c.knots(sh)
	apart := sh.kind != openSurface && c.islands(sh)
	if collided := c.collisions(sh); !apart && !collided {
		c.connection(sh)
	}
	c.holesOf(sh)
	c.facing(sh, c.broken == before && sh.Closed())
	sh.sound = sh.sound && sh.whole && !sh.vague
}

// fewestFaces are those of a tetrahedron. A curved face can close a shell by itself.
const fewestFaces = 4

func (c *checker) tooFewFaces(sh *shell) bool {
	n, at := len(sh.faces), c.model.Origin
	if len(sh.Points) > 0 {
		at = sh.Points[0]
	}
	switch {
	case sh.kind == openSurface || n == 0:
		return false
	case n < fewestFaces && !slices.ContainsFunc(sh.faces, func(f face) bool { return f.curved }):
		c.fault(TooFewFaces, sh.site, at, nil, "%v has only %s; it takes at least 4 to enclose a volume", sh.name, count(n, "face"))
	case len(sh.Triangles) == 0 && sh.whole:
		c.fault(TooFewFaces, sh.site, at, nil, "%v has no face with an area", sh.name)
	default:
		return false
	}
	return true
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// either returns the first rule for a shell, and the second for a surface.
func (sh *shell) either(ofShell, ofSurface Rule) Rule {
	if sh.kind == openSurface {
		return ofSurface
	}
	return ofShell
}

func (c *checker) copies(sh *shell) {
	for _, pair := range sh.RemoveCopies() {
		c.fault(sh.either(NonManifold, DuplicateMember), sh.site, sh.Inside(pair[0]), sh.tags(pair[:]...),
			"%v has one face twice: %s has the same edges as %s", sh.name, sh.named(pair[1]), sh.named(pair[0]))
	}
}

// junctions joins edges that only lack each other's vertices. A shell has to state them.
func (c *checker) junctions(sh *shell) {
	for _, j := range sh.Mend() {
		if sh.kind != openSurface && sh.sag == 0 && sh.Marks[j.Vertex]&(brep.Unstated|brep.Suspect) == 0 {
			c.fault(ShellNotClosed, sh.site, sh.Points[j.Vertex], sh.tags(j.Face, j.Beside),
				"%v has a slit: this vertex of %s lies on an edge of %s, which needs it as a vertex too",
				sh.name, sh.named(j.Beside), sh.named(j.Face))
		}
	}
}

func (c *checker) knots(sh *shell) {
	for _, knot := range sh.Knots() {
		if knot.Edges == 0 {
			c.fault(NonManifold, sh.site, knot.From, sh.tags(knot.Faces...),
				"%v is pinched: %s meet at this vertex, but no chain of edges around it joins them", sh.name, sh.named(knot.Faces...))
			continue
		}
		more := ""
		if knot.Edges > 1 {
			more = "; so it does on " + count(knot.Edges-1, "more edge") + " from there"
		}
		c.fault(NonManifold, sh.site, knot.From.Mul(0.5).Add(knot.To.Mul(0.5)), sh.tags(knot.Faces...),
			"%v branches on the edge from %s to %s, where %s meet and only two may%s",
			sh.name, position(knot.From), position(knot.To), sh.named(knot.Faces...), more)
	}
}

func position(p r3.Vector) string {
	number := func(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }
	return "(" + number(p.X) + " " + number(p.Y) + " " + number(p.Z) + ")"
}

// verbs say what one face does to another in each kind of contact.
var verbs = [...]string{brep.Point: "touches", brep.Edge: "runs along", brep.Cross: "cuts through", brep.Cover: "lies on"}

func (c *checker) collisions(sh *shell) (found bool) {
	// A vertex on the rim of a surface may touch the rim elsewhere, as on a map. In a shell the
	// faces beside a hole may cross by as much as they miss each other.
	atGaps := brep.Cover
	if sh.kind == openSurface {
		atGaps = brep.Edge
	}
	for _, hit := range sh.Collisions(c.ctx, atGaps, c.Jobs) {
		other, more := "itself", ""
		if hit.Faces[0] != hit.Faces[1] {
			other = sh.named(hit.Faces[0])
		}
		if len(hit.Others) > 0 {
			more = "; the contact goes on through " + sh.named(hit.Others...)
		}
		found = true
		c.fault(sh.either(ShellSelfIntersection, MembersOverlap), sh.site, hit.At, sh.tags(slices.Compact(slices.Concat(hit.Faces[:], hit.Others))...),
			"%v meets itself: %s %s %s%s", sh.name, sh.named(hit.Faces[1]), verbs[hit.Contact], other, more)
	}
	return found
}

func (c *checker) islands(sh *shell) (found bool) {
	islands := sh.Islands()
	c.parted(sh, sh.site, islands, ShellDisconnected, "%v is in separate parts: %s has no vertex in common with %s")
	return islands != nil
}

// connection checks that each composite in a mesh is one piece.
func (c *checker) connection(sh *shell) {
	all := int32(len(sh.faces))
	checked := sh.kind != openSurface // the run of all the faces
	for _, g := range sh.groups {
		whole := g.end-g.first == all
		if whole && checked || slices.ContainsFunc(sh.faces[g.first:g.end], func(f face) bool { return f.leftOut }) {
			continue
		}
		checked = checked || whole
		before := c.broken
		c.parted(sh, g.site, sh.Parts(g.first, g.end), MembersDisconnected, "%v is in separate parts: %s shares no edge with %s")
		if !whole {
			c.broken = before // the shell around it is none the worse
		}
	}
}

func (c *checker) parted(sh *shell, s site, parts []brep.Part, rule Rule, format string) {
	describe := func(p brep.Part) string {
		if p.Size == 1 {
			return sh.named(p.First)
		}
		return fmt.Sprintf("the part of %d faces that holds %s", p.Size, sh.named(p.First))
	}
	name := sh.name
	if rule == MembersDisconnected {
		name = subject{noun: "surface"}
	}
	for i := 1; i < len(parts); i++ {
		c.fault(rule, s, sh.Inside(parts[i].First), sh.tags(parts[i].First), format, name, describe(parts[i]), describe(parts[0]))
	}
}

func (c *checker) holesOf(sh *shell) {
	if sh.kind == openSurface {
		return
	}
	for _, hole := range sh.Holes() {
		c.broken++
		if !c.wants(ShellNotClosed) {
			return
		}
		slices.Sort(hole.Faces)
		faces, loop := slices.Compact(hole.Faces), hole.Loop
		f := Finding{Rule: ShellNotClosed, At: placeOf(loop[0], sh.site.layout), Faces: sh.tags(faces...)}
		f.Message = fmt.Sprintf("%v has a hole beside %s, with corners at %s", sh.name, sh.named(faces...),
			list(len(loop), func(i int) string { return position(loop[i]) }))
		for i := range len(loop) + 1 {
			f.Boundary = append(f.Boundary, placeOf(loop[i%len(loop)], sh.site.layout))
		}
		c.add(f, sh.site)
	}
}

// facing checks which way the faces look, and turns them the right way for the checks that
// follow. Only a shell that encloses a volume has a right way; otherwise most faces are right.
func (c *checker) facing(sh *shell, encloses bool) {
	if face, ok := sh.Agree(); !ok {
		c.fault(FaceOrientation, sh.site, sh.Inside(face), sh.tags(face),
			"%v is twisted, so that its faces cannot all look one way: a loop of faces through %s comes back on the other side", sh.name, sh.named(face))
		return
	}
	wrong := "the other way than the faces around it"
	if sh.sound = encloses && (sh.kind == exteriorShell || sh.kind == cavityShell); sh.sound {
		sh.Look(sh.kind == exteriorShell)
		wrong = "into the solid"
	}
	if sh.AllTurned() {
		c.report(ShellOrientation, sh.site, sh.Points[sh.Triangles[0][0]], "%v is inside out: every face looks into the solid; reverse them all", sh.name)
		return
	}
	for i := int32(0); int(i) < len(sh.Faces) && c.wants(FaceOrientation); i++ {
		if sh.Faces[i].Turned {
			c.add(Finding{
				Rule: FaceOrientation, At: placeOf(sh.Inside(i), sh.site.layout), Faces: sh.tags(i),
				Message: fmt.Sprintf("in %v, %s looks %s; reverse it", sh.name, sh.named(i), wrong),
			}, sh.site)
		}
	}
}
