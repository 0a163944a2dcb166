package valid

import (
	"github.com/cornu-geo/cornu/grid"
	"github.com/cornu-geo/cornu/surface"
)

// GridFolded is the rule that a grid keeps its topology: no cell is flat, crossed or turned over.
// A grid whose rim meets itself gets a warning.
const GridFolded Rule = "grid-folded"

// lattice checks the cells of a grid. If they are sound, it overlaps itself only where its rim does.
func (c *checker) lattice(g *grid.Grid, s site) {
	if g.Type() == grid.TypeGrid { // it has indices, and no positions
		return
	}
	box, sound := g.Envelope(), true
	for fold := range g.Folds() {
		if sound = false; !c.wants(GridFolded) {
			break
		}
		c.report(GridFolded, s, fold.At, "between the grid points %v and %v the grid is flat, crossed or turned over", fold.Low, fold.High)
	}
	before := len(c.findings)
	if rim, ok := g.Footprint().(*surface.Polygon); ok && sound && !s.layout.HasZ() && !g.Space().CRS.Geographic() {
		c.geometry(rim, s)
	} else {
		c.useCRS(g.Space().CRS, s, box.Min().Add(box.Max()).Mul(0.5))
	}
	for i := before; i < len(c.findings); i++ {
		if f := &c.findings[i]; f.Rule == RingSelfIntersection { // a grid that closes on itself, like a ring, only touches
			f.Rule, f.Severity, f.Message = GridFolded, Warning, "the rim of the grid crosses or touches itself"
		}
	}
}
