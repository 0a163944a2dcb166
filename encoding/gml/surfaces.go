package gml

import (
	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

// patches reads the patches of a surface, which must be of type P. If one fails, the others
// are salvaged.
func patches[P surface.Patch](r *reader, at site) ([]P, bool) {
	var all []P
	ok := true
	for list := range at.Children() {
		if local := list.Local(); local != "patches" && local != "polygonPatches" && local != "trianglePatches" {
			ok = r.mayPass(at, list) && ok
			continue
		}
		for e := range list.Children() {
			patch := r.patch(at.to(e))
			if p, fits := patch.(P); fits {
				all = append(all, p)
			} else if ok = false; patch != nil {
				r.fail(at.to(e), valid.BadParameter, "a %s cannot be a patch of a %s", e.Local(), at.Local())
			}
		}
	}
	if !ok {
		salvage(r, all...)
	}
	return all, ok
}

func (r *reader) patch(at site) surface.Patch {
	read := patchReader(at.Local())
	if read == nil {
		read = unsupported[surface.Patch]
	}
	return read(r, r.enter(at))
}

func (r *reader) surface(at site) primitive.Geometry {
	all, ok := patches[surface.Patch](r, at)
	if !ok {
		return nil
	}
	if len(all) == 0 {
		return surface.Empty(r.emptySpace(at)).Tagged(r.tag(at))
	}
	s, err := surface.New(all...)
	if !r.built(at, err) {
		salvage(r, all...)
		return nil
	}
	return s.Tagged(r.tag(at))
}

func (r *reader) polyhedralSurface(at site) primitive.Geometry {
	all, ok := patches[*surface.Polygon](r, at)
	if !ok {
		return nil
	}
	if len(all) == 0 {
		return surface.EmptyPolyhedral(r.emptySpace(at)).Tagged(r.tag(at))
	}
	return surface.NewPolyhedral(all...).Tagged(r.tag(at))
}

func (r *reader) triangulatedSurface(at site) primitive.Geometry {
	all, ok := patches[*surface.Polygon](r, at)
	if !ok {
		return nil
	}
	if len(all) == 0 {
		return surface.EmptyTriangulated(r.emptySpace(at)).Tagged(r.tag(at))
	}
	return surface.NewTriangulated(all...).Tagged(r.tag(at))
}

func (r *reader) orientableSurface(at site) primitive.Geometry {
	sheet, reversed, ok := base[surface.Sheet](r, at, "baseSurface", "a surface")
	if !ok {
		return nil
	}
	return surface.NewOrientable(sheet, reversed).Tagged(r.tag(at))
}

func (r *reader) compositeSurface(at site) primitive.Geometry {
	sheets, ok := members[surface.Sheet](r, at, "a surface")
	if !ok {
		return nil
	}
	s, err := complex.NewCompositeSurface(sheets...)
	if !r.built(at, err) {
		salvage(r, sheets...)
		return nil
	}
	return s.Tagged(r.tag(at))
}
