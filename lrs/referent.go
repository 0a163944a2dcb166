package lrs

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"
	"strconv"

	"github.com/cornu-geo/cornu/primitive"
)

// ReferentType says what a referent is.
type ReferentType string

// The types of referent.
const (
	ReferenceMarker ReferentType = "referenceMarker"
	Intersection    ReferentType = "intersection"
	Boundary        ReferentType = "boundary"
	Landmark        ReferentType = "landmark"
)

// Referent is a known place on an element, from which a relative method measures.
type Referent struct {
	Name string
	Type ReferentType
	// Location is where it is, perhaps from another referent. It has no offsets.
	Location *Position
	// Owner is the element that Location is measured along, if that is another, as where two
	// routes share a road.
	Owner *Element
	// Point places a referent that has no Location, at the nearest place in plan view.
	Point *primitive.Point
}

// posts are the referents of an element, with their distances.
type posts struct {
	byName map[string]float64
	byType map[ReferentType][]post // in order along the element; the empty type has all
}

type post struct {
	name     string
	distance float64
}

func (p *posts) add(name string, kind ReferentType, distance float64) {
	if p.byName == nil {
		p.byName, p.byType = map[string]float64{}, map[ReferentType][]post{}
	}
	p.byName[name] = distance
	p.byType[""] = append(p.byType[""], post{name, distance})
	if kind != "" {
		p.byType[kind] = append(p.byType[kind], post{name, distance})
	}
}

// placeReferents works out the distance of each referent, after those that it is measured from.
func (e *Element) placeReferents() error {
	referents := e.options.Referents
	waiting := make(map[string]*Referent, len(referents)) // nil while it is being placed
	for i := range referents {
		name := referents[i].Name
		if _, taken := e.posts.byName[name]; taken || waiting[name] != nil || name == "" {
			return fmt.Errorf("%w: referent %d is called %q, but each needs a name of its own", ErrReferent, i+1, name)
		}
		waiting[name] = &referents[i]
	}
	for i := range referents {
		if err := e.placeReferent(referents[i].Name, waiting); err != nil {
			return err
		}
	}
	for _, list := range e.posts.byType {
		slices.SortStableFunc(list, func(a, b post) int { return cmp.Compare(a.distance, b.distance) })
	}
	return nil
}

func (e *Element) placeReferent(name string, waiting map[string]*Referent) error {
	r, unplaced := waiting[name]
	if !unplaced {
		return nil
	}
	if r == nil {
		return fmt.Errorf("%w: %q is located from itself, in a circle of referents", ErrReferent, name)
	}
	waiting[name] = nil
	if r.Location != nil && r.Owner == nil {
		for _, needed := range [...]string{r.Location.From, r.Location.Towards} {
			if err := e.placeReferent(needed, waiting); err != nil {
				return err
			}
		}
	}
	distance, err := e.referentDistance(r)
	if err != nil {
		return fmt.Errorf("the referent %q: %w", name, err)
	}
	delete(waiting, name)
	e.posts.add(name, r.Type, distance)
	return nil
}

func (e *Element) referentDistance(r *Referent) (float64, error) {
	switch p := r.Location; {
	case p == nil && (r.Point == nil || r.Point.IsEmpty()):
		return 0, fmt.Errorf("%w: it has neither a location nor a point", ErrReferent)
	case p == nil:
		at, err := e.beside(r.Point.Points().At(0), r.Point.Space())
		return at.distance, err
	case *p != Position{Method: p.Method, Along: p.Along, From: p.From, Towards: p.Towards, Region: p.Region}:
		return 0, fmt.Errorf("%w: its location has an offset, but must lie on the element", ErrReferent)
	case r.Owner == nil:
		at, err := e.place(p)
		return at.distance, err
	}
	point, err := r.Owner.Locate(*r.Location)
	if err != nil {
		return 0, err
	}
	at, err := e.beside(point, r.Owner.Space())
	return at.distance, err
}

// referent returns the distance of a referent, or of a post that is implied by its number.
func (e *Element) referent(m *Method, fromStart ruler, name string) (float64, error) {
	if distance, ok := e.posts.byName[name]; ok {
		return distance, nil
	}
	if m.Posts {
		if number, err := strconv.Atoi(name); err == nil {
			return fromStart.distance(float64(number)), nil
		}
	}
	return 0, fmt.Errorf("%w: the element has none called %q", ErrReferent, name)
}

// rulerFrom returns how a relative method measures from one referent, or from the start, towards
// another, or onwards.
func (e *Element) rulerFrom(m *Method, fromStart ruler, from, towards string) (r ruler, err error) {
	r = fromStart
	if from != "" {
		r.start = 0
		if r.origin, err = e.referent(m, fromStart, from); err != nil {
			return r, err
		}
	}
	if towards == "" {
		return r, nil
	}
	faced, err := e.referent(m, fromStart, towards)
	if err == nil && math.Abs(faced-r.origin) <= e.slack {
		err = fmt.Errorf("%w: %q and %q are at one place, and give no direction", ErrReferent, from, towards)
	}
	r.step *= sign(faced < r.origin)
	return r, err
}

// referentBefore returns the referent from which a method expresses a distance. There is none
// before the first.
func (e *Element) referentBefore(m *Method, fromStart ruler, distance float64) (string, ruler) {
	list, reach := e.posts.byType[m.Referents], distance+roundoff*e.length
	if i := sort.Search(len(list), func(i int) bool { return list[i].distance > reach }); i > 0 {
		return list[i-1].name, ruler{origin: list[i-1].distance, step: fromStart.step}
	}
	if len(list) > 0 || !m.Posts {
		return "", fromStart
	}
	number := math.Floor(fromStart.measure(reach))
	return strconv.FormatFloat(number, 'f', 0, 64), ruler{origin: fromStart.distance(number), step: fromStart.step}
}
