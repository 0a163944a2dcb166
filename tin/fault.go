package tin

import (
	"fmt"
	"maps"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
)

// Rule names a way in which a TIN can be at odds with itself or with its elements.
type Rule string

// The rules.
const (
	// Overlap is two triangles that share area in plan view.
	Overlap Rule = "tin-overlap"
	// Gap is an area without triangles that no element accounts for.
	Gap Rule = "tin-gap"
	// UprightTriangle is a triangle that has no area in plan view.
	UprightTriangle Rule = "tin-upright-triangle"
	// FaceOrientation is a triangle that runs the other way from most, as in any surface.
	FaceOrientation Rule = "face-orientation"
	// BreaklineCrossed is a triangle across a line or a ring that should be made of edges.
	BreaklineCrossed Rule = "tin-breakline-crossed"
	// StopLineCrossed is a visible triangle across a stop line.
	StopLineCrossed Rule = "tin-stop-line-crossed"
	// SideTooLong is a triangle with a side over the maximum length.
	SideTooLong Rule = "tin-side-too-long"
	// OutsideBoundary is a triangle that lies in no boundary.
	OutsideBoundary Rule = "tin-outside-boundary"
	// ContourNotLevel is a control contour whose heights differ.
	ContourNotLevel Rule = "tin-contour-not-level"
	// LevelTriangle is a level triangle with all its corners on control contours.
	LevelTriangle Rule = "tin-level-triangle"
	// HeightConflict is one place with two heights.
	HeightConflict Rule = "tin-height-conflict"
	// PointUnused is a control point that lies on the TIN, and is not one of its vertices.
	PointUnused Rule = "tin-point-unused"
	// ElementUnused is a line or a polygon that is to be draped, and lies wholly off the terrain.
	ElementUnused Rule = "tin-element-unused"
)

// Fault is one breach of a rule.
type Fault struct {
	Rule Rule
	// Warning is set if the TIN is valid in spite of the fault.
	Warning bool
	Message string
	At      r3.Vector
	// Tag is that of the triangle or of the element's geometry, if it has one.
	Tag primitive.Tag
}

// MaxFaults is how many faults of one rule and severity are listed.
const MaxFaults = 100

var noTag primitive.Tag

type faults struct {
	list   []Fault
	counts map[Fault]int // by rule and severity
}

func (fs *faults) add(rule Rule, tag primitive.Tag, at r3.Vector, format string, args ...any) {
	fs.put(Fault{Rule: rule}, tag, at, format, args)
}

func (fs *faults) warn(rule Rule, tag primitive.Tag, at r3.Vector, format string, args ...any) {
	fs.put(Fault{Rule: rule, Warning: true}, tag, at, format, args)
}

func (fs *faults) put(f Fault, tag primitive.Tag, at r3.Vector, format string, args []any) {
	if fs.counts == nil {
		fs.counts = map[Fault]int{}
	}
	if fs.counts[f] < MaxFaults {
		fs.counts[f]++
		f.Message, f.At, f.Tag = fmt.Sprintf(format, args...), at, tag
		fs.list = append(fs.list, f)
	}
}

func (fs *faults) clone() faults { return faults{slices.Clone(fs.list), maps.Clone(fs.counts)} }
