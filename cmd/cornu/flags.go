package main

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/internal/decimal"
)

// A choice is a flag that takes one of a few words.
type choice[T ~string] struct {
	value *T
	words []string
}

// newChoice returns a flag that sets value. The first word is the default.
func newChoice[T ~string](value *T, words ...T) choice[T] {
	*value = words[0]
	c := choice[T]{value: value}
	for _, word := range words {
		c.words = append(c.words, string(word))
	}
	return c
}

func (c choice[T]) choices() []string { return c.words }

func (c choice[T]) String() string { return string(*c.value) }

func (c choice[T]) Type() string { return strings.Join(c.words, "|") }

func (c choice[T]) Set(word string) error {
	if word = strings.ToLower(word); !slices.Contains(c.words, word) {
		return fmt.Errorf("expected one of %s", strings.Join(c.words, ", "))
	}
	*c.value = T(word)
	return nil
}

// A wordFlag has a setter of its own, and some words to suggest.
type wordFlag struct {
	set   func(string) error
	words []string
}

func (f wordFlag) choices() []string     { return f.words }
func (f wordFlag) Set(text string) error { return f.set(text) }
func (wordFlag) String() string          { return "" }
func (wordFlag) Type() string            { return "NAME" }

// decimalFlag returns --decimal.
func decimalFlag(mark *byte) wordFlag {
	return wordFlag{words: []string{"point", "comma"}, set: func(text string) error {
		if *mark = map[string]byte{"point": '.', ".": '.', "comma": ',', ",": ','}[strings.ToLower(text)]; *mark == 0 {
			return errors.New("expected point or comma")
		}
		return nil
	}}
}

// formatFromOutput gives a command's --format or --to the value that the name after -o ends in, if
// it has no other and can take that one.
func formatFromOutput(command *cobra.Command, output string) {
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(output), "."))
	switch extension {
	case "jsonl", "ndjson":
		extension = "json"
	case "htm":
		extension = "html"
	}
	for _, name := range [...]string{"format", "to"} {
		if flags := command.Flags(); flags.Lookup(name) != nil && !flags.Changed(name) {
			_ = flags.Set(name, extension) // if it is no format, the flag stays as it was
		}
	}
}

// setNumber returns the setter of a flag that takes any finite number.
func setNumber(number *float64) func(string) error {
	return func(text string) error {
		values, err := parseNumbers(text, 1, 1, "a number, such as 12.5")
		if err == nil {
			*number = values[0]
		}
		return err
	}
}

// setPositive is like setNumber, for one above zero and up to most.
func setPositive(number *float64, most float64, expected string) func(string) error {
	return func(text string) error {
		if setNumber(number)(text) != nil || !(0 < *number && *number <= most) {
			return errors.New("expected " + expected)
		}
		return nil
	}
}

// setMetres is like setNumber, for a length above zero.
func setMetres(metres *float64) func(string) error {
	return setPositive(metres, math.MaxFloat64, "a number of metres above 0, such as 0.01")
}

// parseNumbers reads some finite numbers that commas part.
func parseNumbers(text string, least, most int, expected string) ([]float64, error) {
	var numbers []float64
	for field := range strings.SplitSeq(text, ",") {
		field = strings.TrimSpace(field)
		v, n := decimal.Parse([]byte(field))
		if n == 0 || n < len(field) || !isFinite(v) {
			return nil, errors.New("expected " + expected)
		}
		numbers = append(numbers, v)
	}
	if len(numbers) < least || len(numbers) > most {
		return nil, errors.New("expected " + expected)
	}
	return numbers, nil
}
