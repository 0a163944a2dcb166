package analysis

import (
	"fmt"
	"strings"

	"github.com/cornu-geo/cornu/primitive"
)

// Matrix is the dimensionally extended nine-intersection matrix of two geometries: for the
// interior, boundary and exterior of the first against those of the second, the dimension of
// what they share. Its methods are the named predicates, read as "the first … the second".
type Matrix struct {
	cells [3][3]int8 // the dimension plus one, so that zero is empty
}

func (m *Matrix) raise(a, b side, dimension int8) { m.cells[a][b] = max(m.cells[a][b], dimension+1) }

// String returns the nine characters row by row, with F for an empty intersection.
func (m Matrix) String() string {
	var text [9]byte
	for i := range text {
		text[i] = "F012"[m.cells[i/3][i%3]]
	}
	return string(text[:])
}

// Matches compares the matrix with a pattern of nine characters. 0, 1, 2 and F stand for
// themselves, T for anything but F, and * for anything.
func (m Matrix) Matches(pattern string) (bool, error) {
	pattern = strings.ToUpper(pattern)
	if len(pattern) != 9 || strings.Trim(pattern, "012FT*") != "" {
		return false, fmt.Errorf("%w: the pattern %q is not nine of the characters 0, 1, 2, F, T and *", primitive.ErrParameter, pattern)
	}
	return m.fits(pattern), nil
}

func (m Matrix) fits(pattern string) bool {
	for i := range 9 {
		cell := m.cells[i/3][i%3]
		if want := pattern[i]; want != '*' && want != "F012"[cell] && (want != 'T' || cell == 0) {
			return false
		}
	}
	return true
}

// Transpose returns the matrix of the same geometries in the other order.
func (m Matrix) Transpose() Matrix {
	var t Matrix
	for i := range 9 {
		t.cells[i%3][i/3] = m.cells[i/3][i%3]
	}
	return t
}

// dimensions are those of the two interiors, and −1 for an empty geometry.
func (m Matrix) dimensions() (a, b int8) {
	c := &m.cells
	return max(c[0][0], c[0][1], c[0][2]) - 1, max(c[0][0], c[1][0], c[2][0]) - 1
}

// Disjoint reports whether they share no point.
func (m Matrix) Disjoint() bool { return m.fits("FF*FF****") }

// Intersects reports whether they share a point.
func (m Matrix) Intersects() bool { return !m.Disjoint() }

// Equals reports whether they are the same set of points. All empty geometries are equal.
func (m Matrix) Equals() bool { return m.fits("**F**FFF*") }

// Touches reports whether they share a point, but none of their interiors.
func (m Matrix) Touches() bool { return m.Intersects() && m.fits("F********") }

// Contains reports whether the first holds all of the second, and some of it in its interior.
func (m Matrix) Contains() bool { return m.fits("T*****FF*") }

// Within reports whether the second contains the first.
func (m Matrix) Within() bool { return m.Transpose().Contains() }

// Covers reports whether the first holds all of the second, which is not empty.
func (m Matrix) Covers() bool { return m.Intersects() && m.fits("******FF*") }

// CoveredBy reports whether the second covers the first.
func (m Matrix) CoveredBy() bool { return m.Transpose().Covers() }

// Crosses reports whether the one of lower dimension lies partly in the other's interior and
// partly outside it. Two curves cross if their interiors meet only at points.
func (m Matrix) Crosses() bool {
	switch a, b := m.dimensions(); {
	case a < b:
		return m.fits("T*T******")
	case a > b:
		return m.fits("T*****T**")
	default:
		return a == 1 && m.fits("0********")
	}
}

// Overlaps reports whether they have the same dimension, share a part of that dimension, and
// each has points that the other lacks.
func (m Matrix) Overlaps() bool {
	a, b := m.dimensions()
	return a == b && m.cells[0][0] == a+1 && m.fits("T*T***T**")
}
