package wkt

import (
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"
)

func FuzzDecoder(f *testing.F) {
	f.Add(stream)
	f.Add("\uFEFFMULTISURFACE Z (CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0 0, 1 1 0, 2 0 0), EMPTY)), TIN EMPTY)")
	f.Add("GEOMETRYCOLLECTIONM(MULTIPOINT(1 2 nan, (3 4 5)), TRIANGLE((0 0 1)), LINEARRING EMPTY)")
	f.Add("MULTICURVE((0 0,1 1),CIRCULARSTRING(0 0,2 0,0 0));POLYHEDRALSURFACE(((0 0,1 0,0 1,0 0),EMPTY));MULTIPOLYGON(EMPTY)")
	f.Fuzz(func(t *testing.T, text string) {
		require.Equal(t, events(strings.NewReader(text), Options{}),
			events(iotest.DataErrReader(iotest.OneByteReader(strings.NewReader(text))), Options{}))

		// Writing may choose a plainer type, and after that nothing changes.
		for g, err := range NewDecoder(strings.NewReader(text), Options{}).All() {
			if err != nil || g.Space().CRS.Geographic() { // whose arcs are flattened, at length
				continue
			}
			opts := EncodeOptions{Extended: len(text)%2 == 0}
			var texts [3][]byte
			for i := range texts {
				texts[i], err = Append(nil, g, opts)
				require.NoError(t, err)
				g, err = Unmarshal(texts[i])
				require.NoError(t, err, "%s", texts[i])
			}
			require.Equal(t, string(texts[1]), string(texts[2]))
		}
	})
}
