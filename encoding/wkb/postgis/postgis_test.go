//go:build peers

package postgis

import (
	"database/sql"
	"os"
	"testing"

	_ "github.com/jackc/pgx/v5/stdlib"
	_ "github.com/lib/pq"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/encoding/wkb"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/primitive"
)

// texts are as PostGIS prints them.
var texts = []string{
	"SRID=25832;POINT(500000.1 5600000.7)",
	"POINT EMPTY",
	"POINTM(1 2 3)",
	"LINESTRING(0 0 1 7,3 4 1 8)",
	"SRID=25832;POLYGON((0 0,9 0,9 9,0 0),(5 1,7 3,7 1,5 1))",
	"MULTIPOLYGON EMPTY",
	"MULTILINESTRING((0 0,3 4),(5 5,6 5))",
	"SRID=2056;CIRCULARSTRING(0 0,1 1,2 0,3 -1,4 0)",
	"COMPOUNDCURVE((0 0,2 0),CIRCULARSTRING(2 0,3 1,2 2))",
	"CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(8 0,4 4,0 0),(0 0,8 0)),(3 1,4 2,5 1,3 1))",
	"MULTICURVE((0 0,1 1),CIRCULARSTRING(0 0,1 1,2 0))",
	"MULTISURFACE(CURVEPOLYGON(CIRCULARSTRING(1 0,0 1,-1 0,0 -1,1 0)),((5 5,6 5,6 6,5 5)))",
	"TRIANGLE((0 0,4 0,0 3,0 0))",
	"TIN(((0 0 1,4 0 1,0 3 1,0 0 1)))",
	"POLYHEDRALSURFACE(((0 0 1,4 0 1,0 3 1,0 0 1)),((4 0 1,4 3 1,0 3 1,4 0 1)))",
	"SRID=3857;GEOMETRYCOLLECTION(POINT(1 2),CIRCULARSTRING(0 0,1 1,2 0))",
}

func withEachDriver(t *testing.T, test func(*testing.T, *sql.DB)) {
	t.Helper()
	address := os.Getenv("CORNU_POSTGIS")
	require.NotEmpty(t, address, "CORNU_POSTGIS must name a scratch database; .ci/peers starts one")
	for _, driver := range []string{"postgres", "pgx"} {
		t.Run(driver, func(t *testing.T) {
			db, err := sql.Open(driver, address)
			require.NoError(t, err)
			defer db.Close()
			db.SetMaxOpenConns(1) // a temporary table belongs to one connection
			_, err = db.Exec("CREATE EXTENSION IF NOT EXISTS postgis; CREATE TEMPORARY TABLE shapes (shape geometry, place geography)")
			require.NoError(t, err)
			test(t, db)
		})
	}
}

func parsed(t *testing.T, text string) primitive.Geometry {
	t.Helper()
	g, err := wkt.Unmarshal([]byte(text))
	require.NoError(t, err)
	return g
}

func textOf(t *testing.T, g primitive.Geometry) string {
	t.Helper()
	text, err := wkt.Append(nil, g, wkt.EncodeOptions{Extended: true})
	require.NoError(t, err)
	return string(text)
}

func TestEveryTypeGoesInAndComesOut(t *testing.T) {
	withEachDriver(t, func(t *testing.T, db *sql.DB) {
		for _, text := range texts {
			g := parsed(t, text)
			var column, extended, iso wkb.Column
			var viaText wkt.Column
			var printed string
			var sameBytes, sameAsText, sameAsISO bool
			var length, area float64
			require.NoError(t, db.QueryRow(`INSERT INTO shapes (shape) VALUES ($1) RETURNING
				shape, ST_AsEWKB(shape, 'XDR'), ST_AsBinary(shape), ST_AsEWKT(shape), ST_AsEWKT(shape),
				ST_AsEWKB(shape) = $2, shape = $3::geometry, ST_AsBinary(shape) = $4,
				greatest(ST_Length(shape), ST_Perimeter(shape)), ST_Area(ST_CurveToLine(shape, 1e-7, 1))`,
				wkb.Column{Geometry: g},
				wkb.Column{Geometry: g, Bytes: true, Options: wkb.EncodeOptions{Extended: true}},
				wkt.Column{Geometry: g, Options: wkt.EncodeOptions{Extended: true}},
				wkb.Column{Geometry: g, Bytes: true},
			).Scan(&column, &extended, &iso, &viaText, &printed, &sameBytes, &sameAsText, &sameAsISO, &length, &area), text)

			assert.Equal(t, text, printed)
			assert.Equal(t, []bool{true, true, true}, []bool{sameBytes, sameAsText, sameAsISO}, text)
			for _, back := range []primitive.Geometry{column.Geometry, extended.Geometry, viaText.Geometry} {
				assert.Equal(t, text, textOf(t, back))
			}
			assert.Equal(t, g.Envelope(), iso.Geometry.Envelope(), text)
			if g.Type() != primitive.TypePolyhedralSurface { // in whose perimeter PostGIS counts the inner edges
				assert.InDelta(t, g.Length(), length, 1e-12, text)
			}
			assert.InDelta(t, g.Area(), area, 1e-7*length, text)
		}
	})
}

func TestEveryBitIsKept(t *testing.T) {
	withEachDriver(t, func(t *testing.T, db *sql.DB) {
		const text = "POINT(0.30000000000000004 5e-324)"
		var back wkb.Column
		require.NoError(t, db.QueryRow("SELECT $1::geometry", wkb.Column{Geometry: parsed(t, text)}).Scan(&back))
		assert.Equal(t, text, textOf(t, back.Geometry))
	})
}

func TestGeographyAndNull(t *testing.T) {
	withEachDriver(t, func(t *testing.T, db *sql.DB) {
		meridian := parsed(t, "SRID=4326;LINESTRING(8 50,8 60)")
		shape, place, length := wkb.Column{Geometry: meridian}, wkb.Column{}, 0.0
		require.NoError(t, db.QueryRow("INSERT INTO shapes VALUES ($1, $2) RETURNING shape, place, ST_Length(place)",
			wkb.Column{}, wkb.Column{Geometry: meridian}).Scan(&shape, &place, &length))
		assert.Nil(t, shape.Geometry)
		assert.InDelta(t, length, place.Geometry.Length(), 1e-6)
	})
}
