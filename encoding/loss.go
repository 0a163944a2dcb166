package encoding

import "strings"

// Loss is a set of ways in which what is written differs from a geometry. A writer tells its Warn
// option. GML has other things to lose, and a type of its own that also says where.
type Loss uint32

// The losses.
const (
	// Flattened means that a curve or a patch became straight pieces, within the tolerance.
	Flattened Loss = 1 << iota
	// Bridged means that a straight edge was added across a gap wider than the tolerance.
	Bridged
	// Hollowed means that a solid became its faces.
	Hollowed
	// Unlabelled means that there is no SRID, as the reference system has no EPSG code.
	Unlabelled
	// Filled means that the triangles in the voids and holes of a TIN look like any others.
	Filled
	// Outlined means that a grid became its footprint.
	Outlined
	// Unmeasured means that measures were left out.
	Unmeasured
	// Levelled means that heights were left out.
	Levelled
	// Split means that the patches of a surface became polygons of their own.
	Split
	// Rewound means that a ring was reversed.
	Rewound
	// Wrapped means that a geometry was cut at the antimeridian, or moved by a whole turn.
	Wrapped
	// Uncut means that a polygon across the antimeridian could not be cut there.
	Uncut
)

// String says in words what was lost.
func (l Loss) String() string {
	var said []string
	for i, text := range [...]string{
		"curves or patches were flattened",
		"gaps in curves were bridged",
		"solids were written as their faces",
		"the reference system has no SRID",
		"the voids and holes of a TIN were written as ordinary triangles",
		"grids were written as their footprints",
		"measures (M) were left out",
		"heights were left out",
		"the patches of a surface were written as separate polygons",
		"rings were reversed, so that exteriors run counter-clockwise and holes clockwise",
		"geometry beyond 180° of longitude was cut there and moved by a whole turn",
		"a polygon that is invalid or upright reaches beyond 180° of longitude, and was not cut there",
	} {
		if l>>i&1 != 0 {
			said = append(said, text)
		}
	}
	return strings.Join(said, "; ")
}
