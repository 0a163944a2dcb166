package grid_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/grid"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// frame has the given numbers of points, from index 0.
func frame(sizes ...int) grid.Frame {
	f := grid.Frame{Low: make([]int, len(sizes))}
	for _, size := range sizes {
		f.High = append(f.High, size-1)
	}
	return f
}

func TestOrders(t *testing.T) {
	for _, c := range []struct {
		order grid.Order
		frame grid.Frame
		want  string
	}{
		{grid.Order{}, frame(3, 2), "00 10 20 01 11 21"},
		{grid.Order{Axes: []int{-2, 1}}, frame(3, 2), "01 00 11 10 21 20"},
		{grid.Order{Axes: []int{1, -2, 3}}, frame(2, 2, 2), "010 110 000 100 011 111 001 101"},
		{grid.Order{}, grid.Frame{Low: []int{4, 7}, High: []int{5, 7}}, "47 57"},
		{grid.Order{Rule: grid.Boustrophedonic}, frame(2, 2, 2), "000 100 110 010 011 111 101 001"},
		{grid.Order{Rule: grid.CantorDiagonal}, frame(3, 3), "00 10 01 02 11 20 21 12 22"},
		{grid.Order{Rule: grid.Spiral}, frame(4, 3), "00 10 20 30 31 32 22 12 02 01 11 21"},
		{grid.Order{Rule: grid.Morton}, frame(3, 3), "00 10 01 11 20 21 02 12 22"},
		{grid.Order{Rule: grid.Hilbert}, frame(2, 2), "00 10 11 01"},
		{grid.Order{Rule: grid.Hilbert}, frame(4, 4), "00 10 11 01 02 03 13 12 22 23 33 32 31 21 20 30"},
	} {
		var got []string
		for index := range must(c.order.Indices(c.frame)) {
			got = append(got, strings.NewReplacer(" ", "", "[", "", "]", "").Replace(fmt.Sprint(index)))
		}
		assert.Equal(t, c.want, strings.Join(got, " "), c.order)
	}
}

func TestEveryRuleVisitsEachPointOnce(t *testing.T) {
	for _, rule := range []grid.Rule{grid.Linear, grid.Boustrophedonic, grid.CantorDiagonal, grid.Spiral, grid.Morton, grid.Hilbert} {
		for size := range 81 {
			f, seen, count := frame(size%9+1, size/9+1), map[[2]int]bool{}, 0
			for index := range must(grid.Order{Rule: rule, Axes: []int{-2, 1}}.Indices(f)) {
				require.True(t, 0 <= min(index[0], index[1]) && index[0] <= f.High[0] && index[1] <= f.High[1])
				seen[[2]int(index)], count = true, count+1
			}
			require.Len(t, seen, f.NumPoints(), rule)
			require.Equal(t, f.NumPoints(), count, rule)
		}
		for index := range must(grid.Order{Rule: rule}.Indices(frame(1<<30, 1<<30))) {
			assert.Equal(t, []int{0, 0}, index, "a walk starts at once, and can be left")
			break
		}
	}
}

func TestBadOrders(t *testing.T) {
	for want, order := range map[string]grid.Order{
		"each of 3 axes once":  {Axes: []int{1, -1, 2}},
		"[1 2], but must":      {Axes: []int{1, 2}},
		`no sequence rule "Z"`: {Rule: "Z"},
		"not defined over 3":   {Rule: grid.Spiral},
	} {
		_, err := order.Indices(frame(2, 2, 2))
		assert.ErrorIs(t, err, grid.ErrDefinition)
		assert.ErrorContains(t, err, want)
	}
}
