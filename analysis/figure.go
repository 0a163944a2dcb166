package analysis

import (
	"context"
	"sync"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/internal/proximity"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

// figure is a geometry with the indexes that queries on it need, each built on first use.
type figure struct {
	geometry primitive.Geometry
	space    primitive.Space
	parts
	bodies []solid.Body
	faces  []surface.Patch // the patches, and those of the bodies
	// seeds has a position on each connected part. A part that meets no boundary of another
	// geometry lies where its seed does.
	seeds []r3.Vector

	bounds       func() index.Box
	shadow       func() ([]surface.Patch, error) // the faces as polygons
	planOutline  func() (*proximity.Shape, error)
	spaceOutline func() (*proximity.Shape, error)
	interiors    func() *interiors

	locating sync.Once
	planned  *planar.Locator
}

// newFigure takes a geometry apart. If it states no reference system, it is in the given one.
func newFigure(g primitive.Geometry, system *crs.CRS) (*figure, error) {
	f := &figure{geometry: g, space: primitive.Space{CRS: system}}
	if err := widen(&f.space, g); err != nil {
		return nil, err
	}
	f.add(g)
	var err error
	if f.bodies, f.faces, err = f.skins(); err != nil {
		return nil, err
	}
	f.sow()
	f.bounds = sync.OnceValue(func() index.Box { return boxAround(g.Envelope()) })
	f.shadow = sync.OnceValues(func() ([]surface.Patch, error) { return shadowOf(f.faces) })
	f.planOutline = sync.OnceValues(func() (*proximity.Shape, error) { return f.outline(false) })
	f.spaceOutline = sync.OnceValues(func() (*proximity.Shape, error) { return f.outline(true) })
	f.interiors = sync.OnceValue(func() *interiors { return newInteriors(f.bodies) })
	return f, nil
}

// newFigures returns the figures of two geometries in one reference system.
func newFigures(a, b primitive.Geometry) (f, g *figure, err error) {
	space, err := commonSpace(a, b)
	if err != nil {
		return nil, nil, err
	}
	if f, err = newFigure(a, space.CRS); err != nil {
		return nil, nil, err
	}
	g, err = newFigure(b, space.CRS)
	return f, g, err
}

func (f *figure) sow() {
	for _, p := range f.points {
		f.seeds = append(f.seeds, p.Points().At(0))
	}
	for _, path := range f.paths {
		f.seeds = append(f.seeds, path.Segment(0).Start())
	}
	for _, face := range f.faces {
		if face.NumRings() == 0 {
			f.seeds = append(f.seeds, face.At(0, 0))
		}
		eachRing(face, func(ring *surface.Ring, _ bool) { f.seeds = append(f.seeds, ring.Segment(0).Start()) })
	}
}

// eachRing visits the rings of a patch that are not empty.
func eachRing(patch surface.Patch, visit func(ring *surface.Ring, hole bool)) {
	for i := range patch.NumRings() {
		if ring := patch.Ring(i); !ring.IsEmpty() {
			visit(ring, i > 0)
		}
	}
}

// outline returns the points, the curves and the rings; and in space the patches too.
func (f *figure) outline(heights bool) (*proximity.Shape, error) {
	b := proximity.Builder{Space: proximity.NewSpace(f.space.CRS, heights)}
	for _, p := range f.points {
		b.AddPoint(p.Points().At(0))
	}
	for _, path := range f.paths {
		b.AddPath(path, false)
	}
	faces := f.faces
	if !heights {
		var err error
		if faces, err = f.shadow(); err != nil {
			return nil, err
		}
	}
	for _, face := range faces {
		b.AddPatch(face)
	}
	return b.Shape()
}

// locator returns the locator of the curves and the shadow, which must have been found without
// error. The first caller says about how many queries to expect.
func (f *figure) locator(queries int) *planar.Locator {
	f.locating.Do(func() {
		polygons, _ := f.shadow()
		f.planned = newLocator(f.space.CRS, polygons, f.paths, queries)
	})
	return f.planned
}

func newLocator(system *crs.CRS, polygons []surface.Patch, paths []curve.Path, queries int) *planar.Locator {
	l := planar.NewLocator(system)
	for _, polygon := range polygons {
		eachRing(polygon, func(ring *surface.Ring, hole bool) { l.AddRing(ring, hole) })
	}
	for _, path := range paths {
		l.AddLine(path)
	}
	l.Build(queries)
	return l
}

func fromAbove(p r3.Vector) r2.Point { return r2.Point{X: p.X, Y: p.Y} }

// locateAll visits the spots of some positions in their order, until visit returns false.
func locateAll(ctx context.Context, l *planar.Locator, positions []r3.Vector, visit func(r2.Point, planar.Spot) bool) error {
	batch := l.Batch()
	for _, p := range positions {
		if !batch.Add(fromAbove(p), visit) {
			return nil
		}
	}
	return batch.Finish(ctx, visit)
}

// surrounded reports whether a spot is in an area, and on none of its rings.
func surrounded(spot planar.Spot) bool { return spot.Depth != 0 && !spot.OnRing }
