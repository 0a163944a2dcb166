package decimal

import (
	"bytes"
	"math"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var parseCases = []struct {
	text string
	want float64
	n    int
}{
	{"5600003.251", 5600003.251, 11},
	{"32500012.5 7", 32500012.5, 10},
	{"-0", math.Copysign(0, -1), 2},
	{"+1.5", 1.5, 4},
	{".5", 0.5, 2},
	{"5.", 5, 2},
	{"5.E-1", 0.5, 5},
	{"1e", 1, 1},
	{"1e+", 1, 1},
	{"1,5", 1, 1},
	{"1.2.3", 1.2, 3},
	{"0x10", 0, 1},
	{"1_000", 1, 1},
	{"50.123456789012345", 50.123456789012345, 18},
	{"9007199254740993", 9007199254740992, 16},     // a tie, down to even
	{"9007199254740995", 9007199254740996, 16},     // a tie, up to even
	{"9007199254740993.001", 9007199254740994, 20}, // just past a tie
	{"18446744073709551617", 1 << 64, 20},
	{"0.00000000000000000000000000000000000000000000000000000000000000000001", 1e-68, 70},
	{"4.9e-324", math.SmallestNonzeroFloat64, 8},
	{"1e-999", 0, 6},
	{"-1e999", math.Inf(-1), 6},
	{"INF", math.Inf(1), 3},
	{"-Infinity", math.Inf(-1), 9},
	{"NaN ", math.NaN(), 3},
	{"", 0, 0},
	{" 1", 0, 0},
	{"-", 0, 0},
	{"+.e1", 0, 0},
	{"--1", 0, 0},
	{"\xb1", 0, 0},
}

func TestParse(t *testing.T) {
	for _, c := range parseCases {
		for _, padding := range []string{"", strings.Repeat(" ", windowSize)} {
			v, n := Parse([]byte(c.text + padding))
			assert.Equal(t, c.n, n, "%q", c.text)
			assert.Equal(t, math.Float64bits(c.want), math.Float64bits(v), "%q read as %v", c.text, v)
		}
	}
}

func TestAppendList(t *testing.T) {
	for _, c := range []struct {
		text string
		want []float64
		bad  string // the text from the first bad token on
	}{
		{"", nil, ""},
		{" \r\n\t", nil, ""},
		{"\n  1 -2.5\t3e2\r\n.5", []float64{1, -2.5, 300, 0.5}, ""},
		{"1 INF 1e999", []float64{1, math.Inf(1), math.Inf(1)}, ""},
		{"1 2,5 3", []float64{1}, "2,5 3"},
		{"1 2-3", []float64{1}, "2-3"},
		{"1 info", []float64{1}, "info"},
		{"1\f2", nil, "1\f2"},
	} {
		for _, padding := range []string{"", strings.Repeat(" ", windowSize)} {
			text := c.text + padding
			got, stop := AppendList([]float64{9}, []byte(text))
			assert.Equal(t, append([]float64{9}, c.want...), got, "%q", text)
			assert.Equal(t, c.bad, strings.TrimRight(text[stop:], " "), "%q", text)
		}
	}
}

var syntax = regexp.MustCompile(`^[+-]?((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|(?i:nan|infinity|inf))`)

// reference is Parse by a regular expression and strconv.
func reference(b []byte) (v float64, n int) {
	number := syntax.Find(b)
	if bytes.HasSuffix(bytes.ToLower(number), []byte("nan")) {
		return math.NaN(), len(number)
	}
	v, _ = strconv.ParseFloat(string(number), 64)
	return v, len(number)
}

func requireLikeReference(t *testing.T, b []byte) {
	t.Helper()
	want, wantN := reference(b)
	if got, n := Parse(b); n != wantN || math.Float64bits(got) != math.Float64bits(want) {
		t.Fatalf("Parse(%q) = %v, %d; want %v, %d", b, got, n, want, wantN)
	}
}

func TestEveryShapeAgreesWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	digits := func(b []byte, n int) []byte {
		for range n {
			b = append(b, byte('0'+random.IntN(10)))
		}
		return b
	}
	for whole := range 40 {
		for decimals := range 40 {
			for i := range 60 {
				b := digits([]byte([]string{"", "-", "+"}[i%3]), whole)
				requireLikeReference(t, b)
				requireLikeReference(t, digits(append(b, '.'), decimals))
			}
		}
	}
}

func TestListsOfMixedShapesAgreeWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	var text []byte
	var want []float64
	for range 50000 {
		size := math.Pow10(random.IntN(11)) * []float64{1, 1, 1, -1}[random.IntN(4)]
		token := strconv.AppendFloat(nil, random.Float64()*size, 'f', random.IntN(10), 64)
		v, _ := reference(token)
		want = append(want, v)
		text = append(append(text, token...), []string{" ", " ", " ", "\n", "  "}[random.IntN(5)]...)
	}
	got, stop := AppendList(nil, text)
	require.Len(t, text, stop)
	require.Equal(t, want, got)
}

// Between 2^50 and 2^53 the midpoints of neighbouring floats have at most 19
// digits, so they and their closest neighbours all reach quotient.
func TestTiesAgreeWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 3000 {
		whole := strconv.FormatUint(1<<50+random.Uint64N(1<<random.IntN(54)), 10)
		for _, fraction := range []string{"", ".001", ".124", ".125", ".126", ".25", ".375", ".499", ".5", ".501", ".75"} {
			requireLikeReference(t, []byte(whole+fraction))
		}
	}
}

func TestNoAllocation(t *testing.T) {
	text := []byte("5600003.251 50.123456789012345 1.5e300 0.1234567890123456789012345678901234567890 NaN")
	dst := make([]float64, 0, 5)
	assert.Zero(t, testing.AllocsPerRun(10, func() { AppendList(dst, text) }))
}

func FuzzAgainstStrconv(f *testing.F) {
	for _, c := range parseCases {
		f.Add([]byte(c.text))
		f.Add(bytes.Repeat([]byte(c.text+" "), 8))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		requireLikeReference(t, text)
		got, stop := AppendList(make([]float64, 0, 4), text)
		split := func(r rune) bool { return strings.ContainsRune(" \t\r\n", r) }
		good := bytes.FieldsFunc(text[:stop], split)
		require.Len(t, got, len(good))
		for i, token := range good {
			want, n := reference(token)
			require.Len(t, token, n)
			require.Equal(t, math.Float64bits(want), math.Float64bits(got[i]))
		}
		if stop < len(text) {
			bad := bytes.FieldsFunc(text[stop:], split)[0]
			_, n := reference(bad)
			require.Less(t, n, len(bad))
		}
	})
}

func BenchmarkAppendList(b *testing.B) {
	const count = 88 // the numbers in an average parcel
	for _, kind := range []struct {
		name     string
		origin   [2]float64
		decimals int
	}{
		{"millimetres", [2]float64{500000, 5600000}, 3},
		{"degrees", [2]float64{50, 8}, -1},
	} {
		random := rand.New(rand.NewPCG(5, 6))
		lists := make([][]byte, 500)
		for i := range lists {
			for j := range count {
				v := kind.origin[j%2] + random.Float64()
				lists[i] = append(strconv.AppendFloat(lists[i], v, 'f', kind.decimals, 64), ' ')
			}
		}
		run := func(name string, parse func(dst []float64, text []byte)) {
			b.Run(kind.name+"/"+name, func(b *testing.B) {
				b.ReportAllocs()
				dst := make([]float64, 0, count)
				for i := 0; b.Loop(); i++ {
					parse(dst, lists[i%len(lists)])
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*count), "ns/number")
			})
		}
		run("decimal", func(dst []float64, text []byte) { AppendList(dst, text) })
		run("strconv", func(dst []float64, text []byte) {
			for token := range bytes.FieldsSeq(text) {
				dst = dst[:1]
				dst[0], _ = strconv.ParseFloat(string(token), 64)
			}
		})
	}
}
