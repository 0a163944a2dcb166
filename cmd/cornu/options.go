package main

import (
	"errors"
	"runtime"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/internal/charset"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/valid"
)

// maxJobs is far more workers than one reader can keep busy.
const maxJobs = 256

// defaultTolerance is that of --tolerance, in metres.
const defaultTolerance = 0.001

// options holds the flags that every command takes.
type options struct {
	profile   valid.Profile // empty lets each document choose
	tolerance float64       // as in valid.Options
	crsName   string
	crs       *crs.CRS
	axisOrder gml.AxisOrder
	encoding  string
	jobs      int
	limits    limit.Set
	output    string

	checkTopology bool // set by validate, and by no flag
}

func (o *options) register(root *cobra.Command) {
	o.jobs = runtime.GOMAXPROCS(0)
	flags := root.PersistentFlags()
	flags.SortFlags = false
	flags.Var(wordFlag{o.setProfile, profileNames()}, "profile", "`NAME` of the rules: "+strings.Join(profileNames(), ", ")+" (default: by the document, else iso)")
	flags.Func("tolerance", "gaps up to this many `METRES` are rounding (default 0.001; 0 in profile ogc)", o.setTolerance)
	flags.Func("crs", "`NAME` of the reference system where the file has none, such as EPSG:25832", o.setCRS)
	flags.Var(newChoice(&o.axisOrder, gml.Auto, gml.Authority, gml.EastNorth), "axis-order", "order of the coordinates in GML")
	flags.Var(wordFlag{o.setEncoding, []string{"windows-1250", "windows-1251", "windows-1252", "ISO-8859-1", "ISO-8859-2", "KOI8-R", "Shift_JIS", "GBK"}},
		"encoding", "`NAME` of the code page of text that is not in Unicode, such as windows-1251 (default: as declared)")
	flags.Func("jobs", "work on `N` cores (default: all)", o.setJobs)
	flags.Var(limitFlag{&o.limits}, "limit", "raise or lower a limit on the input, as `NAME=N`: "+strings.Join(limitNames(), ", "))
	flags.StringVarP(&o.output, "output", "o", "", "write the results to `FILE`, which is replaced only when they are complete; its extension chooses the format")
}

func profileNames() []string { return []string{"iso", "ogc", "inspire", "citygml", "aixm", "s100"} }

func (o *options) setProfile(name string) (err error) {
	o.profile, err = valid.ParseProfile(name)
	return err
}

func (o *options) setTolerance(text string) error {
	var metres float64
	if setNumber(&metres)(text) != nil || metres < 0 {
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

func (o *options) setEncoding(name string) error {
	o.encoding = name
	return charset.Check(name)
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
