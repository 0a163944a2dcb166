package api

import (
	"context"
	"errors"
	"io"
	"iter"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/geojson"
	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/encoding/obj"
	"github.com/cornu-geo/cornu/encoding/svg"
	"github.com/cornu-geo/cornu/encoding/wkb"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/encoding/xyz"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/tin"
	"github.com/cornu-geo/cornu/topo"
	"github.com/cornu-geo/cornu/valid"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func errorOf[T any](_ T, err error) error { return err }

func errorOf3[T, U any](_ T, _ U, err error) error { return err }

func firstError[T any](all iter.Seq2[T, error]) error {
	for _, err := range all {
		if err != nil {
			return err
		}
	}
	return nil
}

func shape(text string) primitive.Geometry { return must(wkt.Unmarshal([]byte(text))) }

func sequence(layout primitive.Layout, coords ...float64) primitive.Sequence {
	return must(primitive.NewSequence(primitive.Space{Layout: layout}, coords))
}

var (
	square  = shape("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))")
	line    = shape("LINESTRING (-1 1, 9 1)").(curve.Path)
	corners = []r3.Vector{{}, {X: 9}, {Y: 9, Z: 1}, {X: 9, Y: 9}}

	errDisk = errors.New("the disk has failed")
)

type failingWriter struct{}

func (failingWriter) Write([]byte) (int, error) { return 0, errDisk }

func TestErrorsWrapTheirCauses(t *testing.T) {
	ctx, bad := t.Context(), iotest.ErrReader(errDisk)
	ended, cancel := context.WithCancel(ctx)
	cancel()
	both := []primitive.Geometry{square, line}
	terrain, road := must(tin.Build(ctx, corners, nil, tin.Options{})), must(lrs.NewElement(line, lrs.Options{}))
	network, _, _ := topo.Build(ctx, both, topo.BuildOptions{})
	open := solid.New(must(solid.NewShell(shape("POLYGON Z ((0 0 0, 4 0 0, 4 4 0, 0 0 0))").(surface.Sheet))))
	const point = `<Point xmlns="http://www.opengis.net/gml/3.2"><pos>1 2</pos></Point>`
	features, drawing := geojson.NewEncoder(failingWriter{}, geojson.EncodeOptions{}), svg.NewEncoder(failingWriter{}, svg.EncodeOptions{})

	for cause, errs := range map[error][]error{
		primitive.ErrCoordinates: {
			errorOf(primitive.NewSequence(primitive.Space{}, []float64{1})),
			errorOf(wkt.Unmarshal([]byte("POINT (1e999 0)"))),
			errorOf(gml.Unmarshal([]byte("<gml:Point><gml:pos>1 y</gml:pos></gml:Point>"))),
		},
		primitive.ErrParameter: {
			errorOf(curve.NewCenterArc(sequence(primitive.XY, 0, 0), -1, 0, 90)),
			errorOf(analysis.Buffer(ctx, square, 1, analysis.BufferOptions{MitreLimit: 0.5})),
			errorOf(tin.Build(ctx, corners, nil, tin.Options{MaxLength: -1})),
			errorOf3(topo.Build(ctx, both, topo.BuildOptions{Tolerance: -2})),
			errorOf(valid.Check(ctx, square, valid.Options{Tolerance: -2})),
			errorOf(valid.ParseProfile("lax")),
			errorOf(wkt.Marshal(nil)), errorOf(wkb.Marshal(nil)), errorOf(geojson.Marshal(nil)), errorOf(gml.Marshal(nil)),
			errorOf(obj.FromGeometry(nil, obj.EncodeOptions{})),
			errorOf(xyz.Read(bad, xyz.Options{Decimal: '!'})),
			firstError(gml.NewDecoder(strings.NewReader(point), gml.Options{AxisOrder: "up"}).Features(ctx)),
		},
		primitive.ErrUnsupported: {
			errorOf(analysis.Simplify(ctx, open, 1)),
			gml.NewEncoder(io.Discard, gml.EncodeOptions{Version: gml.Version21}).EncodeTopology(network),
			gml.ErrKind,
		},
		primitive.ErrTooComplex: {planar.ErrTangled, planar.ErrTooIntricate},
		curve.ErrTooFewPoints:   {errorOf(curve.NewArcString(sequence(primitive.XY, 0, 0), curve.InPlan))},
		crs.ErrUnknown:          {errorOf(crs.EPSG(1)), errorOf(crs.ParseUnit("cubit"))},
		analysis.ErrEmpty:       {errorOf(analysis.InteriorPoint(ctx, new(complex.MultiPoint)))},
		analysis.ErrMixedCRS:    {errorOf(analysis.Relate(ctx, shape("SRID=4326;POINT (1 1)"), shape("SRID=3857;POINT (1 1)")))},
		surface.ErrCrossing:     {errorOf(surface.NewMesh(shape("POLYGON ((0 0, 4 4, 4 0, 0 3, 0 0))").(surface.Sheet), 0))},
		solid.ErrNotClosed:      {errorOf(open.Genus())},
		tin.ErrNoArea:           {errorOf(tin.Build(ctx, corners[:2], nil, tin.Options{}))},
		lrs.ErrOffEnd:           {errorOf(road.Locate(lrs.Position{Along: 11}))},
		topo.ErrNotFound:        {network.RemoveNode(99)},
		limit.ErrExceeded:       {firstError(wkt.NewDecoder(strings.NewReader("POLYGON ((0 0))"), wkt.Options{Limits: limit.Set{Depth: 1}}).All())},
		context.Canceled: {
			errorOf(analysis.Intersection(ended, square, line)), errorOf(analysis.Union(ended, both...)),
			errorOf(analysis.Relate(ended, square, line)), errorOf(analysis.Distance(ended, square, line)),
			errorOf(analysis.Buffer(ended, square, 1, analysis.BufferOptions{})), errorOf(analysis.Simplify(ended, line, 1)),
			errorOf(analysis.Hausdorff(ended, square, line, analysis.HausdorffOptions{})),
			errorOf3(analysis.Repair(ended, square, analysis.RepairOptions{})),
			errorOf(valid.Check(ended, square, valid.Options{})),
			errorOf(tin.Build(ended, corners, nil, tin.Options{})), errorOf(terrain.Contours(ended, []float64{0.5})),
			errorOf3(topo.Build(ended, both, topo.BuildOptions{})), errorOf(topo.CheckCoverage(ended, both, topo.CoverageOptions{})),
			errorOf3(network.NodeGraph().Shortest(ended, 0, 1)),
			firstError(gml.NewDecoder(strings.NewReader(point), gml.Options{}).Features(ended)),
		},
		errDisk: {
			firstError(wkt.NewDecoder(bad, wkt.Options{}).All()), firstError(wkb.NewDecoder(bad, wkb.Options{}).All()),
			firstError(geojson.NewDecoder(bad, geojson.Options{}).Features()),
			firstError(gml.NewDecoder(bad, gml.Options{}).Features(ctx)),
			errorOf(xyz.Read(bad, xyz.Options{})),
			wkt.NewEncoder(failingWriter{}, wkt.EncodeOptions{}).Encode(square),
			gml.NewEncoder(failingWriter{}, gml.EncodeOptions{}).Encode(square),
			obj.NewEncoder(failingWriter{}).Encode(obj.Object{Mesh: terrain}),
			features.Close(), drawing.Close(),
		},
	} {
		for i, err := range errs {
			assert.ErrorIs(t, err, cause, "case %d", i+1)
		}
	}
}

func TestEveryReaderHasTheSameSyntaxError(t *testing.T) {
	for format, err := range map[string]error{
		"wkt":     errorOf(wkt.Unmarshal([]byte("\nPOINT (1"))),
		"wkb":     errorOf(wkb.Unmarshal([]byte("\n0101000000"))),
		"geojson": errorOf(geojson.Unmarshal([]byte("{\n\"type\" 1}"))),
		"gml":     errorOf(gml.Unmarshal([]byte("<gml:Point>\n</gml:pos>"))),
		"xyz":     errorOf(xyz.Read(strings.NewReader("1 2 3\n4 5 six\n7 8 9\n"), xyz.Options{})),
	} {
		if syntax, ok := errors.AsType[*encoding.SyntaxError](err); assert.True(t, ok, "%s: %v", format, err) {
			assert.Equal(t, 2, syntax.Line, format)
		}
	}
}
