package sqlmm

import (
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// Options has the fields of wkt.Options and wkb.Options, which explain them.
type Options struct {
	CRS    *crs.CRS
	Limits limit.Set
	Warn   func(valid.Finding)
}

// Parser reads the geometries of one encoding.
type Parser interface {
	// Next fills an empty tree with the next geometry. It returns io.EOF if there is none.
	Next(t *Tree) error
	// End returns an error if anything is left of the input.
	End() error
	// Missing returns the error for input that holds no geometry.
	Missing() error
}

// Only returns the one geometry of an input.
func Only(p Parser) (primitive.Geometry, error) {
	s := NewStream(p, Options{})
	err := p.Next(&s.tree)
	if errors.Is(err, io.EOF) {
		return nil, p.Missing()
	}
	if err == nil {
		err = p.End()
	}
	if err != nil {
		return nil, err
	}
	return s.tree.Build(s.system())
}

// Stream builds the geometries that a parser reads.
type Stream struct {
	parser  Parser
	opts    Options
	tree    Tree
	ended   bool
	systems map[int]*crs.CRS // by SRID, those met so far
	first   *crs.CRS
}

// NewStream returns the stream of a parser's geometries.
func NewStream(p Parser, opts Options) *Stream {
	const parcel = 128 // numbers: room enough for most geometries
	return &Stream{parser: p, opts: opts, tree: Tree{Coords: make([]float64, 0, parcel)}}
}

// All yields each geometry that is left, or a *valid.FindingError in its place. Any other error is the last.
func (s *Stream) All() iter.Seq2[primitive.Geometry, error] {
	return func(yield func(primitive.Geometry, error) bool) {
		if s == nil {
			yield(nil, ErrNoReader)
			return
		}
		for !s.ended {
			s.tree.Reset()
			if err := s.parser.Next(&s.tree); err != nil {
				s.ended = true
				if !errors.Is(err, io.EOF) {
					yield(nil, err)
				}
			} else if !yield(s.tree.Build(s.system())) {
				return
			}
		}
	}
}

// system returns the CRS of the tree, and warns of it the first time.
func (s *Stream) system() *crs.CRS {
	srid := max(s.tree.SRID, 0)
	c, seen := s.systems[srid]
	if seen {
		return c
	}
	if c = s.opts.CRS; srid > 0 {
		var err error
		if c, err = crs.EPSG(srid); err != nil {
			c = crs.Unknown(fmt.Sprint("EPSG:", srid))
			s.warn(valid.UnknownCRS, fmt.Sprintf("SRID %d is not a known EPSG code, so its geometry is taken as Cartesian", srid))
		}
	}
	if s.first == nil {
		s.first = c
	} else if c != nil && !c.SameHorizontal(s.first) {
		s.warn(valid.MixedCRS, fmt.Sprintf("this geometry is in %v, and an earlier one in %v", c, s.first))
	}
	if s.systems == nil {
		s.systems = make(map[int]*crs.CRS)
	}
	s.systems[srid] = c
	return c
}

func (s *Stream) warn(rule valid.Rule, message string) {
	if s.opts.Warn != nil {
		s.opts.Warn(valid.Finding{Rule: rule, Line: s.tree.Nodes[0].Line, Message: message})
	}
}
