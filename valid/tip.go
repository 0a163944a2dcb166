package valid

import (
	"slices"

	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/internal/written"
)

// inFineTip reports whether two halves coincide only because their curves leave a corner at so
// fine an angle that they stay within the resolution for a while. A curve that truly runs back
// over itself can part from itself only at a vertex.
func (c *checker) inFineTip(h, other planar.Half) bool {
	if c.scene.Along(h).Kind != planar.Chord && c.scene.Along(other).Kind != planar.Chord {
		return false
	}
	ahead, behind := c.thinEnd(h), c.thinEnd(c.scene.Twin(h))
	return ahead == atCorner && behind == fading || ahead == fading && behind == atCorner || c.distinct(h, other)
}

// distinct reports whether the true curves of two coinciding halves are apart by more than
// rounding. A fine tip may reach the resolution just at a vertex, or never, and is then
// told by this.
func (c *checker) distinct(h, other planar.Half) bool {
	from, to, beside := c.scene.Along(h), c.scene.Along(c.scene.Twin(h)), c.scene.Along(other)
	path := c.chains[from.Chain].path
	if from.Segment != to.Segment || path.Space().Layout.HasZ() {
		return false
	}
	_, apart := path.Segment(beside.Segment).Closest(path.Segment(from.Segment).At((from.T + to.T) / 2))
	if system := path.Space().CRS; !system.Geographic() {
		apart = system.Unit().Metres(apart)
	}
	box := path.Segment(from.Segment).Envelope()
	return apart > writtenRounding*written.Magnitude(path.Space(), box.Min().Abs().Add(box.Max().Abs()))
}

// ending is how a chain stops running along a seam or a sliver.
type ending uint8

const (
	atCorner ending = iota // it turns back
	fading                 // it draws away, between vertices
	parting                // it turns away at a vertex, or ends
)

// thinEnd follows a chain from a half for as long as it has a seam or noise beside it.
func (c *checker) thinEnd(h planar.Half) ending {
	scene := &c.scene
	for first := h; ; {
		back := scene.Twin(h)
		star := scene.Star(scene.Node(back))
		switch h = back.Opposite(); {
		case scene.Ends(back) || h == first:
			return parting
		case len(star) == 2 && slices.Contains(scene.Bundle(back), h), scene.Node(scene.Twin(h)) == scene.Node(h) && c.thin(h):
			return atCorner
		case c.thin(h):
		case slices.ContainsFunc(star, func(g planar.Half) bool { return scene.Pass(g).Vertex }):
			return parting
		default:
			return fading
		}
	}
}

func (c *checker) thin(h planar.Half) bool {
	unresolved := func(f planar.Face) bool { return c.scene.Seam(f) || c.scene.Sliver(f, c.Tolerance) == planar.Noise }
	return unresolved(c.scene.Left(h)) || unresolved(c.scene.Right(h))
}
