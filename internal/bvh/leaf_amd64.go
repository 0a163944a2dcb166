//go:build !purego

package bvh

import "golang.org/x/sys/cpu"

// compare is comparePlainly, for slices that have the capacity of a full leaf.
func compare(a, b []Box, around *Box) pairSet {
	if !cpu.X86.HasAVX2 {
		return comparePlainly(a, b, around)
	}
	rows, columns := pairSet(1)<<(leafSize*uint(len(a)))-1, (pairSet(1)<<uint(len(b))-1)*firstColumn
	return compareAVX2((*[leafSize]Box)(a[:leafSize]), (*[leafSize]Box)(b[:leafSize])) & rows & columns
}

//go:noescape
func compareAVX2(a, b *[leafSize]Box) pairSet
