package wkb

import (
	"database/sql/driver"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/primitive"
)

// Column carries a geometry to and from package database/sql, bit for bit.
//
// It scans a geometry or geography column of PostGIS as it is, and the result of ST_AsBinary or
// ST_AsEWKB. It is stored as the extended hexadecimal text that such a column takes with no
// function around it.
type Column struct {
	// Geometry is nil for NULL.
	Geometry primitive.Geometry
	// Bytes stores bytes instead, in the form that Options give, for ST_GeomFromWKB and for
	// databases other than PostGIS.
	Bytes bool
	// Options say how curves are stored. Unless Warn is set, a geometry that WKB cannot hold
	// exactly is an error.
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
	if !c.Bytes {
		c.Options.Extended, c.Options.Hex = true, true
	}
	data, err := sqlmm.Store(c.Options.Warn, func(warn func(encoding.Loss)) ([]byte, error) {
		c.Options.Warn = warn
		return Append(nil, c.Geometry, c.Options)
	})
	switch {
	case err != nil:
		return nil, err
	case c.Bytes:
		return data, nil
	}
	return string(data), nil
}
