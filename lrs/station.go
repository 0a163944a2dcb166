package lrs

import (
	"fmt"
	"math"
	"sort"
	"strconv"
	"strings"

	"github.com/cornu-geo/cornu/internal/decimal"
	"github.com/cornu-geo/cornu/primitive"
)

// ParseStation reads a station such as "12+34.56" (1234.56 feet) or "1+234.5" (1234.5 metres),
// or a plain number. Two or three digits must follow the plus.
func ParseStation(text string) (float64, error) {
	number := strings.TrimSpace(text)
	if whole, rest, found := strings.Cut(number, "+"); found && isDigits(strings.TrimPrefix(whole, "-")) {
		digits, _, _ := strings.Cut(rest, ".")
		if len(digits) != 2 && len(digits) != 3 || !isDigits(strings.Replace(rest, ".", "", 1)) {
			return 0, fmt.Errorf("%w: the station %q needs two or three digits after the plus, as in 12+34.5", primitive.ErrParameter, text)
		}
		number = whole + rest
	}
	values, stop := decimal.AppendList(make([]float64, 0, 1), []byte(number))
	if len(values) != 1 || stop < len(number) || !finite(values[0]) {
		return 0, fmt.Errorf("%w: %q is neither a number nor a station such as 12+34.5", primitive.ErrParameter, text)
	}
	return values[0], nil
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// FormatStation writes a measure with some digits after the plus, 2 for feet or 3 for metres, and
// some decimals. With −1 decimals it has as many as read back exactly.
func FormatStation(measure float64, digits, decimals int) string {
	if !finite(measure) || digits < 1 {
		return strconv.FormatFloat(measure, 'f', decimals, 64)
	}
	text := strconv.FormatFloat(math.Abs(measure), 'f', decimals, 64)
	whole, _, _ := strings.Cut(text, ".")
	text = strings.Repeat("0", max(digits+1-len(whole), 0)) + text
	plus := max(len(whole)-digits, 1)
	if measure < 0 && strings.Trim(text, "0.") != "" {
		return "-" + text[:plus] + "+" + text[plus:]
	}
	return text[:plus] + "+" + text[plus:]
}

// Equation is a break in the stationing, as a realignment leaves one: the place that is Back when
// it is reached is Ahead when it is left. If Ahead is the greater, the stations between do not
// exist. If it is the less, they occur twice.
type Equation struct {
	Back, Ahead float64
	// Name, if there is one, makes the equation a referent.
	Name string
}

// A region is a stretch that is stationed without a break.
type region struct {
	ruler
	end float64 // a distance
}

func (e *Element) hasEquations(m *Method) bool {
	return len(e.regions) > 0 && m.measuresLike(&e.options.Method)
}

// divide makes the regions between the equations.
func (e *Element) divide() error {
	m := &e.options.Method
	if len(e.options.Equations) == 0 {
		return nil
	}
	if m.Type != Absolute || m.Reverse {
		return fmt.Errorf("%w: equations need an absolute method that runs forwards", ErrMethod)
	}
	r, err := e.ruler(m)
	if err != nil {
		return err
	}
	for i, equation := range e.options.Equations {
		if !finite(equation.Back, equation.Ahead) {
			return fmt.Errorf("%w: the stations of equation %d must be finite", primitive.ErrParameter, i+1)
		}
		end := r.distance(equation.Back)
		if !(r.origin <= end && end <= e.length+e.slack) {
			return fmt.Errorf("equation %d: %w", i+1, errOutside(equation.Back, r.start, r.measure(e.length)))
		}
		if _, taken := e.posts.byName[equation.Name]; taken {
			return fmt.Errorf("%w: two equations are called %q", ErrReferent, equation.Name)
		}
		if end = min(end, e.length); equation.Name != "" {
			e.posts.add(equation.Name, "", end)
		}
		e.regions, r = append(e.regions, region{r, end}), ruler{end, equation.Ahead, r.step}
	}
	e.regions = append(e.regions, region{r, e.length})
	return nil
}

// stationDistance looks for a station in the region with a number, or in all for 0.
func (e *Element) stationDistance(station float64, number int) (distance float64, err error) {
	found := 0
	for i := range e.regions {
		r := &e.regions[i]
		switch d := r.distance(station); {
		case number != 0 && number != i+1, !(r.origin-e.slack <= d && d <= r.end+e.slack):
		case found == 0:
			found, distance = i+1, min(max(d, r.origin), r.end)
		case d-distance > 2*e.slack:
			return 0, fmt.Errorf("%w: the station %.12g occurs in region %d and again in region %d; say which is meant",
				ErrMethod, station, found, i+1)
		}
	}
	switch {
	case found != 0:
		return distance, nil
	case number != 0:
		return 0, fmt.Errorf("%w: the station %.12g is not in region %d", ErrOffEnd, station, number)
	}
	return 0, fmt.Errorf("%w: the station %.12g lies beyond an end, or in the gap of an equation", ErrOffEnd, station)
}

// station returns the station at a distance, and the number of its region. At an equation it is
// the station ahead.
func (e *Element) station(distance float64) (station float64, number int) {
	i := sort.Search(len(e.regions)-1, func(i int) bool { return e.regions[i].end > distance })
	return e.regions[i].measure(distance), i + 1
}
