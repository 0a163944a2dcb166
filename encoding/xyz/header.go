package xyz

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/primitive"
)

// axisOf returns 0, 1 or 2 for a name of east, north or height, and −1 for any other.
func axisOf(name string) int {
	words := strings.FieldsFunc(strings.ToLower(withoutUnits(name)), func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune("_-.:", r)
	})
	words = slices.DeleteFunc(words, func(word string) bool {
		return slices.Contains([]string{"m", "ft", "in", "metres", "meters", "feet", "coord", "coordinate", "koordinate", "wert", "point", "utm"}, word)
	})
	switch strings.Join(words, " ") {
	case "x", "e", "east", "easting", "eastings", "lon", "lng", "long", "longitude", "rechts", "rechtswert", "rw", "ost", "ostwert", "est", "este":
		return 0
	case "y", "n", "north", "northing", "northings", "lat", "latitude", "hoch", "hochwert", "hw", "nord", "nordwert", "norte":
		return 1
	case "z", "h", "height", "ht", "elevation", "elev", "el", "altitude", "alt", "level", "rl", "cota", "hoogte",
		"höhe", "hoehe", "hohe", "h\ufffdhe": // the last is the first in any code page
		return 2
	}
	return -1
}

// withoutUnits drops what stands in brackets.
func withoutUnits(text string) string {
	depth := 0
	return strings.Map(func(r rune) rune {
		switch {
		case r == '(' || r == '[':
			depth++
		case depth == 0:
			return r
		case r == ')' || r == ']':
			depth--
		}
		return -1
	}, text)
}

// namesIn returns the names in a header. Where spaces part them, they also stand within some.
func (s separator) namesIn(header row) (names []string) {
	fields := header.fields
	if s == ' ' {
		fields = s.appendFields(nil, []byte(withoutUnits(string(header.uncommented()))))
	}
	for _, field := range fields {
		name := strings.ToLower(string(field))
		n := len(names) - 1
		if s == ' ' && n >= 0 && slices.Contains([]string{"point", "pt", "punkt"}, names[n]) &&
			slices.Contains([]string{"id", "no", "nr", "number", "name", "#"}, strings.TrimSuffix(name, ".")) {
			continue
		}
		names = append(names, name)
	}
	return names
}

// findHeader returns how many rows there are up to the one that names east and north, or 0, and
// the columns that it names. Titles before it may hold numbers.
func (s separator) findHeader(rows []row, axes int) (heading int, columns []int, err error) {
	for i, r := range rows {
		if r.numbers >= axes && (heading > 0 || r.isNumber(0) || i+1 < len(rows) && rows[i+1].numbers >= axes) {
			if heading > 0 && s == ' ' && len(s.namesIn(rows[heading-1])) > len(r.fields) && slices.Max(columns) >= axes {
				err = fmt.Errorf("line %d: %w: the header has more words than the rows have fields", rows[heading-1].number, ErrColumns)
			}
			break
		}
		names := s.namesIn(r)
		has := func(axis int) bool {
			return slices.ContainsFunc(names, func(name string) bool { return axisOf(name) == axis })
		}
		// A comment may speak of x and y in a sentence.
		if !has(0) || !has(1) || r.comment() && !namesMostly(names) {
			continue
		}
		heading = i + 1
		if columns, err = columnsOf(names, axes); err != nil {
			err = fmt.Errorf("line %d: %w: the header %w", r.number, ErrColumns, err)
		}
	}
	return heading, columns, err
}

// namesMostly reports whether the coordinates come early and together, as they do in a header.
func namesMostly(names []string) bool {
	first := slices.IndexFunc(names, func(name string) bool { return axisOf(name) >= 0 })
	return first <= 1 && axisOf(names[first+1]) >= 0
}

func columnsOf(names []string, axes int) ([]int, error) {
	columns := slices.Repeat([]int{-1}, axes)
	for i, name := range names {
		axis := axisOf(name)
		if axis < 0 || axis >= axes {
			continue
		}
		if columns[axis] >= 0 {
			return columns, fmt.Errorf("has both %.20q and %.20q for the %s", names[columns[axis]], name, axisNames[axis])
		}
		columns[axis] = i
	}
	if axis := slices.Index(columns, -1); axis >= 0 {
		return columns, fmt.Errorf("names no %s", axisNames[axis])
	}
	return columns, nil
}

func splitColumns(text string) []string {
	if strings.Contains(text, ",") {
		return strings.Split(text, ",")
	}
	return strings.Split(text, "")
}

// isID recognises the name of a column that tells the points apart.
func isID(name string) bool {
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) })
	return len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool {
		return !slices.Contains([]string{"id", "name", "number", "no", "nr", "label", "p", "pt", "point", "punkt", "peg"}, word)
	})
}

// parseColumns reads [Options.Columns].
func parseColumns(text string, axes int) ([]int, error) {
	columns, err := columnsOf(splitColumns(text), axes)
	if err != nil {
		return nil, cause.Errorf(primitive.ErrParameter, "the list of columns %q %w", text, err)
	}
	return columns, nil
}
