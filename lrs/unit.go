package lrs

import (
	"fmt"
	"math"
	"strings"

	"github.com/cornu-geo/cornu/crs"
)

// Unit is what a measure counts: a length, a share of the whole, or a weight such as house
// numbers. The zero value stands for the element's own unit of length, which is that of its
// reference system, or the metre in a geographic one.
type Unit struct {
	Symbol string  // as in UCUM, such as "km" or "%"
	Metres float64 // in one unit; 0 if it is no length
}

// The symbols of the two shares.
const (
	percent = "%"
	unity   = "1"
)

// ParseUnit returns a unit of length as [crs.ParseUnit] spells it, the hectometre "hm", the
// shares "%" and "1", or a count in braces such as "{addressNumber}".
func ParseUnit(symbol string) (Unit, error) {
	switch symbol = strings.TrimSpace(symbol); {
	case symbol == percent, symbol == unity, strings.HasPrefix(symbol, "{") && strings.HasSuffix(symbol, "}"):
		return Unit{Symbol: symbol}, nil
	case symbol == "hm", strings.EqualFold(symbol, "hectometre"):
		return Unit{symbol, 100}, nil
	}
	length, err := crs.ParseUnit(symbol)
	if err != nil {
		return Unit{}, err
	}
	if !length.IsLength() {
		return Unit{}, fmt.Errorf("%w: %q is an angle, not a length", ErrMethod, symbol)
	}
	return Unit{symbol, length.Metres(1)}, nil
}

// same reports whether two units are one, however they are spelt.
func (u Unit) same(other Unit) bool {
	return u.Metres == other.Metres && (u.Metres != 0 || u.Symbol == other.Symbol)
}

// size returns how many of the element's own units make one of u.
func (e *Element) size(u Unit) (float64, error) {
	switch {
	case u == Unit{}:
		return 1, nil
	case !(u.Metres > 0 && finite(u.Metres)):
		return 0, fmt.Errorf("%w: %q is no unit of length", ErrMethod, u.Symbol)
	case e.metres == 0:
		return 0, fmt.Errorf("%w: the element has a weight in %q, and no length", ErrMethod, e.options.MeasureUnit.Symbol)
	}
	return u.Metres / e.metres, nil
}

func finite(values ...float64) bool {
	for _, v := range values {
		if !(math.Abs(v) <= math.MaxFloat64) {
			return false
		}
	}
	return true
}
