package xyz_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/cornu-geo/cornu/encoding/xyz"
)

func ExampleRead() {
	const survey = "Quarry, north face\nNr;Hochwert;Rechtswert;Höhe\n17;5600003,25;500012,5;81,07\n"
	list, err := xyz.Read(strings.NewReader(survey), xyz.Options{})
	if err != nil {
		log.Fatal(err)
	}
	p := list.Points[0]
	fmt.Printf("%.2f %.2f %.2f\n", p.X, p.Y, p.Z)
	// Output: 500012.50 5600003.25 81.07
}

func TestFormsOfOneList(t *testing.T) {
	want := []r3.Vector{{X: 1000.5, Y: 2000.25, Z: -3.5}, {X: 1001.5, Y: 2002.75, Z: 4}}
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("1000.5\t2000.25\t-3.5\r\n1001.5\t2002.75\t4")
	require.NoError(t, err)
	for name, c := range map[string]struct{ text, columns, assumed string }{
		"spaces":              {text: "  1000.5   2000.25\t-3.5\n1001.5 2002.75 4 \n"},
		"commas":              {text: "1000.5, 2000.25, -3.5,\n1001.5, 2002.75, 4,\n"},
		"decimal commas":      {text: "1000,5 2000,25 -3,5\n1001,5 2002,75 4\n"},
		"semicolons":          {text: "\ufeffsep=;\r\n1000,5;2000,25;−3,5\r\n;;\r\n\r\n1001,5;2002,75;4\r\n\x1a"},
		"quotes":              {text: `"1000,5","2000,25","-3,5"` + "\r" + `"1001,5","2002,75","4"` + "\r"},
		"thousands":           {text: "1.000,5;2.000,25;-3,5\n1 001,5;2'002,75;4\n"},
		"exponents":           {text: "1.0005e3|+2000.25|-35E-1\n1001.5|2002.75|4."},
		"UTF-16":              {text: wide},
		"a title":             {text: "Survey of 2024\n2\n# checked\n1000.5 2000.25 -3.5\n// 1 2 3\n1001.5 2002.75 4\n"},
		"a dated title":       {text: "Survey 2024 05 12\nx y z\n1000.5 2000.25 -3.5\nx y z\n1001.5 2002.75 4\n"},
		"a remark":            {text: "# both x and y are metres\n1000.5 2000.25 -3.5\n1001.5 2002.75 4\n"},
		"a header":            {text: "Code,Elevation (m),NORTHING,x_coord\n\"kerb, \"\"top\"\"\",-3.5,2000.25,1000.5\n,4,2002.75,1001.5\n"},
		"a header of words":   {text: "Point ID N [m] E [m] H [m]\n[-] [m] [m] [m]\n7 2000.25 1000.5 -3.5\n9 2002.75 1001.5 4\n"},
		"a header remark":     {text: "//Z Y X\n-3.5 2000.25 1000.5\n4 2002.75 1001.5\n"},
		"a code page":         {text: "Ost;Nord;H\xf6he\n1000,5;2000,25;-3,5\n1001,5;2002,75;4\n"},
		"descriptions":        {text: "1000.5 2000.25 -3.5 top of wall 3\n1001.5 2002.75 4\n"},
		"numbers in words":    {text: "1000.5,2000.25,-3.5,pipes 1 2 3 4\n1001.5,2002.75,4,trees 5 6 7\n"},
		"two lines in quotes": {text: "1000.5,2000.25,-3.5,\"wall,\n12\"\" high\"\n1001.5,2002.75,4,6\" pipe\n"},
		"point numbers":       {text: "17,1000.5,2000.25,-3.5,TREE\n4,1001.5,2002.75,4,\n", columns: "PENZD"},
		"point names":         {text: "A1\t1000.5\t2000.25\t-3.5\nB 2\t1001.5\t2002.75\t4\n", columns: "PENZ"},
		"colours":             {text: "1000.5 2000.25 -3.5 255 0 0\n1001.5 2002.75 4 9 9 9\n", assumed: "east,north,height"},
		"letters":             {text: "1,2000.25,1000.5,-3.5,IP\n2,2002.75,1001.5,4,IP\n", columns: "PNEZD"},
		"over a header":       {text: "X Y H\n2000.25 1000.5 -3.5\n2002.75 1001.5 4\n", columns: "north,east,z"},
	} {
		list, err := xyz.Read(iotest.OneByteReader(strings.NewReader(c.text)), xyz.Options{Columns: c.columns})
		assert.NoError(t, err, name)
		assert.Equal(t, xyz.List{Points: want, Assumed: c.assumed}, list, name)
	}
}

func TestNumberedPointsInUTM(t *testing.T) {
	for _, label := range []string{"17", "A1"} {
		list, err := xyz.Read(strings.NewReader(label+",500012.5,5600003.25,81.5,TREE\n"), xyz.Options{})
		require.NoError(t, err)
		assert.Equal(t, xyz.List{Points: []r3.Vector{{X: 500012.5, Y: 5600003.25, Z: 81.5}}, Assumed: "-,east,north,height"}, list)
	}
}

func TestThreeDigitsAfterAComma(t *testing.T) {
	for _, c := range []struct {
		text string
		mark byte
		want r3.Vector
	}{
		{"100,125;200,250;3,500", 0, r3.Vector{X: 100.125, Y: 200.25, Z: 3.5}},
		{"100.125, 200.250, 3.500", 0, r3.Vector{X: 100.125, Y: 200.25, Z: 3.5}},
		{"100,125;5,600,250;3", 0, r3.Vector{X: 100125, Y: 5600250, Z: 3}},
		{"100,125;200,250;3", ',', r3.Vector{X: 100.125, Y: 200.25, Z: 3}},
		{"100,125;200,250;3", '.', r3.Vector{X: 100125, Y: 200250, Z: 3}},
	} {
		list, err := xyz.Read(strings.NewReader(c.text), xyz.Options{Decimal: c.mark})
		require.NoError(t, err)
		assert.Equal(t, []r3.Vector{c.want}, list.Points)
	}
}

func TestPlanPositions(t *testing.T) {
	for _, text := range []string{"1.5 2.5", "1.5,2.5,9", "7 1.5 2.5", "y;x\n2,5;1,5"} {
		list, err := xyz.Read(strings.NewReader(text), xyz.Options{Plan: true})
		require.NoError(t, err, text)
		assert.Equal(t, []r3.Vector{{X: 1.5, Y: 2.5}}, list.Points, text)
	}
}

func TestRefusals(t *testing.T) {
	long := strings.Repeat("1.5 2.5 3.5\n", 600)
	for _, c := range []struct {
		text, want string
		is         error
	}{
		{"", "there are no points", nil},
		{"1 2\n3 4\n", "line 2: a point needs 3 numbers", nil},
		{"1 2\n3 4 5\n", "line 1: the height is missing", nil},
		{"1.5O 2 3\n3 4 5\n", `line 1: the east in column 1 is "1.5O"`, nil},
		{long + "1 2 NaN\n", `line 601: the height in column 3 is "NaN"`, nil},
		{long + "1 2 1e999\n", "not a finite number", nil},
		{long + "Total 600\n", "line 601: the east", nil},
		{long + "1.5 2.5 3,500\n", "line 601: the decimal mark", xyz.ErrDecimal},
		{"x\ty\tz\tcode\n1\t2\t3\t4\n1\t2\t\t4\n", "line 3: the height is missing", nil},
		{"id,x,y,z\nA,1,2,3\nTotal,1,2,3", "line 3: \"Total\" is a row of sums", nil},
		{"1,2,3,\"wall\n4,5,6\n", "line 1: a quoted field is not closed", nil},
		{"100,125;200,250;3", "decimals or thousands", xyz.ErrDecimal},
		{"1,5,2,5,3,5\n1,5,2,7,3,5", "6 of them hold numbers", xyz.ErrColumns},
		{"1.5,2.5,3.5\n1.5,2.5,3.5\n1,5,2.5,3.5", "line 3", xyz.ErrColumns},
		{"1.5 2.5 3.5 4.5", "4 of them could be coordinates", xyz.ErrColumns},
		{"0 0 5 1\n1 0 6 1\n2 0 7 1", "4 of them hold numbers", xyz.ErrColumns},
		{"1 500000.1 5600000.1\n2 500003.1 5600001.1", "no heights", xyz.ErrColumns},
		{"1,1000.5,2000.5,3.5,IP\n2,1001.5,2000.5,3.5,IP", "east (PENZD) or north (PNEZD)", xyz.ErrColumns},
		{"A1 5600000.1 500000.1 3.5\nA2 5600001.1 500003.1 3.5", "east (PENZD) or north (PNEZD)", xyz.ErrColumns},
		{"id,x,y,depth\n1,2,3,4", "the header names no height", xyz.ErrColumns},
		{"x,y,z,height\n1,2,3,4", `both "z" and "height"`, xyz.ErrColumns},
		{"Stake label x y z\n1 2 3 4 ", "more words", xyz.ErrColumns},
		{strings.Repeat("1 ", 1<<20), "line 1: it is over", nil},
	} {
		_, err := xyz.Read(strings.NewReader(c.text), xyz.Options{})
		assert.ErrorContains(t, err, c.want)
		if c.is != nil {
			assert.ErrorIs(t, err, c.is)
		}
	}
	_, err := xyz.Read(strings.NewReader(long), xyz.Options{Columns: "x,y"})
	assert.EqualError(t, err, `the list of columns "x,y" names no height`)
	broken := errors.New("the disk is gone")
	_, err = xyz.Read(io.MultiReader(strings.NewReader(long), iotest.ErrReader(broken)), xyz.Options{})
	assert.ErrorIs(t, err, broken)
}

func BenchmarkRead(b *testing.B) {
	text := strings.Repeat("500012.345 5600003.251 81.072\n", 200_000)
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		_, err := xyz.Read(strings.NewReader(text), xyz.Options{})
		require.NoError(b, err)
	}
}

func TestIDsAreKept(t *testing.T) {
	for text, want := range map[string][]string{
		"east;north;z;Point No.\n1;2;3;\"the \"\"oak\"\"\"\n4;5;6\n": {`the "oak"`, ""},
		"east,north,z,code\n1,2,3,oak\n":                             nil,
	} {
		list, err := xyz.Read(strings.NewReader(text), xyz.Options{IDs: true})
		require.NoError(t, err)
		assert.Equal(t, want, list.IDs, text)
	}
}

func TestADamagedFirstRowIsNoTitle(t *testing.T) {
	for _, text := range []string{"id,east,north\na,n/a,1\nb,2,3\n", "id east north\na n/a 1\nb 2 3\n"} {
		_, err := xyz.Read(strings.NewReader(text), xyz.Options{Plan: true})
		assert.ErrorContains(t, err, `line 2: the east in column 2 is "n/a"`)
	}
}
