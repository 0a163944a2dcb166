package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// inRouteFolder makes the current folder one that has these files.
func inRouteFolder(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"road.wkt":  "LINESTRING (0 0, 2000 0)",
		"hole.wkt":  "LINESTRING Z (5 5 10, 5 5 -90)",
		"cable.wkt": "SRID=4326;LINESTRING (170 0, 190 0)",
		"parts.wkt": "MULTILINESTRING ((0 0, 10 0), (20 0, 30 0))",
		"spot.wkt":  "POINT (1 1)",
		"roads.gml": `<Roads xmlns="urn:example" xmlns:gml="http://www.opengis.net/gml/3.2">
			<member><Road gml:id="A1"><axis><gml:LineString gml:id="g1"><gml:posList>0 0 10 0</gml:posList></gml:LineString></axis></Road></member>
			<member><Road gml:id="A2"><axis><gml:LineString><gml:posList>0 0 0 10</gml:posList></gml:LineString></axis></Road></member>
			<member><Road gml:id="A3"><axis><gml:LineString><gml:posList>0 zero</gml:posList></gml:LineString></axis></Road></member></Roads>`,
	} {
		require.NoError(t, os.WriteFile(name, []byte(text), 0o666))
	}
}

func TestLRS(t *testing.T) {
	inRouteFolder(t)
	for args, want := range map[string][2]string{
		"locate --at 1+250.5 --offset=-3 road.wkt":                        {"1250.5 3\n"},
		"locate --at 1.5 --start 1 --method kilopoint road.wkt":           {"500 0\n"},
		"locate --at 2000.004 --tolerance 0.005 road.wkt":                 {"2000 0\n"},
		"locate --at 25 hole.wkt":                                         {"5 5 -15\n"},
		"locate --at 100 --method percentage cable.wkt":                   {"-170 0\n"},
		"locate --at 15 parts.wkt":                                        {"25 0\n", "a gap before segment 2"},
		"locate --at 4 --id g1 roads.gml":                                 {"4 0\n"},
		"locate --at 4 --id A2 roads.gml":                                 {"0 4\n"},
		"project --point 500,-3 road.wkt":                                 {"500 3\n"},
		"project --point 500,-3 --method reverseKilometre-point road.wkt": {"1.5 -3\n"},
		"project --point=-4,3 road.wkt":                                   {"0 -5\n", "beyond an end"},
		"project --point 8,9,-15 hole.wkt":                                {"25 5\n"},
	} {
		out := cornu(t, "", strings.Fields("lrs "+args)...)
		assert.Equal(t, exitOK, out.status, args)
		assert.Equal(t, want[0], out.stdout, args)
		assert.Contains(t, out.stderr, want[1], args)
		assert.Equal(t, want[1] == "", out.stderr == "", args)
	}
}

func TestLRSRefusals(t *testing.T) {
	inRouteFolder(t)
	for args, want := range map[string]string{
		"":                                     "locate or project",
		"locate road.wkt":                      "[at table]",
		"locate --at 1 --table t.csv road.wkt": "none of the others",
		"locate --at 1":                        "name one file",
		"locate --at 1+5 road.wkt":             "two or three digits",
		"locate --at 1 --offset NaN road.wkt":  "expected a number",
		"locate --at 1 --method milepost road.wkt": "referents",
		"locate --at 2000.004 road.wkt":            "run from 0 to 2000",
		"locate --at 1 --offset 1 hole.wkt":        "plumb",
		"locate --at 1 spot.wkt":                   "no curve in it",
		"locate --at 1 roads.gml":                  `such as "g1" and "A2"; name one with --id`,
		"locate --at 1 --id A3 roads.gml":          "roads.gml:4: feature A3: bad-coordinates",
		"locate --at 1 --id A9 roads.gml":          `whose id is "A9"`,
		"locate --table - -":                       "only one of",
		"locate --table none.csv road.wkt":         "none.csv",
		"locate --table spot.wkt road.wkt":         "none is called distance",
		"project --point 1 road.wkt":               "east and north",
		"project --point 1,2,3 road.wkt":           "no heights",
		"project --point 1,2 -o road.wkt road.wkt": "also an input",
	} {
		out := cornu(t, "", strings.Fields("lrs "+args)...)
		assert.Equal(t, exitTrouble, out.status, args)
		assert.Empty(t, out.stdout, args)
		assert.Contains(t, out.stderr, want, args)
	}
}

func TestLRSTables(t *testing.T) {
	inRouteFolder(t)
	const pegs, axis = "distance,offset,east,north\n100,2.5,100,-2.5\n1250.5,-3,1250.5,3\n", "distance,offset,east,north\n100,0,100,0\n1250.5,0,1250.5,0\n"
	for _, c := range []struct{ args, table, want string }{
		{"locate", "distance,offset\n100,2.5\n1250.5,-3\n", pegs},
		{"locate", "\ufeffPegs of the north road\r\n\r\nOffset (m);x;Station\r\n2,5;7;0+100\r\n;;\r\n-3;7;1+250,5\r\n", pegs},
		{"locate --columns id,station,offset", "a 1+00 +2.5\nb 12+50.5 -3\n", "id,distance,offset,east,north\na,100,2.5,100,-2.5\nb,1250.5,-3,1250.5,3\n"},
		{"locate", "chainage\n100\n# the bridge\n1250,5\n", axis},
		{"locate", "id\tchainage\n1\t100\n=A1\t1250.5\n", "id,distance,offset,east,north\n1,100,0,100,0\n'=A1,1250.5,0,1250.5,0\n"},
		{"locate --columns distance", "100\n1250.5\n", axis},
		{"project", "name,north,east\nA,-2.5,100\nB,3,2004\n", "id,east,north,distance,offset,beyond\nA,100,-2.5,100,2.5,false\nB,2004,3,2000,-5,true\n"},
	} {
		out := cornu(t, c.table, strings.Fields("lrs "+c.args+" --table - road.wkt")...)
		assert.Equal(t, c.want, out.stdout, c.table)
		assert.Empty(t, out.stderr, c.table)
	}
	out := cornu(t, "x,y,z\n8,9,-15\n", strings.Fields("lrs project --in-space --table - hole.wkt")...)
	assert.Equal(t, "east,north,height,distance,offset,beyond\n8,9,-15,25,5,false\n", out.stdout)

}

func TestLRSDamagedRows(t *testing.T) {
	inRouteFolder(t)
	for _, c := range []struct{ command, table, want string }{
		{"locate", "station,offset\n1,0\n2,left\n", `line 3: the offset in column 2 is "left"`},
		{"locate", "id,station\na,1\nb,\n", `line 3: the distance is missing from column 2 of "b,"`},
		{"locate", "id,station\na,1\nb,2\nTotal,3\n", "line 4: \"Total\" is a row of sums"},
		{"locate", "depth\n#DIV/0!\n2\n", `line 2: the distance in column 1 is "#DIV/0!"`},
		{"locate", "id,station,offset\na,n/a,1\nb,2,3\n", `line 2: the distance in column 2 is "n/a"`},
		{"project", "id,east,north\na,n/a,1\nb,2,3\n", `line 2: the east in column 2 is "n/a"`},
	} {
		out := cornu(t, c.table, "lrs", c.command, "--table", "-", "road.wkt")
		assert.Equal(t, exitTrouble, out.status)
		assert.Contains(t, out.stderr, c.want)
	}
}

func TestLRSRowOffTheEndKeepsItsPlace(t *testing.T) {
	inRouteFolder(t)
	table := "distance\n" + strings.Repeat("1\n", tableBatch) + "2001\n2\n"
	out := cornu(t, table, strings.Fields("lrs locate --table - -o out.csv road.wkt")...)
	assert.Equal(t, exitTrouble, out.status)
	assert.Contains(t, out.stderr, "row 2049: off the element")
	assert.True(t, strings.HasSuffix(readFile(t, "out.csv"), "\n1,0,1,0\n2001,0,,\n2,0,2,0\n"))
}
