package valid

import (
	"errors"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/disjoint"
	"github.com/cornu-geo/cornu/internal/grow"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/internal/planar"
)

// drawing is the planar scene that is being judged, and what its chains stand for.
type drawing struct {
	scene   planar.Scene
	plane   plane
	chains  []drawn
	owners  []owner
	told    map[pair]bool // owners that have a finding about each other
	stack   []planar.Half
	marks   []bool
	bridged []answer // for each node

	envelopes index.Tree       // of members
	joined    disjoint.Sets    // likewise
	covering  planar.Odd       // the members over one face
	offsets   map[joined][]int // of long paths, the first segment of every so many members
}

// drawn is one chain of the scene.
type drawn struct {
	path  curve.Path
	site  site
	owner int
	node  int // the last node at which the chain was seen, plus one
	half  planar.Half
}

// owner is what a finding is about: a ring among rings, or a member among members.
type owner struct {
	name   subject
	site   site
	halves int  // of all its chains
	faulty bool // its inside has no meaning, or is the same as another's
}

// pair is two owners, the earlier first.
type pair [2]int

func pairOf(a, b int) pair { return pair{min(a, b), max(a, b)} }

func (d *drawing) resetScene(system *crs.CRS) {
	d.scene.Reset(system)
	clear(d.chains)
	d.plane, d.chains, d.owners, d.told, d.offsets = plane{}, d.chains[:0], d.owners[:0], nil, nil
}

// grow makes room for some owners and their chains.
func (d *drawing) grow(owners int, size planar.Size) {
	d.owners, d.chains = grow.By(d.owners, owners), grow.By(d.chains, size.Chains)
	d.scene.Grow(size)
}

// addOwner starts a new owner, to which the chains drawn next belong.
func (d *drawing) addOwner(name subject, s site) {
	d.owners = append(d.owners, owner{name: name, site: s})
}

// draw adds a path, and returns its number of edges and whether all are straight.
func (d *drawing) draw(path curve.Path, closed bool, s site) (edges int, straight bool) {
	d.chains = append(d.chains, drawn{path: path, site: s, owner: len(d.owners) - 1})
	return d.scene.Census(d.scene.Add(d.plane.lay(path), closed))
}

// erase removes the last chain.
func (d *drawing) erase() {
	d.scene.Drop()
	d.chains = d.chains[:len(d.chains)-1]
}

func (d *drawing) ownerOf(h planar.Half) int { return d.chains[d.scene.Chain(h)].owner }

// tell reports whether two owners have no finding about each other yet, and notes that they do.
func (d *drawing) tell(p pair) bool {
	if d.told[p] {
		return false
	}
	if d.told == nil {
		d.told = map[pair]bool{}
	}
	d.told[p] = true
	return true
}

// where returns the site and the position of a pass.
func (d *drawing) where(at planar.Pass) (site, r3.Vector) {
	chain := &d.chains[at.Chain]
	return d.segmentSite(chain.path, at.Segment, chain.site), d.plane.lift(chain.path.Segment(at.Segment), at)
}

func (d *drawing) spot(at planar.Pass) string { return spot(d.chains[at.Chain].path, at) }

// maxCrossings is how many more crossings than edges a scene may have and still be arranged.
// Past that the faults are told from the crossings alone.
const maxCrossings = 1 << 12

// outcome is what came of surveying a scene.
type outcome uint8

const (
	untouched outcome = iota // nothing meets anything
	touched
	tangled
	abandoned
)

func (c *checker) survey(s site) outcome {
	meets, err := c.scene.Survey(c.ctx, maxCrossings)
	switch {
	case err == nil && meets:
		return touched
	case err == nil:
		return untouched
	case errors.Is(err, planar.ErrTangled):
		return tangled
	case errors.Is(err, planar.ErrTooIntricate):
		c.add(Finding{Rule: UnsupportedGeometry, Message: "the geometry cannot be judged: " + err.Error()}, s)
	}
	return abandoned
}

// arrange reports false if the context has ended.
func (c *checker) arrange() bool {
	if c.scene.Arrange(c.ctx) != nil {
		return false
	}
	for i := range c.chains {
		c.owners[c.chains[i].owner].halves += c.scene.NumHalves(i)
	}
	return true
}

// substantial reports whether a face has points that the data really gives it.
func (c *checker) substantial(f planar.Face) bool {
	return !c.scene.Seam(f) && c.scene.Sliver(f, c.Tolerance) == planar.Real
}

// excuse says whether a node is only the corner of a sliver.
func (c *checker) excuse(node int) planar.Sliver {
	verdict := planar.Real
	for _, h := range c.scene.Star(node) {
		if face := c.scene.Sliver(c.scene.Left(h), c.Tolerance); face == planar.Rounding {
			return face
		} else if face == planar.Noise {
			verdict = face
		}
	}
	return verdict
}

// eachCrossing visits the passes through a node that cross there, until visit returns false.
func (d *drawing) eachCrossing(node int, visit func(g, h planar.Half) bool) {
	d.stack = d.stack[:0]
	for _, h := range d.scene.Star(node) {
		// Passes that only touch nest like brackets around the node.
		i := len(d.stack) - 1
		for i >= 0 && d.stack[i] != h.Opposite() {
			i--
		}
		if i < 0 {
			d.stack = append(d.stack, h)
			continue
		}
		for _, g := range d.stack[i+1:] {
			if !visit(g, h) {
				return
			}
		}
		d.stack = append(d.stack[:i], d.stack[i+1:]...)
	}
}

// seams counts, for each two owners, the halves along which they coincide, and gives the first.
func (d *drawing) seams() (list []seam) {
	var index map[pair]int
	for f := range planar.Face(d.scene.NumFaces()) {
		if !d.scene.Seam(f) {
			continue
		}
		g, h := d.scene.Sides(f)[0], d.scene.Twin(d.scene.Sides(f)[1])
		if d.ownerOf(g) > d.ownerOf(h) {
			g, h = h, g
		}
		owners := pairOf(d.ownerOf(g), d.ownerOf(h))
		if owners[0] == owners[1] {
			continue
		}
		if _, ok := index[owners]; !ok {
			if index == nil {
				index = map[pair]int{}
			}
			index[owners] = len(list)
			list = append(list, seam{pair: owners, first: g, second: h})
		}
		s := &list[index[owners]]
		s.count++
		s.stated = s.stated || d.scene.Along(g).Kind != planar.Bridge || d.scene.Along(h).Kind != planar.Bridge
	}
	// Rings that touch at a corner may both have a gap there, which is no shared edge.
	return slices.DeleteFunc(list, func(s seam) bool { return !s.stated })
}

// seam is where two owners run together.
type seam struct {
	pair
	first, second planar.Half // from one node
	count         int
	stated        bool // whether any of it is more than two bridges
}

// whole reports whether the two owners have all their edges in common.
func (d *drawing) whole(s seam) bool {
	return d.owners[s.pair[0]].halves == s.count && d.owners[s.pair[1]].halves == s.count
}
