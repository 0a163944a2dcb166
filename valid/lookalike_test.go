package valid_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cornu-geo/cornu/valid"
)

// Most polygons are passed on a glance at their chords from above. Seen so, each of these faulty
// ones is as good as its sound twin.
func TestFaultsThatChordsDoNotShow(t *testing.T) {
	for name, tc := range map[string]struct{ sound, faulty string }{
		"a ring that closes only from above": {
			"POLYGON Z ((0 0 0, 9 0 0, 9 9 0, 0 0 0))", "POLYGON Z ((0 0 0, 9 0 0, 9 9 0, 0 0 1))",
		},
		"a step at a joint": {
			"CURVEPOLYGON Z (COMPOUNDCURVE Z ((0 0 0, 9 0 0), (9 0 0, 9 9 0, 0 0 0)))",
			"CURVEPOLYGON Z (COMPOUNDCURVE Z ((0 0 0, 9 0 0), (9 0 1, 9 9 0, 0 0 0)))",
		},
		"a hole between an arc and its chord": {
			"CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, 50 20, 100 0), (100 0, 100 90, 0 90, 0 0)), (48 65, 50 68, 52 65, 48 65))",
			"CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, 50 20, 100 0), (100 0, 100 90, 0 90, 0 0)), (48 15, 50 18, 52 15, 48 15))",
		},
		"an arc that crosses its neighbour": {
			"CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, 50 10, 100 0), (100 0, 100 50, 0 0)))",
			"CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, 50 13, 100 0), (100 0, 100 50, 0 0)))",
		},
		"holes that are a whole turn apart": {
			"SRID=4326;POLYGON ((-170 0, -160 0, -160 9, -170 0), (-163 1, -162 2, -162 1, -163 1))",
			"SRID=4326;POLYGON ((-170 0, 200 0, 200 9, -170 9, -170 0), (-163 1, -162 2, -162 1, -163 1), (197 1, 198 2, 198 1, 197 1))",
		},
	} {
		assert.Empty(t, rules(t, parse(tc.sound), valid.Options{}), name)
		assert.NotEmpty(t, rules(t, parse(tc.faulty), valid.Options{}), name)
	}
}
