// Package delaunay is the constrained Delaunay triangulator behind terrain, 3D faces and meshes.
//
// To triangulate polygons, keep one [Polygon] for each goroutine and use it again and again:
//
//	var p delaunay.Polygon
//	// A square of points 0 to 3, with a hole of points 4 to 6.
//	triangles, err := p.Triangulate(points, []int{4, 7})
//
// For anything else there is the [Mesh]: build it from points, then insert more of them and
// constrain segments, which may cross.
//
// Every decision is exact. Where four points lie on one circle, the greatest in (x, y) order
// counts as lying just outside it. So a set of points and of segments that do not cross has one
// triangulation, whatever their order and however many threads build it.
//
// Coordinates must be finite.
package delaunay
