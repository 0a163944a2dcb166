package planar

// Adjoining polygons repeat each other's edges. Every question about two such edges, or about the
// points where a third crosses them, is a tie that only exact arithmetic would settle.

func (s *Scene) sameEnds(e, f int32) bool {
	a, b := s.ends(e)
	c, d := s.ends(f)
	return a == c && b == d || a == d && b == c
}

// sameArc reports whether two edges are arcs through the same three points.
func (s *Scene) sameArc(e, f int32) bool {
	if !s.isArc(e) || !s.isArc(f) {
		return false
	}
	own, other := s.shape(e), s.shape(f)
	return own.via == other.via && own.third == other.third && s.sameEnds(e, f)
}

func (s *Scene) sameEdge(e, f int32) bool {
	return s.sameArc(e, f) || !s.isArc(e) && !s.isArc(f) && s.sameEnds(e, f)
}

// sameRecipe reports whether two recipes are sure to make one point.
func (s *Scene) sameRecipe(p, q recipe) bool {
	switch {
	case p == q || p.kind != q.kind:
		return p == q
	case p.kind == linesCross:
		return s.sameEnds(p.e, q.e) && s.sameEnds(p.f, q.f) || s.sameEnds(p.e, q.f) && s.sameEnds(p.f, q.e)
	case p.kind == arcCrosses:
		return s.sameArc(p.e, q.e) && s.sameEdge(p.f, q.f) && s.undirectedRoot(p) == s.undirectedRoot(q)
	}
	return p.kind == flankOf && p.root == q.root && s.sameArc(p.e, q.e)
}

// undirectedRoot names a root of a [pencil] whichever way its edges run. The roots change places
// with the sign of a, which follows e, and with that of n, which follows a line f, or else both arcs.
func (s *Scene) undirectedRoot(r recipe) int8 {
	switch {
	case s.isArc(r.f):
		return r.root * s.shape(r.f).turn
	case less(s.ends(r.f)):
		return r.root * s.shape(r.e).turn
	}
	return -r.root * s.shape(r.e).turn
}
