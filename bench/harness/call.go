package harness

import (
	"context"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"time"
)

// A Call is Go code that runs in this process. Like a driver, each run starts with no memory to
// reuse.
type Call struct {
	Name  string // empty for Cornu
	Steps int    // operations in a run
	// Threads limits the cores, for the garbage collector too. Zero means all.
	Threads int
	// Work starts the clock after its set-up, and stops it before it puts its answers together.
	Work func(ctx context.Context, clock *Clock) (answers []float64, err error)
}

func (c Call) series() Series { return Series{Name: c.Name, Steps: c.Steps} }

func (c Call) run(ctx context.Context) (lap, error) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(c.Threads))
	forgetMemory()
	var clock Clock
	answers, err := c.Work(ctx, &clock)
	clock.answers = answers
	return clock.lap, err
}

// A Clock measures the part of a Call that counts.
type Clock struct {
	lap
	started time.Time
	before  runtime.MemStats
}

// Start collects the garbage of the set-up, and starts the clock.
func (c *Clock) Start() {
	runtime.GC()
	runtime.ReadMemStats(&c.before)
	c.started = time.Now()
}

// Stop stops the clock.
func (c *Clock) Stop() {
	c.took = time.Since(c.started)
	var after runtime.MemStats
	runtime.ReadMemStats(&after)
	c.allocations, c.allocated = after.Mallocs-c.before.Mallocs, after.TotalAlloc-c.before.TotalAlloc
	c.peakMemory = 1024 * kibibytes(systemField("/proc/self/status", "VmHWM"))
}

// forgetMemory empties the pools, returns free memory, and on Linux starts the peak anew.
func forgetMemory() {
	runtime.GC()
	debug.FreeOSMemory()
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0) // elsewhere no peak is read
}

func kibibytes(field string) (n int64) {
	_, _ = fmt.Sscan(field, &n) // zero stands for unknown
	return n
}
