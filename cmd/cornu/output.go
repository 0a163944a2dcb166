package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// An outputFile replaces its target only when it is complete, so that a failure
// leaves the old file whole.
type outputFile struct {
	name   string // as the user wrote it
	file   *os.File
	target string // what file becomes, or "" if it is a device or a pipe
}

// createOutput starts to write the named file. The end of ctx discards it.
func createOutput(ctx context.Context, name string) (*outputFile, error) {
	o := &outputFile{name: name}
	if err := o.open(); err != nil {
		return nil, o.explain(err)
	}
	context.AfterFunc(ctx, o.discard)
	return o, nil
}

func (o *outputFile) open() error {
	old, err := os.Stat(o.name)
	switch {
	case err != nil:
		o.target = o.name
	case !old.Mode().IsRegular():
		o.file, err = os.OpenFile(o.name, os.O_WRONLY, 0)
		return err
	default:
		if o.target, err = filepath.EvalSymlinks(o.name); err != nil {
			return err
		}
	}
	// Unlike os.CreateTemp, this gives a new file the usual permissions.
	temporary := filepath.Join(filepath.Dir(o.target), fmt.Sprintf(".cornu-%016x", rand.Uint64()))
	if o.file, err = os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err == nil && old != nil {
		_ = o.file.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	return err
}

func (o *outputFile) Write(p []byte) (int, error) {
	n, err := o.file.Write(p)
	return n, o.explain(err)
}

// commit puts the finished file in its place.
func (o *outputFile) commit() error {
	err := o.file.Close()
	if err == nil && o.target != "" {
		err = os.Rename(o.file.Name(), o.target)
	}
	return o.explain(err)
}

// discard removes what was written. After commit it does nothing.
func (o *outputFile) discard() {
	o.file.Close()
	if o.target != "" {
		os.Remove(o.file.Name())
	}
}

// explain names the file that the user asked for, not the temporary one.
func (o *outputFile) explain(err error) error {
	if err == nil {
		return nil
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return fmt.Errorf("cannot write %s: %w", o.name, err)
}

// A terminalOutput writes results to the terminal that the progress bar is on.
type terminalOutput struct {
	console  *console
	terminal io.Writer
}

func (t terminalOutput) Write(p []byte) (int, error) { return t.console.write(t.terminal, p) }
