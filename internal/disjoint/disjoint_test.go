package disjoint_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cornu-geo/cornu/internal/disjoint"
)

func TestSetsAreNamedByTheirLeastMember(t *testing.T) {
	var sets disjoint.Sets
	sets.Reset(6)
	sets.Join(5, 4)
	sets.Join(3, 1)
	sets.Join(5, 3)
	for i, want := range []int32{0, 1, 2, 1, 1, 1} {
		assert.Equal(t, want, sets.Find(int32(i)))
	}
	sets.Reset(6)
	assert.EqualValues(t, 5, sets.Find(5))
}
