package main

import (
	"crypto/sha256"
	"fmt"

	"github.com/cornu-geo/cornu/valid"
)

// A face is written once and then referred to: by a solid and by a wall surface, or by the rooms
// on both its sides. Each of them finds its faults, and the report needs them once.

// fingerprint stands for all of a finding but its feature, in little memory.
type fingerprint [16]byte

// sharedFinding is a finding that several geometries may have, and its place in an entry's lines.
type sharedFinding struct {
	fingerprint
	start, end int
	severity   valid.Severity
}

// noteShared notes the finding that the lines hold from start on, if it is in space and in a
// geometry that can be referred to.
func (e *entry) noteShared(f valid.Finding, start int) {
	if len(f.At) == 3 && f.Geometry != "" {
		sum := sha256.Sum256(fmt.Appendf(nil, "%d %q %s %v %s", f.Line, f.Geometry, f.Rule, f.At, f.Message))
		e.shared = append(e.shared, sharedFinding{fingerprint(sum[:]), start, len(e.lines), f.Severity})
	}
}

// toldFindings are the shared findings of one document that have been printed.
type toldFindings map[fingerprint]struct{}

// dropRepeats returns the entry without the findings that have been told, and notes the others.
func (told toldFindings) dropRepeats(e entry) entry {
	kept, next := e.lines[:0], 0
	for _, f := range e.shared {
		if _, again := told[f.fingerprint]; !again {
			told[f.fingerprint] = struct{}{}
			continue
		}
		if kept, next = append(kept, e.lines[next:f.start]...), f.end; f.severity == valid.Error {
			e.tally.errors--
		} else {
			e.tally.warnings--
		}
	}
	e.lines = append(kept, e.lines[next:]...)
	return e
}
