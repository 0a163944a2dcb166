package tin

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
)

// defaultTolerance is in metres.
const defaultTolerance = 0.001

// A recipe is options and elements that have been checked.
type recipe struct {
	Options
	elements []Element
	figures  []*figure
}

func newRecipe(elements []Element, opts Options) (*recipe, error) {
	for _, length := range []float64{opts.MaxLength, opts.Tolerance} {
		if !(length >= 0) || math.IsInf(length, 0) {
			return nil, fmt.Errorf("%w: the maximum length and the tolerance must be lengths, and %v is none", primitive.ErrParameter, length)
		}
	}
	if opts.Jobs <= 0 {
		opts.Jobs = runtime.GOMAXPROCS(0)
	}
	r := &recipe{Options: opts}
	for _, e := range elements {
		if err := r.add(e); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// add leaves the recipe as it was if it fails.
func (r *recipe) add(e Element) error {
	before := r.CRS
	var where primitive.Tag
	var err error
	if e.Geometry != nil {
		where = e.Geometry.Tag()
		system := e.Geometry.Space().CRS
		if r.CRS = cmp.Or(r.CRS, system); system != nil && !system.SameHorizontal(r.CRS) {
			err = fmt.Errorf("%w: it is in %v, and the TIN in %v", primitive.ErrParameter, system, r.CRS)
		}
	}
	fl := flattener{tolerance: r.tolerance()}
	if err == nil {
		e, err = fl.element(e)
	}
	if err != nil {
		r.CRS = before
		return &ElementError{Index: len(r.elements), Tag: where, Err: err}
	}
	r.elements, r.figures = append(r.elements, e), append(r.figures, fl.figures...)
	return nil
}

// ElementError says why an element cannot be used.
type ElementError struct {
	Index int           // among the elements, from 0
	Tag   primitive.Tag // of its geometry
	Err   error
}

func (e *ElementError) Error() string { return fmt.Sprintf("element %d: %v", e.Index+1, e.Err) }

// Unwrap returns the cause.
func (e *ElementError) Unwrap() error { return e.Err }

// tolerance is in the unit of lengths.
func (r *recipe) tolerance() float64 {
	return mass.InUnit(cmp.Or(r.Tolerance, defaultTolerance), r.CRS)
}

func (r *recipe) has(kind Kind) bool {
	return slices.ContainsFunc(r.figures, func(f *figure) bool { return f.kind == kind })
}

// layout is XY if nothing at all has a height. Such a TIN is a plain triangulation.
func (r *recipe) layout(points []r3.Vector) primitive.Layout {
	if len(points) > 0 || slices.ContainsFunc(r.figures, func(f *figure) bool { return f.heights }) {
		return primitive.XYZ
	}
	return primitive.XY
}

// tin returns a TIN that lacks only its triangles.
func (r *recipe) tin(layout primitive.Layout) *TIN {
	return &TIN{space: primitive.Space{CRS: r.CRS, Layout: layout}, elements: slices.Clone(r.elements), maxLength: r.MaxLength}
}
