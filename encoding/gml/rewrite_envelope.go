package gml

import (
	"cmp"
	"strconv"

	"github.com/cornu-geo/cornu/internal/decimal"
)

// convertEnvelope makes a Box of an Envelope or the reverse, with the numbers as they are. One that
// cannot be read stays.
func (ed *editor) convertEnvelope(at site) {
	box := ed.Version == Version21
	fits := box == (at.Local() == "Box") && (!ed.Version.modern() || !at.Child("coord").Exists())
	if ed.Version == "" || fits || at.Local() == "EnvelopeWithTimePeriod" {
		return
	}
	corners, err := ed.r.corners(ed.r.enter(at))
	if err != nil {
		return
	}
	w := &writer{EncodeOptions: ed.EncodeOptions}
	w.scope = ed.translate(at.OuterScope())
	w.newline, w.indent = layoutIn(at.Element)
	local, content := "Envelope", w.envelopeCorners
	if box {
		local, content = "Box", w.boxCorners
	}
	w.gml(local)
	if name := cmp.Or(string(at.Attr(srsNameAttr)), string(at.First().Attr(srsNameAttr))); name != "" {
		w.attr("srsName", name)
	}
	content(corners)
	w.end()
	ed.replaced[at.Index()] = replacing(at.Source(), string(w.buf))
}

func (w *writer) envelopeCorners(corners [2][]float64) {
	for i, local := range [...]string{"lowerCorner", "upperCorner"} {
		w.gml(local)
		w.attr("srsDimension", strconv.Itoa(len(corners[i])))
		w.numbers(corners[i]...)
		w.end()
	}
}

func (w *writer) boxCorners(corners [2][]float64) {
	w.gml("coordinates")
	w.content()
	for _, corner := range corners {
		for _, v := range corner {
			w.buf = append(decimal.Append(w.buf, v), ',')
		}
		w.buf[len(w.buf)-1] = ' '
	}
	w.buf = w.buf[:len(w.buf)-1]
	w.end()
}
