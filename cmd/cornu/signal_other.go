//go:build !unix

package main

import "os"

// prepareSignals returns the signals that ask for an early end.
func prepareSignals() []os.Signal { return []os.Signal{os.Interrupt} }
