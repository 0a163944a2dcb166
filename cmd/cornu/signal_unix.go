//go:build unix

package main

import (
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"
)

// prepareSignals returns the signals that ask for an early end, less those that
// nohup or a shell has turned off. It also makes a closed pipe an error like any
// other, so that temporary files are removed.
func prepareSignals() []os.Signal {
	signal.Ignore(syscall.SIGPIPE)
	return append(slices.DeleteFunc([]os.Signal{syscall.SIGINT, syscall.SIGHUP}, signal.Ignored), syscall.SIGTERM)
}

// exitBy lets a signal end the process as if it had never been caught. Only then does a shell stop
// the loop or the script that runs it.
func exitBy(s os.Signal) {
	number, _ := s.(syscall.Signal)
	signal.Reset(s)
	_ = syscall.Kill(os.Getpid(), number)
	time.Sleep(gracePeriod) // another thread may be the one to get it
	os.Exit(128 + int(number))
}
