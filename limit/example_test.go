package limit_test

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/limit"
)

// A service that takes uploads can be stricter than the defaults, and tell which limit was passed.
func Example() {
	upload := strings.NewReader("POINT (1 2)\nLINESTRING (0 0, 1 1, 2 2, 3 3, 4 4, 5 5)")
	for g, err := range wkt.NewDecoder(upload, wkt.Options{Limits: limit.Set{Size: 32}}).All() {
		if past, ok := errors.AsType[*limit.Error](err); ok {
			fmt.Println(past.Name, errors.Is(err, limit.ErrExceeded), err)
		} else if err == nil {
			fmt.Println(g.Type())
		}
	}
	// Output:
	// Point
	// size true line 2: the geometry grows past the size limit of 32 bytes
}

func ExampleSet_Max() {
	limits := limit.Set{Points: 100, Degree: math.MaxInt64}
	fmt.Println(limits.Max(limit.Points), limits.Max(limit.Depth), limits.Max(limit.Degree))
	// Output: 100 1024 64
}
