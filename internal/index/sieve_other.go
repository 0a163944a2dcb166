//go:build !amd64 || purego

package index

import "github.com/golang/geo/r2"

// Bounds returns the smallest box around some points, of which there must be at least one.
func Bounds(points []r2.Point) Box { return boundsPlainly(points) }

func placeEdges(boxes []cells, points []r2.Point, g *grid) { placeEdgesPlainly(boxes, points, g) }

func compare(rows *[SieveLimit]row, boxes []cells, block *[blockSize]cells, first int, used uint32) int {
	return comparePlainly(rows, boxes, block, first, used)
}
