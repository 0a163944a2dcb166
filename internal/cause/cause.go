// Package cause gives an error a cause for [errors.Is], where the words of that cause would only
// repeat the message.
package cause

import "fmt"

// Errorf is [fmt.Errorf] for an error that also wraps a cause.
func Errorf(cause error, format string, args ...any) error {
	return &caused{fmt.Errorf(format, args...), cause}
}

type caused struct {
	error
	cause error
}

func (e *caused) Unwrap() []error { return []error{e.error, e.cause} }
