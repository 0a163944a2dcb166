package api

import (
	"context"
	"go/types"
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

// needsConstructor reports whether the zero value of a type has no meaning: that of a curved
// segment or patch has no shape, and that of a decoder or an encoder no stream.
func needsConstructor(zero any) bool {
	switch zero.(type) {
	case *curve.LineString:
		return false
	case curve.Segment, *surface.Grid:
		return true
	}
	return strings.HasSuffix(nameOf(zero), "coder")
}

func nameOf(pointer any) string {
	name, _, _ := strings.Cut(reflect.TypeOf(pointer).Elem().String(), "[")
	return name
}

// indexed are the methods that take an index, and panic as a slice does if it is out of range.
var indexed = []string{"At", "Geometry", "Member", "Patch", "Segment", "Solid", "Status", "Triangle", "Vertex"}

func TestNoMethodOfAZeroValuePanics(t *testing.T) {
	for _, zero := range zeros {
		if needsConstructor(zero) {
			continue
		}
		for m := range reflect.TypeOf(zero).Methods() {
			if slices.Contains(indexed, m.Name) && m.Type.NumIn() == 2 && m.Type.In(1).Kind() == reflect.Int {
				continue
			}
			receiver := reflect.New(reflect.TypeOf(zero).Elem())
			assert.NotPanics(t, func() { callWithZeros(t, receiver.Method(m.Index)) }, "%s.%s", nameOf(zero), m.Name)
		}
	}
}

// callWithZeros calls a function with zeros and empty geometry, and runs the iterators that it returns.
func callWithZeros(t *testing.T, f reflect.Value) []reflect.Value {
	t.Helper()
	var args []reflect.Value
	for in := range f.Type().Ins() {
		switch {
		case in == reflect.TypeFor[context.Context]():
			args = append(args, reflect.ValueOf(t.Context()))
		case in.Kind() == reflect.Interface && reflect.TypeFor[*curve.LineString]().Implements(in):
			args = append(args, reflect.ValueOf(new(curve.LineString)))
		case in.Kind() == reflect.Pointer:
			args = append(args, reflect.New(in.Elem()))
		default:
			args = append(args, reflect.Zero(in))
		}
	}
	if f.Type().IsVariadic() {
		args = args[:len(args)-1]
	}
	results := f.Call(args)
	for _, r := range results {
		if r.Kind() == reflect.Func && !r.IsNil() && r.Type().CanSeq() {
			_ = slices.Collect(r.Seq())
		}
	}
	return results
}

func TestACurveRefusesAZeroSegment(t *testing.T) {
	for _, zero := range zeros {
		if segment, ok := zero.(curve.Segment); ok && needsConstructor(zero) {
			_, err := curve.New(segment)
			assert.ErrorIs(t, err, primitive.ErrParameter, nameOf(zero))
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
