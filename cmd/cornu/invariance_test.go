package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A corner is a vertex of a ring. The edge to the next is an arc if it has a point to go by.
type corner struct {
	r3.Vector
	via *r3.Vector
}

type (
	cycle []corner
	face  []cycle
)

// A figure is geometry apart from how it is written: polygons, or else the shells of a solid.
type figure struct {
	faces   []face
	shells  [][]face
	heights bool
}

func (m mutator) cycleAbout(x, y, radius float64, curved bool) (c cycle) {
	n, grain := 3+m.IntN(5), oneOf(m, 1.0, 1, 2, 1000)
	at := func(turns, reach float64) r3.Vector {
		sin, cos := math.Sincos(2 * math.Pi * turns / float64(n))
		return r3.Vector{X: math.Round(grain*(x+reach*cos)) / grain, Y: math.Round(grain*(y+reach*sin)) / grain}
	}
	for i := range n {
		k := corner{Vector: at(float64(i), radius*oneOf(m, 1, 1, 1, 0.6))}
		if curved && m.IntN(2) == 0 {
			k.via = new(at(float64(i)+0.5, radius*oneOf(m, 1, 1, 0.8, 0.5)))
		}
		c = append(c, k)
	}
	switch i, j := m.IntN(n), m.IntN(n); m.IntN(20) {
	case 0:
		c[i], c[j] = c[j], c[i]
	case 1:
		c[i].Vector = c[j].Vector
	case 2:
		c = slices.Insert(c, i, corner{Vector: c[i].Vector})
	case 3: // a spike
		c = slices.Insert(c, i, corner{Vector: c[i].Vector}, corner{Vector: at(float64(j), radius/2)})
	}
	return c
}

func (c cycle) reversed() (back cycle) {
	for i := len(c) - 1; i >= 0; i-- {
		back = append(back, corner{c[i].Vector, c[(i+len(c)-1)%len(c)].via})
	}
	return back
}

func (c cycle) moved(f func(r3.Vector) r3.Vector) (image cycle) {
	for _, k := range c {
		if k.Vector = f(k.Vector); k.via != nil {
			k.via = new(f(*k.via))
		}
		image = append(image, k)
	}
	return image
}

// polygons lie on a map, or on a slope, or stand upright.
func (m mutator) polygons(curved bool) (g figure) {
	for i := range oneOf(m, 1, 1, 1, 2) {
		x := float64(i * (8 + m.IntN(6)))
		f := face{m.cycleAbout(x, 0, 6, curved)}
		for range oneOf(m, 0, 0, 1, 1, 2, 3) {
			f = append(f, m.cycleAbout(x+float64(m.IntN(7)-3), float64(m.IntN(5)-2), oneOf(m, 1.0, 1, 2, 3), curved).reversed())
		}
		g.faces = append(g.faces, f)
	}
	if g.heights = m.IntN(4) == 0; g.heights {
		raise := oneOf(m,
			func(p r3.Vector) r3.Vector { return r3.Vector{X: p.X, Y: p.Y, Z: p.X / 4} },
			func(p r3.Vector) r3.Vector { return r3.Vector{X: p.X, Y: p.Y, Z: p.X * p.Y / 1024} },
			func(p r3.Vector) r3.Vector { return r3.Vector{X: p.X, Y: p.X / 2, Z: p.Y} },
			func(p r3.Vector) r3.Vector { return r3.Vector{X: p.X, Y: p.X * p.Y / 1024, Z: p.Y} })
		for _, f := range g.faces {
			for i, c := range f {
				f[i] = c.moved(raise)
			}
		}
	}
	return g
}

// prism is a shell on a random plan, to which something may have happened.
func (m mutator) prism(x, radius, low, high float64) []face {
	level := func(z float64) func(r3.Vector) r3.Vector {
		return func(p r3.Vector) r3.Vector { return r3.Vector{X: p.X, Y: p.Y, Z: z} }
	}
	plan := m.cycleAbout(x, 0, radius, false)
	floor, roof := plan.moved(level(low)), plan.moved(level(high))
	faces := []face{{floor.reversed()}, {roof}}
	for i := range plan {
		j := (i + 1) % len(plan)
		faces = append(faces, face{{floor[i], floor[j], roof[j], roof[i]}})
	}
	i, vertex := m.IntN(len(faces)), oneOf(m, roof...).Vector
	step := oneOf(m, r3.Vector{X: 1}, r3.Vector{Z: -1}).Mul(oneOf(m, 0.0004, 0.0007, 0.003, 0.03, 0.06, 1, 7))
	push := func(p r3.Vector) r3.Vector {
		if p == vertex {
			return p.Add(step)
		}
		return p
	}
	switch m.IntN(10) {
	case 0:
		faces = slices.Delete(faces, i, i+1)
	case 1:
		faces[i] = face{faces[i][0].reversed()}
	case 2:
		faces = append(faces, faces[i])
	case 3:
		faces[i] = face{faces[i][0].moved(push)}
	case 4, 5:
		for k, f := range faces {
			faces[k] = face{f[0].moved(push)}
		}
	}
	return faces
}

func (m mutator) figure() figure {
	if m.IntN(3) > 0 {
		return m.polygons(m.IntN(2) == 0)
	}
	g := figure{shells: [][]face{m.prism(0, 6, 0, 6)}, heights: true}
	for range oneOf(m, 0, 0, 1, 2) { // upside down, so they look inwards
		low := float64(m.IntN(5))
		g.shells = append(g.shells, m.prism(float64(m.IntN(9)-4), 2, low+2, low))
	}
	return g
}

// A site is a place on the earth, in a system whose authority has north first.
type site struct {
	flat, withHeights string // EPSG codes
	east, north, unit float64
}

// A spelling is one way to write figures. The zero value is GML 3.2, east first.
type spelling struct {
	site
	version    string
	northFirst bool
	start      *rand.Rand // of each ring; nil for its first corner
}

func tag(name string, content ...string) string {
	local, _, _ := strings.Cut(name, " ")
	return "<" + name + ">" + strings.Join(content, "") + "</" + local + ">"
}

func (s spelling) positions(g figure, points ...r3.Vector) string {
	var tuples []string
	for _, p := range points {
		tuple := []string{formatFloat(s.east + float64(s.unit*p.X)), formatFloat(s.north + float64(s.unit*p.Y))}
		if s.northFirst {
			slices.Reverse(tuple)
		}
		if g.heights {
			tuple = append(tuple, formatFloat(p.Z))
		}
		tuples = append(tuples, strings.Join(tuple, ","))
	}
	if s.version == "2.1" {
		return tag("coordinates", strings.Join(tuples, " "))
	}
	return tag("posList", strings.ReplaceAll(strings.Join(tuples, " "), ",", " "))
}

// ring also returns the corners, if all the edges are straight.
func (s spelling) ring(g figure, c cycle) (text string, corners []r3.Vector) {
	if s.start != nil {
		first := s.start.IntN(len(c))
		c = slices.Concat(c[first:], c[:first])
	}
	var segments, members string
	for i, k := range c {
		next := c[(i+1)%len(c)].Vector
		if k.via == nil {
			list := s.positions(g, k.Vector, next)
			corners, segments, members = append(corners, k.Vector), segments+tag("LineStringSegment", list), members+tag("curveMember", tag("LineString", list))
		} else {
			list := s.positions(g, k.Vector, *k.via, next)
			segments, members = segments+tag("Arc", list), members+tag("curveMember", tag("ce:SimpleArc", list))
		}
	}
	switch {
	case len(corners) == len(c):
		return tag("LinearRing", s.positions(g, append(corners, corners[0])...)), corners
	case s.version == "3.3":
		return tag("Ring", members), nil
	}
	return tag("Ring", tag("curveMember", tag("Curve", tag("segments", segments)))), nil
}

func (s spelling) members(g figure, property string, faces []face) (text string) {
	for _, f := range faces {
		roles, rings := [2]string{"exterior", "interior"}, ""
		if s.version == "2.1" {
			roles = [2]string{"outerBoundaryIs", "innerBoundaryIs"}
		}
		var corners []r3.Vector
		for i, c := range f {
			var ring string
			ring, corners = s.ring(g, c)
			rings += tag(roles[min(i, 1)], ring)
		}
		// A compact polygon that ends at its start is taken as closed already, not as repeating a point.
		if s.version == "3.3" && len(f) == 1 && corners != nil && corners[0] != corners[len(corners)-1] {
			compact := `ce:SimplePolygon srsDimension="3"` // a ring that closes would show its dimension
			if !g.heights {
				compact = `ce:SimplePolygon srsDimension="2"`
			}
			text += tag(property, tag(compact, s.positions(g, corners...)))
		} else {
			text += tag(property, tag("Polygon", rings))
		}
	}
	return text
}

// geometry uses the elements of GML 3 for what GML 2 lacks, as some writers do.
func (s spelling) geometry(g figure) string {
	code, old := s.flat, s.version == "2.1" || s.version == "3.1.1"
	if g.heights {
		code = s.withHeights
	}
	system := ` srsName="EPSG:` + code + `"`
	if s.northFirst {
		system = ` srsName="urn:ogc:def:crs:EPSG::` + code + `"`
	}
	if g.shells == nil && old && !g.heights { // with heights, only a MultiPolygon forbids overlaps
		return tag("MultiPolygon"+system, s.members(g, "polygonMember", g.faces))
	} else if g.shells == nil {
		return tag("MultiSurface"+system, s.members(g, "surfaceMember", g.faces))
	}
	shells, role, kind := "", "exterior", "Shell"
	if old {
		kind = "CompositeSurface"
	}
	for _, faces := range g.shells {
		shells, role = shells+tag(role, tag(kind, s.members(g, "surfaceMember", faces))), "interior"
	}
	return tag("Solid"+system, shells)
}

// document has each figure on a line of its own, from line 2.
func (s spelling) document(figures []figure) string {
	space := "http://www.opengis.net/gml/3.2"
	if s.version == "2.1" || s.version == "3.1.1" {
		space = "http://www.opengis.net/gml"
	}
	lines := []string{"\n"}
	for _, g := range figures {
		lines = append(lines, tag("featureMember", tag("a:Thing", tag("a:shape", s.geometry(g))))+"\n")
	}
	return tag(`a:All xmlns:a="urn:example" xmlns:ce="http://www.opengis.net/gml/3.3/ce" xmlns="`+space+`"`, lines...)
}

// judge returns the rules that each figure breaks, with their severities.
func (s spelling) judge(t *testing.T, figures []figure, flags ...string) [][]string {
	t.Helper()
	o := cornu(t, s.document(figures), append([]string{"validate", "--format", "json", "--ignore", "mixed-crs", "-"}, flags...)...)
	require.Empty(t, o.stderr)
	verdicts := make([][]string, len(figures))
	for _, r := range o.records(t) {
		if r.Summary == nil {
			verdicts[r.Line-2] = append(verdicts[r.Line-2], r.Severity+" "+r.Rule)
		}
	}
	for i, v := range verdicts {
		verdicts[i] = slices.Compact(slices.Sorted(slices.Values(v)))
	}
	return verdicts
}

func randomFigures(seed uint64, n int) (figures []figure) {
	m := mutator{Rand: rand.New(rand.NewPCG(seed, 2))}
	for range n {
		figures = append(figures, m.figure())
	}
	return figures
}

var sites = []site{
	{"3044", "3044+5783", 500_000, 5_600_000, 1},
	{"4326", "4979", 8, 50, 0x1p-16},
}

// requireSameVerdicts writes random figures in each way, and returns how many have each verdict.
func requireSameVerdicts(t *testing.T, seed uint64, n int) map[string]int {
	t.Helper()
	figures, plain := randomFigures(seed, n), spelling{site: sites[seed%2]}
	flags := []string{"--profile", []string{"iso", "citygml", "ogc", "inspire"}[seed/2%4]}
	want := plain.judge(t, figures, flags...)
	for _, other := range []spelling{
		{start: rand.New(rand.NewPCG(seed, 3))}, {start: rand.New(rand.NewPCG(seed, 4))},
		{version: "2.1"}, {version: "3.1.1", northFirst: true}, {version: "3.3"},
	} {
		other.site = plain.site
		for i, got := range other.judge(t, figures, flags...) {
			if !slices.Equal(want[i], got) {
				t.Errorf("seed %d, figure %d, %v, GML %q: %q became %q\n%s", seed, i, flags, other.version, want[i], got, plain.geometry(figures[i]))
			}
		}
	}
	counts := map[string]int{}
	for _, verdict := range want {
		for _, rule := range verdict {
			counts[rule]++
		}
		counts[fmt.Sprint("valid ", !strings.Contains(fmt.Sprint(verdict), "error"))]++
	}
	return counts
}

func TestTheVerdictDoesNotDependOnTheSpelling(t *testing.T) {
	t.Parallel()
	seen := map[string]int{}
	for seed := range uint64(8) {
		for verdict, n := range requireSameVerdicts(t, seed, 100) {
			seen[verdict] += n
		}
	}
	assert.Greater(t, min(seen["valid true"], seen["valid false"]), 150)
	for rule := range strings.FieldsSeq("ring-self-intersection rings-intersect hole-outside members-overlap repeated-point " +
		"non-planar shell-not-closed non-manifold face-orientation shells-intersect") {
		assert.Positive(t, seen["error "+rule], rule)
	}
}

func FuzzSpelling(f *testing.F) {
	f.Add(uint64(8))
	f.Fuzz(func(t *testing.T, seed uint64) { requireSameVerdicts(t, seed, 20) })
}

func TestTheOutputDoesNotDependOnTheJobs(t *testing.T) {
	t.Parallel()
	doc := spelling{site: sites[0]}.document(randomFigures(9, 600))
	require.Greater(t, len(doc), 3*256<<10, "several of the decoder's batches")
	for _, command := range []string{"validate --format json", "measure", "convert --to gml3.1 --linearize 0.1", "convert --to wkt"} {
		args := strings.Fields(command + " - --jobs")
		want := cornu(t, doc, append(args, "1")...)
		require.Greater(t, strings.Count(want.stdout, "\n"), 500, want.stderr)
		require.Equal(t, want, cornu(t, doc, append(args, "5")...), command)
	}
}
