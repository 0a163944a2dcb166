package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/internal/api"
)

// What scripts can rely on is recorded: commands, flags, their words and defaults, the fields of
// JSON, the columns of CSV, and the exit statuses.
func TestRecordOfTheCommand(t *testing.T) {
	root := new(app).rootCommand()
	root.InitDefaultCompletionCmd()
	features := usageOf(root)
	for name, status := range map[string]int{
		"done": exitOK, "invalid": exitInvalid, "trouble": exitTrouble, "interrupted": exitInterrupted, "pipe closed": exitPipeClosed,
	} {
		features = append(features, fmt.Sprintf("cornu, exit status %d: %s", status, name))
	}
	var fields []string
	t.Run("outputs", func(t *testing.T) { fields = outputFields(t) })
	for _, key := range keysInSource(t) {
		assert.True(t, slices.ContainsFunc(fields, func(f string) bool { return strings.Contains(f, "."+key+" ") }),
			"no run in outputFields prints the field %q, so it is not recorded", key)
	}
	api.Hold(t, "../../docs/api/command.txt", append(features, fields...))
}

func usageOf(command *cobra.Command) []string {
	path := command.CommandPath()
	features := []string{path}
	operations := regexp.MustCompile(`\w+(\|\w+)+`).FindString(command.Use) // as those of overlay
	for _, word := range slices.Concat(strings.Fields(strings.ReplaceAll(operations, "|", " ")), command.Aliases) {
		features = append(features, path+", word "+word)
	}
	for _, usage := range regexp.MustCompile(`(?m)^ +(?:-\w, )?--([\w-]+)`).FindAllStringSubmatch(command.LocalFlags().FlagUsages(), -1) {
		f := command.LocalFlags().Lookup(usage[1])
		line := path + ", flag --" + f.Name
		if command.PersistentFlags().Lookup(f.Name) != nil {
			line = path + " and all below it, flag --" + f.Name
		}
		if f.NoOptDefVal == "" {
			features = append(features, line+" VALUE")
		} else {
			features = append(features, line)
		}
		if f.Shorthand != "" {
			features = append(features, line+", short -"+f.Shorthand)
		}
		if !slices.Contains([]string{"", "false", "[]"}, f.DefValue) {
			features = append(features, line+", default "+f.DefValue)
		}
		if v, ok := f.Value.(vocabulary); ok {
			for _, word := range v.choices() {
				features = append(features, line+", word "+word)
			}
		}
	}
	for _, sub := range command.Commands() {
		features = append(features, usageOf(sub)...)
	}
	return features
}

// outputFields runs each command that prints JSON or CSV, on input that brings out all its fields.
func outputFields(t *testing.T) (fields []string) {
	t.Helper()
	inFolder(t, map[string]string{
		"square.wkt": square, "bowtie.wkt": bowTie, "broken.wkt": "POINT (",
		"open.gml":  cornu(t, "", "rules", "--example", "shell-not-closed").stdout,
		"faces.gml": cornu(t, "", "rules", "--example", "face-orientation").stdout,
		"spline.gml": document(`<g><gml:Curve><gml:segments><gml:Bezier><gml:posList srsDimension="2">0 0 1 1 2 0</gml:posList>` +
			`<gml:degree>2</gml:degree></gml:Bezier></gml:segments></gml:Curve></g>`),
		"overlap.wkt": square + "POLYGON ((2 2, 6 2, 6 6, 2 6, 2 2))\n",
		"road.wkt":    "LINESTRING Z (0 0 0, 9 0 1)\n",
		"hill.xyz":    "0 0 0\n9 0 1\n0 9 2\n", "points.csv": "id,east,north\nP,1,1\n", "pegs.csv": "id,distance\nP,1\n",
	})
	for _, run := range [][2]string{
		{"validate --format json", "--limit degree=1 bowtie.wkt open.gml faces.gml spline.gml broken.wkt"},
		{"validate --format geojson", "bowtie.wkt"},
		{"measure --format json", "square.wkt open.gml"},
		{"measure --format csv", "square.wkt"},
		{"convert --to geojson", "spline.gml"},
		{"distance --format json", "square.wkt road.wkt"},
		{"tin volume --format json", "--level 1 hill.xyz"},
		{"tin sample --format json", "--table points.csv hill.xyz"},
		{"tin sample --format csv", "--table points.csv hill.xyz"},
		{"topo check --format json", "overlap.wkt road.wkt"},
		{"topo check --format geojson", "overlap.wkt"},
		{"lrs locate --table", "pegs.csv road.wkt"},
		{"lrs project --table", "points.csv road.wkt"},
	} {
		got := cornu(t, "", strings.Fields(run[0]+" "+run[1])...)
		require.NotEmpty(t, got.stdout, "%s: %s", run[0], got.stderr)
		fields = append(fields, fieldsOf(t, "cornu "+run[0], got.stdout)...)
	}
	return append(fields, fieldsOf(t, "cornu version --format json", string(build{version: "v", commit: "c"}.json()))...)
}

func fieldsOf(t *testing.T, command, output string) (fields []string) {
	t.Helper()
	if output[0] != '{' {
		header, _, _ := strings.Cut(output, "\n")
		for i, name := range strings.Split(header, ",") {
			fields = append(fields, fmt.Sprintf("%s, column %02d %s", command, i+1, name))
		}
		return fields
	}
	var walk func(path string, value any)
	walk = func(path string, value any) {
		kind := "string"
		switch value := value.(type) {
		case map[string]any:
			kind = "object"
			for key, member := range value {
				walk(path+"."+key, member)
			}
		case []any:
			kind = "array"
			for _, item := range value {
				walk(path+"[]", item)
			}
		case float64:
			kind = "number"
		case bool:
			kind = "boolean"
		case nil:
			return
		}
		if path != "" {
			fields = append(fields, fmt.Sprintf("%s, field %s %s", command, path, kind))
		}
	}
	for d := json.NewDecoder(strings.NewReader(output)); d.More(); {
		var value any
		require.NoError(t, d.Decode(&value), command)
		walk("", value)
	}
	return fields
}

// keysInSource returns the names that the code gives to fields, but for those inside the web page.
func keysInSource(t *testing.T) (keys []string) {
	t.Helper()
	names, err := filepath.Glob("*.go")
	require.NoError(t, err)
	for _, name := range names {
		if strings.HasSuffix(name, "_test.go") || strings.Contains(name, "html") {
			continue
		}
		source, err := os.ReadFile(name)
		require.NoError(t, err)
		for _, match := range regexp.MustCompile(`\bkey\("(\w+)"\)`).FindAllSubmatch(source, -1) {
			keys = append(keys, string(match[1]))
		}
	}
	require.Contains(t, keys, "severity")
	return keys
}
