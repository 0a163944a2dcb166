package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/encoding/xyz"
	"github.com/cornu-geo/cornu/internal/charset"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/lrs"
)

// A tableJob is what an lrs command does to the rows of a table.
type tableJob struct {
	header string
	read   func(lines []string, form xyz.Options) (xyz.List, error)
	// answer appends a row without its line end. After an error, that has no results.
	answer func(dst []byte, row r3.Vector) ([]byte, error)
}

func locating(route *lrs.Element) tableJob {
	header, width := "distance,offset,east,north", 2
	if route.Space().Layout.HasZ() {
		header, width = header+",height", 3
	}
	return tableJob{header, readMeasures, func(dst []byte, row r3.Vector) ([]byte, error) {
		position, err := locate(route, lrs.Position{Along: row.X, Lateral: row.Y})
		if err != nil {
			position = nil
		}
		dst = appendCSVNumbers(appendCSVNumbers(dst, 2, row.X, row.Y), width, position...)
		return dst[:len(dst)-1], err
	}}
}

func projecting(route *lrs.Element, inSpace bool) tableJob {
	header, width := "east,north", 2
	if inSpace {
		header, width = header+",height", 3
	}
	read := func(lines []string, form xyz.Options) (xyz.List, error) {
		form.Plan = !inSpace
		return readPointRows(lines, form)
	}
	return tableJob{header + ",distance,offset,beyond", read, func(dst []byte, row r3.Vector) ([]byte, error) {
		point := []float64{row.X, row.Y, row.Z}[:width]
		dst = appendCSVNumbers(dst, width, point...)
		answer, beyond, err := project(route, point)
		if err != nil {
			return append(dst, ",,"...), err
		}
		return strconv.AppendBool(appendCSVNumbers(dst, 2, answer...), beyond), nil
	}}
}

const (
	// tableBatch is how many rows a worker takes at once.
	tableBatch = 2048
	// maxRowFaults is how many rows that have no answer are named.
	maxRowFaults = 10
)

// An answered is the text of a batch of rows, and the faults among them by row.
type answered struct {
	text   []byte
	faults map[int]error
}

// answerTable writes a row for each of the table. One that has no answer does not stop the rest.
func (a *app) answerTable(ctx context.Context, w io.Writer, r *routeFlags, job tableJob) error {
	list, err := a.readTable(r, job)
	if err != nil {
		return err
	}
	if list.IDs != nil {
		job.header = "id," + job.header
	}
	if _, err := fmt.Fprintln(w, job.header); err != nil {
		return err
	}
	batches := func(yield func([]int, error) bool) {
		for first := 0; first < len(list.Points); first += tableBatch {
			if !yield([]int{first}, nil) {
				return
			}
		}
	}
	done, failed := 0, 0
	for batch, err := range mapBatches(ctx, a.options.jobs, batches, func(first int) answered { return job.answerBatch(&list, first) }) {
		if err == nil {
			_, err = w.Write(batch.text)
		}
		if err != nil {
			return err
		}
		for _, i := range slices.Sorted(maps.Keys(batch.faults)) {
			if failed++; failed <= maxRowFaults {
				a.console.say(fmt.Sprintf("%s: row %d: %v", r.table, done+i+1, batch.faults[i]))
			}
		}
		done += tableBatch
	}
	if failed > 0 {
		a.console.say(fmt.Sprintf("%s: no answer for %d of the %d rows", r.table, failed, len(list.Points)))
		a.status = exitTrouble
	}
	return nil
}

func (job tableJob) answerBatch(list *xyz.List, first int) answered {
	out := answered{faults: map[int]error{}}
	for i, row := range list.Points[first:min(first+tableBatch, len(list.Points))] {
		if list.IDs != nil {
			out.text = appendCSVText(out.text, list.IDs[first+i])
		}
		var err error
		if out.text, err = job.answer(out.text, row); err != nil {
			out.faults[i] = err
		}
		out.text = append(out.text, '\n')
	}
	return out
}

func (a *app) readTable(r *routeFlags, job tableJob) (xyz.List, error) {
	source := a.stdin
	if r.table != "-" {
		file, err := os.Open(r.table)
		if err != nil {
			return xyz.List{}, err
		}
		defer file.Close()
		source = file
	}
	source, _ = charset.NewReader(source, a.options.encoding)
	r.form.Limits = a.options.limits
	most := min(r.form.Limits.Max(limit.Size), math.MaxInt64-1)
	data, err := io.ReadAll(io.LimitReader(source, most+1))
	if int64(len(data)) > most {
		err = fmt.Errorf("the table grows %w", &limit.Error{Name: limit.Size, Max: most})
	}
	if err != nil {
		return xyz.List{}, fmt.Errorf("%s: %w", r.table, err)
	}
	if len(data) == 0 {
		return xyz.List{}, fmt.Errorf("%s: it is empty", r.table)
	}
	list, err := job.read(strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "").Replace(string(data)), "\n"), r.form)
	switch {
	case errors.Is(err, xyz.ErrColumns):
		return xyz.List{}, fmt.Errorf("%s: %w; name them with --columns", r.table, err)
	case errors.Is(err, xyz.ErrDecimal):
		return xyz.List{}, fmt.Errorf("%s: %w; give it with --decimal", r.table, err)
	case err != nil:
		return xyz.List{}, fmt.Errorf("%s: %w", r.table, err)
	case list.Assumed != "":
		a.console.say(fmt.Sprintf("%s: the columns are taken to be %s; --columns says otherwise", r.table, list.Assumed))
	}
	return list, nil
}

func readPointRows(lines []string, form xyz.Options) (xyz.List, error) {
	form.IDs = true
	return xyz.Read(strings.NewReader(strings.Join(lines, "\n")), form)
}
