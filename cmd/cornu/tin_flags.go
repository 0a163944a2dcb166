package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/encoding/xyz"
	"github.com/cornu-geo/cornu/tin"
)

// A terrainSource holds the flags that say how a file becomes a TIN.
type terrainSource struct {
	*app
	list      xyz.Options
	files     []elementFile
	maxLength float64 // metres
	rebuild   bool    // a TIN with control points is triangulated afresh
}

// An elementFile holds geometry that is to be elements of one kind.
type elementFile struct {
	kind tin.Kind
	path string
}

const elementKinds = "randomPoints, groupSpot, breakline, softBreak, controlContour, stopLine, boundary, breakVoid, void, drapeVoid, hole"

func (s *terrainSource) register(command *cobra.Command) {
	flags := command.Flags()
	flags.SortFlags = false
	flags.Func("breaklines", "`FILE` of lines that become edges; those without heights are draped", func(path string) error {
		return s.addFile("breakline=" + path)
	})
	flags.Func("boundary", "`FILE` of polygons to clip the terrain to", func(path string) error { return s.addFile("boundary=" + path) })
	flags.Var(wordFlag{s.addFile, strings.Split(elementKinds, ", ")}, "element", "`KIND=FILE` of other elements: "+elementKinds)
	flags.Func("max-length", "remove triangles with a side over `METRES` in plan view", setMetres(&s.maxLength))
	flags.StringVar(&s.list.Columns, "columns", "", "`NAMES` of a list's columns, such as id,north,east,z or PNEZD")
	flags.Var(decimalFlag(&s.list.Decimal), "decimal", "`MARK` before the decimals in a list: point or comma")
}

func (s *terrainSource) addFile(text string) error {
	name, path, _ := strings.Cut(text, "=")
	for kind := range strings.SplitSeq(elementKinds, ", ") {
		if path != "" && strings.EqualFold(kind, strings.ReplaceAll(name, "-", "")) {
			s.files = append(s.files, elementFile{tin.Kind(kind), path})
			return nil
		}
	}
	return errors.New("expected KIND=FILE, where KIND is one of " + elementKinds)
}
