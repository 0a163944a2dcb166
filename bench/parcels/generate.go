package parcels

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strconv"
)

// A Spec says which file to generate. Equal specs give equal files.
type Spec struct {
	Count    int
	ArcShare float64 // of the edges of exterior rings, from 0 to 1
	Seed     uint64
}

const (
	layer = "Parcel"

	// The parcels stand on a grid in UTM zone 32, spacing metres apart.
	west, south = 450000, 5550000
	spacing     = 110
	columns     = 1000

	header = `<?xml version="1.0" encoding="UTF-8"?>
<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs/2.0" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:cad="http://example.org/cadastre" timeStamp="2025-01-01T00:00:00Z" numberMatched="%[1]d" numberReturned="%[1]d">
`
	featureStart = `  <wfs:member>
    <cad:Parcel gml:id="parcel.%[1]d">
      <cad:reference>05%04d-%03d-%05d</cad:reference>
      <cad:municipality>%s</cad:municipality>
      <cad:titleSheet>%d</cad:titleSheet>
      <cad:landUse>%s</cad:landUse>
      <cad:registered>%d-%02d-%02d</cad:registered>
      <cad:geometry>
        <gml:Polygon gml:id="parcel.%[1]d.geometry" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="2">
`
	featureEnd = `        </gml:Polygon>
      </cad:geometry>
    </cad:Parcel>
  </wfs:member>
`
	ringIndent = "          "
	footer     = "</wfs:FeatureCollection>\n"
)

var (
	municipalities = []string{"Oberweidenbach", "Mühlenfelde", "Sankt Aubrach"}
	landUses       = []string{"residential", "arable", "grassland", "forest", "commercial"}
)

// Generate writes a WFS 2.0 response of parcels, and returns how many of them
// it gave a fault.
func Generate(w io.Writer, spec Spec) (faulty int, err error) {
	g := generator{bufio.NewWriterSize(w, 1<<16), rand.New(rand.NewPCG(spec.Seed, 0)), spec.ArcShare}
	fmt.Fprintf(g, header, spec.Count)
	for i := range spec.Count {
		rings, fault := newParcel(g.random, point{float64(west + i%columns*spacing), float64(south + i/columns*spacing)})
		if fault {
			faulty++
		}
		g.feature(i, rings)
	}
	fmt.Fprint(g, footer)
	return faulty, g.Flush()
}

// A generator leaves write errors for Flush to report.
type generator struct {
	*bufio.Writer
	random   *rand.Rand
	arcShare float64
}

func (g generator) feature(i int, rings []ring) {
	fmt.Fprintf(g, featureStart, i+1, i/10000, i/100%100, i%100+1,
		municipalities[i/10000%len(municipalities)], 1000+g.random.IntN(99000), landUses[g.random.IntN(len(landUses))],
		1950+g.random.IntN(75), 1+g.random.IntN(12), 1+g.random.IntN(28))
	fmt.Fprint(g, ringIndent+"<gml:exterior>")
	if closed := rings[0].closed(); g.arcShare > 0 {
		g.curvedRing(i, closed)
	} else {
		g.positions("LinearRing", closed...)
	}
	fmt.Fprint(g, "</gml:exterior>\n")
	for _, hole := range rings[1:] {
		fmt.Fprint(g, ringIndent+"<gml:interior>")
		g.positions("LinearRing", hole.closed()...)
		fmt.Fprint(g, "</gml:interior>\n")
	}
	fmt.Fprint(g, featureEnd)
}

// curvedRing writes runs of straight edges between single arcs.
func (g generator) curvedRing(i int, closed []point) {
	fmt.Fprintf(g, `<gml:Ring><gml:curveMember><gml:Curve gml:id="parcel.%d.boundary"><gml:segments>`, i+1)
	start := 0
	straightTo := func(end int) {
		if end > start {
			g.positions("LineStringSegment", closed[start:end+1]...)
		}
	}
	for j := range len(closed) - 1 {
		if g.random.Float64() < g.arcShare {
			straightTo(j)
			g.positions("Arc", closed[j], arcMiddle(g.random, closed[j], closed[j+1]), closed[j+1])
			start = j + 1
		}
	}
	straightTo(len(closed) - 1)
	fmt.Fprint(g, "</gml:segments></gml:Curve></gml:curveMember></gml:Ring>")
}

func (g generator) positions(element string, points ...point) {
	list := make([]byte, 0, 24*len(points))
	for _, p := range points {
		list = appendMillimetres(append(list, ' '), p.x)
		list = appendMillimetres(append(list, ' '), p.y)
	}
	fmt.Fprintf(g, "<gml:%s><gml:posList>%s</gml:posList></gml:%[1]s>", element, list[1:])
}

// appendMillimetres appends a positive length with three decimals.
func appendMillimetres(dst []byte, metres float64) []byte {
	mm := int64(math.Round(metres * 1000))
	dst = strconv.AppendInt(dst, mm/1000, 10)
	return append(dst, '.', byte('0'+mm/100%10), byte('0'+mm/10%10), byte('0'+mm%10))
}
