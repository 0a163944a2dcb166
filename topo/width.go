package topo

import (
	"context"
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

const (
	// widthAccuracy is the share of a radius by which a circle may have room and yet be missed.
	widthAccuracy = 0.01
	// maxProbes ends the search along a very long and thin area. The likeliest places come first.
	maxProbes = 1 << 16
)

// holdsCircle reports whether it finds room in a polygon for a circle with a radius in metres. It
// quarters the squares that could hold the centre.
func holdsCircle(ctx context.Context, p *surface.Polygon, metres float64) bool {
	radius := mass.InUnit(metres, p.Space().CRS)
	area, errArea := analysis.Prepare(p)
	border, errBorder := analysis.Prepare(complex.Boundary(p))
	if errArea != nil || errBorder != nil || p.Area() < math.Pi*radius*radius {
		return false
	}
	frame, diagonal := mass.FrameAround(p.Space(), p.Envelope())
	type square struct {
		center r3.Vector // in the frame
		half   float64
	}
	var queue index.Queue[square]
	queue.Push(square{half: diagonal / 2}, 0)
	for probes := 0; queue.Len() > 0 && probes < maxProbes; probes++ {
		s, _ := queue.Pop()
		at := frame.World(s.center)
		room, err := border.Distance(ctx, pointAt(p.Space(), at))
		if err != nil {
			return false
		}
		if area.Locate(at) == primitive.Exterior {
			room = -room
		}
		if room >= radius {
			return true
		}
		if most := room + s.half*math.Sqrt2; most > radius*(1+widthAccuracy) {
			for _, way := range [...]r3.Vector{{X: 1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: 1}, {X: -1, Y: -1}} {
				queue.Push(square{s.center.Add(way.Mul(s.half / 2)), s.half / 2}, -most)
			}
		}
	}
	return false
}

// pointAt returns the point at a position, which must be finite.
func pointAt(space primitive.Space, at r3.Vector) *primitive.Point {
	point, _ := primitive.NewPoint(lineThrough(space, at).Points())
	return point
}
