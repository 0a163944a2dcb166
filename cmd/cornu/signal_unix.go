//go:build unix

package main

import (
	"os"
	"os/signal"
	"slices"
	"syscall"
)

// prepareSignals returns the signals that ask for an early end, less those that
// nohup or a shell has turned off. It also makes a closed pipe an error like any
// other, so that temporary files are removed.
func prepareSignals() []os.Signal {
	signal.Ignore(syscall.SIGPIPE)
	return append(slices.DeleteFunc([]os.Signal{syscall.SIGINT, syscall.SIGHUP}, signal.Ignored), syscall.SIGTERM)
}
