package xmlscan

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestLineTableAgreesWithCounting(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for trial := range 400 {
		data := bytes.Repeat([]byte{'a'}, r.IntN(9*lineStep))
		for i := range data {
			if nearMark := (i+2)%lineStep < 4; trial%3 == 0 || nearMark || r.IntN(40) == 0 {
				data[i] = "\n\x8a\r"[r.IntN(2+trial%2)]
			}
		}
		var want rarities
		for i := 0; len(data) > 0 && i < r.IntN(3); i++ {
			data[r.IntN(len(data))] = "\r&\x00"[r.IntN(3)]
		}
		var table lineTable
		table.reset(7)
		for seen := 0; seen < len(data); {
			seen = min(len(data), seen+r.IntN(5*lineStep))
			table.extend(data[:seen])
		}
		line := 7
		for i, c := range data {
			if got := table.at(data, i); got != line {
				require.Equal(t, line, got, "trial %d, byte %d", trial, i)
			}
			if c == '\r' || c == '\n' && (i == 0 || data[i-1] != '\r') {
				line++
			}
			switch c {
			case '\r':
				want |= carriageReturn
			case '&':
				want |= ampersand
			case 0:
				want |= nul
			}
		}
		require.Equal(t, want, table.holds, trial)
	}
}
