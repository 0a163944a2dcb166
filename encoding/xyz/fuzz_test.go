package xyz_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/encoding/xyz"
)

func FuzzRead(f *testing.F) {
	f.Add("Nr;Y;X;Z\n1;2,5;\"3.000,1\";4\n", "", uint8(0))
	f.Add("# x y z\n1 2 3 4\n2 3.5 4.5 5.5", "PNEZ", uint8(2))
	f.Add("title\r\nid,east,north\r\n\"a,b\",1e3,-2\r\n", "id,x,y", uint8(7))
	f.Fuzz(func(t *testing.T, text, columns string, mode uint8) {
		opts := xyz.Options{Columns: columns, Plan: mode&1 != 0, IDs: mode&2 != 0, Decimal: "\x00.,"[mode/4%3]}
		list, err := xyz.Read(strings.NewReader(text), opts)
		slowly, slowErr := xyz.Read(iotest.OneByteReader(strings.NewReader(text)), opts)
		require.Equal(t, err, slowErr)
		require.Equal(t, list, slowly)
		if err != nil {
			return
		}
		require.NotEmpty(t, list.Points)
		require.Contains(t, []int{0, len(list.Points)}, len(list.IDs))
		for _, p := range list.Points {
			require.LessOrEqual(t, max(math.Abs(p.X), math.Abs(p.Y), math.Abs(p.Z)), math.MaxFloat64)
		}
	})
}

// However a list is saved, it is read right or it is refused: no number changes and no row is lost.
func FuzzForms(f *testing.F) {
	for seed := range uint64(40) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		random := rand.New(rand.NewPCG(seed, 1))
		pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
		gap, mark, quote, end := pick(" ", "   ", "\t", ",", ", ", ";", "|"), pick(".", ","), pick("", "", `"`), pick("\n", "\r\n", "\r")
		if gap[0] == ',' && quote == "" {
			mark = "."
		}
		text := pick("", "\ufeff") + pick("", "# a survey"+end, "A survey"+end) + pick("", strings.Join([]string{"x", "y", "z"}, gap)+end)
		decimals, size := random.IntN(5)-1, math.Pow10(random.IntN(7))
		var want []r3.Vector
		for range 1 + random.IntN(6) {
			var fields [3]string
			var values [3]float64
			for i := range fields {
				number := strconv.FormatFloat(math.Round((random.Float64()-0.2)*size*10)/10, 'f', decimals, 64)
				values[i], _ = strconv.ParseFloat(number, 64)
				fields[i] = quote + strings.Replace(number, ".", mark, 1) + quote
			}
			want = append(want, r3.Vector{X: values[0], Y: values[1], Z: values[2]})
			text += strings.Join(fields[:], gap) + end + pick("", "", "", end)
		}
		list, err := xyz.Read(strings.NewReader(text), xyz.Options{})
		if err != nil {
			require.ErrorContains(t, err, "ambiguous", "%q", text)
			list, err = xyz.Read(strings.NewReader(text), xyz.Options{Columns: "x,y,z", Decimal: mark[0]})
		}
		require.NoError(t, err, "%q", text)
		require.Equal(t, fmt.Sprint(want), fmt.Sprint(list.Points), "%q", text)
	})
}
