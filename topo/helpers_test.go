package topo_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/topo"
)

func shapes(tb testing.TB, texts ...string) []primitive.Geometry {
	tb.Helper()
	all := make([]primitive.Geometry, len(texts))
	for i, text := range texts {
		var err error
		all[i], err = wkt.Unmarshal([]byte(text))
		require.NoError(tb, err, text)
	}
	return all
}

func pathOf(tb testing.TB, text string) curve.Path {
	tb.Helper()
	p, ok := shapes(tb, text)[0].(curve.Path)
	require.True(tb, ok, text)
	return p
}

func box(x0, y0, x1, y1 float64) string {
	return fmt.Sprintf("POLYGON ((%[1]v %[2]v, %[3]v %[2]v, %[3]v %[4]v, %[1]v %[4]v, %[1]v %[2]v))", x0, y0, x1, y1)
}

func build(tb testing.TB, snap float64, features ...primitive.Geometry) (*topo.Complex, []topo.Expression) {
	tb.Helper()
	c, expressions, err := topo.Build(tb.Context(), features, topo.BuildOptions{Tolerance: snap})
	require.NoError(tb, err)
	return c, expressions
}

func counts(c *topo.Complex) [4]int {
	nodes, edges, faces, solids := c.Counts()
	return [4]int{nodes, edges, faces, solids}
}

func realize(tb testing.TB, c *topo.Complex, x topo.Expression) primitive.Geometry {
	tb.Helper()
	g, err := c.Realize(x)
	require.NoError(tb, err)
	return g
}

func text(tb testing.TB, g primitive.Geometry) string {
	tb.Helper()
	data, err := wkt.Marshal(g)
	require.NoError(tb, err)
	return string(data)
}

// requireSound checks what holds in every planar complex.
func requireSound(tb testing.TB, c *topo.Complex, tolerance float64, context any) {
	tb.Helper()
	faults, err := c.Check(tb.Context(), tolerance)
	require.NoError(tb, err, context)
	require.Empty(tb, faults, context)

	all := c.Whole().Members()
	skeleton := c.Closure(topo.Expression{Nodes: all.Nodes, Edges: all.Edges})
	n := counts(c)
	require.Equal(tb, 1+len(skeleton.Components()), n[0]-n[1]+n[2], "Euler's formula: %v", context)
	parts := len(c.Whole().Components())
	require.Equal(tb, [3]int{parts, 0, 0}, c.Whole().Betti(), "the faces fill every loop: %v", context)
	require.True(tb, c.Boundary(topo.Expression{Faces: all.Faces}).IsZero(), context)
	for i := range all.Faces {
		require.True(tb, c.Boundary(c.Boundary(topo.Expression{Faces: all.Faces[i : i+1]})).IsZero(), context)
	}
	for i, node := range all.Nodes {
		require.True(tb, c.Coboundary(c.Coboundary(topo.Expression{Nodes: all.Nodes[i : i+1]})).IsZero(), context)
		f, isolated := c.Container(node.Primitive())
		require.Equal(tb, len(c.Star(node.Primitive())) == 0, isolated, context)
		if isolated {
			require.Contains(tb, c.Isolated(f), node.Primitive(), context)
		}
	}
}

// scatter makes random figures. On a coarse grid they touch and overlap in every degenerate way.
type scatter struct {
	*rand.Rand
	origin, step float64
	arcs         bool
}

func newScatter(seed int, arcs bool) scatter {
	s := scatter{Rand: rand.New(rand.NewPCG(uint64(seed), 7)), step: 1, arcs: arcs}
	if seed%2 == 1 { // here the grid is rounded, so that lines only nearly pass through its points
		s.origin, s.step = 5600000.1, 0.7
	}
	return s
}

func (s scatter) ordinate() float64 { return s.origin + s.step*float64(s.IntN(7)) }

func (s scatter) position() string { return fmt.Sprint(s.ordinate(), " ", s.ordinate()) }

// triangle returns three positions that are clearly not in line.
func (s scatter) triangle() []string {
	for {
		ax, ay, bx, by, cx, cy := s.ordinate(), s.ordinate(), s.ordinate(), s.ordinate(), s.ordinate(), s.ordinate()
		if math.Abs((bx-ax)*(cy-ay)-(by-ay)*(cx-ax)) > 0.1 {
			return []string{fmt.Sprint(ax, " ", ay), fmt.Sprint(bx, " ", by), fmt.Sprint(cx, " ", cy)}
		}
	}
}

func (s scatter) figure() string {
	p := s.triangle()
	three, kinds := strings.Join(p, ", "), 4
	if s.arcs {
		kinds = 7
	}
	switch s.IntN(kinds) {
	case 0:
		return "POINT (" + p[0] + ")"
	case 1:
		return "LINESTRING (" + three + ")"
	case 2, 3:
		return "POLYGON ((" + three + ", " + p[0] + "))"
	case 4:
		return "CIRCULARSTRING (" + three + ")"
	case 5:
		return "CURVEPOLYGON (CIRCULARSTRING (" + p[0] + ", " + p[1] + ", " + p[0] + "))"
	}
	return "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (" + three + "), (" + p[2] + ", " + p[0] + ")))"
}

func (s scatter) figures(n int) []string {
	texts := make([]string, n)
	for i := range texts {
		texts[i] = s.figure()
	}
	return texts
}
