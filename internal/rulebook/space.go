package rulebook

import (
	"slices"

	"github.com/cornu-geo/cornu/valid"
)

// house is the box that most examples in space start from.
func house() []string { return box(0, 0, 0, 8, 6, 5) }

func shellRules() []Entry {
	const top = 5
	funnel := slices.Concat(house()[:top], []string{"0 0 5,8 0 5,4 3 -3", "8 0 5,8 6 5,4 3 -3", "8 6 5,0 6 5,4 3 -3", "0 6 5,0 0 5,4 3 -3"})
	return []Entry{{
		Rule: valid.TooFewFaces, Code: 301, Summary: "a shell of fewer than four faces",
		Meaning: "It takes at least four flat faces to enclose a volume. A curved face can do it alone.",
		Fix:     "Add the missing faces, or write a surface instead of a solid.",
		Example: document(solid([]string{house()[0], house()[3], house()[4]})),
	}, {
		Rule: valid.ShellNotClosed, Code: 302, Summary: "a shell with a hole",
		Meaning: "An edge belongs to only one face. Vertices within the tolerance of each other count as one. The finding gives the loop around the hole.",
		Fix:     "Add the missing face. If a vertex lies on the edge of a neighbour, add it to that edge too. If corners differ by rounding, raise `--tolerance`.",
		Example: document(solid(slices.Delete(house(), 1, 2))),
	}, {
		Rule: valid.NonManifold, Code: 303, Summary: "more than two faces at an edge, or a pinch",
		Meaning: "Each edge of a shell belongs to two faces, and the faces around a vertex form one fan.",
		Fix:     "Remove inner walls, flaps and doubled faces. Write volumes that meet only at an edge or a corner as separate solids.",
		Example: document(solid(append(box(0, 0, 0, 4, 4, 4), box(4, 4, 0, 4, 4, 4)...))),
	}, {
		Rule: valid.ShellDisconnected, Code: 305, Summary: "a shell in several pieces",
		Meaning: "The faces of one shell form pieces that have no vertex in common.",
		Fix:     "Make each piece a solid of its own, or a cavity if it lies inside. Remove stray faces.",
		Example: document(solid(append(box(0, 0, 0, 4, 4, 4), box(7, 2, 0, 3, 3, 3)...))),
	}, {
		Rule: valid.ShellSelfIntersection, Code: 306, Summary: "faces of a shell pass through each other",
		Meaning: "Two faces of a shell meet other than at the edges and vertices that they share.",
		Fix:     "Correct the stray vertex, or cut the faces where they meet and remove what lies inside.",
		Example: document(solid(funnel)),
	}, {
		Rule: valid.FaceOrientation, Code: 307, Summary: "a face that looks the wrong way",
		Meaning: "Faces that share an edge must run along it in opposite directions, so that all look to one side.",
		Fix:     "Reverse the rings of the face, or refer to it through an `OrientableSurface` with `orientation=\"-\"`.",
		Example: document(solid(append(house()[:top], "0 0 5,0 6 5,8 6 5,8 0 5"))),
	}}
}

func solidRules() []Entry {
	// A flat octahedron whose rim runs right round the walls.
	var lens []string
	rim := []string{"0 0 2.5", "8 0 2.5", "8 6 2.5", "0 6 2.5", "0 0 2.5"}
	for i := range 4 {
		lens = append(lens, rim[i+1]+","+rim[i]+",4 3 4", rim[i]+","+rim[i+1]+",4 3 1")
	}
	return []Entry{{
		Rule: valid.ShellsIntersect, Code: 401, Summary: "two shells of a solid cross or share a face",
		Meaning: "The shells of a solid may touch only at points and along lines, and no cavity may lie inside another.",
		Fix:     "Move the cavity inside, or make it a recess in the exterior shell. Merge cavities that overlap.",
		Example: document(solid(house(), cavity(3, 2, 3, 2, 2, 4))),
	}, {
		Rule: valid.DuplicateShell, Code: 402, Summary: "the same shell twice",
		Meaning: "Two shells of a solid have the same faces.",
		Fix:     "Remove one of them.",
		Example: document(solid(house(), cavity(3, 2, 1, 2, 2, 2), cavity(3, 2, 1, 2, 2, 2))),
	}, {
		Rule: valid.CavityOutside, Code: 403, Summary: "a cavity outside the exterior shell",
		Meaning: "An interior shell does not lie inside the exterior shell.",
		Fix:     "Make it a solid of its own, or swap the shells if the outer one is written as the cavity.",
		Example: document(solid(house(), cavity(11, 4, 0, 3, 3, 3))),
	}, {
		Rule: valid.SolidDisconnected, Code: 404, Summary: "cavities that cut a solid in two",
		Meaning: "Shells touch along a closed loop, so that the interior falls into separate parts.",
		Fix:     "Write the parts as separate solids.",
		Example: document(solid(house(), lens)),
	}, {
		Rule: valid.ShellOrientation, Code: 405, Summary: "a shell that is inside out",
		Meaning: "Faces look away from the material: out of the exterior shell, and into a cavity. All those of this shell look the other way.",
		Fix:     "Reverse every face. If every solid is reported, check the axis order first, as swapping two axes turns them all.",
		Example: document(solid(cavity(0, 0, 0, 8, 6, 5))),
	}}
}
