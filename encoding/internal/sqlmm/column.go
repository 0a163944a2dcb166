package sqlmm

import (
	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/primitive"
)

// Scan returns the geometry in a value from a database driver, which is nil for NULL.
func Scan(value any, unmarshal func([]byte) (primitive.Geometry, error)) (primitive.Geometry, error) {
	switch value := value.(type) {
	case nil:
		return nil, nil
	case []byte:
		return unmarshal(value)
	case string:
		return unmarshal([]byte(value))
	}
	return nil, cause.Errorf(primitive.ErrParameter, "a value of the type %T is no geometry", value)
}

// Store returns what encode makes of a geometry for a database. A loss is an error, unless there
// is a warn to hear of it.
func Store(warn func(encoding.Loss), encode func(warn func(encoding.Loss)) ([]byte, error)) ([]byte, error) {
	var lost encoding.Loss
	data, err := encode(func(loss encoding.Loss) { lost = loss })
	if err == nil && lost != 0 && warn == nil {
		return nil, cause.Errorf(primitive.ErrUnsupported, "the geometry cannot be stored as it is (%v); set Options.Warn to accept that", lost)
	}
	Tell(warn, lost)
	return data, err
}
