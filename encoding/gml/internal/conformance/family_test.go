package conformance

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/topo"
	"github.com/cornu-geo/cornu/valid"
)

// A family is one table: elements that are read and written by the same calls.
type family struct {
	title    string
	elements []element
	read     func(t *testing.T, el element, doc string) reading
}

// A reading is the shape of a sample, and how to write what was read. Without encode, only
// [gml.Rewrite] writes it.
type reading struct {
	shape  primitive.Geometry
	encode func(*gml.Encoder) error
}

func families() []family {
	return []family{
		{"Points and curves", pointsAndCurves(), readGeometry},
		{"Segments", append(segments(), s100Segments()...), readGeometry},
		{"Surfaces", surfaces(), readGeometry},
		{"Patches", surfacePatches(), readGeometry},
		{"Solids", solids(), readGeometry},
		{"Aggregates and complexes", aggregates(), readGeometry},
		{"Compact encodings", compact(), readGeometry},
		{"TINs", terrains(), readGeometry},
		{"Grids", grids(), readGeometry},
		{"Envelopes", envelopes(), readEnvelope},
		{"Topology", topology(), readTopology},
		{"Linear positions", linearPositions(), readPosition},
		{"Linear systems", linearSystems(), readInSystem},
	}
}

func (el element) decoder(doc string) *gml.Decoder {
	return gml.NewDecoder(strings.NewReader(doc), gml.Options{SRSName: cmp.Or(el.crs, plane), CheckTopology: true, Jobs: 1})
}

// Many spellings are rewritten to one and the same document, which is read and judged only once.
var (
	decoded = map[string][]*gml.Feature{}
	judged  = map[string][]valid.Finding{}
	curved  = map[string][]valid.Finding{}
)

func (el element) features(t *testing.T, doc string) (all []*gml.Feature) {
	t.Helper()
	if known, ok := decoded[el.crs+doc]; ok {
		return known
	}
	defer func() { decoded[el.crs+doc] = all }()
	for f, err := range el.decoder(doc).Features(t.Context()) {
		require.NoError(t, err, doc)
		all = append(all, f)
	}
	return all
}

// subject returns the feature that has the sample, or else the first, as in what an encoder writes.
func (el element) subject(t *testing.T, doc string) *gml.Feature {
	t.Helper()
	all := el.features(t, doc)
	require.NotEmpty(t, all, doc)
	return all[max(0, slices.IndexFunc(all, func(f *gml.Feature) bool { return f.ID == subjectID }))]
}

// findings does what "cornu validate" does.
func (el element) findings(t *testing.T, doc string) (all []valid.Finding) {
	t.Helper()
	if known, ok := judged[el.crs+doc]; ok {
		return slices.Clone(known)
	}
	defer func() { judged[el.crs+doc] = slices.Clone(all) }()
	for _, f := range el.features(t, doc) {
		all = append(all, f.Findings...)
		// A face that has been moved out of its solid's feature no longer shows that it is one.
		f.Spatial = f.Spatial || el.crs == space && (f.ID == "before" || f.ID == "after")
		for _, g := range f.Geometries {
			if g.Shape != nil {
				all = append(all, check(t, g.Shape, valid.Options{Profile: f.Profile, Spatial: f.Spatial})...)
			}
		}
	}
	return all
}

// check judges each curved surface once, however it was spelled, since that takes a fine mesh.
func check(t *testing.T, g primitive.Geometry, opts valid.Options) []valid.Finding {
	t.Helper()
	var key []byte
	if sheet, ok := g.(surface.Sheet); ok && sheet.NumPatches() > 0 {
		if _, planar := sheet.Patch(0).(*surface.Polygon); !planar {
			var err error
			key, err = gml.Marshal(g)
			require.NoError(t, err)
		}
	}
	found, known := curved[string(key)]
	if !known {
		var err error
		found, err = valid.Check(t.Context(), g, opts)
		require.NoError(t, err)
	}
	if key != nil {
		curved[string(key)] = found
	}
	return found
}

func readGeometry(t *testing.T, el element, doc string) reading {
	t.Helper()
	f := el.subject(t, doc)
	require.NotEmpty(t, f.Geometries, doc)
	shape := f.Geometries[0].Shape
	require.NotNil(t, shape, "%v in %s", f.Findings, doc)
	return reading{shape, func(e *gml.Encoder) error { return e.Encode(shape) }}
}

func readEnvelope(t *testing.T, el element, doc string) reading {
	t.Helper()
	return reading{shape: readGeometry(t, el, doc).shape}
}

func readPosition(t *testing.T, el element, doc string) reading {
	t.Helper()
	f := el.subject(t, doc)
	require.NotEmpty(t, f.Positions, "%v in %s", f.Findings, doc)
	p := f.Positions[0]
	at, err := p.Element.Locate(p.Position)
	require.NoError(t, err)
	points, err := mass.Project(p.Element.Space(), at)
	require.NoError(t, err)
	place, err := primitive.NewPoint(points)
	require.NoError(t, err)
	return reading{place, func(e *gml.Encoder) error { return e.EncodePositions(p) }}
}

// readInSystem reads a point in a linear system. That leaves only its place, so what is written is
// the same position given as values.
func readInSystem(t *testing.T, el element, doc string) reading {
	t.Helper()
	var place primitive.Geometry
	for _, f := range el.features(t, doc) {
		if i := slices.IndexFunc(f.Geometries, func(g gml.Geometry) bool { return g.Element == "Point" }); i >= 0 && place == nil {
			place = f.Geometries[i].Shape
		}
	}
	require.NotNil(t, place, doc)
	return reading{place, func(e *gml.Encoder) error {
		p := lrs.Position{Along: 50}
		switch el.name {
		case "lro:LateralOffsetLinearSRS":
			p.Lateral = -3.048
		case "lrov:VectorOffsetLinearSRS":
			p.Vector.Y = 3.048
		}
		onTheRoad := el.spelled(position(roadElement, chainage, distance("0", "")), gml33, nil)
		return e.EncodeAlong(el.subject(t, onTheRoad).Positions[0].Element, p)
	}}
}

// readTopology realizes an expression, or else the primitives of the highest dimension.
func readTopology(t *testing.T, el element, doc string) reading {
	t.Helper()
	all, _, err := el.decoder(doc).Topologies(t.Context())
	require.NoError(t, err)
	require.Len(t, all, 1, doc)
	c := all[0].Complex
	var x topo.Expression
	var parts []gml.TopoCollection
	for _, part := range all[0].Collections {
		if part.Element != "TopoComplex" {
			x, parts = part.Members, append(parts, *part)
		}
	}
	outside, hasOutside := c.UniversalFace()
	beyond, hasBeyond := c.UniversalSolid()
	switch el.name {
	case "Node":
		x = topo.Of(topo.Plus(topo.Node(0)))
	case "Edge":
		x = topo.Of(topo.Plus(topo.Edge(0)))
	case "Face", "TopoComplex":
		for f := range c.Faces() {
			if !hasOutside || f != outside {
				x.Faces = append(x.Faces, topo.Plus(f))
			}
		}
	case "TopoSolid":
		for s := range c.Solids() {
			if !hasBeyond || s != beyond {
				x.Solids = append(x.Solids, topo.Plus(s))
			}
		}
	}
	shape, err := c.Realize(x)
	require.NoError(t, err, doc)
	return reading{shape, func(e *gml.Encoder) error { return e.EncodeTopology(c, parts...) }}
}
