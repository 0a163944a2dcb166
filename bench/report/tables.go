// Package report shows the records of the benchmarks as tables and as a chart.
package report

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/cornu-geo/cornu/bench/harness"
)

// growthGoal is the most that ten times the size may multiply the time by: n log n, and a little
// for the caches.
const growthGoal = 13

// The tables stand between these lines of the manual's page.
const begin, end = "<!-- bench: begin -->\n", "<!-- bench: end -->\n"

// Rewrite replaces the tables and the chart of the manual in the folder docs.
func Rewrite(docs string, records []harness.Record) error {
	page := filepath.Join(docs, "performance.md")
	text, err := os.ReadFile(page)
	if err != nil {
		return err
	}
	before, rest, _ := strings.Cut(string(text), begin)
	_, after, found := strings.Cut(rest, end)
	if !found {
		return fmt.Errorf("%s lacks the lines %q and %q", page, begin, end)
	}
	const picture = "![The ratios that have a goal](images/performance.svg)\n\n"
	return errors.Join(
		os.WriteFile(filepath.Join(docs, "images", "performance.svg"), []byte(chart(records)), 0o666),
		os.WriteFile(page, []byte(before+begin+picture+Tables(records)+end+after), 0o666))
}

// Tables returns the records as Markdown that also reads well in a terminal.
func Tables(records []harness.Record) string {
	ratios := table{{"work", "peer", "ratio", "goal", "Cornu's time", "peer's time", "peak MB, Cornu / peer", "note"}}
	growths := table{{"work", "size", "time", "at ten times the size", "factor", "peak MB"}}
	var machines, peers, failures []string
	for _, r := range records {
		if r.Scale != 1 {
			r.Machine += fmt.Sprintf(", at %g of the full size", r.Scale)
		}
		machines, peers = append(machines, r.Machine), append(peers, r.Peers...)
		for _, row := range r.Rows {
			ratios = append(ratios, ratioCells(row))
		}
		for _, g := range r.Growths {
			growths = append(growths, growthCells(g))
		}
		if r.Failure != "" {
			failures = append(failures, fmt.Sprintf("\nThe benchmark `%s` did not finish: %s\n", r.Benchmark, plain(r.Failure)))
		}
	}
	return fmt.Sprintf("Machine: %s.\n\nPeers: %s.\n%s%s%s", distinct(machines, "; "), distinct(peers, ", "),
		ratios.under("Beside the peers"), growths.under("Growth"), strings.Join(failures, ""))
}

func distinct(items []string, separator string) string {
	return cmp.Or(strings.Join(slices.Compact(slices.Sorted(slices.Values(items))), separator), "none")
}

func ratioCells(r harness.Row) []string {
	goal := times(r.Goal)
	if ratio := r.Ratio(); ratio > 0 && ratio < r.Goal {
		goal += ", missed"
	}
	if len(r.Cornu.Times) == 0 {
		r.Note = ""
	}
	return []string{
		r.Work, r.Peer.Name, times(r.Ratio()), goal, timing(r.Cornu), timing(r.Peer),
		memory(r.Cornu) + " / " + memory(r.Peer), r.Note,
	}
}

func growthCells(g harness.Growth) []string {
	factor := times(g.Large.Over(g.Small))
	if g.Large.Over(g.Small) > growthGoal {
		factor += fmt.Sprintf(", over %dx", growthGoal)
	}
	return []string{g.Work, harness.Count(g.Size), timing(g.Small), timing(g.Large), factor, memory(g.Small) + " to " + memory(g.Large)}
}

// digits rounds to three significant ones.
func digits(v float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', 2, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

func times(ratio float64) string {
	if ratio == 0 {
		return ""
	}
	return digits(ratio) + "x"
}

// timing returns the median with the fastest and the slowest run, or why there are none.
func timing(s harness.Series) string {
	switch {
	case s.Missing != "":
		return "skipped: needs " + s.Missing
	case s.Failure != "":
		return "failed: " + s.Failure
	case len(s.Times) == 0:
		return ""
	}
	median, least, greatest := s.Each()
	unit, size := "ns", 1.0
	for _, larger := range []string{"µs", "ms", "s"} {
		if median/size >= 999.5 {
			unit, size = larger, 1000*size
		}
	}
	if len(s.Times) == 1 {
		return fmt.Sprintf("%s %s (one run)", digits(median/size), unit)
	}
	return fmt.Sprintf("%s %s (%s-%s)", digits(median/size), unit, digits(least/size), digits(greatest/size))
}

func memory(s harness.Series) string {
	if s.PeakMemory == 0 {
		return "-"
	}
	return harness.Count(int(math.Round(float64(s.PeakMemory) / 1e6)))
}

// plain keeps a program's complaint from breaking a table.
func plain(text string) string {
	return strings.NewReplacer("|", `\|`, "<", `\<`).Replace(strings.Join(strings.Fields(text), " "))
}

// A table is a row of headings, and then the rows.
type table [][]string

func (t table) under(heading string) string {
	if len(t) == 1 {
		return ""
	}
	const widestPadded = 60 // one long complaint does not widen every row
	widths, rule := make([]int, len(t[0])), make([]string, len(t[0]))
	for _, row := range t {
		for i, cell := range row[:len(row)-1] {
			if n := utf8.RuneCountInString(cell); n <= widestPadded {
				widths[i] = max(widths[i], n)
			}
		}
	}
	for i, width := range widths {
		rule[i] = strings.Repeat("-", max(width, 3))
	}
	var out strings.Builder
	fmt.Fprintf(&out, "\n### %s\n\n", heading)
	for _, row := range slices.Insert(slices.Clone(t), 1, rule) {
		for i, cell := range row {
			fmt.Fprintf(&out, "| %-*s ", widths[i], plain(cell))
		}
		out.WriteString("|\n")
	}
	return out.String()
}
