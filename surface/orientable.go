package surface

import "github.com/cornu-geo/cornu/primitive"

// patchwork lets a type have the methods of a Surface without exposing the Surface itself.
type patchwork = Surface

// Orientable is another sheet, seen from its front or its back. It lets two solids share one
// face. The zero value is empty.
type Orientable struct {
	patchwork
	base     Sheet
	reversed bool
}

// NewOrientable returns base, turned over if reversed is set.
func NewOrientable(base Sheet, reversed bool) *Orientable {
	patches := make([]Patch, base.NumPatches())
	for i := range patches {
		if patches[i] = base.Patch(i); reversed {
			patches[i] = patches[i].Reverse()
		}
	}
	return &Orientable{patchwork{patches: patches, kind: primitive.TypeOrientableSurface, space: base.Space()}, base, reversed}
}

// Tagged returns the same orientable surface with a tag.
func (o *Orientable) Tagged(tag primitive.Tag) *Orientable {
	return &Orientable{*o.patchwork.Tagged(tag), o.base, o.reversed}
}

// Base returns the sheet as it faces by itself.
func (o *Orientable) Base() Sheet {
	if o.base == nil {
		return new(Surface)
	}
	return o.base
}

// Reversed reports whether the base is turned over.
func (o *Orientable) Reversed() bool { return o.reversed }
