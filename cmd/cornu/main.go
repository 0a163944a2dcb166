// Cornu validates and measures the geometry in GML, WKT and WKB files, on the
// true curves. Run "cornu --help", or see docs/cli.md.
package main

import (
	"context"
	"os"
	"os/signal"
	"runtime"
	"time"
)

const (
	// ballastSize is how much garbage may gather, at least, between collections.
	// The live heap of a streaming run is so small that the collector would
	// otherwise run hundreds of times a second. The ballast is never touched, so
	// it takes no memory itself; and unlike a high GOGC, it does not multiply the
	// memory of a run whose live heap is large.
	ballastSize = 16 << 20

	// gracePeriod is how long an interrupted run has to end by itself. One that
	// waits for input never would.
	gracePeriod = 500 * time.Millisecond
)

func main() {
	ballast := make([]byte, ballastSize)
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
