package decimal

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// A list is mostly a part of a document, so what lies beyond its end must not count.
func TestListsInsideALongerText(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	digits := func() string {
		return strconv.FormatUint(random.Uint64()|1<<63, 10)[1:][:random.IntN(10)+random.IntN(9)/8*8]
	}
	for range 20000 {
		var text string
		var want []uint64
		stop := -1
		for range random.IntN(20) {
			token := pick("", "", "-") + digits() + pick(".", ".", "") + digits()
			if random.IntN(40) == 0 {
				token += pick(".", "-", ",", "/", ":", "\x00", "\x0b", "\xa0", "e1") + digits()
			}
			switch v, err := strconv.ParseFloat(token, 64); {
			case stop >= 0 || token == "":
			case err == nil || math.IsInf(v, 0):
				want = append(want, math.Float64bits(v))
			default:
				stop = len(text)
			}
			text += token + pick(" ", " ", " ", "\t", "\r\n", "\n"+strings.Repeat(" ", random.IntN(70)))
		}
		if random.IntN(2) == 0 {
			text = strings.TrimRight(text, " \t\r\n")
		}
		if stop < 0 {
			stop = len(text)
		}
		document := []byte(text + strings.Repeat(pick("7", ".", " 1", "<"), random.IntN(100)))
		values, stopped := AppendList(make([]float64, 0, random.IntN(30)), document[:len(text)])
		var got []uint64
		for _, v := range values {
			got = append(got, math.Float64bits(v))
		}
		require.Equal(t, want, got, "%q", text)
		require.Equal(t, stop, stopped, "%q", text)
	}
}
