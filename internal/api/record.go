// Package api holds what Cornu offers to the records in docs/api, and tests what all the public
// packages promise alike. See docs/api.md.
package api

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

var record = flag.Bool("record", false, "add what is new to the records in docs/api")

const recordCommand = "go test ./internal/api ./cmd/cornu -run Record -record"

// Hold fails a test unless the lines of a file are exactly some features. With the flag -record
// it adds the new ones.
func Hold(t *testing.T, path string, features []string) {
	t.Helper()
	if err := hold(path, features, *record); err != nil {
		t.Error(err)
	}
}

// hold never takes a line out of the file.
func hold(path string, features []string, add bool) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	recorded := sorted(strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' }))
	features = sorted(features)
	var broken error
	if gone := without(recorded, features); len(gone) > 0 {
		broken = fmt.Errorf("this is a break: users rely on these lines of %s, which have gone or changed:\n\t%s",
			path, strings.Join(gone, "\n\t"))
	}
	switch added := without(features, recorded); {
	case len(added) == 0:
		return broken
	case add && broken == nil:
		return os.WriteFile(path, []byte(strings.Join(features, "\n")+"\n"), 0o666)
	default:
		return errors.Join(broken, fmt.Errorf("these are not in %s:\n\t%s\nIf they are to work for ever, and nothing is broken, run\n\t%s",
			path, strings.Join(added, "\n\t"), recordCommand))
	}
}

func sorted(lines []string) []string { return slices.Compact(slices.Sorted(slices.Values(lines))) }

// without returns the lines that a sorted list lacks.
func without(lines, list []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool {
		_, found := slices.BinarySearch(list, line)
		return found
	})
}
