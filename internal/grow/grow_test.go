package grow

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLargeSlicesStartAsZeroAndKeepWhatTheyHold(t *testing.T) {
	const n = 1 << 18
	s := Make[*int](n, n)
	require.Equal(t, make([]*int, n), s)
	for i := range s {
		s[i] = new(i)
	}
	for _, larger := range [][]*int{By(s, n+1), Lazily(s, n+1)} {
		require.True(t, slices.Equal(s, larger))
		require.Equal(t, make([]*int, n+1), larger[n:2*n+1])
	}
}

func TestByKeepsTheElementsAndDoubles(t *testing.T) {
	var s, want []int
	moves := 0
	for i := range 5 * step {
		before := cap(s)
		if s = By(s, 1); cap(s) != before {
			moves++
		}
		s, want = append(s, i), append(want, i)
	}
	require.Equal(t, want, s)
	assert.Equal(t, 18, moves, "1, 2, 4 and so on up to 2¹⁷")
	assert.Equal(t, len(s)+1e6, cap(By(s, 1e6)))
}
