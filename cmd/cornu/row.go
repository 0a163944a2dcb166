package main

import (
	"slices"
	"strconv"

	"github.com/cornu-geo/cornu/internal/blame"
	"github.com/cornu-geo/cornu/primitive"
)

// A row is the measures of one geometry.
type row struct {
	place
	kind, crs    string
	length, area float64
	volume       []float64 // one number, if there is a solid
	// An empty geometry has none of these positions.
	min, max, centroid []float64
}

func newRow(p place, g primitive.Geometry) *row {
	space := g.Space()
	r := &row{place: p, kind: string(g.Type()), crs: space.CRS.String(), length: g.Length(), area: g.Area()}
	if body, ok := g.(interface{ Volume() float64 }); ok && g.Dimension() == 3 {
		r.volume = []float64{body.Volume()}
	}
	if envelope := g.Envelope(); !envelope.IsEmpty() {
		r.min, r.max = blame.Place(envelope.Min(), space.Layout), blame.Place(envelope.Max(), space.Layout)
	}
	if centroid, ok := g.Centroid(); ok {
		r.centroid = blame.Place(centroid, space.Layout)
	}
	return r
}

func (r *row) isFinite() bool {
	for _, values := range [][]float64{{r.length, r.area}, r.volume, r.min, r.max, r.centroid} {
		if slices.ContainsFunc(values, func(v float64) bool { return !isFinite(v) }) {
			return false
		}
	}
	return true
}

func appendRowText(dst []byte, r *row) []byte {
	dst = append(r.appendIDs(r.appendFileLine(dst)), r.kind...)
	if r.crs != "" {
		dst = appendPrintable(append(dst, " in "...), r.crs)
	}
	dst = appendNumber(append(dst, ", length "...), r.length)
	dst = appendNumber(append(dst, ", area "...), r.area)
	if r.volume != nil {
		dst = appendNumber(append(dst, ", volume "...), r.volume[0])
	}
	if r.min != nil {
		dst = appendPosition(append(dst, ", envelope "...), r.min)
		dst = appendPosition(append(dst, " to "...), r.max)
	}
	if r.centroid != nil {
		dst = appendPosition(append(dst, ", centroid "...), r.centroid)
	}
	return append(dst, '\n')
}

func appendRowJSON(dst []byte, r *row) []byte {
	j := jsonText(dst).place(r.place, "id").key("type").text(r.kind).key("crs").text(r.crs).
		key("length").number(r.length).key("area").number(r.area)
	if r.volume != nil {
		j = j.key("volume").number(r.volume[0])
	}
	if r.min != nil {
		j = j.key("envelope").begin().key("min").numbers(r.min).key("max").numbers(r.max).end()
	}
	if r.centroid != nil {
		j = j.key("centroid").numbers(r.centroid)
	}
	return j.endLine()
}

const csvHeader = "file,line,feature,id,type,crs,length,area,volume," +
	"min_x,min_y,min_z,max_x,max_y,max_z,centroid_x,centroid_y,centroid_z\n"

func appendRowCSV(dst []byte, r *row) []byte {
	dst = append(strconv.AppendInt(appendCSVText(dst, r.file), int64(r.line), 10), ',')
	for _, text := range [...]string{r.feature, r.geometry, r.kind, r.crs} {
		dst = appendCSVText(dst, text)
	}
	dst = appendCSVNumbers(dst, 2, r.length, r.area)
	dst = appendCSVNumbers(dst, 1, r.volume...)
	for _, position := range [...][]float64{r.min, r.max, r.centroid} {
		dst = appendCSVNumbers(dst, 3, position...)
	}
	dst[len(dst)-1] = '\n' // in place of the last comma
	return dst
}
