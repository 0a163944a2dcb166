package gml

import (
	"strings"
	"sync"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/valid"
)

// A system is an srsName of one document. What it means is worked out when first needed.
type system struct {
	name string

	once      sync.Once
	crs       *crs.CRS
	authority bool  // the spelling implies the authority's axis order
	linear    bool  // it names a LinearSRS, whose element has the system
	err       error // why crs is only a stand-in
}

// templateSystem is that of the template of an implicit geometry in CityGML. Its coordinates are
// metres from a point of its own, whatever srsName is in force.
var templateSystem system

// A systemTable has one system for each spelling.
type systemTable struct {
	mu     sync.Mutex
	byName map[string]*system
}

func (t *systemTable) intern(name []byte) *system {
	t.mu.Lock()
	defer t.mu.Unlock()
	s := t.byName[string(name)]
	if s == nil {
		if t.byName == nil {
			t.byName = map[string]*system{}
		}
		s = &system{name: string(name)}
		t.byName[s.name] = s
	}
	return s
}

// A systemCache spares one goroutine the lock of the table while a name repeats.
type systemCache struct {
	doc  *document
	last *system
}

func (c *systemCache) intern(doc *document, name []byte) *system {
	if c.doc != doc || c.last.name != string(name) {
		c.doc, c.last = doc, doc.systems.intern(name)
	}
	return c.last
}

// systemAt returns the resolved system in force, or nil if there is none.
func (r *reader) systemAt(at site) *system {
	s := at.system
	if s == nil {
		s = r.fallback
	}
	if s != nil && s != &templateSystem {
		s.once.Do(func() { r.resolve(s) })
	}
	return s
}

func (r *reader) resolve(s *system) {
	if strings.HasPrefix(s.name, "#") {
		s.crs, s.err = r.definedCRS(s.name)
		s.authority = true
	} else {
		s.crs, s.authority, s.err = crs.Parse(s.name)
	}
	if s.err != nil {
		s.crs = crs.Unknown(s.name)
		r.resolveOther(s)
	}
}

// crsAt returns the reference system in force, and how its coordinates are written.
func (r *reader) crsAt(at site) (*crs.CRS, crs.Axes) {
	s := r.systemAt(at)
	if s == nil {
		return nil, crs.Axes{}
	}
	switch r.opts.AxisOrder {
	case Authority:
		return s.crs, s.crs.Axes(true)
	case EastNorth:
		return s.crs, s.crs.Axes(false)
	}
	strict := at.dialect == aixm || at.dialect == s100 || r.opts.Profile == valid.AIXM || r.opts.Profile == valid.S100
	return s.crs, s.crs.Axes(s.authority || strict)
}
