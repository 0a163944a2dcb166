package analysis

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/internal/disjoint"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/internal/written"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// loneSheet mends a sheet that is a geometry of its own, and so may become an aggregate.
func (r *repairer) loneSheet(s surface.Sheet, around primitive.Tag) primitive.Geometry {
	pieces := r.sheet(s, around)
	switch {
	case len(pieces) == 1:
		return pieces[0]
	case len(pieces) == 0 && s.Type() != primitive.TypePolygon:
		return surface.Empty(s.Space()).Tagged(s.Tag())
	case len(pieces) == 0:
		empty, _ := nothing(s.Space(), 2).(*surface.Polygon)
		return empty.Tagged(s.Tag())
	}
	// The id goes to the whole, and not to its first piece.
	pieces[0] = retagged(pieces[0], primitive.Tag{Line: s.Tag().Line})
	if polygons := polygonsIn(pieces); len(polygons) == len(pieces) && !r.inSpace(s) {
		return complex.NewMultiPolygon(polygons...).Tagged(s.Tag())
	}
	return complex.NewMultiSurface(pieces...).Tagged(s.Tag())
}

func retagged(s surface.Sheet, tag primitive.Tag) surface.Sheet {
	switch s := s.(type) {
	case *surface.Polygon:
		return s.Tagged(tag)
	case *surface.Surface:
		return s.Tagged(tag)
	case *surface.Orientable:
		return s.Tagged(tag)
	case *complex.CompositeSurface:
		return s.Tagged(tag)
	}
	return s
}

func polygonsIn(sheets []surface.Sheet) (polygons []*surface.Polygon) {
	for _, s := range sheets {
		if p, ok := s.(*surface.Polygon); ok {
			polygons = append(polygons, p)
		}
	}
	return polygons
}

func sheetsOf(polygons []*surface.Polygon) []surface.Sheet {
	sheets := make([]surface.Sheet, len(polygons))
	for i, p := range polygons {
		sheets[i] = p
	}
	return sheets
}

// sheet returns the valid sheets that one amounts to. The first has its tag.
func (r *repairer) sheet(s surface.Sheet, around primitive.Tag) []surface.Sheet {
	switch s := s.(type) {
	case *surface.Polygon:
		return sheetsOf(r.polygon(s, around))
	case *surface.Orientable:
		pieces := r.sheet(s.Base(), inherit(around, s))
		if len(pieces) == 1 && pieces[0] == s.Base() {
			return []surface.Sheet{s}
		}
		for i, piece := range pieces {
			if pieces[i] = surface.NewOrientable(piece, s.Reversed()); i == 0 {
				pieces[0] = retagged(pieces[0], s.Tag())
			}
		}
		return pieces
	case *surface.Surface, *complex.CompositeSurface:
		return r.patchwork(s, around)
	}
	return []surface.Sheet{s}
}

// patchwork mends a surface or a composite, whose parts have to join.
func (r *repairer) patchwork(s surface.Sheet, around primitive.Tag) []surface.Sheet {
	if r.inSpace(s) {
		if s = r.inOneSense(s, eitherWay, "the surface", around); r.inSpace(s) {
			return []surface.Sheet{s}
		}
	}
	around = inherit(around, s)
	old := partsOf(s)
	var mended []surface.Sheet
	for _, part := range old {
		mended = append(mended, r.sheet(part, around)...)
	}
	mended, joined := r.mergeOverlaps(mended, true, around)
	if r.agree(s, mended, around); r.err != nil || slices.Equal(mended, old) && len(joined) < 2 {
		return []surface.Sheet{s}
	}
	if len(joined) > 1 {
		r.note(around, s, firstPosition(mended[joined[1][0]]), "split the surface into %d, which share no edge", len(joined))
	}
	var pieces []surface.Sheet
	for i, group := range joined {
		if pieces = append(pieces, r.likeSheet(s, pickSheets(mended, group))); i > 0 {
			pieces[i] = retagged(pieces[i], primitive.Tag{})
		}
	}
	return pieces
}

// surfaces returns the mended members of an aggregate of sheets. On a map they may touch only at points.
func (r *repairer) surfaces(whole complex.Aggregate, onMap bool, around primitive.Tag) (members []surface.Sheet) {
	around = inherit(around, whole)
	for i := range whole.NumMembers() {
		member, _ := whole.Geometry(i).(surface.Sheet)
		members = append(members, r.sheet(member, around)...)
	}
	onMap = onMap && !slices.ContainsFunc(members, func(s surface.Sheet) bool { return !r.onMap(s) })
	if _, err := commonSpace(whole); onMap && err == nil {
		members, _ = r.mergeOverlaps(members, false, around)
	}
	return members
}

func pickSheets(sheets []surface.Sheet, indices []int) (picked []surface.Sheet) {
	for _, i := range indices {
		picked = append(picked, sheets[i])
	}
	return picked
}

// maxMerges is how often members are merged with those that rounding has made them overlap, before
// all are merged at once.
const maxMerges = 4

// mergeOverlaps merges valid sheets that overlap, or that share an edge unless they may. It returns
// the sheets, and the groups of them that are joined by edges.
func (r *repairer) mergeOverlaps(sheets []surface.Sheet, mayShare bool, around primitive.Tag) ([]surface.Sheet, [][]int) {
	for round := 0; ; round++ {
		overlapping, joined := r.contacts(sheets, mayShare, around)
		if len(overlapping) == len(sheets) || r.err != nil || round > maxMerges {
			return sheets, joined
		}
		if round == maxMerges {
			overlapping = [][]int{slices.Concat(overlapping...)}
			r.note(around, sheets[0], firstPosition(sheets[0]), "merged all the parts, since rounding kept making them overlap")
		}
		var merged []surface.Sheet
		for _, group := range overlapping {
			merged = append(merged, r.merge(pickSheets(sheets, group))...)
		}
		sheets = merged
	}
}

func (r *repairer) merge(sheets []surface.Sheet) []surface.Sheet {
	if len(sheets) == 1 {
		return sheets
	}
	var polygons []*surface.Polygon
	var tag primitive.Tag
	for _, s := range sheets {
		for i := range s.NumPatches() {
			p, _ := s.Patch(i).(*surface.Polygon)
			polygons = append(polygons, p)
		}
		tag = primitive.Tag{ID: cmp.Or(tag.ID, s.Tag().ID), Line: cmp.Or(tag.Line, s.Tag().Line)}
	}
	merged, err := combineAreas(r.ctx, complex.NewMultiSurface(sheets...).Space(), polygons, nil, either)
	if r.fail(err) || len(merged) == 0 {
		return sheets
	}
	merged[0] = merged[0].Tagged(tag)
	return sheetsOf(merged)
}

// contacts groups some sheets by those that have to be merged, which it records, and by those that
// share an edge. Empty sheets count as joined to the first.
func (r *repairer) contacts(sheets []surface.Sheet, mayShare bool, around primitive.Tag) (overlapping, joined [][]int) {
	var overlaps, joints disjoint.Sets
	overlaps.Reset(len(sheets))
	joints.Reset(len(sheets))
	rings, owners := ringsIn(sheets, joints)
	if len(sheets) < 2 || len(rings) == 0 {
		return groupsOf(overlaps), groupsOf(joints)
	}
	if r.survey(rings, false); !r.arrange() {
		return groupsOf(overlaps), [][]int{slices.Concat(groupsOf(joints)...)}
	}
	merge := func(a, b int32, h planar.Half, how string) {
		if a, b = min(a, b), max(a, b); overlaps.Find(a) != overlaps.Find(b) {
			overlaps.Join(a, b)
			r.note(around, sheets[b], r.placeOn(rings[r.scene.Chain(h)].Ring, h), "merged %s with %s, which it %s",
				sheetName(sheets, b), sheetName(sheets, a), how)
		}
	}
	for f, chains := range r.scene.Faces() {
		if sides := r.scene.Sides(f); r.substantial(f) {
			inside := covering(chains, owners)
			for i := 1; i < len(inside); i++ {
				merge(inside[0], inside[i], sides[0], "overlaps")
			}
		} else {
			for _, h := range sides {
				joints.Join(owners[r.scene.Chain(sides[0])], owners[r.scene.Chain(h)])
			}
		}
	}
	for bundle := range r.scene.Bundles() {
		for i := 1; i < len(bundle) && !mayShare; i++ {
			merge(owners[r.scene.Chain(bundle[0])], owners[r.scene.Chain(bundle[i])], bundle[i], "adjoins along an edge")
		}
	}
	return groupsOf(overlaps), groupsOf(joints)
}

// ringsIn returns the rings of some sheets with the sheet of each, and joins the empty sheets to one that is not.
func ringsIn(sheets []surface.Sheet, joints disjoint.Sets) (rings []enclosure, owners []int32) {
	anchor := max(0, slices.IndexFunc(sheets, func(s surface.Sheet) bool { return !s.IsEmpty() }))
	for owner, s := range sheets {
		if s.IsEmpty() {
			joints.Join(int32(anchor), int32(owner))
		}
		for i := range s.NumPatches() {
			for j := 0; !s.Patch(i).IsEmpty() && j < s.Patch(i).NumRings(); j++ {
				rings, owners = append(rings, enclosure{Ring: s.Patch(i).Ring(j)}), append(owners, int32(owner))
			}
		}
	}
	return rings, owners
}

// covering returns the owners that have an odd number of some chains.
func covering(chains, owners []int32) (odd []int32) {
	for _, c := range chains {
		if i := slices.Index(odd, owners[c]); i >= 0 {
			odd = slices.Delete(odd, i, i+1)
		} else {
			odd = append(odd, owners[c])
		}
	}
	return odd
}

func groupsOf(sets disjoint.Sets) (groups [][]int) {
	place := map[int32]int{}
	for i := range sets {
		set := sets.Find(int32(i))
		if _, known := place[set]; !known {
			place[set], groups = len(groups), append(groups, nil)
		}
		groups[place[set]] = append(groups[place[set]], i)
	}
	return groups
}

// agree turns the sheets on a map that run against most of them. In a tie, counter-clockwise wins.
func (r *repairer) agree(whole surface.Sheet, sheets []surface.Sheet, around primitive.Tag) {
	senses, balance := make([]int, len(sheets)), 0
	for i, s := range sheets {
		if s.NumPatches() > 0 && !s.Patch(0).IsEmpty() && !written.Undirected(s.Patch(0).Ring(0)) {
			senses[i] = cmp.Compare(s.Patch(0).Ring(0).SignedArea(), 0)
		}
		balance += senses[i]
	}
	for i, s := range sheets {
		if senses[i] != 0 && (senses[i] < 0) != (balance < 0) {
			r.note(around, s, firstPosition(s), "reversed %s, which ran against the rest of the surface", sheetName(sheets, int32(i)))
			sheets[i] = r.turnPart(whole, s, slices.Repeat([]bool{true}, s.NumPatches()))
		}
	}
}

func sheetName(sheets []surface.Sheet, i int32) string {
	if id := sheets[i].Tag().ID; id != "" {
		return id
	}
	return "part " + strconv.Itoa(int(i)+1)
}
