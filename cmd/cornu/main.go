// Cornu validates, measures, converts and repairs the geometry in GML, WKT, WKB and GeoJSON files,
// on the true curves. It also relates, overlays and buffers geometry, builds terrain and topology,
// and locates positions along a curve.
//
// Usage:
//
//	cornu COMMAND [flags] FILE...
//
// Run "cornu --help" for the commands, or see docs/cli.md.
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
	// waits for input never would, and one in a long computation may not.
	gracePeriod = 250 * time.Millisecond
)

func main() {
	ballast := tuneCollector()
	ctx, interrupt := context.WithCancel(context.Background())
	signals, done := make(chan os.Signal, 1), make(chan int, 1)
	signal.Notify(signals, prepareSignals()...)
	go func() { done <- run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr) }()
	select {
	case status := <-done:
		runtime.KeepAlive(ballast)
		os.Exit(status)
	case s := <-signals:
		interrupt()
		select {
		case <-done:
		case <-time.After(gracePeriod):
		}
		abandonOutput()
		exitBy(s)
	}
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
	ballast = make([]byte, ballastSize)
	prepareHeap()
	return ballast
}
