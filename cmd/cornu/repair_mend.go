package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// A mender repairs features as the flags say.
type mender struct {
	tolerance float64 // as in [valid.Options]
	strict    bool
}

// A repairReport lists what was done to a feature, and what is still wrong with it.
type repairReport struct {
	lines []byte
	count repairCount
}

type repairCount struct {
	geometries, mended, changes int
	errors                      int // that are left
	spared                      int // geometries that only --strict would mend
}

func (c *repairCount) add(other repairCount) {
	c.geometries += other.geometries
	c.mended += other.mended
	c.changes += other.changes
	c.errors += other.errors
	c.spared += other.spared
}

func (c repairCount) String() string {
	text := fmt.Sprintf("geometries: %d, mended: %d, changes: %d, errors left: %d", c.geometries, c.mended, c.changes, c.errors)
	if c.spared > 0 {
		text += fmt.Sprintf("; --strict would mend the warnings of %d", c.spared)
	}
	return text
}

func (r *repairReport) say(where place, verdict, message string, at []float64) {
	r.lines = appendPrintable(append(where.appendIDs(where.appendFileLine(r.lines)), verdict+": "...), message)
	if len(at) > 0 {
		r.lines = append(appendPosition(append(r.lines, " (at "...), at), ')')
	}
	r.lines = append(r.lines, '\n')
}

// sayLeft lists the errors among some findings.
func (r *repairReport) sayLeft(where place, findings []valid.Finding) {
	for _, f := range findings {
		if f.Severity == valid.Error {
			r.count.errors++
			r.say(where.within(f.Line, f.Geometry), "not mended", string(f.Rule)+": "+f.Message, f.At)
		}
	}
}

func (p place) within(line int, geometry string) place {
	p.line, p.geometry = cmp.Or(line, p.line), cmp.Or(geometry, p.geometry)
	return p
}

func isErrorFinding(f valid.Finding) bool { return f.Severity == valid.Error }

func isUntidy(f valid.Finding) bool {
	return f.Rule == valid.RingOrientation || f.Rule == valid.RepeatedPoint || f.Rule == valid.DegenerateArc
}

// mend replaces the geometries of a feature that need it.
func (m mender) mend(ctx context.Context, f *feature, replace gml.Replacer) (report repairReport) {
	report.count.geometries = len(f.Geometries)
	report.sayLeft(place{file: f.file, line: f.Line, feature: f.ID}, f.Findings)
	options := valid.Options{Profile: f.Profile, Tolerance: m.tolerance, Spatial: f.Spatial, Jobs: 1}
	for i := range f.Geometries {
		g := &f.Geometries[i]
		if g.Shape == nil {
			continue
		}
		// The options have been checked, and once ctx ends nothing is written.
		findings, _ := valid.Check(ctx, g.Shape, options)
		if slices.ContainsFunc(findings, isErrorFinding) || m.strict && slices.ContainsFunc(findings, isUntidy) {
			mended, changes, err := m.repair(ctx, g.Shape, options)
			if err == nil && len(changes) > 0 {
				err = replace(i, mended)
			}
			if err != nil {
				report.say(f.place(g), "left as it is", explain(err), nil)
			} else if len(changes) > 0 {
				report.sayChanges(f.place(g), changes)
				findings, _ = valid.Check(ctx, mended, options)
			}
		}
		if report.sayLeft(f.place(g), findings); !m.strict && slices.ContainsFunc(findings, isUntidy) {
			report.count.spared++
		}
	}
	return report
}

func (r *repairReport) sayChanges(where place, changes []analysis.Change) {
	r.count.mended++
	r.count.changes += len(changes)
	for _, c := range changes {
		r.say(where.within(c.Line, c.Geometry), "changed", c.Message, c.At)
	}
}

func (m mender) repair(ctx context.Context, g primitive.Geometry, options valid.Options) (primitive.Geometry, []analysis.Change, error) {
	tolerance, err := options.EffectiveTolerance()
	if err != nil {
		return nil, nil, err
	}
	keep := func(rule valid.Rule) bool {
		f, reported := options.Profile.Grade(valid.Finding{Rule: rule})
		return !reported || f.Severity != valid.Error && !m.strict
	}
	mended, changes, err := analysis.Repair(ctx, g, analysis.RepairOptions{
		Tolerance: cmp.Or(tolerance, valid.Exact), Spatial: options.Spatial || options.Profile == valid.CityGML,
		KeepRepeats: keep(valid.RepeatedPoint), KeepOrientation: keep(valid.RingOrientation),
	})
	if err == nil && mended.IsEmpty() && !g.IsEmpty() {
		err = errors.New("all of it has collapsed, so a repair would leave nothing")
	}
	return mended, changes, err
}
