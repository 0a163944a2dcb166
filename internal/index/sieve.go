package index

import (
	"math/bits"

	"github.com/golang/geo/r2"
)

// SieveLimit is the most points that a [Sieve] takes. Its work grows with their square, and beyond
// this too many edges share a cell.
const SieveLimit = 256

// A Sieve picks out the edges of a short polyline that may meet. So few edges do not repay a tree,
// whose walk costs mostly mispredicted branches. Instead their boxes are put on a coarse grid, a
// byte for each side, and every pair is compared with no branch that depends on the shape.
type Sieve struct {
	grid  grid
	edges int
	boxes [SieveLimit]cells
	rows  [SieveLimit]row
}

// cells is a box on the grid. From the lowest, its bytes are west, south, 127 − east and
// 127 − north. So two boxes meet if no byte passes 127 in the sum of one and the other turned by
// half a word.
type cells uint32

const (
	lastCell       = 126
	nowhere  cells = 0x7f7f7f7f // meets no box, as its west is beyond the last cell

	blockSize = 32 // edges compared with another at once
)

// A row says which edges of a block an edge meets.
type row struct{ edge, others uint32 }

// grid maps coordinates to cells. The map is monotone, so boxes that meet still do.
type grid struct{ start, scale r2.Point }

func scaleOf(size float64) float64 {
	if size > 0x1p-1000 && size < 0x1p1000 {
		return lastCell / size
	}
	return 0 // one cell for all
}

func cell(v, start, scale float64) cells {
	switch at := (v - start) * scale; {
	case at >= lastCell:
		return lastCell
	case at > 0:
		return cells(at)
	}
	return 0 // also for the NaN of an overflow in a grid of one cell
}

func (g *grid) cell(x, y float64) (column, row cells) {
	return cell(x, g.start.X, g.scale.X), cell(y, g.start.Y, g.scale.Y)
}

func pack(west, south, east, north cells) cells {
	return west | south<<8 | (east^127)<<16 | (north^127)<<24
}

// Load takes the edges from each point to the next, of which there must be at least one, and
// returns the box around them all.
func (s *Sieve) Load(points []r2.Point) Box {
	all := Bounds(points)
	s.grid = grid{r2.Point{X: all.MinX, Y: all.MinY}, r2.Point{X: scaleOf(all.MaxX - all.MinX), Y: scaleOf(all.MaxY - all.MinY)}}
	s.edges = len(points) - 1
	placeEdges(s.boxes[:s.edges], points, &s.grid)
	return all
}

// Set gives an edge another box.
func (s *Sieve) Set(edge int, b Box) {
	west, south := s.grid.cell(b.MinX, b.MinY)
	east, north := s.grid.cell(b.MaxX, b.MaxY)
	s.boxes[edge] = pack(west, south, east, north)
}

// Drop leaves an edge out, such as the one from the end of a chain to the start of the next.
func (s *Sieve) Drop(edge int) { s.boxes[edge] = nowhere }

// Pairs yields every two edges whose boxes meet, and a few more, but no edge with the next one.
// The earlier edge comes first.
func (s *Sieve) Pairs(yield func(e, f int) bool) {
	// The first block is the short one, as it has the fewest edges before it.
	for first, end := 0, (s.edges-1)%blockSize+1; end <= s.edges; first, end = end, end+blockSize {
		n := compare(&s.rows, s.boxes[:max(end-2, 0)], (*[blockSize]cells)(s.boxes[first:]), first, 1<<(end-first)-1)
		for _, r := range s.rows[:n] {
			for others := r.others; others != 0; others &= others - 1 {
				if !yield(int(r.edge), first+bits.TrailingZeros32(others)) {
					return
				}
			}
		}
	}
}

func boundsPlainly(points []r2.Point) Box {
	b := BoxOf(points[0], points[0])
	for _, p := range points[1:] {
		if p.X < b.MinX {
			b.MinX = p.X
		} else if p.X > b.MaxX {
			b.MaxX = p.X
		}
		if p.Y < b.MinY {
			b.MinY = p.Y
		} else if p.Y > b.MaxY {
			b.MaxY = p.Y
		}
	}
	return b
}

func placeEdgesPlainly(boxes []cells, points []r2.Point, g *grid) {
	x0, y0 := g.cell(points[0].X, points[0].Y)
	for e := range boxes {
		x1, y1 := g.cell(points[e+1].X, points[e+1].Y)
		boxes[e] = pack(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))
		x0, y0 = x1, y1
	}
}

// comparePlainly lists the boxes that meet any of a block, and returns how many do. The block
// starts at edge first, and used has a bit for each of its edges. It works on eight at a time.
func comparePlainly(rows *[SieveLimit]row, boxes []cells, block *[blockSize]cells, first int, used uint32) (n int) {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	const gather = 0x0002040810204081 // moves the high bit of each byte to the top byte
	var sides [blockSize / 8][4]uint64
	for i, b := range block {
		word, shift := &sides[i/8], i%8*8
		word[0], word[1] = word[0]|uint64(b>>16&127)<<shift, word[1]|uint64(b>>24&127)<<shift
		word[2], word[3] = word[2]|uint64(b&127)<<shift, word[3]|uint64(b>>8&127)<<shift
	}
	words := sides[:(bits.Len32(used)+7)/8]
	for e, b := range boxes {
		west, south, east, north := uint64(b&127)*ones, uint64(b>>8&127)*ones, uint64(b>>16&127)*ones, uint64(b>>24)*ones
		var apart uint32
		for i := range words {
			w := &words[i]
			apart = apart>>8 | uint32(((west+w[0])|(south+w[1])|(east+w[2])|(north+w[3]))&highs*gather>>56)<<24
		}
		others := ^(apart >> (32 - 8*len(words))) & used & (^uint32(0) << max(e+2-first, 0))
		if rows[n] = (row{uint32(e), others}); others != 0 {
			n++
		}
	}
	return n
}
