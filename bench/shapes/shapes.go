package shapes

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/decimal"
)

type shape struct {
	name string
	size int // the larger
	// write writes features, and returns how many geometries they have.
	write func(d document, n int) int
}

var shapes = []shape{
	{"a spiral ring (vertices)", 1_000_000, func(d document, n int) int { return d.single(spiral(n, 200)) }},
	{"a comb ring, upright (vertices)", 1_000_000, func(d document, n int) int { return d.single(comb(n, 0)) }},
	{"a comb ring, slanted (vertices)", 1_000_000, func(d document, n int) int { return d.single(comb(n, math.Pi/4)) }},
	{"a polygon with holes (holes)", 100_000, func(d document, n int) int { return d.single(sieve(n)...) }},
	{"long slanted holes side by side (holes)", 100_000, func(d document, n int) int { return d.single(grating(n)...) }},
	{"a spiral ring of arcs (arcs)", 50_000, document.coil},
	{"nested rings (polygons)", 50_000, document.nested},
	{"a leaning tube (faces)", 100_000, document.tube},
	{"one huge feature (polygons)", 300_000, document.huge},
	{"faces that are forward references (faces)", 300_000, document.forward},
}

// A ring lists each vertex once, in metres from the origin.
type ring []r2.Point

// spiral returns a band half a metre wide that winds out and back, with so many vertices to a turn.
func spiral(n int, perTurn float64) ring {
	r := make(ring, n/2*2)
	for i := range n / 2 {
		turns := float64(i) / perTurn
		sin, cos := math.Sincos(2 * math.Pi * turns)
		r[i], r[len(r)-1-i] = r2.Point{X: cos, Y: sin}.Mul(10.5+turns), r2.Point{X: cos, Y: sin}.Mul(10+turns)
	}
	return r
}

// comb returns teeth 10 km long and 1 cm wide, turned by an angle. Slanted, the envelope of each
// tooth meets those of all the others.
func comb(n int, angle float64) ring {
	const length, pitch = 10_000, 0.02
	var r ring
	for i := range n / 4 {
		x := pitch * float64(i)
		r = append(r, r2.Point{X: x}, r2.Point{X: x, Y: length}, r2.Point{X: x + pitch/2, Y: length}, r2.Point{X: x + pitch/2})
	}
	r[0].Y, r[len(r)-1].Y = -1, -1
	slices.Reverse(r)
	sin, cos := math.Sincos(angle)
	for i, p := range r {
		r[i] = r2.Point{X: cos*p.X - sin*p.Y, Y: sin*p.X + cos*p.Y}
	}
	return r
}

func square(x, y, side float64) ring {
	return ring{{X: x, Y: y}, {X: x + side, Y: y}, {X: x + side, Y: y + side}, {X: x, Y: y + side}}
}

func columns(n int) int { return int(math.Ceil(math.Sqrt(float64(n)))) }

// cell returns the square i of n, in rows with gaps between them.
func cell(i, n int) ring { return square(float64(2*(i%columns(n))), float64(2*(i/columns(n))), 1) }

// sieve returns a square and n holes.
func sieve(n int) []ring {
	rings := []ring{square(-1, -1, float64(2*columns(n)+1))}
	for i := range n {
		rings = append(rings, cell(i, n))
		slices.Reverse(rings[i+1])
	}
	return rings
}

// grating returns a square and n holes, each 10 km long and 1 cm wide, that lean to the east.
func grating(n int) []ring {
	const length, pitch = 10_000, 0.02
	rings := []ring{square(-1, -1, 2*length+pitch*float64(n))}
	for i := range n {
		x := pitch * float64(i)
		rings = append(rings, ring{{X: x}, {X: x + length, Y: length}, {X: x + length + pitch/2, Y: length}, {X: x + pitch/2}})
	}
	return rings
}

const (
	header = `<?xml version="1.0" encoding="UTF-8"?>
<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs/2.0" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:app="http://example.org/shapes">
`
	srsName = ` srsName="urn:ogc:def:crs:EPSG::25832"`
)

// origin lies in UTM zone 32.
var origin = r2.Point{X: 450_000, Y: 5_550_000}

func (s shape) generate(w io.Writer, n int) (geometries int, err error) {
	d := document{bufio.NewWriterSize(w, 1<<16)}
	fmt.Fprint(d, header)
	geometries = s.write(d, n)
	fmt.Fprint(d, "</wfs:FeatureCollection>\n")
	return geometries, d.Flush()
}

// A document leaves write errors for Flush to report.
type document struct{ *bufio.Writer }

func (d document) feature(number int, geometry func()) {
	fmt.Fprintf(d, `<wfs:member><app:Shape gml:id="f%d"><app:geometry>`, number)
	geometry()
	fmt.Fprint(d, "</app:geometry></app:Shape></wfs:member>\n")
}

func (d document) polygon(number int, rings ...ring) {
	fmt.Fprintf(d, `<gml:Polygon gml:id="p%d"%s>`, number, srsName)
	role := "exterior"
	for _, r := range rings {
		fmt.Fprintf(d, "<gml:%s><gml:LinearRing><gml:posList>", role)
		for i := range len(r) + 1 {
			d.position(r[i%len(r)])
		}
		fmt.Fprintf(d, "</gml:posList></gml:LinearRing></gml:%s>\n", role)
		role = "interior"
	}
	fmt.Fprint(d, "</gml:Polygon>")
}

func (d document) position(p r2.Point) {
	d.number(origin.X + p.X)
	d.number(origin.Y + p.Y)
}

func (d document) number(v float64) {
	_, _ = d.Write(append(decimal.Append(d.AvailableBuffer(), math.Round(1e4*v)/1e4), ' '))
}

func (d document) single(rings ...ring) int {
	d.feature(0, func() { d.polygon(0, rings...) })
	return 1
}

// huge writes one multi-surface of n polygons.
func (d document) huge(n int) int {
	return d.multi(n, func(i int) []ring { return []ring{cell(i, n)} })
}

func (d document) multi(n int, member func(i int) []ring) int {
	d.feature(0, func() {
		fmt.Fprintf(d, `<gml:MultiSurface gml:id="m"%s><gml:surfaceMembers>`, srsName)
		for i := range n {
			d.polygon(i, member(i)...)
		}
		fmt.Fprint(d, "</gml:surfaceMembers></gml:MultiSurface>")
	})
	return 1
}

// forward writes multi-surfaces of ten references each, and only after them all the n polygons.
func (d document) forward(n int) int {
	const members = 10
	for i := range n / members {
		d.feature(n+i, func() {
			fmt.Fprintf(d, `<gml:MultiSurface gml:id="m%d"%s>`, i, srsName)
			for k := range members {
				fmt.Fprintf(d, `<gml:surfaceMember xlink:href="#p%d"/>`, members*i+k)
			}
			fmt.Fprint(d, "</gml:MultiSurface>")
		})
	}
	for i := range n {
		d.feature(i, func() { d.polygon(i, cell(i, n)) })
	}
	return n/members + n
}

// coil writes a spiral band of about n arcs, three to a turn.
func (d document) coil(n int) int {
	r := spiral(n/2*4+2, 6)
	out, back := r[:len(r)/2], r[len(r)/2:]
	segment := func(kind string, points ...r2.Point) {
		fmt.Fprintf(d, "<gml:%s><gml:posList>", kind)
		for _, p := range points {
			d.position(p)
		}
		fmt.Fprintf(d, "</gml:posList></gml:%s>\n", kind)
	}
	d.feature(0, func() {
		fmt.Fprintf(d, `<gml:Polygon gml:id="p"%s><gml:exterior><gml:Ring><gml:curveMember><gml:Curve gml:id="c"><gml:segments>`, srsName)
		segment("ArcString", out...)
		segment("LineStringSegment", out[len(out)-1], back[0])
		segment("ArcString", back...)
		segment("LineStringSegment", back[len(back)-1], out[0])
		fmt.Fprint(d, "</gml:segments></gml:Curve></gml:curveMember></gml:Ring></gml:exterior></gml:Polygon>")
	})
	return 1
}

// nested writes one multi-surface of n square bands, each in the hole of the next.
func (d document) nested(n int) int {
	return d.multi(n, func(i int) []ring {
		reach := float64(2*i + 1)
		hole := square(-reach, -reach, 2*reach)
		slices.Reverse(hole)
		return []ring{square(-reach-1, -reach-1, 2*reach+2), hole}
	})
}

// tube writes a solid whose outer and inner wall lean, and have about n faces together.
func (d document) tube(n int) int {
	const outer, inner, lean, height = 1000, 800, 300, 500
	sides := max(n/2, 3)
	// corner writes vertex i of a circle, at the foot for level 0 and at the top for 1.
	corner := func(i int, radius, level float64) {
		sin, cos := math.Sincos(2 * math.Pi * float64(i%sides) / float64(sides))
		d.position(r2.Point{X: radius*cos + lean*level, Y: radius * sin})
		d.number(height * level)
	}
	loop := func(role string, corners int, write func(i int)) {
		fmt.Fprintf(d, "<gml:%s><gml:LinearRing><gml:posList>", role)
		for i := range corners + 1 {
			write(i % corners)
		}
		fmt.Fprintf(d, "</gml:posList></gml:LinearRing></gml:%s>", role)
	}
	face := func(rings func()) {
		fmt.Fprint(d, "<gml:surfaceMember><gml:Polygon>")
		rings()
		fmt.Fprint(d, "</gml:Polygon></gml:surfaceMember>\n")
	}
	d.feature(0, func() {
		fmt.Fprintf(d, `<gml:Solid gml:id="s"%s srsDimension="3"><gml:exterior><gml:Shell>`, srsName)
		for level, way := range [2]int{-1, 1} {
			face(func() {
				loop("exterior", sides, func(i int) { corner(sides+way*i, outer, float64(level)) })
				loop("interior", sides, func(i int) { corner(sides-way*i, inner, float64(level)) })
			})
		}
		for i := range sides {
			face(func() { loop("exterior", 4, func(k int) { corner(i+(k+1)/2%2, outer, float64(k/2)) }) })
			face(func() { loop("exterior", 4, func(k int) { corner(i+k/2, inner, float64((k+1)/2%2)) }) })
		}
		fmt.Fprint(d, "</gml:Shell></gml:exterior></gml:Solid>")
	})
	return 1
}
