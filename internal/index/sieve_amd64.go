//go:build !purego

package index

import (
	"github.com/golang/geo/r2"
	"golang.org/x/sys/cpu"
)

var vectors = cpu.X86.HasAVX2 && cpu.X86.HasBMI2

// Bounds returns the smallest box around some points, of which there must be at least one.
func Bounds(points []r2.Point) (b Box) {
	if !vectors || len(points) == 0 {
		return boundsPlainly(points)
	}
	boundsByVectors(&b, points)
	return b
}

func placeEdges(boxes []cells, points []r2.Point, g *grid) {
	if vectors {
		placeEdgesByVectors(boxes, &points[:len(boxes)+1][0], g)
	} else {
		placeEdgesPlainly(boxes, points, g)
	}
}

func compare(rows *[SieveLimit]row, boxes []cells, block *[blockSize]cells, first int, used uint32) int {
	if vectors {
		return compareByVectors(rows, boxes, block, first, used)
	}
	return comparePlainly(rows, boxes, block, first, used)
}

//go:noescape
func boundsByVectors(b *Box, points []r2.Point)

//go:noescape
func placeEdgesByVectors(boxes []cells, points *r2.Point, on *grid)

//go:noescape
func compareByVectors(rows *[SieveLimit]row, boxes []cells, block *[blockSize]cells, first int, used uint32) int
