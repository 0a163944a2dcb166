package api

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"sync"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/grid"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/tin"
	"github.com/cornu-geo/cornu/topo"
)

// samples makes a value of each type that is built from slices. It passes every slice, and every
// struct that holds some, through lend.
func samples(t *testing.T, lend func(any)) []any {
	t.Helper()
	coords := lent(lend, []float64{0, 0, 0, 1, 2, 0, 3, 1, 0})
	points := must(primitive.NewSequence(primitive.Space{Layout: primitive.XYZ}, coords))
	rows := lent(lend, []primitive.Sequence{points, must(points.Transform(primitive.Translation(r3.Vector{Z: 2})))})
	knots := lent(lend, []curve.Knot{{Value: 0, Multiplicity: 3}, {Value: 1, Multiplicity: 3}})
	vectors := lent(lend, []r3.Vector{{X: 1}, {Y: 1}})
	paths, polygons := lent(lend, []curve.Path{line, line}), lent(lend, []*surface.Polygon{square.(*surface.Polygon)})
	sheets, rings := lent(lend, []surface.Sheet{polygons[0]}), lent(lend, []*surface.Ring{polygons[0].Exterior()})
	shells := lent(lend, []*solid.Shell{must(solid.NewShell(sheets...))})
	both, frame := lent(lend, []primitive.Geometry{square, line}), lent(lend, grid.Frame{Low: []int{0}, High: []int{2}, Labels: []string{"i"}})
	network, x, _ := topo.Build(t.Context(), both, topo.BuildOptions{})
	return []any{
		points, network, network.Closure(lent(lend, x[0])),
		must(curve.NewBSpline(points, 2, knots, lent(lend, []float64{1, 2, 1}))),
		must(curve.NewBulgeString(points, lent(lend, []float64{0.1, 0.2}), vectors)),
		must(curve.NewPolynomialSpline(points, 3, lent(lend, curve.SplineOptions{Start: vectors[:1], Parameters: []float64{0, 1, 3}}))),
		must(curve.New(lent(lend, []curve.Segment{must(curve.NewArcString(points, curve.InPlan))})...)),
		must(surface.NewRing(paths...)), must(surface.NewPolygon(rings[0], rings...)), surface.NewPolyhedral(polygons...),
		must(surface.New(lent(lend, []surface.Patch{polygons[0]})...)), must(surface.NewCylinder(rows...)),
		must(surface.NewBicubic(rows, lent(lend, surface.Slopes{RowStart: vectors}))),
		must(surface.NewBSpline(rows, lent(lend, surface.Basis{
			DegreeU: 2, DegreeV: 1, KnotsU: knots, KnotsV: must(curve.QuasiUniformKnots.Knots(1, 2)), Weights: [][]float64{{1, 2, 1}, {1, 2, 1}},
		}))),
		shells[0], solid.New(shells[0], shells...),
		complex.NewMultiGeometry(both...), complex.NewGeometricComplex(both...), must(complex.NewCompositeCurve(paths...)),
		must(complex.NewCompositeSurface(sheets...)), must(complex.NewCompositeSolid(lent(lend, []solid.Body{solid.New(shells[0])})...)),
		must(grid.NewByArray(frame, points, lent(lend, grid.Order{Axes: []int{1}}))),
		must(grid.NewByVectors(frame, points.Slice(0, 1), lent(lend, []grid.Vector{{Offset: vectors[0], Spans: []int{0}, Coefficients: []float64{0, 1, 5}}})...)),
		must(tin.Build(t.Context(), lent(lend, slices.Clone(corners)), lent(lend, []tin.Element{{Kind: tin.Breakline, Geometry: line}}), tin.Options{})),
		must(lrs.NewProfile(lent(lend, []lrs.GradePoint{{Height: 1}, {Distance: 10, Height: 2}})...)),
		must(lrs.NewElement(line, lent(lend, lrs.Options{
			Equations: []lrs.Equation{{Back: 2, Ahead: 3}},
			Starts:    []lrs.StartValue{{Method: must(lrs.MethodNamed("chainage")), Value: 7}},
			Referents: []lrs.Referent{{Name: "post", Location: &lrs.Position{Along: 1}}},
		}))),
		must(analysis.Prepare(square)),
	}
}

func lent[T any](lend func(any), v T) T {
	lend(v)
	return v
}

// answers calls each method of a value that only reads, and returns the results.
func answers(t *testing.T, value any) (all []reflect.Value) {
	t.Helper()
	for m, bound := range reflect.ValueOf(value).Methods() {
		if _, editable := value.(*topo.Complex); !editable || !editing.MatchString(m.Name) {
			all = append(all, callWith(t, bound, 0)...)
		}
	}
	return all
}

var editing = regexp.MustCompile(`^(Add|Heal|Move|Remove|Reshape|Split)`)

// visit walks what a user can write to from a value: slices, exported fields, and pointers to
// structs that have those. It tells leaf of all that lies at the end.
func visit(v reflect.Value, leaf func(reflect.Value)) {
	switch {
	case v.Kind() == reflect.Slice:
		for _, item := range v.Seq2() {
			visit(item, leaf)
		}
	case v.Kind() == reflect.Pointer && !v.IsNil() && isOpen(v.Type().Elem()):
		visit(v.Elem(), leaf)
	case isOpen(v.Type()):
		for _, field := range v.Fields() {
			visit(field, leaf)
		}
	default:
		leaf(v)
	}
}

func isOpen(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && t.NumField() > 0 && t.Field(0).IsExported() && t.Field(t.NumField()-1).IsExported()
}

func portrait(t *testing.T, value any) (lines []string) {
	t.Helper()
	for _, answer := range answers(t, value) {
		visit(answer, func(v reflect.Value) {
			if g, ok := reflect.TypeAssert[primitive.Geometry](v); ok && !reflect.ValueOf(g).IsZero() {
				lines = append(lines, fmt.Sprint(g.Type(), g.Envelope()))
			} else if v.CanFloat() || v.CanInt() || v.Kind() == reflect.String {
				lines = append(lines, fmt.Sprint(v))
			}
		})
	}
	return lines
}

func TestNoSliceLeadsIntoAValue(t *testing.T) {
	var reached []reflect.Value
	values, untouched := samples(t, func(v any) { reached = append(reached, reflect.ValueOf(v)) }), samples(t, func(any) {})
	for _, value := range values {
		reached = append(reached, answers(t, value)...)
	}
	for _, v := range reached {
		visit(v, func(leaf reflect.Value) {
			if leaf.CanSet() {
				leaf.SetZero()
			}
		})
	}
	for i, value := range values {
		assert.Equal(t, portrait(t, untouched[i]), portrait(t, value), "%T", value)
	}
}

// Under the race detector this holds what is worked out on first use.
func TestValuesAreSharedBetweenGoroutines(t *testing.T) {
	untouched := samples(t, func(any) {})
	for i, value := range samples(t, func(any) {}) {
		want := portrait(t, untouched[i])
		var group sync.WaitGroup
		for range 3 {
			group.Go(func() { assert.Equal(t, want, portrait(t, value), "%T", value) })
		}
		group.Wait()
	}
}
