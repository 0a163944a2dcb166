package wkt

import (
	"database/sql/driver"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/primitive"
)

// Column carries a geometry to and from package database/sql as text. Select it with ST_AsEWKT or
// ST_AsText, which round: wkb.Column does not.
type Column struct {
	// Geometry is nil for NULL.
	Geometry primitive.Geometry
	// Options say how it is stored. Extended text keeps the SRID, for PostGIS. Unless Warn is
	// set, a geometry that text cannot hold exactly is an error.
	Options EncodeOptions
}

// Scan implements [database/sql.Scanner].
func (c *Column) Scan(value any) (err error) {
	c.Geometry, err = sqlmm.Scan(value, Unmarshal)
	return err
}

// Value implements [driver.Valuer].
func (c Column) Value() (driver.Value, error) {
	if c.Geometry == nil {
		return nil, nil
	}
	text, err := sqlmm.Store(c.Options.Warn, func(warn func(encoding.Loss)) ([]byte, error) {
		c.Options.Warn = warn
		return Append(nil, c.Geometry, c.Options)
	})
	if err != nil {
		return nil, err
	}
	return string(text), nil
}
