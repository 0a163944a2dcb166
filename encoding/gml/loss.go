package gml

import (
	"fmt"
	"slices"
)

// A Loss is a way in which what is written differs from what was given.
type Loss struct {
	Kind    LossKind
	Message string // a sentence for the user
	Line    int    // where it first happened in the document that is rewritten, or 0
}

// LossKind sorts losses.
type LossKind string

// The kinds of loss.
const (
	// Flattened curves or patches became straight pieces, within the tolerance.
	Flattened LossKind = "flattened"
	// Bridged curves gained a straight edge across a gap.
	Bridged LossKind = "bridged"
	// Retyped geometry became another kind, as a solid does in GML 2.1.
	Retyped LossKind = "retyped"
	// Dropped means that measures, labels or properties have no place.
	Dropped LossKind = "dropped"
	// Renamed objects could not keep their ids.
	Renamed LossKind = "renamed"
	// Unportable output is exact, but other programs may read it differently.
	Unportable LossKind = "unportable"
	// Unconverted parts of a document are copied as they are, though the options ask for a change.
	Unconverted LossKind = "unconverted"
)

func appendLoss(losses []Loss, line int, kind LossKind, format string, args ...any) []Loss {
	message := format
	if len(args) > 0 {
		message = fmt.Sprintf(format, args...)
	}
	if slices.ContainsFunc(losses, func(l Loss) bool { return l.Message == message }) {
		return losses
	}
	return append(losses, Loss{kind, message, line})
}

func (w *writer) lose(kind LossKind, format string, args ...any) {
	w.losses = appendLoss(w.losses, 0, kind, format, args...)
}

// loseShape reports flattening, unless that is what was asked for.
func (w *writer) loseShape(what string) {
	format := "GML " + string(w.Version)
	if w.hydrographic != "" {
		format = "S-100"
	}
	if !w.Linear {
		w.lose(Flattened, "%s cannot hold all of the %s, so they were flattened to within %v m", format, what, w.Tolerance)
	}
}

// toldLosses passes each loss on once.
type toldLosses struct {
	warn func(Loss)
	told map[string]bool
}

func (t *toldLosses) tell(losses []Loss) {
	for _, loss := range losses {
		if t.warn == nil || t.told[loss.Message] {
			continue
		}
		if t.told == nil {
			t.told = map[string]bool{}
		}
		t.told[loss.Message] = true
		t.warn(loss)
	}
}
