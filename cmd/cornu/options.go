package main

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/valid"
)

// maxJobs is far more workers than one reader can keep busy.
const maxJobs = 256

// options holds the flags that every command takes.
type options struct {
	profile   valid.Profile // empty lets each document choose
	tolerance float64       // as in valid.Options
	crsName   string
	crs       *crs.CRS
	axisOrder gml.AxisOrder
	jobs      int
	output    string

	checkTopology bool // set by validate, and by no flag
}

func (o *options) register(root *cobra.Command) {
	o.jobs = runtime.GOMAXPROCS(0)
	flags := root.PersistentFlags()
	flags.SortFlags = false
	flags.Func("profile", "`NAME` of the rules: iso, ogc, inspire, citygml, aixm or s100 (default: by the document, else iso)", o.setProfile)
	flags.Func("tolerance", "gaps up to this many `METRES` are rounding (default 0.001; 0 in profile ogc)", o.setTolerance)
	flags.Func("crs", "`NAME` of the reference system where the file has none, such as EPSG:25832", o.setCRS)
	flags.Var(newChoice(&o.axisOrder, gml.Auto, gml.Authority, gml.EastNorth), "axis-order", "order of the coordinates in GML")
	flags.Func("jobs", "work on `N` cores (default: all)", o.setJobs)
	flags.StringVarP(&o.output, "output", "o", "", "write the results to `FILE`, which is replaced only when they are complete")
}

func (o *options) setProfile(name string) (err error) {
	o.profile, err = valid.ParseProfile(name)
	return err
}

func (o *options) setTolerance(text string) error {
	metres, err := strconv.ParseFloat(text, 64)
	if err != nil || metres < 0 || !isFinite(metres) {
		return errors.New("expected a number of metres, 0 or more, such as 0.001")
	}
	if o.tolerance = metres; metres == 0 {
		o.tolerance = valid.Exact
	}
	return nil
}

func (o *options) setCRS(name string) (err error) {
	o.crsName = name
	o.crs, _, err = crs.Parse(name)
	return err
}

func (o *options) setJobs(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 {
		return errors.New("expected a number of cores, or 0 for all")
	}
	if n > 0 {
		o.jobs = min(n, maxJobs)
	}
	return nil
}

// A choice is a flag that takes one of a few words.
type choice[T ~string] struct {
	value *T
	words []string
}

// newChoice returns a flag that sets value. The first word is the default.
func newChoice[T ~string](value *T, words ...T) choice[T] {
	*value = words[0]
	c := choice[T]{value: value}
	for _, word := range words {
		c.words = append(c.words, string(word))
	}
	return c
}

func (c choice[T]) String() string { return string(*c.value) }

func (c choice[T]) Type() string { return strings.Join(c.words, "|") }

func (c choice[T]) Set(word string) error {
	if word = strings.ToLower(word); !slices.Contains(c.words, word) {
		return fmt.Errorf("expected one of %s", strings.Join(c.words, ", "))
	}
	*c.value = T(word)
	return nil
}
