package wkb

import (
	"bytes"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/valid"
)

func FuzzDecoder(f *testing.F) {
	for _, row := range pairs(f) {
		f.Add(unhex(f, row[1]+row[2]))
	}
	f.Add([]byte(point + "\r\n\r" + point))
	f.Fuzz(func(t *testing.T, data []byte) {
		require.Equal(t, decodeAll(bytes.NewReader(data), Options{}), decodeAll(iotest.OneByteReader(bytes.NewReader(data)), Options{}))

		// Changed bytes are arbitrary numbers, which makes this the hardest test of the validator's arithmetic.
		for g, err := range NewDecoder(bytes.NewReader(data), Options{}).All() {
			if err != nil {
				continue
			}
			_, err = valid.Check(t.Context(), g, valid.Options{Profile: []valid.Profile{valid.OGC, valid.INSPIRE, valid.CityGML}[len(data)%3]})
			require.NoError(t, err)
			if g.Space().CRS.Geographic() { // whose arcs are flattened, at length
				continue
			}
			// The bytes and the text say the same.
			record, err := Append(nil, g, EncodeOptions{Extended: len(data)%2 == 0, BigEndian: len(data)%3 == 0, Hex: len(data)%5 == 0})
			require.NoError(t, err)
			text, err := wkt.Marshal(g)
			require.NoError(t, err)
			fromBytes, err := Unmarshal(record)
			require.NoError(t, err)
			fromText, err := wkt.Unmarshal(text)
			require.NoError(t, err, "%s", text)
			want, _ := wkt.Marshal(fromText)
			got, _ := wkt.Marshal(fromBytes)
			require.Equal(t, string(want), string(got))
		}
	})
}
