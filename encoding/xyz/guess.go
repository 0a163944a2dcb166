package xyz

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// guessColumns finds the coordinates among columns that have no names. They come as east, north
// and height, perhaps before whole numbers such as codes or colours. After a point number or a name,
// survey formats put north first as often as east, so there only the size of the numbers can tell.
func guessColumns(rows []row, axes int) (columns []int, assumed string, err error) {
	var numeric []column
	for i := range usualWidth(rows) {
		if c := columnAt(rows, i); 2*len(c.fields) > len(rows) {
			numeric = append(numeric, c)
		}
	}
	fail := func(why string) ([]int, string, error) {
		return nil, "", fmt.Errorf("line %d: %w: %s, as in %.60q", rows[0].number, ErrColumns, why, rows[0].text)
	}
	if len(numeric) < axes {
		return fail("the numbers do not stand in the same columns in most rows")
	}
	bare := len(numeric) == axes && numeric[0].index == 0
	switch rest := numeric[1:]; {
	case len(numeric) > axes && numeric[0].countsPoints(rest[:axes]):
		numeric = rest
	case len(numeric) == 3 && numeric[0].consecutive() && min(rest[0].digits(), rest[1].digits()) >= overHeightDigits:
		return fail("there seem to be point numbers and no heights")
	case len(numeric) > axes && numeric[0].whole():
		return fail(fmt.Sprintf("%d of them hold numbers", len(numeric)))
	}
	if len(numeric) > 3 && slices.ContainsFunc(numeric[3:], func(c column) bool { return !c.whole() }) {
		return fail(fmt.Sprintf("%d of them could be coordinates", len(numeric)))
	}
	if axes == 3 && numeric[0].index > 0 && (numeric[0].digits() != utmEastDigits || numeric[1].digits() != utmNorthDigits) {
		return fail("after the point numbers may come east (PENZD) or north (PNEZD)")
	}
	names := slices.Repeat([]string{"-"}, numeric[axes-1].index+1)
	for axis, c := range numeric[:axes] {
		columns, names[c.index] = append(columns, c.index), axisNames[axis]
	}
	if bare {
		return columns, "", nil
	}
	return columns, strings.Join(names, ","), nil
}

// A column is the numbers in one place of the rows of a sample.
type column struct {
	index  int
	fields [][]byte
}

func columnAt(rows []row, index int) column {
	c := column{index: index}
	for _, r := range rows {
		if r.isNumber(index) {
			c.fields = append(c.fields, r.fields[index])
		}
	}
	return c
}

func (c column) whole() bool {
	return !slices.ContainsFunc(c.fields, func(field []byte) bool { return bytes.ContainsAny(field, ".,") })
}

// consecutive reports whether most numbers are one more than the one before.
func (c column) consecutive() bool {
	steps, last := 0, math.MinInt
	for _, field := range c.fields {
		n, err := strconv.Atoi(string(field))
		if err != nil || n < 0 {
			return false
		}
		if n == last+1 {
			steps++
		}
		last = n
	}
	return 2*steps >= len(c.fields)
}

// countsPoints reports whether the column holds point numbers, given the coordinates that would
// then follow it. Whole eastings may count up too, but then their rows repeat them.
func (c column) countsPoints(coordinates []column) bool {
	if !c.whole() {
		return false
	}
	if !slices.ContainsFunc(coordinates, column.whole) {
		return true
	}
	sorted := slices.SortedFunc(slices.Values(c.fields), bytes.Compare)
	distinct := len(slices.CompactFunc(sorted, bytes.Equal)) == len(c.fields)
	return distinct && c.consecutive() && coordinates[0].varies() && coordinates[1].varies()
}

func (c column) varies() bool {
	return slices.ContainsFunc(c.fields, func(field []byte) bool { return !bytes.Equal(field, c.fields[0]) })
}

// The digits before the decimals: an easting and a northing in UTM, and more than any height has.
const utmEastDigits, utmNorthDigits, overHeightDigits = 6, 7, 5

// digits returns the fewest digits that a number of the column starts with.
func (c column) digits() int {
	fewest := math.MaxInt
	for _, field := range c.fields {
		fewest = min(fewest, len(field)-len(bytes.TrimLeft(field, "0123456789")))
	}
	return fewest
}
