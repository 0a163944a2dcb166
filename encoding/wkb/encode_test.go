package wkb

import (
	"encoding/hex"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/primitive"
)

// The rows were written by GDAL and GEOS. Those whose text is not in its plainest type are
// written in another, and have only to read back as the same text.
func TestBytesAreThoseOfGDALAndGEOS(t *testing.T) {
	same := 0
	for _, row := range pairs(t) {
		g, err := wkt.Unmarshal([]byte(row[0]))
		require.NoError(t, err)
		plainest, err := wkt.Marshal(g)
		require.NoError(t, err)
		_, stated, _ := strings.Cut(row[0], ";")
		for _, digits := range row[1:] {
			want := unhex(t, digits)
			flags := want[4]
			if want[0] == 0 {
				flags = want[1]
			}
			got, err := Append(nil, g, EncodeOptions{BigEndian: want[0] == 0, Extended: flags != 0})
			require.NoError(t, err)
			if string(plainest) == row[0] || string(plainest) == stated {
				same++
				assert.Equal(t, hex.EncodeToString(want), hex.EncodeToString(got), row[0])
			}
			back, err := Unmarshal(got)
			require.NoError(t, err)
			text, err := wkt.Marshal(back)
			require.NoError(t, err)
			assert.Equal(t, string(plainest), string(text))
		}
	}
	assert.Greater(t, same, 20)
}

func TestHexKeepsWhatPrecedesIt(t *testing.T) {
	g, err := wkt.Unmarshal([]byte("SRID=4326;POINT (1 2)"))
	require.NoError(t, err)
	got, err := Append(append(make([]byte, 0, 100), "7\t"...), g, EncodeOptions{Extended: true, Hex: true})
	require.NoError(t, err)
	assert.Equal(t, "7\t0101000020E6100000"+strings.ToUpper(one+two), string(got))
}

func TestColumns(t *testing.T) {
	var binary Column
	var text wkt.Column
	require.NoError(t, binary.Scan("0101000020E6100000"+one+two))
	require.NoError(t, text.Scan([]byte("SRID=4326;POINT(1 2)")))
	assert.Equal(t, text.Geometry, binary.Geometry)

	value, err := binary.Value()
	require.NoError(t, err)
	assert.Equal(t, "0101000020E6100000"+strings.ToUpper(one+two), value)
	value, err = Column{Geometry: binary.Geometry, Bytes: true}.Value()
	require.NoError(t, err)
	assert.Equal(t, unhex(t, point), value)
	value, err = text.Value()
	require.NoError(t, err)
	assert.Equal(t, "POINT (1 2)", value)

	assert.ErrorContains(t, text.Scan(int64(7)), "int64 is no geometry")
	require.NoError(t, binary.Scan(nil))
	value, err = binary.Value()
	require.NoError(t, err)
	assert.Nil(t, value)
}

func TestAColumnLosesNothingUnasked(t *testing.T) {
	spiral, err := curve.NewClothoid(primitive.Space{}, primitive.Rotation(0), 100, 0, 50)
	require.NoError(t, err)
	g, err := curve.New(spiral)
	require.NoError(t, err)
	_, err = Column{Geometry: g}.Value()
	assert.ErrorContains(t, err, "flattened")
	_, err = wkt.Column{Geometry: g}.Value()
	assert.ErrorContains(t, err, "flattened")

	var told []encoding.Loss
	_, err = Column{Geometry: g, Options: EncodeOptions{Warn: func(l encoding.Loss) { told = append(told, l) }}}.Value()
	require.NoError(t, err)
	assert.Equal(t, []encoding.Loss{encoding.Flattened}, told)
}
