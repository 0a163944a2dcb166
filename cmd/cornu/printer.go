package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/cornu-geo/cornu/internal/input"
)

// A printer writes entries in order, and keeps count. Its methods fail only if
// the output does: trouble with an input is told, counted and left behind.
type printer struct {
	out     *bufio.Writer
	live    bool // someone is watching, so nothing is held back
	console *console
	settle  func(entry) entry // may be nil
	total   tally
}

func (p *printer) write(lines []byte) error {
	if len(lines) == 0 {
		return nil
	}
	if _, err := p.out.Write(lines); err != nil || !p.live {
		return err
	}
	return p.out.Flush()
}

// say prints a message, after the results before it in case both go to one place.
func (p *printer) say(message string) error {
	err := p.out.Flush()
	p.console.say(message)
	return err
}

func (p *printer) problem(problem *input.Error) error {
	if !problem.Note {
		p.total.unreadable++
	}
	return p.say(explain(problem))
}

func (p *printer) document(name string, entries iter.Seq2[entry, error]) error {
	p.total.files++
	garbled := false
	for e, err := range entries {
		if errors.Is(err, context.Canceled) {
			return err
		}
		if err != nil {
			return p.problem(&input.Error{Name: name, Err: err})
		}
		if e.garbledAt > 0 && !garbled {
			garbled = true
			e.notes = append(e.notes, fmt.Sprintf(
				"%s:%d: an id is not UTF-8: name the file's code page with --encoding, or save it as UTF-8", name, e.garbledAt))
		}
		if err := p.entry(e); err != nil {
			return err
		}
	}
	return nil
}

func (p *printer) entry(e entry) error {
	if p.settle != nil {
		e = p.settle(e)
	}
	p.total.add(e.tally)
	err := p.write(e.lines)
	for _, note := range e.notes {
		err = p.say(note) // a bufio.Writer repeats its first error
	}
	return err
}

func (p *printer) finish(r report) error {
	if p.total == (tally{}) {
		p.console.say("no GML, WKT, WKB or GeoJSON file was found")
	}
	if r.footer != nil {
		if err := p.write(r.footer(p.total)); err != nil {
			return err
		}
	}
	return p.out.Flush()
}
