package solid_test

import (
	"math"
	"slices"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/internal/testshape"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

const pi = math.Pi

var xyz = testshape.V

// frame is a square ring, 3 wide with a hole 1 wide.
func frame(m testshape.Maker) *solid.Shell {
	return m.Shell(m.Prism(0, 1, []float64{0, 0, 3, 0, 3, 3, 0, 3}, []float64{1, 1, 1, 2, 2, 2, 2, 1})...)
}

func turned(m testshape.Maker, s surface.Sheet) *solid.Shell {
	shell, err := solid.NewShell(surface.NewOrientable(s, true))
	require.NoError(m.T, err)
	return shell
}

func TestMeasuresMatchClosedForms(t *testing.T) {
	plain := testshape.New(t)
	for place, c := range map[string]struct {
		m     testshape.Maker
		delta float64
	}{"plain": {plain, 1e-13}, "tilted": {plain.Tilted(), 2e-13}, "tilted in UTM": {plain.Tilted().InUTM(), 1e-7}} {
		m := c.m
		dome := m.Shell(m.Grid(surface.NewSphere(m.Round(5, 0), m.Round(4, 3), m.Round(0, 5))), m.Polygon(m.Circle(5, 0, 180, 90, 0)))
		for name, want := range map[string]struct {
			solid        *solid.Solid
			volume, area float64
			centroid     r3.Vector
			genus        int
		}{
			"box":               {solid.New(m.Box(0, 0, 0, 1, 2, 3)), 6, 22, xyz(0.5, 1, 1.5), 0},
			"box inside out":    {solid.New(turned(m, m.Box(0, 0, 0, 1, 2, 3))), 6, 22, xyz(0.5, 1, 1.5), 0},
			"frame":             {solid.New(frame(m)), 8, 32, xyz(1.5, 1.5, 0.5), 1},
			"can":               {solid.New(m.Can(2, 5)), 20 * pi, 28 * pi, xyz(0, 0, 2.5), 0},
			"hat":               {solid.New(m.Hat(3, 4)), 12 * pi, 24 * pi, xyz(0, 0, 1), 0},
			"ball":              {solid.New(m.Shell(m.Ball(3))), 36 * pi, 36 * pi, xyz(0, 0, 0), 0},
			"dome":              {solid.New(dome), 250 * pi / 3, 75 * pi, xyz(0, 0, 15.0/8), 0},
			"torus":             {solid.New(m.Shell(m.Torus(3, 1))), 6 * pi * pi, 12 * pi * pi, xyz(0, 0, 0), 1},
			"egg":               {solid.New(m.Shell(m.Egg(3, 2, 1))), 8 * pi, 48.88214630258205969571955, xyz(0, 0, 0), 0},
			"hollow box":        {solid.New(m.Box(0, 0, 0, 4, 4, 4), turned(m, m.Box(1, 1, 1, 2, 2, 2))), 63, 102, xyz(1, 1, 1).Mul(126.5 / 63), 0},
			"cavity not turned": {solid.New(m.Box(0, 0, 0, 4, 4, 4), m.Box(1, 1, 1, 2, 2, 2)), 63, 102, xyz(1, 1, 1).Mul(126.5 / 63), 0},
			"hollow ring":       {solid.New(m.Shell(m.Torus(3, 1)), turned(m, m.Torus(3, 0.5))), 4.5 * pi * pi, 18 * pi * pi, xyz(0, 0, 0), 2},
		} {
			name = place + " " + name
			s := want.solid
			centroid, _ := s.Centroid()
			genus, err := s.Genus()
			assert.NoError(t, err, name)
			assert.Equal(t, want.genus, genus, name)
			assert.InDelta(t, want.volume, s.Volume(), c.delta, name)
			assert.InDelta(t, want.area, s.Area(), c.delta, name)
			assert.InDelta(t, 0, centroid.Distance(m.Place.Apply(want.centroid)), c.delta, name)
			assert.Zero(t, s.Length(), name)
		}
	}
}

func TestLargeCoordinatesCostNoDigits(t *testing.T) {
	m := testshape.New(t).InUTM()
	box := solid.New(m.Box(0, 0, 0, 1, 2, 3))
	centroid, _ := box.Centroid()
	assert.Equal(t, 6.0, box.Volume())
	assert.Equal(t, xyz(500000.5, 5600001, 101.5), centroid)
	assert.InEpsilon(t, 12*pi, m.Hat(3, 4).SignedVolume(), 2e-15)
	assert.InEpsilon(t, -36*pi, turned(m, m.Ball(3)).SignedVolume(), 2e-15)
}

func TestAHoleTakesAwayWhicheverWayItRuns(t *testing.T) {
	m := testshape.New(t)
	faces := m.Prism(0, 1, []float64{0, 0, 3, 0, 3, 3, 0, 3}, []float64{1, 1, 1, 2, 2, 2, 2, 1})
	faces[1] = m.Holed(faces[1].Ring(0), faces[1].Ring(1).Reverse())
	assert.Equal(t, 8.0, m.Shell(faces...).SignedVolume())
}

func geographic(t *testing.T) testshape.Maker {
	t.Helper()
	m := testshape.New(t)
	var err error
	m.Space.CRS, err = crs.EPSG(6697)
	require.NoError(t, err)
	return m
}

func TestVolumeInDegreesIsFootprintTimesHeight(t *testing.T) {
	m := geographic(t)
	const side = 0x1p-10 // about 100 m
	tower := solid.New(m.Box(139, 35, 10, 139+side, 35+side, 40))
	assert.InEpsilon(t, 30*m.Space.CRS.Ellipsoid().ZoneArea(35, 35+side)*side/360, tower.Volume(), 1e-10)
	centroid, _ := tower.Centroid()
	assert.InDelta(t, 0, centroid.Distance(xyz(139+side/2, 35+side/2, 25)), 1e-12)
}

func TestShellsWithoutAGenus(t *testing.T) {
	m := testshape.New(t)
	box := func(x, y, z float64) []surface.Patch {
		return m.Prism(z, z+1, []float64{x, y, x + 1, y, x + 1, y + 1, x, y + 1})
	}
	for name, faces := range map[string][]surface.Patch{
		"open":              box(0, 0, 0)[1:],
		"a face turned":     append(box(0, 0, 0)[1:], box(0, 0, 0)[0].Reverse()),
		"joined by an edge": slices.Concat(box(0, 0, 0), box(1, 1, 0)),
		"joined by a point": slices.Concat(box(0, 0, 0), box(1, 1, 1)),
	} {
		_, err := solid.New(m.Shell(faces...)).Genus()
		assert.ErrorIs(t, err, solid.ErrNotClosed, name)
	}
	genus, err := m.Shell(m.Torus(9, 1), m.Ball(1)).Genus()
	assert.NoError(t, err)
	assert.Equal(t, 1, genus)
}

func TestEmptySolids(t *testing.T) {
	space := geographic(t).Space
	assert.Equal(t, space, solid.Empty(space).Tagged(primitive.Tag{Line: 3}).Space())
	for _, s := range []*solid.Solid{{}, solid.Empty(space), solid.New(nil, nil), solid.New(&solid.Shell{})} {
		_, located := s.Centroid()
		assert.True(t, s.IsEmpty() && s.Envelope().IsEmpty() && !located)
		assert.Zero(t, s.Volume()+s.Area())
		assert.Empty(t, solid.Boundary(s))
		l := locator(t, s)
		assert.Equal(t, primitive.Exterior, l.Locate(r3.Vector{}))
		assert.Equal(t, math.Inf(1), l.Distance(r3.Vector{}))
	}
	_, err := solid.NewShell(nil)
	assert.ErrorIs(t, err, primitive.ErrParameter)
}

func BenchmarkVolume(b *testing.B) {
	m := testshape.New(b).InUTM()
	for name, s := range map[string]*solid.Solid{"box": solid.New(m.Box(0, 0, 0, 1, 2, 3)), "can": solid.New(m.Can(2, 5))} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				s.Volume()
			}
		})
	}
}
