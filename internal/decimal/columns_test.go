package decimal

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// table writes rows after a model, in which # stands for any digit.
func table(random *rand.Rand, model string, rows int) []byte {
	text := []byte(strings.Repeat(model, rows))
	for i, c := range text {
		if c == '#' {
			text[i] = '0' + byte(random.IntN(10))
		}
	}
	size := len(text) - 1
	return append(text, "77777777777777777"...)[:size]
}

func randomModel(random *rand.Rand) (model string) {
	for range 2 {
		model += []string{"", "", "-", "+"}[random.IntN(4)] + strings.Repeat("#", 1+random.IntN(15))
		if decimals := random.IntN(9); decimals < 8 {
			model += "." + strings.Repeat("#", decimals)
		}
		model += []string{" ", " ", "\n"}[random.IntN(3)]
	}
	return model
}

func sameBits(a, b float64) bool { return math.Float64bits(a) == math.Float64bits(b) }

func TestColumnsAgreeWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	tables := 0
	for range 2000 {
		var c Columns
		model := randomModel(random)
		for range 3 {
			text := table(random, model, 1+random.IntN(5))
			want := []float64{-1}
			for token := range strings.FieldsSeq(string(text)) {
				v, err := strconv.ParseFloat(token, 64)
				require.NoError(t, err)
				want = append(want, v)
			}
			got, stop := c.AppendList([]float64{-1}, text)
			require.True(t, stop == len(text) && slices.EqualFunc(want, got, sameBits), "%q gives %v", text, got)
		}
		if c.misses == 1 {
			tables++
		}
	}
	assert.Equal(t, hasColumns, tables > 500)
}

func TestColumnsNoticeEveryWrongByte(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	const model = "-###.## #####.### "
	var learnt Columns
	learnt.AppendList(nil, table(random, model, 2))
	for at := range 3*len(model) - 1 {
		for wrong := range 256 {
			c, text := learnt, table(random, model, 3)
			text[at] = byte(wrong)
			want, wantStop := AppendList(nil, text)
			got, stop := c.AppendList(nil, text)
			if stop != wantStop || !slices.EqualFunc(want, got, sameBits) {
				t.Fatalf("%q gives %v up to %d", text, got, stop)
			}
		}
	}
}

func BenchmarkColumns(b *testing.B) {
	for _, rows := range []int{3, 45} {
		b.Run(fmt.Sprintf("rows=%d", rows), func(b *testing.B) {
			var c Columns
			var numbers []float64
			text := table(rand.New(rand.NewPCG(1, 1)), "######.### #######.### ", rows)
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				numbers, _ = c.AppendList(numbers[:0], text)
			}
		})
	}
}
