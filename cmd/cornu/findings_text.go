package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/cornu-geo/cornu/valid"
)

// A style says whether text is in colour.
type style bool

// The parameters of the escape sequences.
const bold, faint, red, yellow = "1", "2", "1;31", "1;33"

// styleFor follows no-color.org, and CLICOLOR_FORCE for a pager or the log of a build.
func styleFor(w io.Writer) style {
	forced := w != nil && cmp.Or(os.Getenv("CLICOLOR_FORCE"), "0") != "0"
	return style(os.Getenv("NO_COLOR") == "" && (forced || isTerminal(w) && os.Getenv("TERM") != "dumb"))
}

func (s style) paint(colour, text string) string {
	if !s || text == "" {
		return text
	}
	return "\x1b[" + colour + "m" + text + "\x1b[0m"
}

// severity pads the word to a width.
func (s style) severity(severity valid.Severity, width int) string {
	colour := faint
	switch severity {
	case valid.Error:
		colour = red
	case valid.Warning:
		colour = yellow
	}
	return s.paint(colour, string(severity)) + strings.Repeat(" ", max(width-len(severity), 0))
}

// textFindings is the report for people.
type textFindings struct {
	style
	maxRepeats int
	listed     ruleCounts
}

func (*textFindings) header() []byte { return nil }

func (t *textFindings) append(dst []byte, e entry) []byte {
	for i := range e.findings {
		if f := &e.findings[i]; t.maxRepeats == 0 || t.listed.add(f) <= t.maxRepeats {
			dst = t.appendFinding(dst, f.place, f.Finding)
		}
	}
	return dst
}

func (s style) appendFinding(dst []byte, p place, f valid.Finding) []byte {
	where := strings.TrimSuffix(string(p.appendFileLine(nil)), " ")
	dst = fmt.Appendf(dst, "%s %s: %s: ", s.paint(bold, where), s.severity(f.Severity, 0), f.Rule)
	dst = appendPrintable(p.appendIDs(dst), f.Message)
	if f.At != nil {
		dst = fmt.Appendf(dst, " %s", s.paint(faint, "(at "+string(appendPosition(nil, f.At))+")"))
	}
	return append(dst, '\n')
}

func (t *textFindings) footer(total tally, counts ruleCounts) (dst []byte) {
	if len(counts) == 0 {
		return summaryText(total)
	}
	dst = append(dst, '\n')
	most := slices.Max(slices.Collect(maps.Values(counts)))
	for _, v := range counts.sorted() {
		dst = fmt.Appendf(dst, "  %*d  %s  %s", len(strconv.Itoa(most)), counts[v], t.severity(v.severity, len(valid.Warning)), v.rule)
		if t.maxRepeats > 0 && counts[v] > t.maxRepeats {
			dst = fmt.Appendf(dst, " (%d not listed)", counts[v]-t.maxRepeats)
		}
		dst = append(dst, '\n')
	}
	hint := "'cornu rules NAME' explains a rule."
	if t.maxRepeats > 0 && most > t.maxRepeats {
		hint += " --max-repeats 0 lists every finding."
	}
	return append(fmt.Appendf(dst, "%s\n\n", t.paint(faint, hint)), summaryText(total)...)
}

// sorted puts errors first, and then the most frequent.
func (c ruleCounts) sorted() []verdict {
	return slices.SortedFunc(maps.Keys(c), func(a, b verdict) int {
		return cmp.Or(cmp.Compare(a.severity, b.severity), c[b]-c[a], cmp.Compare(a.rule, b.rule))
	})
}

func summaryText(t tally) []byte {
	read := []string{countOf(t.files, "file", "files")}
	if t.features > 0 {
		read = append(read, countOf(t.features, "feature", "features"))
	}
	read = append(read, countOf(t.geometries, "geometry", "geometries"))
	line := fmt.Appendf(nil, "%s: %s, %s", strings.Join(read, ", "),
		countOf(t.errors, "error", "errors"), countOf(t.warnings, "warning", "warnings"))
	if t.unreadable > 0 {
		line = fmt.Appendf(line, "; %s could not be read", countOf(t.unreadable, "file", "files"))
	}
	return append(line, '\n')
}
