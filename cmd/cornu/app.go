package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/cornu-geo/cornu/internal/input"
	"github.com/cornu-geo/cornu/primitive"
)

// outputBufferSize is how many bytes of results are written at once.
const outputBufferSize = 64 << 10

// An app is one run of the command.
type app struct {
	stdin   io.Reader
	stdout  io.Writer
	console *console
	options options

	started bool // the arguments were sound, so an error is not one of usage
	status  int
}

// A report is what a command prints about its input.
type report struct {
	header []byte
	// describe runs on many features at once, in any order.
	describe func(context.Context, *feature) entry
	// settle, if set, completes each entry in its turn.
	settle func(entry) entry
	// footer may be nil.
	footer func(tally) []byte
}

// An entry is what a report says of one feature.
type entry struct {
	lines []byte
	notes []string // for standard error
	tally tally
	// findings become lines when the entry is settled, and space is that of the feature's geometry.
	findings []finding
	space    *primitive.Space
	// garbledAt is the feature's line if its lines have an id that is not UTF-8, else 0.
	garbledAt int
}

func (r report) entry(ctx context.Context, f *feature) entry {
	e := r.describe(ctx, f)
	if len(e.lines)+len(e.findings) > 0 && f.hasGarbledID() {
		e.garbledAt = f.Line
	}
	return e
}

// A tally counts what has been read and found.
type tally struct {
	files, unreadable, features, geometries, errors, warnings int
}

func (t *tally) add(other tally) {
	t.features += other.features
	t.geometries += other.geometries
	t.errors += other.errors
	t.warnings += other.warnings
}

func (t *tally) status() int {
	switch {
	case t.unreadable > 0 || t.files == 0:
		return exitTrouble
	case t.errors > 0:
		return exitInvalid
	}
	return exitOK
}

// print writes a report on the named files to where the flags say.
func (a *app) print(ctx context.Context, paths []string, r report) error {
	files := a.inputs(paths...) // before the output can appear in a folder
	if err := a.start(files); err != nil {
		return err
	}
	err := a.writeResults(ctx, func(w io.Writer) error {
		total, err := a.printTo(ctx, w, files, r)
		if err == nil && total.files == 0 {
			return errNothingRead
		}
		return err
	})
	if errors.Is(err, errNothingRead) {
		return nil // the report and the exit status say so
	}
	return err
}

// errNothingRead keeps an empty report from replacing an older one.
var errNothingRead = errors.New("no input could be opened")

// start ends the checks of usage. It keeps a slip of the hand from replacing one of the inputs.
func (a *app) start(files *input.Set) error {
	if target, err := os.Stat(a.options.output); err == nil && target.Mode().IsRegular() && files.Reads(target) {
		return fmt.Errorf("the output %s is also an input", a.options.output)
	}
	a.started = true
	return nil
}

// inputs lists the files that some paths name.
func (a *app) inputs(paths ...string) *input.Set {
	files := input.NewSet(paths, a.stdin, a.options.limits)
	files.TellsGuesses = a.options.encoding == ""
	return files
}

func (a *app) printTo(ctx context.Context, w io.Writer, files *input.Set, r report) (tally, error) {
	p := printer{console: a.console, live: isTerminal(w), settle: r.settle}
	if p.live {
		w = terminalOutput{a.console, w}
	}
	p.out = bufio.NewWriterSize(w, outputBufferSize)
	if isTerminal(a.console.stderr) {
		defer a.console.showProgress(files.Size(), files.BytesRead)()
	}
	reader := newReader(&a.options, files)
	defer reader.close()

	if err := p.write(r.header); err != nil {
		return p.total, err
	}
	for doc, problem := range files.Documents() {
		var err error
		if problem != nil {
			err = p.problem(problem)
		} else {
			err = p.document(doc.Name, mapFeatures(ctx, reader, doc, r.entry))
		}
		if err = errors.Join(err, ctx.Err()); err != nil {
			return p.total, err
		}
	}
	a.status = p.total.status()
	return p.total, p.finish(r)
}
