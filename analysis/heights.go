package analysis

import (
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/index"
)

// heights returns a function that lends a position the height of the nearest vertex of the
// operands that has one. The vertices are gathered on first use.
func (s *stage) heights() func(r2.Point) float64 {
	var vertices []r3.Vector
	var tree index.Tree
	return func(p r2.Point) float64 {
		if vertices == nil {
			vertices = s.raisedVertices()
			for _, v := range vertices {
				tree.Add(index.Box{MinX: v.X, MinY: v.Y, MaxX: v.X, MaxY: v.Y})
			}
			tree.Build()
		}
		best, height := math.Inf(1), 0.0
		for reach := Resolution; len(vertices) > 0 && best > reach/4 && !math.IsInf(reach, 0); reach *= 4 {
			tree.Search(index.BoxOf(p, p).Grow(reach), func(i int) bool {
				if d := math.Hypot(vertices[i].X-p.X, vertices[i].Y-p.Y); d < best {
					best, height = d, vertices[i].Z
				}
				return true
			})
		}
		return height
	}
}

func (s *stage) raisedVertices() []r3.Vector {
	vertices := []r3.Vector{}
	for _, r := range s.roles {
		for i := 0; r.path.Space().Layout.HasZ() && i < r.path.NumSegments(); i++ {
			segment := r.path.Segment(i)
			for t := range segment.Spans() + 1 {
				vertices = append(vertices, segment.At(float64(t)))
			}
		}
	}
	return vertices
}
