package xyz

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/golang/geo/r3"
)

// A form is how the rows of a list are written.
type form struct {
	separator
	notation
	columns []int  // of east, north and perhaps height
	id      int    // the column of the ids, or −1
	width   int    // a number beyond this many fields is a fault; 0 allows any
	header  []byte // may come again, where files have been joined
	assumed string
	fields  [][]byte
}

var axisNames = [3]string{"east", "north", "height"}

func (f *form) addRow(list *List, l line) error {
	if l.comment() {
		return nil
	}
	f.fields = f.appendFields(f.fields[:0], l.text)
	var p [3]float64
	for axis, column := range f.columns {
		var ok bool
		if column < len(f.fields) {
			p[axis], ok = f.parse(f.fields[column])
		}
		if !ok && bytes.Equal(l.text, f.header) {
			return nil
		}
		if !ok {
			return f.explain(l, axis)
		}
	}
	if 0 < f.width && f.width < len(f.fields) && isNumber(f.fields[f.width]) {
		return fmt.Errorf("line %d: %w: it has %d fields, and most rows have %d", l.number, ErrColumns, len(f.fields), f.width)
	}
	if isTotal(f.fields[0]) {
		return syntaxError(l.number, "%.40q is a row of sums, not a point; remove it or put # before it", f.fields[0])
	}
	list.Points = append(list.Points, r3.Vector{X: p[0], Y: p[1], Z: p[2]})
	if f.id >= len(f.fields) {
		list.IDs = append(list.IDs, "")
	} else if f.id >= 0 {
		list.IDs = append(list.IDs, strings.ReplaceAll(string(f.fields[f.id]), `""`, `"`))
	}
	return nil
}

// isTotal recognises the label of a spreadsheet's last row.
func isTotal(label []byte) bool {
	return len(label) > 2 && !isDigit(label[len(label)-1]) && slices.Contains(
		[]string{"total", "totals", "grand total", "sum", "summe", "gesamt", "average", "mean"},
		strings.ToLower(strings.TrimSuffix(string(label), ":")))
}

func (f *form) explain(l line, axis int) error {
	column := f.columns[axis]
	if column >= len(f.fields) || len(f.fields[column]) == 0 {
		return syntaxError(l.number, "the %s is missing from column %d of %.60q", axisNames[axis], column+1, l.text)
	}
	if field := f.fields[column]; isNumber(field) {
		return fmt.Errorf("line %d: %w: the %s is %.40q, but the mark so far was %q", l.number, ErrDecimal, axisNames[axis], field, f.mark)
	}
	return syntaxError(l.number, "the %s in column %d is %.40q, which is not a finite number", axisNames[axis], column+1, f.fields[column])
}

// A row is a line of the sample and its fields.
type row struct {
	line
	fields  [][]byte
	numbers int
}

func (s separator) rows(sample []line) []row {
	rows := make([]row, len(sample))
	for i, l := range sample {
		rows[i] = row{line: l, fields: s.appendFields(nil, l.uncommented())}
		for _, field := range rows[i].fields {
			if !l.comment() && isNumber(field) {
				rows[i].numbers++
			}
		}
	}
	return rows
}

func (r row) isNumber(column int) bool { return column < len(r.fields) && isNumber(r.fields[column]) }

// detect works out the form of a list, and returns the lines of the sample that follow its heading.
func detect(sample []line, opts Options) (*form, []line, error) {
	axes := 3
	if opts.Plan {
		axes = 2
	}
	f := &form{separator: separatorOf(sample, axes)}
	rows := f.rows(sample)
	data := func(r row) bool { return r.numbers >= axes }
	heading, named, err := f.findHeader(rows, axes)
	if heading > 0 {
		f.header = rows[heading-1].text
	}
	points := slices.DeleteFunc(slices.Clone(rows[heading:]), func(r row) bool { return !data(r) })
	switch {
	case len(points) == 0:
		return nil, nil, errNoPoints(rows[heading:], axes)
	case opts.Columns != "":
		f.columns, err = parseColumns(opts.Columns, axes)
	case heading > 0:
		f.columns, f.width = named, max(usualWidth(points), len(rows[heading-1].fields))
	default:
		f.columns, f.assumed, err = guessColumns(points, axes)
		f.width = usualWidth(points)
	}
	if err != nil {
		return nil, nil, err
	}
	if f.id = -1; opts.IDs {
		names := splitColumns(cmp.Or(opts.Columns, f.assumed))
		if opts.Columns == "" && heading > 0 {
			names = f.namesIn(rows[heading-1])
		}
		f.id = slices.IndexFunc(names, isID)
	}
	if f.width > slices.Max(f.columns)+1 {
		f.width = 0 // descriptions may hold anything
	}
	if f.notation, err = notationOf(points, f.columns, opts.Decimal); err != nil {
		return nil, nil, err
	}
	for width := usualWidth(points); f.isTitle(rows[heading], width) && heading < len(rows)-1; {
		heading++
	}
	return f, sample[heading:], nil
}

// isTitle tells words above the points from a first point that is damaged.
func (f *form) isTitle(r row, width int) bool {
	numbers := 0
	for _, column := range f.columns {
		if r.isNumber(column) {
			numbers++
		}
	}
	if r.comment() || numbers == 0 || len(r.fields) == 1 {
		return true
	}
	if len(r.fields) == width && (f.separator != ' ' || f.header != nil) {
		return false // it has the shape of a row
	}
	return numbers == 1 && !bytes.ContainsAny(r.fields[0], "0123456789")
}

// separatorOf returns the separator that makes points of the most lines. Commas also beat spaces
// if they find longer numbers, since a description may hold a few short ones.
func separatorOf(sample []line, axes int) separator {
	best, most, longest := separator(' '), 0, 0
	for _, s := range [...]separator{';', '\t', '|', ' ', ','} {
		count, length := 0, 0
		for _, r := range s.rows(sample) {
			if r.numbers < axes {
				continue
			}
			numbers := slices.DeleteFunc(r.fields, func(field []byte) bool { return !isNumber(field) })
			slices.SortFunc(numbers, func(a, b []byte) int { return len(b) - len(a) })
			count, length = count+1, length+len(bytes.Join(numbers[:axes], nil))
		}
		if count > most || count == most && length > longest && s == ',' && best == ' ' {
			best, most, longest = s, count, length
		}
	}
	return best
}

func errNoPoints(rows []row, axes int) error {
	for _, r := range slices.Backward(rows) {
		if !r.comment() {
			return syntaxError(r.number, "a point needs %d numbers, and neither %.60q nor a line before it has them", axes, r.text)
		}
	}
	return errors.New("there are no points")
}

func usualWidth(rows []row) int {
	counts, usual := map[int]int{}, 0
	for _, r := range rows {
		if counts[len(r.fields)]++; counts[len(r.fields)] > counts[usual] {
			usual = len(r.fields)
		}
	}
	return usual
}

// notationOf finds the decimal mark from a coordinate that only one of the marks can read.
func notationOf(rows []row, columns []int, stated byte) (notation, error) {
	if stated != 0 {
		return notation{stated, true}, nil
	}
	var sure byte
	var comma error
	grouped, plain := false, false
	for _, r := range rows {
		for _, column := range columns {
			if !r.isNumber(column) {
				continue
			}
			field := r.fields[column]
			hasPoint, hasComma := bytes.Contains(field, []byte(".")), bytes.Contains(field, []byte(","))
			switch withPoint, withComma := readings(field); {
			case withPoint != withComma:
				sure = cmp.Or(sure, map[bool]byte{true: '.', false: ','}[withPoint])
				grouped = grouped || withPoint && hasComma || withComma && hasPoint
			case !hasComma:
				plain = true
			case comma == nil:
				comma = fmt.Errorf("line %d: %w: %.40q may have decimals or thousands", r.number, ErrDecimal, field)
			}
		}
	}
	switch {
	case sure != 0:
		return notation{sure, grouped}, nil
	case comma == nil:
		return notation{mark: '.'}, nil
	case plain:
		return notation{}, comma
	}
	return notation{mark: ','}, nil // every coordinate has three digits after a comma: millimetres
}
