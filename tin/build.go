package tin

import (
	"context"
	"errors"
	"fmt"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/delaunay"
	"github.com/cornu-geo/cornu/primitive"
)

// ErrNoArea is wrapped by the error for input that makes no triangle.
var ErrNoArea = errors.New("no area to triangulate")

// Build returns the constrained Delaunay triangulation of some points and elements. The same
// input always gives the same TIN.
//
// Lines that cross get a vertex there. Where two heights meet in one place, a line wins over a
// point, and otherwise the first one does; [TIN.Check] lists those places.
func Build(ctx context.Context, points []r3.Vector, elements []Element, opts Options) (*TIN, error) {
	r, err := newRecipe(elements, opts)
	if err != nil {
		return nil, err
	}
	if err := checkPoints(points, 0); err != nil {
		return nil, err
	}
	d, err := r.survey(ctx, points)
	if err != nil {
		return nil, err
	}
	return r.finish(ctx, d, r.layout(points))
}

func checkPoints(points []r3.Vector, before int) error {
	for i, p := range points {
		if err := checkPosition(p); err != nil {
			return fmt.Errorf("point %d: %w", before+i+1, err)
		}
	}
	return nil
}

// survey triangulates all that has heights of its own.
func (r *recipe) survey(ctx context.Context, points []r3.Vector) (*draft, error) {
	var lines, corners, spots [][]r3.Vector // in the order in which their heights win
	for _, f := range r.figures {
		switch {
		case f.hard():
			lines = append(lines, f.paths...)
		case f.kind == Void && f.heights:
			corners = append(corners, f.paths...)
		case f.kind.Dimension() > 0:
		case !f.heights && r.layout(points).HasZ():
			return nil, fmt.Errorf("%w: the %s have no heights", primitive.ErrCoordinates, f.kind)
		default:
			spots = append(spots, f.paths...)
		}
	}
	d, err := newDraft(ctx, append(append(append(lines, corners...), points), spots...), r.Jobs)
	if err != nil {
		return nil, err
	}
	d.tolerance = r.tolerance() / scaleAt(r.CRS, 0).Z
	if err := d.constrainFigures(ctx, r.figures, (*figure).hard); err != nil {
		return nil, err
	}
	d.imposeHeights()
	return d, nil
}

// finish applies the elements that depend on the surveyed surface, and so uses the draft up.
func (r *recipe) finish(ctx context.Context, d *draft, layout primitive.Layout) (*TIN, error) {
	if r.has(ControlContour) {
		d.raiseTerraces()
	}
	if err := d.drape(ctx, r.figures); err != nil {
		return nil, err
	}
	status := d.classify(r.statusOf(d.hull))
	g := &ground{mesh: d.mesh, z: d.z, status: status, faults: d.faults}
	for _, f := range r.figures {
		if f.kind == StopLine {
			g.stop(f)
		}
	}
	if r.MaxLength > 0 {
		for t, s := range status {
			if s != absent && r.tooLong(g.corners(t), 0) {
				status[t] = absent
			}
		}
	}
	if g.pack(); g.kept == 0 {
		return nil, fmt.Errorf("%w: the boundaries, the stop lines and the maximum length leave no triangle", ErrNoArea)
	}
	t := r.tin(layout)
	t.built = g
	return t, ctx.Err()
}

func (r *recipe) tooLong(f facet, slack float64) bool {
	a, b := f.longestSide(r.CRS)
	return planDistance(r.CRS, a, b) > r.MaxLength+slack
}

// statusOf returns the function that gives the status inside some polygons. If hull is not nil,
// there is nothing outside that.
func (r *recipe) statusOf(hull *figure) func(around []*figure) Status {
	bounded := r.has(Boundary)
	return func(around []*figure) Status {
		inHull, inBoundary, status := hull == nil, !bounded, Visible
		for _, f := range around {
			switch {
			case f == hull:
				inHull = true
			case f.kind == Boundary:
				inBoundary = true
			case f.kind != Hole:
				status = InVoid
			case status == Visible:
				status = InHole
			}
		}
		if !inHull || !inBoundary {
			return absent
		}
		return status
	}
}

// stop removes the triangles that a stop line crosses.
func (g *ground) stop(line *figure) {
	for a, b := range line.sides {
		for t := range g.touched(plan(a), plan(b)) {
			if g.status[t] != absent && g.corners(t).crossedBy(plan(a), plan(b)) {
				g.status[t] = absent
			}
		}
	}
}

// explain puts an error of the triangulator in the words of this package.
func explain(err error, points int) error {
	switch {
	case !errors.Is(err, delaunay.ErrNoArea):
		return err
	case points < 3:
		return fmt.Errorf("%w: %w: three with heights are needed, and there are %d", ErrNoArea, curve.ErrTooFewPoints, points)
	}
	return fmt.Errorf("%w: all %d points with heights lie on one line", ErrNoArea, points)
}
