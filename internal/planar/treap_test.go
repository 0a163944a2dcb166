package planar

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestATreapIsAShallowSequence(t *testing.T) {
	rng, sequence := rand.New(rand.NewPCG(1, 2)), newTreap(0)
	slots, longest, looks := []int32{rim}, 0, 0 // in their order
	const steps = 6000
	for step := range steps {
		// It grows at its end, which would make a plain tree a list, and then changes anywhere.
		at := len(slots) - 1
		if step > steps/3 {
			at = rng.IntN(len(slots))
		}
		if step > steps/3 && at > 0 && rng.IntN(3) > 0 {
			sequence.remove(slots[at])
			slots = slices.Delete(slots, at, at+1)
		} else {
			slots = slices.Insert(slots, at+1, sequence.insertAfter(slots[at]))
		}
		for i, slot := range slots[1:] {
			sequence.slots[slot].strand = int32(i)
		}
		longest, at = max(longest, len(slots)), rng.IntN(len(slots))
		found := sequence.last(func(strand int32) bool { looks++; return int(strand) < at })
		require.Equal(t, slots[at], found)
		require.Equal(t, slots[(at+1)%len(slots)], sequence.next(found))
		require.Equal(t, found, sequence.previous(sequence.next(found)))
	}
	assert.Len(t, sequence.slots, longest, "slots are reused")
	assert.Less(t, looks, 20*steps)
}
