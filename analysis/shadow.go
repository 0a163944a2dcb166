package analysis

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/internal/proximity"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

func isCurvedPatch(patch surface.Patch) bool {
	_, flat := patch.(*surface.Polygon)
	return !flat
}

// bulky reports whether there are solids or curved patches, which fold over as seen from above.
func (p *parts) bulky() bool {
	return len(p.others) > 0 || slices.ContainsFunc(p.patches, isCurvedPatch)
}

// skins returns the solids, and their patches after the loose ones.
func (p *parts) skins() (bodies []solid.Body, faces []surface.Patch, err error) {
	all := parts{patches: slices.Clip(p.patches)}
	for _, other := range p.others {
		body, ok := other.(solid.Body)
		if !ok {
			return nil, nil, fmt.Errorf("%w: a %v", primitive.ErrUnsupported, other.Type())
		}
		for _, shell := range solid.Boundary(body) {
			all.add(shell)
		}
		bodies = append(bodies, body)
	}
	return bodies, all.patches, nil
}

// castShadows replaces solids and curved patches by polygons that cover the same from above. A
// shadow has no one height, so it then leaves the space only east and north.
func (p *parts) castShadows(space *primitive.Space) error {
	if !p.bulky() {
		return nil
	}
	_, faces, err := p.skins()
	if err != nil {
		return err
	}
	space.Layout, p.others = primitive.XY, nil
	p.patches, err = shadowOf(faces)
	return err
}

// shadowOf returns some patches with each curved one replaced by the shadow of its mesh.
func shadowOf(patches []surface.Patch) ([]surface.Patch, error) {
	if !slices.ContainsFunc(patches, isCurvedPatch) {
		return patches, nil
	}
	var polygons []surface.Patch
	for _, patch := range patches {
		if !isCurvedPatch(patch) {
			polygons = append(polygons, patch)
			continue
		}
		mesh, _, err := proximity.Mesh(patch)
		if err != nil {
			return nil, err
		}
		if polygons, err = appendShadow(polygons, mesh); err != nil {
			return nil, err
		}
	}
	return polygons, nil
}

// edgeOn is the width, relative to its length, below which a triangle is taken to be seen edge on.
// It might be lost when an outline is rounded, so it stays a polygon of its own.
const edgeOn = 0x1p-20

// appendShadow appends polygons that cover what a mesh does from above. With each triangle turned
// counter-clockwise, all edges cancel but the rims and the folds, which wind round just that.
func appendShadow(polygons []surface.Patch, mesh *surface.Mesh) ([]surface.Patch, error) {
	space, edges := primitive.Space{CRS: mesh.Space.CRS}, silhouette{}
	for _, t := range mesh.Triangles {
		a, b, c := mesh.Vertices[t[0]], mesh.Vertices[t[1]], mesh.Vertices[t[2]]
		a.Z, b.Z, c.Z = 0, 0, 0
		turn := b.Sub(a).Cross(c.Sub(a)).Z
		if turn < 0 {
			b, c = c, b
		}
		if math.Abs(turn) > edgeOn*max(b.Sub(a).Norm2(), c.Sub(a).Norm2()) {
			edges.add(a, b, c, a)
			continue
		}
		ring, err := ringThrough(space, a, b, c, a)
		if err != nil {
			return nil, err
		}
		polygons = append(polygons, surface.NewTriangle(ring))
	}
	areas, err := edges.enclosed(space)
	for _, area := range areas {
		polygons = append(polygons, area)
	}
	return polygons, err
}

func ringThrough(space primitive.Space, corners ...r3.Vector) (*surface.Ring, error) {
	points, err := mass.Project(space, corners...)
	if err != nil {
		return nil, err
	}
	return surface.NewRing(curve.NewLineString(points))
}

// silhouette is a sum of closed loops: for each vertex, where its edges lead.
type silhouette map[r3.Vector][]r3.Vector

// add adds a loop. An edge and its reverse cancel.
func (s silhouette) add(loop ...r3.Vector) {
	for i, to := range loop[1:] {
		from := loop[i]
		if back := slices.Index(s[to], from); back >= 0 {
			s[to] = slices.Delete(s[to], back, back+1)
		} else {
			s[from] = append(s[from], to)
		}
	}
}

// enclosed returns what the loops wind round, and uses them up.
func (s silhouette) enclosed(space primitive.Space) ([]*surface.Polygon, error) {
	var scene planar.Scene
	var ones []int32
	scene.Reset(space.CRS)
	for _, start := range slices.SortedFunc(maps.Keys(s), r3.Vector.Cmp) {
		loop := []r3.Vector{start}
		for at := start; len(s[at]) > 0; at = loop[len(loop)-1] { // it can end only where it began
			loop, s[at] = append(loop, s[at][0]), s[at][1:]
		}
		if len(loop) == 1 {
			continue
		}
		ring, err := ringThrough(space, loop...)
		if err != nil {
			return nil, err
		}
		scene.Add(ring, true)
		ones = append(ones, 1)
	}
	ctx := context.Background() // a figure keeps its shadow for all callers
	if err := scene.Lay(ctx); err != nil {
		return nil, err
	}
	depths := scene.Depths(nil, ones)
	return polygonsOf(ctx, &scene, func(f planar.Face) bool { return depths[f] > 0 }, planar.Output{Space: space})
}
