package main

import (
	"context"

	"github.com/cornu-geo/cornu/internal/input"
	"github.com/cornu-geo/cornu/valid"
)

// These are for the commands that make one result of all their input, and so stop at the first
// part of it that cannot be read.

// eachDocument reads the documents of some files, and says which files it passes over.
func eachDocument(files *input.Set, c *console, read func(input.Document) error) error {
	for doc, problem := range files.Documents() {
		switch {
		case problem == nil:
			if err := read(doc); err != nil {
				return err
			}
		case problem.Note:
			c.say(problem.Error())
		default:
			return problem
		}
	}
	return nil
}

// eachFeature visits the features of a document. It warns of an unknown reference system, whose
// degrees might be taken for metres.
func (a *app) eachFeature(ctx context.Context, r *reader, doc input.Document, visit func(*feature) error) error {
	for f, err := range mapFeatures(ctx, r, doc, func(_ context.Context, f *feature) *feature { return f }) {
		if err != nil {
			return &input.Error{Name: doc.Name, Err: err}
		}
		for _, fault := range f.Findings {
			if fault.Rule == valid.UnknownCRS {
				a.console.say(f.finding(fault, nil).place.label() + fault.Message)
			}
		}
		if err := visit(f); err != nil {
			return err
		}
	}
	return nil
}
