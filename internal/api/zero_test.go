package api

import (
	"context"
	"errors"
	"go/types"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/geojson"
	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/encoding/obj"
	"github.com/cornu-geo/cornu/encoding/svg"
	"github.com/cornu-geo/cornu/encoding/wkb"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/encoding/xyz"
	"github.com/cornu-geo/cornu/grid"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/tin"
	"github.com/cornu-geo/cornu/topo"
	"github.com/cornu-geo/cornu/valid"
)

// zeros has every exported type that has methods, and some that have none.
var zeros = []any{
	new(analysis.BufferOptions), new(analysis.Cap), new(analysis.Change), new(analysis.DistanceOptions), new(analysis.Gap),
	new(analysis.HausdorffOptions), new(analysis.Index), new(analysis.Join), new(analysis.Junction), new(analysis.Matrix),
	new(analysis.Meeting), new(analysis.Neighbour), new(analysis.Place), new(analysis.Prepared),
	new(analysis.RepairOptions),
	new(complex.CompositeCurve), new(complex.CompositeSolid), new(complex.CompositeSurface), new(complex.GeometricComplex),
	new(complex.MultiGeometry),
	new(crs.Axes), new(crs.Axis), new(crs.CRS), new(crs.Definition), new(crs.Kind), new(crs.Unit),
	new(geodesy.Ellipsoid), new(geodesy.Geodesic), new(geodesy.Line), new(geodesy.Point), new(geodesy.Rhumb),
	new(curve.ArcString), new(curve.BSpline), new(curve.Bezier), new(curve.BlendedParabolic), new(curve.BulgeString),
	new(curve.CenterArc), new(curve.Circle), new(curve.Clothoid), new(curve.Conic), new(curve.CubicSpline),
	new(curve.Curve), new(curve.Elliptical), new(curve.Moments), new(curve.GeodesicArcString), new(curve.GeodesicCenterArc),
	new(curve.GeodesicCircle), new(curve.GeodesicString), new(curve.Image), new(curve.Knot), new(curve.KnotSpec),
	new(curve.LineString), new(curve.Offset), new(curve.Orientable), new(curve.PolynomialSpline), new(curve.Pose),
	new(curve.Reading), new(curve.RhumbString), new(curve.Run), new(curve.SplineOptions),
	new(encoding.Loss), new(encoding.SyntaxError),
	new(geojson.Decoder), new(geojson.EncodeOptions), new(geojson.Encoder), new(geojson.Feature), new(geojson.Member),
	new(geojson.Options), new(geojson.Prepared),
	new(gml.AxisOrder), new(gml.Decoder), new(gml.EncodeOptions), new(gml.Encoder), new(gml.Feature), new(gml.Geometry),
	new(gml.Library), new(gml.LinearPosition), new(gml.Loss), new(gml.LossKind), new(gml.Options), new(gml.Property),
	new(gml.TopoCollection), new(gml.Topology), new(gml.Version),
	new(obj.EncodeOptions), new(obj.Encoder), new(obj.FaceError), new(obj.Object),
	new(svg.EncodeOptions), new(svg.Encoder), new(svg.Item),
	new(wkb.Column), new(wkb.Decoder), new(wkb.EncodeOptions), new(wkb.Options),
	new(wkt.Column), new(wkt.Decoder), new(wkt.EncodeOptions), new(wkt.Encoder), new(wkt.Options),
	new(xyz.List), new(xyz.Options),
	new(grid.Fold), new(grid.Frame), new(grid.Grid), new(grid.Order), new(grid.Rule), new(grid.Vector),
	new(limit.Error), new(limit.Name), new(limit.Set),
	new(lrs.Alignment), new(lrs.Element), new(lrs.Equation), new(lrs.Event), new(lrs.GradePoint), new(lrs.Mark),
	new(lrs.Method), new(lrs.MethodType), new(lrs.OffsetReferent), new(lrs.Options), new(lrs.Position), new(lrs.Profile),
	new(lrs.Projection), new(lrs.Referent), new(lrs.ReferentType), new(lrs.StartValue), new(lrs.Stretch), new(lrs.Unit),
	new(primitive.Affine), new(primitive.Envelope), new(primitive.Layout), new(primitive.Location), new(primitive.Point),
	new(primitive.Sequence), new(primitive.Space), new(primitive.Tag), new(primitive.Type),
	new(solid.Locator), new(solid.Shell), new(solid.Solid),
	new(surface.Basis), new(surface.Grid), new(surface.Mesh), new(surface.Orientable), new(surface.Polygon),
	new(surface.Ring), new(surface.Slopes), new(surface.Surface),
	new(tin.Builder), new(tin.Earthwork), new(tin.Element), new(tin.ElementError), new(tin.Fault), new(tin.Kind),
	new(tin.Options), new(tin.Rule), new(tin.Sample), new(tin.Status), new(tin.TIN),
	new(topo.BuildOptions), new(topo.Complex), new(topo.CoverageOptions), new(topo.Defect), new(topo.Draft),
	new(topo.DraftEdge), new(topo.DraftFace), new(topo.DraftNode), new(topo.DraftSolid), new(topo.Expression),
	new(topo.Fault), new(topo.FeatureError), new(topo.NetworkOptions), new(topo.Rule), new(topo.Subcomplex),
	new(topo.Written), new(topo.Graph[topo.Node, topo.Edge]), new(topo.Link[topo.Node, topo.Edge]),
	new(topo.Directed[topo.Edge]),
	new(topo.Node), new(topo.Edge), new(topo.Face), new(topo.Solid),
	new(valid.Face), new(valid.Finding), new(valid.FindingError), new(valid.Options), new(valid.Profile), new(valid.Rule),
	new(valid.Severity), new(valid.Smoothness),
}

func nameOf(pointer any) string {
	name, _, _ := strings.Cut(reflect.TypeOf(pointer).Elem().String(), "[")
	return name
}

// indexed are the methods that take an index, and panic as a slice does if it is out of range.
var indexed = []string{
	"At", "Circle", "Geometry", "Member", "Patch", "Ring", "Row", "Segment", "Solid", "Status", "Triangle", "Turn", "Vertex",
}

func TestNoMethodOfAZeroValuePanics(t *testing.T) {
	for _, zero := range zeros {
		for m := range reflect.TypeOf(zero).Methods() {
			if slices.Contains(indexed, m.Name) && m.Type.NumIn() == 2 && m.Type.In(1).Kind() == reflect.Int {
				continue
			}
			for _, number := range []float64{0, 0.5} {
				receiver := reflect.New(reflect.TypeOf(zero).Elem())
				assert.NotPanics(t, func() { callWith(t, receiver.Method(m.Index), number) }, "%s.%s", nameOf(zero), m.Name)
			}
		}
	}
}

// callWith calls a function with one number, zeros and empty geometry. It returns the results, and
// in place of an iterator what that yields.
func callWith(t *testing.T, f reflect.Value, number float64) (results []reflect.Value) {
	t.Helper()
	var args []reflect.Value
	for in := range f.Type().Ins() {
		switch {
		case in == reflect.TypeFor[context.Context]():
			args = append(args, reflect.ValueOf(t.Context()))
		case in.Kind() == reflect.Interface && reflect.TypeFor[*curve.LineString]().Implements(in):
			args = append(args, reflect.ValueOf(new(curve.LineString)))
		case in == reflect.TypeFor[float64]():
			args = append(args, reflect.ValueOf(number))
		case in.Kind() == reflect.Pointer:
			args = append(args, reflect.New(in.Elem()))
		default:
			args = append(args, reflect.Zero(in))
		}
	}
	if f.Type().IsVariadic() {
		args = args[:len(args)-1]
	}
	for _, r := range f.Call(args) {
		switch iterator := r.Kind() == reflect.Func && !r.IsNil(); {
		case iterator && r.Type().CanSeq():
			for v := range r.Seq() {
				results = append(results, v)
			}
		case iterator && r.Type().CanSeq2():
			for k, v := range r.Seq2() {
				results = append(results, k, v)
			}
		default:
			results = append(results, r)
		}
	}
	return results
}

func TestAZeroSegmentAnswersAsAnEmptyLineString(t *testing.T) {
	for _, zero := range zeros {
		segment, ok := zero.(curve.Segment)
		if _, straight := zero.(*curve.LineString); !ok || straight {
			continue
		}
		for m := range reflect.TypeFor[curve.Segment]().Methods() {
			if !m.IsExported() {
				continue
			}
			answers := func(s curve.Segment) (results []any) {
				for _, r := range callWith(t, reflect.ValueOf(s).MethodByName(m.Name), 0.5) {
					results = append(results, r.Interface())
				}
				if part, ok := results[0].(curve.Segment); ok {
					results[0] = []any{part.NumSpans(), part.Envelope(), part.Length()}
				}
				return results
			}
			assert.Equal(t, answers(new(curve.LineString)), answers(segment), "%s.%s", nameOf(zero), m.Name)
		}
		distance, _ := curve.Deviation(segment, 0, 1)
		assert.Zero(t, distance+curve.Curvature(segment, 0.5)+curve.MeasureAt(segment, 0.5), nameOf(zero))
		_, err := curve.New(segment)
		assert.ErrorIs(t, err, primitive.ErrParameter, nameOf(zero))
	}
}

func TestAZeroDecoderOrEncoderSaysHowToMakeOne(t *testing.T) {
	for _, err := range []error{
		firstError(new(wkt.Decoder).All()), firstError(new(wkb.Decoder).All()),
		firstError(new(geojson.Decoder).Features()), firstError(new(gml.Decoder).Features(t.Context())),
		new(wkt.Encoder).Encode(square), new(gml.Encoder).Encode(square), new(geojson.Encoder).Close(), new(svg.Encoder).Close(),
		new(obj.Encoder).Encode(must(obj.FromGeometry(square, obj.EncodeOptions{}))),
	} {
		assert.ErrorIs(t, err, primitive.ErrParameter)
		assert.ErrorContains(t, err, "make it with New")
	}
}

func TestAZeroGeometryIsEmptyToEveryOperation(t *testing.T) {
	ctx := t.Context()
	assert.ErrorIs(t, errorOf(surface.New(new(surface.Grid))), primitive.ErrParameter)
	geometries := []primitive.Geometry{must(surface.New(new(surface.Polygon)))}
	for _, zero := range zeros {
		if g, ok := zero.(primitive.Geometry); ok {
			geometries = append(geometries, g, complex.NewMultiGeometry(g))
		}
	}
	for _, g := range geometries {
		assert.True(t, g.IsEmpty(), "%T", g)
		for i, operation := range []func() error{
			func() error { return errorOf(wkt.Marshal(g)) },
			func() error { return errorOf(wkb.Marshal(g)) },
			func() error { return errorOf(geojson.Marshal(g)) },
			func() error { return errorOf(gml.Marshal(g)) },
			func() error { return errorOf(obj.FromGeometry(g, obj.EncodeOptions{})) },
			func() error { return svg.NewEncoder(io.Discard, svg.EncodeOptions{}).Encode(svg.Item{Geometry: g}) },
			func() error { return errorOf(valid.Check(ctx, g, valid.Options{})) },
			func() error { return errorOf(valid.Check(ctx, g, valid.Options{Profile: valid.CityGML})) },
			func() error { return errorOf(analysis.Relate(ctx, g, square)) },
			func() error { return errorOf(analysis.Union(ctx, g, square)) },
			func() error { return errorOf(analysis.Distance(ctx, g, square)) },
			func() error { return errorOf(analysis.Buffer(ctx, g, 1, analysis.BufferOptions{})) },
			func() error { return errorOf(analysis.ConvexHull(ctx, g, 0)) },
			func() error { return errorOf(analysis.InteriorPoint(ctx, g)) },
			func() error { return errorOf(analysis.Simplify(ctx, g, 1)) },
			func() error { return errorOf3(analysis.Repair(ctx, g, analysis.RepairOptions{})) },
			func() error { return errorOf3(topo.Build(ctx, []primitive.Geometry{g}, topo.BuildOptions{})) },
			func() error { complex.Closure(complex.Boundary(g)); complex.Closure(g); return nil },
			func() error {
				if sheet, ok := g.(surface.Sheet); ok {
					return errors.Join(errorOf(surface.NewMesh(sheet, 1)), errorOf(tin.New(ctx, sheet, nil, tin.Options{})))
				}
				return nil
			},
		} {
			assert.NotPanics(t, func() { _ = operation() }, "operation %d on %T", i, g) // an error is an answer too
		}
	}
}

func TestTheListOfZerosIsComplete(t *testing.T) {
	for _, pkg := range publicPackages(t) {
		for _, name := range pkg.Scope().Names() {
			o, ok := pkg.Scope().Lookup(name).(*types.TypeName)
			if ok && o.Exported() && !o.IsAlias() && types.NewMethodSet(types.NewPointer(o.Type())).Len() > 0 {
				name := pkg.Name() + "." + name
				assert.True(t, slices.ContainsFunc(zeros, func(zero any) bool { return nameOf(zero) == name }), "zeros lacks %s", name)
			}
		}
	}
}
