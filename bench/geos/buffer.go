package geos

import (
	"context"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/primitive"
)

// bufferError is how far the area of a buffer by GEOS may be from the true one, relative to that.
// GEOS draws a quarter circle as 8 chords, and first smooths the input by 1% of the distance.
const bufferError = 3e-3

var buffers = []work{
	{"buffer a parcel by 3 m", 1.5, 2000, parcelsAlone, buffering("buffer-3", 3)},
	{"buffer a ring of # vertices by 3 m", 1.5, 100_000, oneCoast, buffering("buffer-3", 3)},
	{"buffer a ring of # vertices by 100 m", 1.5, 100_000, oneCoast, buffering("buffer-100", 100)},
}

// buffering returns the operation of a mode of the driver, which must use the same distance.
func buffering(mode string, distance float64) operation {
	return operation{
		mode, func(geometries int) int { return geometries },
		func(ctx context.Context, in []primitive.Geometry) (step, error) {
			return func(i int) (answer, error) {
				return cornuArea(analysis.Buffer(ctx, in[i], distance, analysis.BufferOptions{}))
			}, nil
		},
		nil,
	}
}

// parcelsAlone returns about n parcels, each to be taken by itself.
func parcelsAlone(ctx context.Context, n int) ([][]byte, error) { return parcelPairs(ctx, (n+1)/2) }

func oneCoast(_ context.Context, n int) ([][]byte, error) {
	return [][]byte{coast(n, 1).text(origin)}, nil
}
