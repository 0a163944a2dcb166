package main

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cornu-geo/cornu/limit"
)

// A limitFlag is --limit, which takes NAME=N, or several with commas between.
type limitFlag struct{ set *limit.Set }

func limitFields(s *limit.Set) map[limit.Name]*int64 {
	return map[limit.Name]*int64{
		limit.Depth: &s.Depth, limit.Size: &s.Size, limit.Expansion: &s.Expansion,
		limit.Degree: &s.Degree, limit.Points: &s.Points, limit.Ratio: &s.Ratio,
	}
}

func limitNames() (names []string) {
	for _, name := range slices.Sorted(maps.Keys(limitFields(new(limit.Set)))) {
		names = append(names, string(name))
	}
	return names
}

// ceiling returns the highest value that a limit can have.
func ceiling(name limit.Name) int64 {
	var s limit.Set
	*limitFields(&s)[name] = math.MaxInt64
	return s.Max(name)
}

func (limitFlag) choices() []string { return limitNames() }

func (limitFlag) String() string { return "" }

func (limitFlag) Type() string { return "NAME=N" }

func (f limitFlag) Set(text string) error {
	for setting := range strings.SplitSeq(text, ",") {
		word, number, _ := strings.Cut(setting, "=")
		name := limit.Name(strings.ToLower(strings.TrimSpace(word)))
		field := limitFields(f.set)[name]
		if field == nil {
			return fmt.Errorf("expected NAME=N, where NAME is one of %s", strings.Join(limitNames(), ", "))
		}
		if *field = parseCount(number); *field < 1 {
			return fmt.Errorf("expected %s=N, where N is a whole number above 0 and may end in k, M or G", name)
		}
		if *field > ceiling(name) {
			return fmt.Errorf("the %s limit goes no higher than %d", name, ceiling(name))
		}
	}
	return nil
}

// parseCount reads a number such as 250 or 4M, and returns 0 for anything else.
func parseCount(text string) int64 {
	text, factor := strings.ToLower(strings.TrimSpace(text)), int64(1)
	for suffix, value := range map[string]int64{"k": 1e3, "m": 1e6, "g": 1e9} {
		if strings.HasSuffix(text, suffix) {
			factor = value
		}
	}
	if factor > 1 {
		text = text[:len(text)-1]
	}
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil || n < 1 || n > math.MaxInt64/factor {
		return 0
	}
	return n * factor
}

// explain returns the text of an error, and if it is about a limit then also how to raise that.
func explain(err error) string {
	if past, ok := errors.AsType[*limit.Error](err); ok {
		return err.Error() + howToRaise(past)
	}
	return err.Error()
}

func howToRaise(past *limit.Error) string {
	const sizeInGML = math.MaxInt32 // its own ceiling
	if past.Max >= ceiling(past.Name) || past.Name == limit.Size && past.Max == sizeInGML {
		return fmt.Sprintf("; --limit %s goes no higher", past.Name)
	}
	return fmt.Sprintf("; --limit %s=N raises it", past.Name)
}
