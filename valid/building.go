package valid

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/brep"
	"github.com/cornu-geo/cornu/internal/grow"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// building is the model in space that is being judged, and what its meshes stand for.
type building struct {
	model    brep.Model
	shells   []shell
	faces    []face   // of all the shells
	holders  []holder // likewise
	groups   []group  // likewise
	solids   []member
	vertices []int32        // of the outline
	blocks   [2]block       // the one being added, and the next
	picking  sync.WaitGroup // of the next
}

// shell is one mesh of the model: a shell, or a surface that may be open.
type shell struct {
	*brep.Mesh
	kind    shellKind
	name    subject
	site    site
	faces   []face
	holders []holder
	groups  []group
	sag     float64 // how many metres the mesh may stray from curved faces
	whole   bool    // no face had to be left out
	curved  bool    // some face is
	vague   bool    // some face is not planar
	sound   bool    // it bounds a known region
}

type shellKind uint8

const (
	openSurface shellKind = iota
	loneShell
	exteriorShell
	cavityShell
)

// face is one patch of a shell. There may be millions, so it is small.
type face struct {
	patch    surface.Patch
	holder   int32
	reversed bool
	curved   bool
	bent     bool
	leftOut  bool
}

// holder is a sheet that has faces as its own parts.
type holder struct {
	site  site
	named bool // it has only one face, and the id of the site is that face's alone
}

func (sh *shell) siteOf(f *face) site { return sh.holders[f.holder].site.within(f.patch) }

// ownID returns the id of a face, unless it only shares that of the sheet around it.
func (sh *shell) ownID(f *face) string {
	if id := f.patch.Tag().ID; id != "" || !sh.holders[f.holder].named {
		return id
	}
	return sh.holders[f.holder].site.ID
}

// group is a run of faces or solids that the data calls one connected whole.
type group struct {
	site       site
	first, end int32
}

func (b *building) release() {
	clear(b.faces)
	b.shells, b.faces, b.holders, b.groups, b.solids = b.shells[:0], b.faces[:0], b.holders[:0], b.groups[:0], b.solids[:0]
}

// startModel empties the model, and puts its frame at a sheet that is not empty.
func (c *checker) startModel(sheet surface.Sheet) {
	c.building.release()
	i := 0
	for sheet.Patch(i).IsEmpty() {
		i++
	}
	c.model.Reset(metreFrame(sheet.Patch(i).Space().CRS, sheet.Patch(i).Envelope().Min()), c.Tolerance)
}

// addShell checks the faces of a sheet one by one, and makes a mesh of them.
func (c *checker) addShell(sheet surface.Sheet, kind shellKind, name subject, s site) {
	faces, groups := len(c.faces), len(c.groups)
	mesh := c.model.NewMesh(sheet.NumPatches())
	c.faces = grow.By(c.faces, sheet.NumPatches())
	c.collect(sheet, holder{site: s}, false, faces)
	mesh.ReserveAhead(sheet.NumPatches(), c.Jobs)
	c.shells = append(c.shells, shell{
		Mesh: mesh, kind: kind, name: name, site: s,
		faces: c.faces[faces:], holders: c.holders, groups: c.groups[groups:], whole: true,
	})
	sh := &c.shells[len(c.shells)-1]
	if c.addFaces(sh); sh.curved && c.ctx.Err() == nil {
		c.meshCurved(sh)
	}
}

// composite is a sheet made of others.
type composite interface {
	NumMembers() int
	Member(i int) surface.Sheet
}

// collect lists the patches of a sheet as they were written. The faces of its shell start at base.
func (c *checker) collect(sheet surface.Sheet, h holder, reversed bool, base int) {
	if turned, ok := sheet.(*surface.Orientable); ok {
		c.collect(turned.Base(), h.within(turned.Base()), reversed != turned.Reversed(), base)
		return
	}
	first, f := len(c.faces), face{holder: int32(len(c.holders)), reversed: reversed}
	switch sheet := sheet.(type) {
	case *surface.Polygon:
		f.patch = sheet
		c.faces, c.holders = append(c.faces, f), append(c.holders, h)
	case composite:
		h.named = h.named && sheet.NumMembers() == 1
		c.holders = append(c.holders, h)
		for i := range sheet.NumMembers() {
			if p, ok := sheet.Member(i).(*surface.Polygon); ok {
				f.patch = p
				c.faces = append(c.faces, f)
			} else {
				c.collect(sheet.Member(i), h.within(sheet.Member(i)), reversed, base)
			}
		}
	default:
		h.named = h.named && sheet.NumPatches() == 1
		c.holders = append(c.holders, h)
		for i := range sheet.NumPatches() {
			f.patch = sheet.Patch(i)
			c.faces = append(c.faces, f)
		}
	}
	if n := len(c.faces) - first; n > 1 {
		c.groups = append(c.groups, group{h.site, int32(first - base), int32(len(c.faces) - base)})
	} else if n == 0 {
		c.empty(sheet, h.site)
	}
}

func (h holder) within(part primitive.Geometry) holder {
	return holder{h.site.within(part), h.named || part.Tag().ID != ""}
}

func (c *checker) addFace(sh *shell, f *face) {
	p, planar := f.patch.(*surface.Polygon)
	switch s := sh.siteOf(f); {
	case !planar:
		f.curved = true
		sh.AddFace(brep.Curved)
		c.useCRS(f.patch.Space().CRS, s, f.patch.At(0, 0))
		if f.patch.Area() == 0 {
			c.report(TooFewPoints, s, f.patch.At(0, 0), "the %s has no area: its grid lies along one curve", f.patch.Type())
		}
	case p.IsEmpty():
		sh.AddFace(brep.Flat)
		c.rings(p, plane{}, s, false)
	case sh.kind != openSurface && !p.Space().Layout.HasZ():
		c.report(BadCoordinates, s, p.Exterior().Segment(0).Start(), "the polygon has no heights, so it cannot be a face of a shell")
		c.outline.trace(p)
		c.leaveOut(sh.Mesh, f)
	default:
		c.addPolygon(sh.Mesh, f, p, s)
	}
	sh.whole, sh.curved, sh.vague = sh.whole && !f.leftOut, sh.curved || f.curved && !f.leftOut, sh.vague || f.bent
}

// curvedShare, of the diagonal of a shell, is how far its mesh may stray from curved faces. It
// gives a sphere some 20,000 triangles.
const curvedShare = 2e-4

// meshCurved makes the mesh again from all the faces at once, so that they divide the curves
// between them alike.
func (c *checker) meshCurved(sh *shell) {
	var patches []surface.Patch
	var numbers []int
	for i, f := range sh.faces {
		if f.reversed {
			f.patch = f.patch.Reverse()
		}
		if !f.leftOut {
			patches, numbers = append(patches, f.patch), append(numbers, i)
		}
	}
	sheet, _ := surface.New(patches...) // none is nil
	box := sheet.Envelope()
	sh.sag = curvedShare * c.model.Distance(box.Min(), box.Max())
	tolerance := sh.sag
	if system := sheet.Space().CRS; !system.Geographic() {
		tolerance /= system.Unit().Metres(1)
	}
	mesh, err := surface.NewMesh(sheet, tolerance)
	if err == nil {
		err = contorted(mesh, patches)
	}
	if err != nil {
		c.add(Finding{Rule: UnsupportedGeometry, Message: fmt.Sprintf("%v cannot be judged: %v", sh.name, err)}, sh.site)
		mesh, sh.whole = &surface.Mesh{}, false
	}
	old, t := slices.Clone(sh.Faces), 0
	sh.ClearFaces()
	for i, f := range old {
		for sh.AddFace(f.Shape); t < len(mesh.Triangles) && numbers[mesh.Patches[t]] == i; t++ {
			v := mesh.Triangles[t]
			sh.AddTriangle(sh.Pin(mesh.Vertices[v[0]]), sh.Pin(mesh.Vertices[v[1]]), sh.Pin(mesh.Vertices[v[2]]))
		}
	}
}

// contorted refuses a grid that has far more triangles than its control points account for. They
// would lie in a heap, and take minutes to pair.
func contorted(mesh *surface.Mesh, patches []surface.Patch) error {
	const perGrid, perControlPoint = 1 << 18, 1 << 10
	counts := make([]int, len(patches))
	for _, i := range mesh.Patches {
		counts[i]++
	}
	for i, p := range patches {
		if grid, ok := p.(*surface.Grid); ok && counts[i] > perGrid+perControlPoint*grid.NumRows()*grid.Row(0).Len() {
			return fmt.Errorf("its %s is so contorted that it takes %d triangles; is a control point far astray?", p.Type(), counts[i])
		}
	}
	return nil
}

// label is the id of a face, or else its number in the shell.
func (sh *shell) label(face int32) string {
	if id := sh.ownID(&sh.faces[face]); id != "" {
		return id
	}
	return strconv.Itoa(int(face) + 1)
}

// mostNamed is how many faces or positions a message lists.
const mostNamed = 8

// list joins up to mostNamed of n items into a phrase.
func list(n int, item func(int) string) string {
	var words []string
	for i := range min(n, mostNamed) {
		words = append(words, item(i))
	}
	if n > len(words) {
		words = append(words, strconv.Itoa(n-len(words))+" more")
	}
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return words[0]
}

// named names one face or several.
func (sh *shell) named(faces ...int32) string {
	noun := "face "
	if len(faces) > 1 {
		noun = "faces "
	}
	return noun + list(len(faces), func(i int) string { return sh.label(faces[i]) })
}

func (sh *shell) tags(faces ...int32) (tags []Face) {
	for _, i := range faces {
		f := &sh.faces[i]
		tags = append(tags, Face{primitive.Tag{ID: sh.ownID(f), Line: sh.siteOf(f).Line}, f.patch})
	}
	return tags
}

// fault reports a fault among some faces, which leaves the shape of the whole undefined.
func (c *checker) fault(rule Rule, s site, at r3.Vector, faces []Face, format string, args ...any) {
	if c.broken++; c.wants(rule) {
		c.add(Finding{Rule: rule, Message: fmt.Sprintf(format, args...), At: placeOf(at, s.layout), Faces: faces}, s)
	}
}
