//go:build !unix

package main

import (
	"os"
	"syscall"
)

// prepareSignals returns the signals that ask for an early end.
func prepareSignals() []os.Signal { return []os.Signal{os.Interrupt, syscall.SIGTERM} }

// exitBy ends a process that a signal has interrupted.
func exitBy(os.Signal) { os.Exit(exitInterrupted) }
