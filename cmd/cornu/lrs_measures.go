package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cornu-geo/cornu/encoding/xyz"
)

// readMeasures reads a table of distances and offsets as a list of points: the distance stands
// for east and the offset for north. It only finds those two columns, joins the halves of each
// station, and supplies a missing offset. Package xyz does the rest.
func readMeasures(lines []string, form xyz.Options) (xyz.List, error) {
	columns, separator, err := takeHeader(lines, form.Columns)
	if err != nil {
		return xyz.List{}, err
	}
	prefix := ""
	if !slices.Contains(columns, "north") {
		prefix, columns = "0"+separator, slices.Insert(columns, 0, "north")
	}
	for i, line := range lines {
		if label, _, _ := strings.Cut(line, separator); strings.EqualFold(label, "total") || strings.EqualFold(label, "sum") {
			return xyz.List{}, fmt.Errorf("line %d: %q is a row of sums; remove it or put # before it", i+1, label)
		}
		if isRow(line) {
			lines[i] = prefix + joinStations(line)
		}
	}
	form.Plan, form.Columns = true, strings.Join(columns, ",")
	list, err := readPointRows(lines, form)
	if err != nil {
		return list, measureError{err, prefix}
	}
	return list, nil
}

// isRow tells a row from a blank line and a comment. A spreadsheet's error value is no comment.
func isRow(line string) bool {
	content := strings.Trim(line, " \t,;|\"\u00a0\x1a")
	if strings.HasPrefix(content, "#") {
		return slices.ContainsFunc([]string{"#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"},
			func(value string) bool { return strings.HasPrefix(content, value) })
	}
	return content != "" && !strings.HasPrefix(content, "//")
}

// takeHeader returns the columns as xyz names them, and their separator. It blanks the header,
// wherever it occurs, and the titles above it, so that the other lines keep their numbers.
func takeHeader(lines []string, stated string) (columns []string, separator string, err error) {
	const maxTitles = 100
	at := slices.IndexFunc(lines[:min(len(lines), maxTitles)], func(line string) bool {
		return slices.Contains(measureColumns(line, separatorIn(line)), "east")
	})
	if stated != "" {
		columns = measureColumns(stated, ",")
		last := strings.TrimSpace(strings.Join(lines[max(len(lines)-2, 0):], ""))
		separator = separatorIn(last)
	}
	if at >= 0 {
		header := lines[at]
		if separator = separatorIn(header); stated == "" {
			columns = measureColumns(header, separator)
		}
		for i, line := range lines {
			if i < at || line == header {
				lines[i] = ""
			}
		}
	}
	if !slices.Contains(columns, "east") {
		return nil, "", fmt.Errorf("%w: none is called distance, station, chainage, measure or depth", xyz.ErrColumns)
	}
	if len(columns) == 1 {
		separator = ";" // so that a comma can be the decimal mark
	}
	return columns, separator, nil
}

func separatorIn(line string) string {
	for _, separator := range [...]string{";", "\t", "|", ","} {
		if strings.Contains(line, separator) {
			return separator
		}
	}
	return " "
}

// measureColumns turns the names of a header into "east" for the distance, "north" for the
// offset, "id" for a label and "-" for the rest. Only the first word of a name counts.
func measureColumns(header, separator string) (columns []string) {
	header = regexp.MustCompile(`\([^)]*\)|\[[^\]]*\]|^\s*#`).ReplaceAllString(strings.ToLower(header), "")
	names := strings.Split(header, separator)
	if separator == " " {
		names = strings.Fields(header)
	}
	for _, name := range names {
		column := "-"
		word, _, _ := strings.Cut(strings.ReplaceAll(strings.Trim(name, " \t\"\u00a0."), "_", " "), " ")
		switch word {
		case "distance", "dist", "station", "sta", "stn", "chainage", "ch", "measure", "along", "at", "depth":
			column = "east"
		case "offset", "off", "lateral":
			column = "north"
		case "id", "name", "number", "no", "nr", "label", "pt", "point", "peg":
			column = "id"
		}
		columns = append(columns, column)
	}
	return columns
}

// joinStations drops each plus that has a digit before it, and two or three after it.
func joinStations(line string) string {
	const digits = "0123456789"
	parts := strings.SplitAfter(line, "+")
	for i, next := range parts[1:] {
		before, after := strings.TrimSuffix(parts[i], "+"), len(next)-len(strings.TrimLeft(next, digits))
		if (after == 2 || after == 3) && strings.TrimRight(before, digits) != before {
			parts[i] = before
		}
	}
	return strings.Join(parts, "")
}

// A measureError is an error of package xyz, in the words of a table of distances.
type measureError struct {
	error
	prefix string // the column that was put before the table's own, if any
}

func (e measureError) Error() string {
	text := e.error.Error()
	if e.prefix != "" {
		text = regexp.MustCompile(`column \d+`).ReplaceAllStringFunc(text, func(column string) string {
			number, _ := strconv.Atoi(strings.TrimPrefix(column, "column "))
			return fmt.Sprint("column ", number-1)
		})
		text = strings.Replace(text, strings.TrimSuffix(strconv.Quote(e.prefix), `"`), `"`, 1)
	}
	return strings.NewReplacer("the east", "the distance", "the north", "the offset", "there are no points", "there are no rows",
		`"east"`, `"distance"`, `"north"`, `"offset"`, "a point needs 2 numbers", "a row needs its numbers").Replace(text)
}

func (e measureError) Unwrap() error { return e.error }
