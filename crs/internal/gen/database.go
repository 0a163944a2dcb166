package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
)

// database is the path of proj.db.
type database string

// query runs SQL that gives at least one row, and decodes each into a T.
func query[T any](ctx context.Context, db database, sql string) ([]T, error) {
	cmd := exec.CommandContext(ctx, "sqlite3", "-readonly", "-json", string(db), sql)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("sqlite3: %w", err)
	}
	var rows []T
	if err := json.Unmarshal(out, &rows); err != nil {
		return nil, fmt.Errorf("the answer to %s: %w", sql, err)
	}
	return rows, nil
}

const versionQuery = `SELECT value FROM metadata WHERE key = 'EPSG.VERSION'`

// PROJ files speeds and seismic bin widths under lengths.
const lengthsQuery = `
SELECT code, name, conv_factor AS metres FROM unit_of_measure
WHERE auth_name = 'EPSG' AND type = 'length' AND name NOT LIKE '% per %' AND name NOT LIKE 'Bin width%'
ORDER BY code`

const ellipsoidsQuery = `
SELECT e.code, e.name, semi_major_axis AS a, semi_minor_axis AS b, inv_flattening AS inverse, conv_factor AS metres
FROM ellipsoid e JOIN unit_of_measure u ON (u.auth_name, u.code) = (e.uom_auth_name, e.uom_code)
WHERE e.auth_name = 'EPSG' ORDER BY e.code`

// ellipsoid is given by A and either B or the inverse flattening.
type ellipsoid struct {
	Code                  int
	Name                  string
	A, B, Inverse, Metres float64
}

func (e ellipsoid) flattening() float64 {
	switch {
	case e.Inverse != 0:
		return 1 / e.Inverse
	case e.B != 0:
		return (e.A - e.B) / e.A
	}
	return 0
}

const datumsQuery = `
SELECT code, ellipsoid_code AS target FROM geodetic_datum
WHERE auth_name = 'EPSG' AND ellipsoid_auth_name = 'EPSG' ORDER BY code`

// The table has the axes of each system, so one system can stand for all that share them.
const coordinateSystemsQuery = `
SELECT cs AS code, min(code) AS target FROM (
	SELECT auth_name, code, coordinate_system_code AS cs FROM geodetic_crs
	UNION ALL SELECT auth_name, code, coordinate_system_code FROM projected_crs
	UNION ALL SELECT auth_name, code, coordinate_system_code FROM vertical_crs
) WHERE auth_name = 'EPSG' GROUP BY cs ORDER BY cs`

const systemsQuery = `
WITH single AS (
	SELECT code, 'geodetic_crs' AS tbl, type, coordinate_system_code AS cs, code AS geodetic, 0 AS conversion
	FROM geodetic_crs WHERE auth_name = 'EPSG'
	UNION ALL SELECT code, 'projected_crs', 'projected', coordinate_system_code, geodetic_crs_code, conversion_code
	FROM projected_crs WHERE auth_name = 'EPSG'
	UNION ALL SELECT code, 'vertical_crs', 'vertical', coordinate_system_code, 0, 0
	FROM vertical_crs WHERE auth_name = 'EPSG'
), every AS (
	SELECT *, 0 AS horizontal, 0 AS vertical FROM single
	UNION ALL SELECT code, 'compound_crs', 'compound', 0, 0, 0, horiz_crs_code, vertical_crs_code
	FROM compound_crs WHERE auth_name = 'EPSG'
)
SELECT json_object(
	'code', s.code, 'type', s.type, 'geodetic', s.geodetic, 'conversion', s.conversion,
	'horizontal', s.horizontal, 'vertical', s.vertical,
	'datum', d.code, 'ellipsoid', d.ellipsoid_code, 'meridian', m.longitude, 'meridianUnit', m.uom_code,
	'axes', (SELECT json_group_array(json_object('direction', orientation, 'abbreviation', abbrev, 'unit', uom_code))
		FROM (SELECT * FROM axis WHERE (coordinate_system_auth_name, coordinate_system_code) = ('EPSG', s.cs)
			ORDER BY coordinate_system_order)),
	'extents', (SELECT json_group_array(json_object('west', west_lon, 'south', south_lat, 'east', east_lon, 'north', north_lat))
		FROM usage u JOIN extent e ON (e.auth_name, e.code) = (u.extent_auth_name, u.extent_code)
		WHERE (object_table_name, object_auth_name, object_code) = (s.tbl, 'EPSG', s.code) AND west_lon IS NOT NULL)
) AS system
FROM every s
LEFT JOIN geodetic_crs g ON (g.auth_name, g.code) = ('EPSG', s.geodetic)
LEFT JOIN geodetic_datum d ON (d.auth_name, d.code) = (g.datum_auth_name, g.datum_code)
LEFT JOIN prime_meridian m ON (m.auth_name, m.code) = (d.prime_meridian_auth_name, d.prime_meridian_code)
WHERE s.code <> 900913 -- PROJ's own addition
ORDER BY s.code`

// readSystems returns every EPSG system, in the order of their codes.
func readSystems(ctx context.Context, db database) ([]system, error) {
	rows, err := query[struct{ System string }](ctx, db, systemsQuery)
	if err != nil {
		return nil, err
	}
	systems := make([]system, len(rows))
	for i, row := range rows {
		if err := json.Unmarshal([]byte(row.System), &systems[i]); err != nil {
			return nil, fmt.Errorf("%s: %w", row.System, err)
		}
	}
	return systems, nil
}
