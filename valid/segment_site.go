package valid

import (
	"reflect"
	"sort"

	"github.com/cornu-geo/cornu/curve"
)

// joined is a path made of other paths.
type joined interface {
	NumMembers() int
	Member(i int) curve.Path
}

// segmentSite returns the site of the innermost member of a path that holds one of its segments.
func (d *drawing) segmentSite(path curve.Path, segment int, s site) site {
	switch path := path.(type) {
	case *curve.Orientable:
		if path.Reversed() {
			segment = path.NumSegments() - 1 - segment
		}
		return d.segmentSite(path.Base(), segment, s.within(path.Base()))
	case joined:
		for i, first := d.skipMembers(path, segment); i < path.NumMembers(); i++ {
			member := path.Member(i)
			if segment-first < member.NumSegments() {
				return d.segmentSite(member, segment-first, s.within(member))
			}
			first += member.NumSegments()
		}
	}
	return s
}

// memberStride is how many members are quicker to count through than to search.
const memberStride = 64

// skipMembers returns a member shortly before the one that holds a segment, and its first segment.
// Each of very many members may have a fault.
func (d *drawing) skipMembers(path joined, segment int) (member, first int) {
	if segment < memberStride || path.NumMembers() < memberStride || reflect.TypeOf(path).Kind() != reflect.Pointer {
		return 0, 0 // and only a pointer is sure to be fit for a key
	}
	offsets := d.offsets[path]
	if offsets == nil {
		for i := range path.NumMembers() {
			if i%memberStride == 0 {
				offsets = append(offsets, first)
			}
			first += path.Member(i).NumSegments()
		}
		if d.offsets == nil {
			d.offsets = map[joined][]int{}
		}
		d.offsets[path] = offsets
	}
	i := sort.SearchInts(offsets, segment+1) - 1
	return i * memberStride, offsets[i]
}
