package globe

import (
	"math"

	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/internal/deg"
)

// node is a pair of points of a Gauss-Legendre rule on an interval of width 1.
type node struct{ offset, weight float64 }

var (
	twoPoints = [...]node{{0.28867513459481288225, 0.5}}
	sixPoints = [...]node{
		{0.46623475710157601391, 0.08566224618958517252},
		{0.33060469323313225683, 0.18038078652406930378},
		{0.11930959304159845432, 0.23395696728634552369},
	}
)

const (
	// slightBend is the bend, in radians, up to which two points are exact to rounding: their
	// relative error is about bend⁴/4320.
	slightBend = 1e-3
	// panelBend is the bend that one panel of six points may take.
	panelBend = 0.2
	// maxPanels is only reached by coordinates far off the globe.
	maxPanels = 256
)

func panelsFor(bend float64) float64 {
	if bend < maxPanels*panelBend {
		return 1 + math.Floor(bend/panelBend)
	}
	return maxPanels
}

// Integrate calls add with the points and weights of a rule over 0 to 1 that suits what varies
// smoothly along a track of the given bend.
func Integrate(bend float64, add func(u, weight float64)) {
	rule, panels := sixPoints[:], panelsFor(bend)
	if bend <= slightBend {
		rule = twoPoints[:]
	}
	for middle := 0.5; middle < panels; middle++ {
		for _, n := range rule {
			add((middle-n.offset)/panels, n.weight/panels)
			add((middle+n.offset)/panels, n.weight/panels)
		}
	}
}

// AreaUnder finds [Steady.Area] by quadrature, for a track that has no closed form for it.
func AreaUnder(e *geodesy.Ellipsoid, t Track, lat float64) float64 {
	// A panel that starts within this many of its own lengths of a pole is measured from that
	// pole, which cancels the singularity of the longitude there.
	const polarReach = 8
	panels, area, from := panelsFor(t.Bend()), 0.0, t.At(0)
	for i := 0.0; i < panels; i++ {
		to, base := t.At((i+1)/panels), from.Lat
		if (90-math.Abs(base))*degree*e.SemiMajorAxis() < polarReach*from.Speed()/panels {
			base = math.Copysign(90, base)
		}
		area += e.ZoneArea(lat, base) * (to.Lon - from.Lon) / 360
		Integrate(panelBend/2, func(u, weight float64) {
			at := t.At((i + u) / panels)
			if _, cos := deg.SinCos(at.Lat); cos != 0 {
				_, n := e.Radii(at.Lat)
				area += weight / panels * e.ZoneArea(base, at.Lat) / (2 * math.Pi) * at.East / (n * cos)
			}
		})
		from = to
	}
	return area
}
