package sqlmm

import (
	"io"

	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/primitive"
)

// The errors of a decoder and an encoder that are zero values.
var (
	ErrNoReader = cause.Errorf(primitive.ErrParameter, "the decoder has nothing to read: make it with NewDecoder")
	ErrNoWriter = cause.Errorf(primitive.ErrParameter, "the encoder has nowhere to write: make it with NewEncoder")
)

// Output returns w, or if that is nil a writer that fails with [ErrNoWriter].
func Output(w io.Writer) io.Writer {
	if w == nil {
		return nowhere{}
	}
	return w
}

type nowhere struct{}

func (nowhere) Write([]byte) (int, error) { return 0, ErrNoWriter }
