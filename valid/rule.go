package valid

// Rule names one kind of fault. The names are those that the command prints; docs/rules.md
// explains each.
type Rule string

// Rules about a document and how its geometry is written.
const (
	UnsupportedGeometry Rule = "unsupported-geometry"
	BadCoordinates      Rule = "bad-coordinates"
	BadParameter        Rule = "bad-parameter"
	EmptyGeometry       Rule = "empty-geometry"
	UnresolvedReference Rule = "unresolved-reference"
	DuplicateID         Rule = "duplicate-id"
	MissingCRS          Rule = "missing-crs"
	UnknownCRS          Rule = "unknown-crs"
	MixedCRS            Rule = "mixed-crs"
	OutsideCRSArea      Rule = "outside-crs-area"
	BadEnvelope         Rule = "bad-envelope"
	NotInProfile        Rule = "not-in-profile"
)

// Rules about curves and rings.
const (
	TooFewPoints         Rule = "too-few-points"
	RepeatedPoint        Rule = "repeated-point"
	CurveGap             Rule = "curve-gap"
	DegenerateArc        Rule = "degenerate-arc"
	NotSimple            Rule = "not-simple"
	Continuity           Rule = "continuity"
	RingNotClosed        Rule = "ring-not-closed"
	RingSelfIntersection Rule = "ring-self-intersection"
)

// Rules about polygons.
const (
	RingsIntersect       Rule = "rings-intersect"
	DuplicateRing        Rule = "duplicate-ring"
	NonPlanar            Rule = "non-planar"
	FoldedSurface        Rule = "folded-surface"
	InteriorDisconnected Rule = "interior-disconnected"
	HoleOutside          Rule = "hole-outside"
	NestedHoles          Rule = "nested-holes"
	RingOrientation      Rule = "ring-orientation"
)

// Rules about shells. NonManifold and FaceOrientation apply to other surfaces of several faces too.
const (
	TooFewFaces           Rule = "too-few-faces"
	ShellNotClosed        Rule = "shell-not-closed"
	NonManifold           Rule = "non-manifold"
	ShellDisconnected     Rule = "shell-disconnected"
	ShellSelfIntersection Rule = "shell-self-intersection"
	FaceOrientation       Rule = "face-orientation"
)

// Rules about solids.
const (
	ShellsIntersect   Rule = "shells-intersect"
	DuplicateShell    Rule = "duplicate-shell"
	CavityOutside     Rule = "cavity-outside"
	SolidDisconnected Rule = "solid-disconnected"
	ShellOrientation  Rule = "shell-orientation"
)

// Rules about the patches of a surface and the members of a composite or an aggregate.
const (
	MembersOverlap      Rule = "members-overlap"
	DuplicateMember     Rule = "duplicate-member"
	MembersDisconnected Rule = "members-disconnected"
)
