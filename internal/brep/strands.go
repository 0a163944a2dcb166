package brep

import (
	"math/big"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/bvh"
	"github.com/cornu-geo/cornu/internal/exact"
)

// net is the seams between some meshes, divided wherever one ends within another. A seam may
// end where two edges cross, so the nodes are rational. Few solids have seams at all.
type net struct {
	nodes   []rational
	strands []strand
}

// strand is the way from one node to the next, on one mesh.
type strand struct {
	mesh    *Mesh
	nodes   [2]int32 // the lesser point first
	corners [2]int32 // for each node the first vertex of the least edge or triangle that holds it
}

func weave(seams []Seam) (n net) {
	numbers := map[string]int32{}
	ends := make([][2]int32, len(seams))
	for i, seam := range seams {
		for k, p := range seam.ends() {
			key := p[0].String() + " " + p[1].String() + " " + p[2].String()
			if _, known := numbers[key]; !known {
				numbers[key], n.nodes = int32(len(n.nodes)), append(n.nodes, p)
			}
			ends[i][k] = numbers[key]
		}
	}
	var tree bvh.Tree
	tree.Build(len(n.nodes), func(i int32) bvh.Box { return seams[0].meshes[0].model.box(n.nodes[i].rounded()) })
	seen := map[strand]bool{}
	for i, seam := range seams {
		nodes := n.between(ends[i], &tree, seam.meshes[0].model)
		for k, m := range seam.meshes {
			for j := range nodes[1:] {
				s := strand{mesh: m, nodes: [2]int32(nodes[j:])}
				if !seen[s] {
					seen[s] = true
					s.corners = [2]int32{m.cornerFor(seam.triangles[k], n.nodes[nodes[j]]), m.cornerFor(seam.triangles[k], n.nodes[nodes[j+1]])}
					n.strands = append(n.strands, s)
				}
			}
		}
	}
	return n
}

// between returns the nodes on the line from one node to another, the least first.
func (n *net) between(ends [2]int32, tree *bvh.Tree, model *Model) (nodes []int32) {
	p, q := n.nodes[ends[0]], n.nodes[ends[1]]
	box, end := model.box(p.rounded()), model.box(q.rounded())
	box.Extend(&end)
	tree.Search(box, func(i int32) {
		x := n.nodes[i]
		if x.compare(p)*x.compare(q) <= 0 && area(p, q, x, r3.XAxis).Sign() == 0 &&
			area(p, q, x, r3.YAxis).Sign() == 0 && area(p, q, x, r3.ZAxis).Sign() == 0 {
			nodes = append(nodes, i)
		}
	})
	slices.SortFunc(nodes, func(i, k int32) int { return n.nodes[i].compare(n.nodes[k]) })
	return nodes
}

// ends returns the part of the seam's edge that lies in both its triangles.
func (s Seam) ends() [2]rational {
	p, q := rationalOf(s.edge[0]), rationalOf(s.edge[1])
	for k, m := range s.meshes {
		for side := range 3 {
			from, to := m.depth(s.triangles[k], side, p), m.depth(s.triangles[k], side, q)
			if from.Sign() < 0 && to.Sign() > 0 {
				p = p.towards(q, from, to)
			} else if to.Sign() < 0 && from.Sign() > 0 {
				q = p.towards(q, from, to)
			}
		}
	}
	return [2]rational{p, q}
}

// depth grows with how far a point in the plane of triangle t lies inside one of its sides.
func (m *Mesh) depth(t int32, side int, p rational) *big.Rat {
	corners := m.corners(t)
	axis, turn := corners.view()
	depth := area(rationalOf(corners[side]), rationalOf(corners[(side+1)%3]), p, axis)
	return depth.Mul(depth, big.NewRat(int64(turn), 1))
}

// cornerFor returns the first corner of triangle t that has any weight in a point of it.
func (m *Mesh) cornerFor(t int32, p rational) int32 {
	first := int32(len(m.Points))
	for k, v := range m.Triangles[t] {
		if m.depth(t, (k+1)%3, p).Sign() > 0 {
			first = min(first, v)
		}
	}
	return first
}

type rational [3]*big.Rat

func rationalOf(p r3.Vector) rational {
	return rational{new(big.Rat).SetFloat64(p.X), new(big.Rat).SetFloat64(p.Y), new(big.Rat).SetFloat64(p.Z)}
}

func (p rational) rounded() (v r3.Vector) {
	v.X, _ = p[0].Float64()
	v.Y, _ = p[1].Float64()
	v.Z, _ = p[2].Float64()
	return v
}

func (p rational) compare(q rational) int { return slices.CompareFunc(p[:], q[:], (*big.Rat).Cmp) }

func minus(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }

// towards returns the point between p and q where a value that runs from one to another is zero.
func (p rational) towards(q rational, from, to *big.Rat) (x rational) {
	share := new(big.Rat).Quo(from, minus(from, to))
	for i := range x {
		x[i] = minus(q[i], p[i])
		x[i].Add(p[i], x[i].Mul(x[i], share))
	}
	return x
}

// area is twice that of a triangle as seen from the positive end of an axis.
func area(a, b, c rational, axis exact.Axis) *big.Rat {
	x, y := (axis+1)%3, (axis+2)%3
	left, right := minus(b[x], a[x]), minus(b[y], a[y])
	return minus(left.Mul(left, minus(c[y], a[y])), right.Mul(right, minus(c[x], a[x])))
}
