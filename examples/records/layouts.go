package main

import "cmp"

//go:generate go tool sfcgen -name space -rank 3 -with sort,quantiles -asm=false -table-bytes 512
//go:generate go tool sfcgen -name flat -order 23,23,18 -with grid -asm=false -table-bytes 512
//go:generate go tool sfcgen -name timed -order 18,17,28 -with grid -asm=false -table-bytes 512

// A layout is a way to give rows their keys.
type layout struct {
	name string
	fill func(keys []uint64, t *table) error
}

var (
	cubic     = layout{"cubic", cubicKeys}
	stretched = layout{"stretched", stretchedKeys}
	flat      = layout{"orders 23,23,18", flatKeys}
	timed     = layout{"orders 18,17,28", timedKeys}
	quantiles = layout{"quantiles", quantileKeys}
)

func cubicKeys(keys []uint64, t *table) error {
	grid, err := newSpaceGrid(t.extent.lo, t.extent.hi)
	if err != nil {
		return err
	}
	return grid.Cubic().Keys(keys, t.points)
}

func stretchedKeys(keys []uint64, t *table) error {
	grid, err := newSpaceGrid(t.extent.lo, t.extent.hi)
	if err != nil {
		return err
	}
	return grid.Keys(keys, t.points)
}

func flatKeys(keys []uint64, t *table) error {
	grid, err := newFlatGrid(t.extent.lo, t.extent.hi)
	if err != nil {
		return err
	}
	return grid.Keys(keys, t.points)
}

func timedKeys(keys []uint64, t *table) error {
	grid, err := newTimedGrid(t.extent.lo, t.extent.hi)
	if err != nil {
		return err
	}
	return grid.Keys(keys, t.points)
}

func quantileKeys(keys []uint64, t *table) (err error) {
	var columns [3][]uint32
	for axis := range columns {
		if text := t.text[axis]; text != nil {
			columns[axis], err = byRank(text, axis)
		} else {
			columns[axis], err = byRank(t.column(axis), axis)
		}
		if err != nil {
			return err
		}
	}
	return spaceEncodeColumns(keys, columns)
}

// byRank returns coordinates for a column of numbers or text.
func byRank[T cmp.Ordered](column []T, axis int) ([]uint32, error) {
	var sample []T
	for i := 0; i < len(column); i += 1 + len(column)/50_000 {
		sample = append(sample, column[i])
	}
	coords := make([]uint32, len(column))
	return coords, newSpaceQuantiles(sample, axis).Coords(coords, column)
}
