//go:build !windows

package spool

import (
	"errors"
	"os"
)

// createFile returns a temporary file that has no name left, and so outlives not even a crash.
func createFile() (*os.File, error) {
	file, err := os.CreateTemp("", "cornu-*")
	if err != nil {
		return nil, err
	}
	if err := os.Remove(file.Name()); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return file, nil
}
