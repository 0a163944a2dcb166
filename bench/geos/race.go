package geos

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/peterstace/simplefeatures/geom"

	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/primitive"
)

// Answers agree if they differ by no more than this, relative to their size, plus absoluteError:
// the area that rounding the crossings of a parcel at UTM coordinates can move, in square metres.
const relativeError, absoluteError = 1e-9, 1e-6

// A lap is one timed run of all the steps of a work.
type lap struct {
	took    time.Duration
	answers []float64
}

// A runner is a library with its input loaded.
type runner struct {
	name      string
	run       func(context.Context) (lap, error) // nil if it does not take part
	times     harness.Times
	allowance float64 // for its answers, relative to their size
}

func timed(do step, steps int) func(context.Context) (lap, error) {
	answers := make([]answer, steps)
	return func(ctx context.Context) (l lap, err error) {
		clear(answers)
		runtime.GC()
		start := time.Now()
		for i := 0; i < steps && err == nil; i++ {
			answers[i], err = do(i)
		}
		l.took = time.Since(start)
		for i := 0; i < steps && err == nil; i++ {
			l.answers = append(l.answers, answers[i].value())
		}
		return l, errors.Join(err, ctx.Err())
	}
}

func (w *work) loadCornu(ctx context.Context, texts [][]byte) (_ func(context.Context) (lap, error), err error) {
	in := make([]primitive.Geometry, len(texts))
	for i, text := range texts {
		if in[i], err = wkt.Unmarshal(text); err != nil {
			return nil, err
		}
	}
	do, err := w.cornu(ctx, in)
	if err != nil {
		return nil, err
	}
	run := timed(do, w.steps(len(in)))
	_, err = run(ctx) // to warm up, as the driver does
	return run, err
}

func (w *work) loadSimple(texts [][]byte) (_ func(context.Context) (lap, error), err error) {
	in := make([]geom.Geometry, len(texts))
	for i, text := range texts {
		if in[i], err = geom.UnmarshalWKT(string(text), geom.NoValidate{}); err != nil {
			return nil, err
		}
	}
	return timed(w.simple(in), w.steps(len(in))), nil
}

func (w *work) loadGEOS(driver string, texts [][]byte) (func(context.Context) (lap, error), error) {
	file := driver + ".wkt"
	return func(ctx context.Context) (l lap, err error) {
		var complaint bytes.Buffer
		command := exec.CommandContext(ctx, driver, w.mode, file)
		command.Stderr = &complaint
		printed, err := command.Output()
		if err != nil {
			return l, fmt.Errorf("%w: %.500s", err, &complaint)
		}
		var numbers []float64
		for word := range strings.FieldsSeq(string(printed)) {
			v, err := strconv.ParseFloat(word, 64)
			if err != nil {
				return l, err
			}
			numbers = append(numbers, v)
		}
		if len(numbers) == 0 {
			return l, errors.New("the driver printed nothing")
		}
		return lap{time.Duration(numbers[0]), numbers[1:]}, nil
	}, os.WriteFile(file, bytes.Join(texts, []byte("\n")), 0o666)
}

// race lets the libraries take turns, and returns the cells of the work's row. Simplefeatures runs
// last and once, so that its garbage is not collected in Cornu's time.
func (w *work) race(ctx context.Context, s settings) (row string, err error) {
	texts, err := w.data(ctx, w.scaled(s.scale))
	if err != nil {
		return "", err
	}
	cornu, geos, simple := &runner{name: "Cornu"}, &runner{name: "GEOS"}, &runner{name: "simplefeatures"}
	geos.allowance, simple.allowance = w.allowance(), w.allowance()
	if cornu.run, err = w.loadCornu(ctx, texts); err == nil && s.driver != "" {
		geos.run, err = w.loadGEOS(s.driver, texts)
	}
	var expected []float64
	for i := 0; i < s.runs && err == nil; i++ {
		err = errors.Join(cornu.take(ctx, &expected), geos.take(ctx, &expected))
	}
	var trouble error // of simplefeatures, whose overlay is not always right
	if err == nil && s.simple && w.simple != nil {
		if simple.run, err = w.loadSimple(texts); err == nil {
			trouble = simple.take(ctx, &expected)
		}
	}
	if err = errors.Join(err, ctx.Err()); err != nil {
		return "", err
	}
	n, verdict := len(expected), "agree"
	if trouble != nil {
		verdict = fmt.Sprintf("%.100s", trouble)
	} else if len(geos.times)+len(simple.times) == 0 {
		verdict = "not compared"
	}
	return strings.Join([]string{cornu.each(n), geos.each(n), geos.over(cornu), simple.each(n), simple.over(cornu), verdict}, "\t"), nil
}

// take runs one lap. The first lap of all sets the answers that are expected.
func (r *runner) take(ctx context.Context, expected *[]float64) error {
	if r.run == nil {
		return nil
	}
	l, err := r.run(ctx)
	if *expected == nil {
		*expected = l.answers
	}
	if err == nil {
		r.times, err = append(r.times, l.took), compare(*expected, l.answers, r.allowance)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", r.name, err)
	}
	return nil
}

func compare(ours, theirs []float64, allowance float64) error {
	if len(ours) != len(theirs) {
		return fmt.Errorf("it gives %d answers, and Cornu %d", len(theirs), len(ours))
	}
	for i, v := range ours {
		if !(math.Abs(v-theirs[i]) <= allowance*math.Abs(v)+absoluteError) {
			return fmt.Errorf("answer %d is %v, and Cornu's %v", i+1, theirs[i], v)
		}
	}
	return nil
}

// each returns the time of one step.
func (r *runner) each(steps int) string {
	if len(r.times) == 0 {
		return "-"
	}
	unit, size := "ns", float64(steps)
	for _, larger := range []string{"µs", "ms", "s"} {
		if float64(r.times.Median())/size >= 999.5 {
			unit, size = larger, 1000*size
		}
	}
	text := fmt.Sprintf("%.3g %s", float64(r.times.Median())/size, unit)
	if len(r.times) > 1 {
		text += fmt.Sprintf(" (%.4g-%.4g)", float64(slices.Min(r.times))/size, float64(slices.Max(r.times))/size)
	}
	return text
}

func (r *runner) over(other *runner) string {
	if len(r.times) == 0 {
		return "-"
	}
	return fmt.Sprintf("%.1fx", r.times.Median().Seconds()/other.times.Median().Seconds())
}
