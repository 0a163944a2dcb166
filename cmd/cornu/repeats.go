package main

import (
	"crypto/sha256"
	"fmt"
	"slices"
)

// A face is written once and then referred to: by a solid and by a wall surface, or by the rooms
// on both its sides. Each of them finds its faults, and the report needs them once.

// fingerprint stands for all of a finding but its feature, in little memory.
type fingerprint [16]byte

// toldFindings are the findings of the current document that others may repeat.
type toldFindings struct {
	file string
	seen map[fingerprint]bool
}

// dropRepeats returns the findings that have not been told, and notes them. Only one that is in
// space, and in a geometry that can be referred to, can come again.
func (told *toldFindings) dropRepeats(findings []finding) []finding {
	return slices.DeleteFunc(findings, func(f finding) bool {
		if len(f.At) < 3 || f.Geometry == "" {
			return false
		}
		if told.seen == nil || told.file != f.place.file {
			*told = toldFindings{f.place.file, map[fingerprint]bool{}}
		}
		sum := sha256.Sum256(fmt.Appendf(nil, "%d %q %s %v %s", f.Line, f.Geometry, f.Rule, f.At, f.Message))
		again := told.seen[fingerprint(sum[:])]
		told.seen[fingerprint(sum[:])] = true
		return again
	})
}
