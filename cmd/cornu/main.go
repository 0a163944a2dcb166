// Cornu validates and measures the geometry in GML, WKT and WKB files, on the
// true curves. Run "cornu --help", or see docs/cli.md.
package main

import (
	"context"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"time"
)

const (
	// The collector runs once the heap has grown by gcPercent of what is live,
	// ballast included: after 16 MB of garbage at least. Without the ballast, a
	// streaming run's live heap is so small that it would run hundreds of times a
	// second. The ballast is never touched, so it takes no memory itself; and the
	// low percentage keeps a large index of ids from costing twice its size.
	ballastSize = 32 << 20
	gcPercent   = 50

	// gracePeriod is how long an interrupted run has to end by itself. One that
	// waits for input never would.
	gracePeriod = 500 * time.Millisecond
)

func main() {
	ballast := tuneCollector()
	ctx, stop := signal.NotifyContext(context.Background(), prepareSignals()...)
	context.AfterFunc(ctx, func() {
		stop() // a second signal now ends the process at once
		time.Sleep(gracePeriod)
		os.Exit(exitInterrupted)
	})
	status := run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	runtime.KeepAlive(ballast)
	os.Exit(status)
}

// tuneCollector returns the ballast to keep alive, unless the user has tuned the
// collector already.
func tuneCollector() (ballast []byte) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return nil
	}
	// With the collector off, making the ballast does not start a collection.
	debug.SetGCPercent(-1)
	defer debug.SetGCPercent(gcPercent)
	return make([]byte, ballastSize)
}
