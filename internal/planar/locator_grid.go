package planar

import (
	"math"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/grow"
	"github.com/cornu-geo/cornu/internal/index"
)

const (
	// gridPayback is about how many walks past every edge cost as much as building the grid.
	gridPayback = 32
	// A grid has up to cellsPerEdge cells for each edge, and spareCells more. It is coarser where
	// an edge would otherwise be listed more than about listingsPerEdge times along either axis.
	cellsPerEdge, spareCells, listingsPerEdge = 1, 64, 6
	// A cell with more edges than crowdedCell gets a grid of its own, down to gridLevels.
	crowdedCell, gridLevels = 24, 3
	// gridError bounds, relative to the coordinates, the rounding in finding a point's cell and
	// in following an edge across a row: each is under eight operations.
	gridError = 0x1p-48
)

// grid lists the edges in each cell of a box, and knows the depth at each cell's south-east corner.
type grid struct {
	box           index.Box
	columns, rows int
	step, scale   r2.Point // the size of a cell, and its inverse
	cells         []cell   // row by row, and one more to end the last list
	edges         []int32
	inner         []grid
}

type cell struct {
	first int32 // its edges end where the next cell's start
	depth int32
	inner int32 // one more than the index of its own grid, or 0
}

type listing struct{ cell, edge int32 }

func oneCell(box index.Box, edges []int32, depth int32) grid {
	return grid{box: box, columns: 1, rows: 1, edges: edges, cells: []cell{{depth: depth}, {first: int32(len(edges))}}}
}

func slot(offset, scale float64, count int) int {
	switch v := offset * scale; {
	case v >= float64(count):
		return count - 1
	case v > 0:
		return int(v)
	}
	return 0
}

func (g *grid) column(x float64) int { return slot(x-g.box.MinX, g.scale.X, g.columns) }

func (g *grid) row(y float64) int { return slot(y-g.box.MinY, g.scale.Y, g.rows) }

// corner returns the south-east corner of a cell.
func (g *grid) corner(column, row int) r2.Point {
	p := r2.Point{X: g.box.MaxX, Y: g.box.MinY + float64(float64(row)*g.step.Y)}
	if column+1 < g.columns {
		p.X = g.box.MinX + float64(float64(column+1)*g.step.X)
	}
	return p
}

func (g *grid) list(i int) []int32 { return g.edges[g.cells[i].first:g.cells[i+1].first] }

// find returns the innermost cell of a point, and its corner if it has edges.
func (g *grid) find(p r2.Point) (edges []int32, corner r2.Point, depth int32) {
	for {
		column, row := g.column(p.X), g.row(p.Y)
		i := row*g.columns + column
		switch c := &g.cells[i]; {
		case c.first == g.cells[i+1].first:
			return nil, corner, c.depth
		case c.inner == 0:
			return g.list(i), g.corner(column, row), c.depth
		default:
			g = &g.inner[c.inner-1]
		}
	}
}

// divide cuts a grid of one cell into many, if that pays.
func (l *Locator) divide(g *grid, level int) (divided bool) {
	whole := *g
	pad := gridError * max(-l.bounds.MinX, l.bounds.MaxX, -l.bounds.MinY, l.bounds.MaxY)
	columns, rows := l.gridSize(&whole, pad)
	// A cell is worth no grid if its edges run right across it.
	if columns*rows == 1 || level > 0 && columns*rows < len(whole.edges)/2 {
		return false
	}
	g.columns, g.rows = columns, rows
	g.step = r2.Point{X: (g.box.MaxX - g.box.MinX) / float64(columns), Y: (g.box.MaxY - g.box.MinY) / float64(rows)}
	g.scale = r2.Point{X: 1 / g.step.X, Y: 1 / g.step.Y}
	l.fill(g, whole.edges, pad)
	eastern := whole.cells[0].depth // at the east end of a row
	for row := range rows {
		at := g.corner(columns-1, row)
		if level > 0 && row > 0 { // else all edges lie to the west, or the corner is that of the whole
			eastern += l.walk(g.list(row*columns-1), at, g.corner(columns-1, row-1))
		}
		depth := eastern
		for column := columns - 1; column >= 0; column-- {
			i, next := row*columns+column, r2.Point{X: g.box.MinX, Y: at.Y}
			if column > 0 {
				next = g.corner(column-1, row)
			}
			g.cells[i].depth = depth
			if len(g.list(i)) > crowdedCell && level+1 < gridLevels {
				inner := oneCell(index.Box{MinX: next.X, MinY: at.Y, MaxX: at.X, MaxY: at.Y + g.step.Y}, g.list(i), depth)
				if l.divide(&inner, level+1) {
					g.inner = append(g.inner, inner)
					g.cells[i].inner = int32(len(g.inner))
				}
			}
			depth, at = depth+l.walk(g.list(i), next, at), next
		}
	}
	return true
}

// gridSize makes the cells as long, along each axis, as the edges tend to be.
func (l *Locator) gridSize(g *grid, pad float64) (columns, rows int) {
	const narrowest = 0x1p-900 // so that the cells for each unit of length do not overflow
	width, height := g.box.MaxX-g.box.MinX, g.box.MaxY-g.box.MinY
	if !(min(width, height) > narrowest && width+height <= math.MaxFloat64) {
		return 1, 1
	}
	across, up, covered := 1.0, 1.0, 0.0 // sums of shares of the box
	for _, e := range g.edges {
		zone := l.zone(e)
		x, y := min((zone.MaxX-zone.MinX)/width, 1), min((zone.MaxY-zone.MinY)/height, 1)
		if across, up = across+x, up+y; l.curved(e) {
			covered += x * y
		}
	}
	n := float64(len(g.edges))
	listings := listingsPerEdge*n + spareCells
	cells := min(cellsPerEdge*n+spareCells, listings/covered)
	crossings := min(math.Sqrt(cells*across*up), listings)
	return int(max(1, min(crossings/across, width/(16*pad)))), int(max(1, min(crossings/up, height/(16*pad))))
}

func (l *Locator) curved(e int32) bool {
	kind := l.scene.shape(e).kind
	return kind == Arc || kind == Chord
}

// fill lists each edge in the cells that it comes within pad of.
func (l *Locator) fill(g *grid, edges []int32, pad float64) {
	listings := grow.By(l.listings[:0], 2*len(edges))
	g.cells = make([]cell, g.columns*g.rows+1)
	for _, e := range edges {
		zone := l.zone(e)
		from, to := l.scene.ends(e)
		first, last := g.row(zone.MinY-pad), g.row(zone.MaxY+pad)
		for row := first; row <= last; row++ {
			west, east := zone.MinX, zone.MaxX
			if first < last && from.Y != to.Y && !l.curved(e) {
				south := g.corner(0, row).Y
				a, b := xAtLevel(from, to, south-pad), xAtLevel(from, to, south+g.step.Y+pad)
				west, east = min(a, b), max(a, b)
			}
			for column, end := g.column(west-pad), g.column(east+pad); column <= end; column++ {
				i := row*g.columns + column
				listings = append(listings, listing{int32(i), e})
				g.cells[i].first++
			}
		}
	}
	for i := 1; i < len(g.cells); i++ {
		g.cells[i].first += g.cells[i-1].first
	}
	g.edges, l.listings = make([]int32, len(listings)), listings
	for _, entry := range listings {
		g.cells[entry.cell].first--
		g.edges[g.cells[entry.cell].first] = entry.edge
	}
}

// xAtLevel returns the x at which an edge that is not level comes nearest to a height.
func xAtLevel(from, to r2.Point, y float64) float64 {
	return from.X + (to.X-from.X)*max(0, min((y-from.Y)/(to.Y-from.Y), 1))
}
