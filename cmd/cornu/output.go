package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

// toStdout reports whether the results go to standard output.
func (o *options) toStdout() bool { return o.output == "" || o.output == "-" }

// writeResults has write fill standard output, or the file after -o. That file stays as it was
// unless write succeeds and the run is not interrupted.
func (a *app) writeResults(ctx context.Context, write func(io.Writer) error) error {
	if a.options.toStdout() {
		return write(a.stdout)
	}
	for _, stream := range []io.Writer{a.stdout, a.console.stderr} {
		if isOpenAs(a.options.output, stream) { // as /dev/stdout is; the shell goes on writing there
			return write(stream)
		}
	}
	out := &outputFile{name: a.options.output}
	if err := out.open(); err != nil {
		return out.explain(err)
	}
	defer out.discard()
	if err := cmp.Or(write(out), ctx.Err()); err != nil {
		return err
	}
	return out.commit()
}

func isOpenAs(name string, stream io.Writer) bool {
	file, ok := stream.(*os.File)
	if !ok {
		return false
	}
	open, err := file.Stat()
	named, namedErr := os.Stat(name)
	return err == nil && namedErr == nil && os.SameFile(open, named)
}

// An outputFile replaces its target only when it is complete, so that a failure
// leaves the old file whole.
type outputFile struct {
	name     string // as the user wrote it
	file     *os.File
	target   string // what file becomes, or "" if it is a device or a pipe
	interim  string // its name until then
	nameless bool   // it gets that name only when it is complete
}

// unfinished is the output that the process started last.
var unfinished struct {
	sync.Mutex
	output *outputFile
}

// abandonOutput discards the output of a process that is about to end, and lets no other be started.
func abandonOutput() {
	if unfinished.Lock(); unfinished.output != nil {
		unfinished.output.discard()
	}
}

func (o *outputFile) open() error {
	old, err := os.Stat(o.name)
	switch {
	case err != nil:
		o.target = o.name
	case !old.Mode().IsRegular():
		o.file, err = os.OpenFile(o.name, os.O_WRONLY, 0)
		return err
	case strings.HasPrefix(o.name, "/dev/fd/"): // whoever opened it has emptied it, if they meant to
		o.file, err = os.OpenFile(o.name, os.O_WRONLY|os.O_APPEND, 0)
		return err
	default:
		if o.target, err = filepath.EvalSymlinks(o.name); err != nil {
			return err
		}
	}
	o.interim = filepath.Join(filepath.Dir(o.target), fmt.Sprintf(".cornu-%016x", rand.Uint64()))
	unfinished.Lock()
	defer unfinished.Unlock()
	o.file = createNameless(filepath.Dir(o.target))
	if o.nameless = o.file != nil; !o.nameless {
		// Unlike os.CreateTemp, this gives a new file the usual permissions.
		if o.file, err = os.OpenFile(o.interim, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
			return err
		}
	}
	if unfinished.output = o; old != nil {
		_ = o.file.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	return nil
}

func (o *outputFile) Write(p []byte) (int, error) {
	n, err := o.file.Write(p)
	return n, o.explain(err)
}

// commit puts the finished file in its place.
func (o *outputFile) commit() error {
	unfinished.Lock()
	defer unfinished.Unlock()
	var err error
	if o.nameless {
		err = giveName(o.file, o.interim)
	}
	if err = cmp.Or(err, o.file.Close()); err == nil && o.target != "" {
		err = os.Rename(o.interim, o.target)
	}
	return o.explain(err)
}

// discard removes what was written. After commit it does nothing.
func (o *outputFile) discard() {
	o.file.Close()
	if o.target != "" {
		os.Remove(o.interim)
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
