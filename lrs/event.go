package lrs

import (
	"cmp"
	"fmt"
	"slices"
)

// Event is where something holds along an element, such as a speed limit or a kind of surface.
// Its ends may be by different methods and in either order. If they are one place it is a point
// event. Offsets play no part.
type Event struct{ From, To Position }

// Stretch is a part of an element along which no event starts or ends, or a single place that
// has a point event. Its ends are by the default method.
type Stretch struct {
	Event
	// Rows holds, for each table, the numbers from 0 of its events that cover the stretch, rising.
	Rows [][]int
}

// A bound is the start or the end of an event.
type bound struct {
	distance   float64
	table, row int
	ends       bool
}

// Overlay cuts the element wherever an event of any table starts or ends, and returns in order
// the stretches that some event covers. The intersection of the tables is the stretches with rows
// from each. Ends that differ by no more than [Options.Rounding] are one.
func (e *Element) Overlay(tables ...[]Event) ([]Stretch, error) {
	bounds, err := e.bounds(tables)
	if err != nil {
		return nil, err
	}
	s := sweep{Element: e, open: make([][]int, len(tables))}
	for len(bounds) > 0 && s.err == nil {
		n, here := 1, bounds[0].distance
		for n < len(bounds) && bounds[n].distance-here <= e.slack {
			n++
		}
		s.pass(here, bounds[:n])
		if bounds = bounds[n:]; len(bounds) > 0 {
			s.emit(here, bounds[0].distance)
		}
	}
	if s.err != nil {
		return nil, s.err
	}
	return s.stretches, nil
}

func (e *Element) bounds(tables [][]Event) (bounds []bound, err error) {
	for table, events := range tables {
		for row := range events {
			from, fromErr := e.place(&events[row].From)
			to, toErr := e.place(&events[row].To)
			if err := cmp.Or(fromErr, toErr); err != nil {
				return nil, fmt.Errorf("event %d of table %d: %w", row+1, table+1, err)
			}
			bounds = append(bounds, bound{min(from.distance, to.distance), table, row, false},
				bound{max(from.distance, to.distance), table, row, true})
		}
	}
	slices.SortFunc(bounds, func(a, b bound) int { return cmp.Compare(a.distance, b.distance) })
	return bounds, nil
}

// A sweep goes along an element, and keeps the events that it is in.
type sweep struct {
	*Element
	open      [][]int // for each table, rising
	stretches []Stretch
	err       error
}

// pass takes in the bounds at one place. A point event there is covered by all that reach it.
func (s *sweep) pass(here float64, bounds []bound) {
	started := map[bound]bool{}
	for _, b := range bounds {
		if !b.ends {
			i, _ := slices.BinarySearch(s.open[b.table], b.row)
			s.open[b.table] = slices.Insert(s.open[b.table], i, b.row)
			started[bound{table: b.table, row: b.row}] = true
		}
	}
	if slices.ContainsFunc(bounds, func(b bound) bool { return b.ends && started[bound{table: b.table, row: b.row}] }) {
		s.emit(here, here)
	}
	for _, b := range bounds {
		if b.ends {
			i, _ := slices.BinarySearch(s.open[b.table], b.row)
			s.open[b.table] = slices.Delete(s.open[b.table], i, i+1)
		}
	}
}

func (s *sweep) emit(from, to float64) {
	rows, covered := make([][]int, len(s.open)), false
	for table, open := range s.open {
		if len(open) > 0 {
			rows[table], covered = slices.Clone(open), true
		}
	}
	if !covered {
		return
	}
	start, startErr := s.express(place{distance: from}, nil)
	end, endErr := s.express(place{distance: to}, nil)
	s.stretches, s.err = append(s.stretches, Stretch{Event{start, end}, rows}), cmp.Or(s.err, startErr, endErr)
}
