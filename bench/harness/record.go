package harness

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"time"
)

// A Record is all that one benchmark measured.
type Record struct {
	Benchmark string
	Machine   string
	Scale     float64
	Peers     []string `json:",omitempty"` // names with versions
	Rows      []Row    `json:",omitempty"`
	Growths   []Growth `json:",omitempty"`
	// Failure says why the benchmark did not come to its end.
	Failure string `json:",omitempty"`
}

// A Row sets Cornu beside a peer, or shows it alone.
type Row struct {
	Work  string
	Cornu Series
	Peer  Series  `json:",omitzero"`
	Goal  float64 `json:",omitempty"` // the least ratio aimed for
	Note  string  `json:",omitempty"`
}

// Ratio returns the peer's time over Cornu's, or 0 if either has none.
func (r Row) Ratio() float64 { return r.Peer.Over(r.Cornu) }

// A Growth is one work at a size and at ten times that.
type Growth struct {
	Work         string
	Size         int // the smaller
	Small, Large Series
}

// A Series is what was measured of one contender.
type Series struct {
	Name string
	// Steps is the number of operations in a run. Zero means one.
	Steps int             `json:",omitempty"`
	Times []time.Duration `json:",omitempty"`
	// PeakMemory is the largest resident set in bytes, or 0 if the system does not tell.
	PeakMemory int64 `json:",omitempty"`
	// Allocations and Allocated, in bytes, are those of the last run of a Call.
	Allocations uint64 `json:",omitempty"`
	Allocated   uint64 `json:",omitempty"`
	// A series with no times has one of these reasons.
	Missing string `json:",omitempty"` // what has to be installed
	Failure string `json:",omitempty"`
}

// Each returns the median, the least and the greatest time of one operation, in nanoseconds.
func (s Series) Each() (median, least, greatest float64) {
	t, steps := slices.Sorted(slices.Values(s.Times)), float64(max(s.Steps, 1))
	if len(t) == 0 {
		return 0, 0, 0
	}
	return float64(t[(len(t)-1)/2]+t[len(t)/2]) / 2 / steps, float64(t[0]) / steps, float64(t[len(t)-1]) / steps
}

// Over returns the ratio of the medians, or 0 if either series has no times.
func (s Series) Over(other Series) float64 {
	above, _, _ := s.Each()
	if below, _, _ := other.Each(); below > 0 {
		return above / below
	}
	return 0
}

// AllocationNote says how often one operation allocates.
func (s Series) AllocationNote() string {
	return fmt.Sprintf("%.2f allocations each", float64(s.Allocations)/float64(max(s.Steps, 1)))
}

// Failed reports whether the benchmark, Cornu, or a peer that sets a goal failed.
func (r Record) Failed() bool {
	return r.Failure != "" ||
		slices.ContainsFunc(r.Rows, func(r Row) bool { return r.Cornu.Failure != "" || r.Goal > 0 && r.Peer.Failure != "" }) ||
		slices.ContainsFunc(r.Growths, func(g Growth) bool { return g.Small.Failure+g.Large.Failure != "" })
}

// Save replaces the file in one step.
func (r Record) Save(file string) error {
	text, err := json.MarshalIndent(r, "", "\t")
	if err == nil {
		err = os.WriteFile(file+".new", append(text, '\n'), 0o666)
	}
	if err != nil {
		return err
	}
	return os.Rename(file+".new", file)
}

// Load reads what Save wrote. A file that does not exist is a benchmark that has not run.
func Load(file string) (r Record, found bool, err error) {
	text, err := os.ReadFile(file)
	if errors.Is(err, fs.ErrNotExist) {
		return r, false, nil
	}
	if err == nil {
		err = json.Unmarshal(text, &r)
	}
	if err != nil {
		return r, false, fmt.Errorf("%s: %w", file, err)
	}
	return r, true, nil
}
