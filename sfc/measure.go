package sfc

import (
	"fmt"
	"math"
	"math/big"
)

const maxMeasured = 1 << 30

// Runs walks the curve's first points and counts its straight runs: runs[j][n]
// is the number of runs along axis j that are n unit steps long. The jumps of a
// Morton curve are in no run. An Unbounded curve is walked from its corner, as Q.
func (c *Curve) Runs(points int) (runs []map[int]int, err error) {
	walk, err := c.beginning(points)
	if err != nil {
		return nil, err
	}
	runs = make([]map[int]int, c.cell.rank)
	for j := range runs {
		runs[j] = map[int]int{}
	}
	before, point := make([]uint64, c.cell.rank), make([]uint64, c.cell.rank)
	walk.decode(before, 0)
	axis, length := 0, 0
	finish := func() {
		if length > 0 {
			runs[axis][length]++
		}
		length = 0
	}
	for key := 1; key < points; key++ {
		walk.decode(point, uint64(key))
		if !unitStep(before, point) {
			finish()
		} else {
			if point[axis] == before[axis] {
				finish()
				for axis = 0; point[axis] == before[axis]; {
					axis++
				}
			}
			length++
		}
		before, point = point, before
	}
	finish()
	return runs, nil
}

// Locality walks the curve's first points and measures how far apart they lie:
// mean[k] is the mean Euclidean distance between two whose keys differ by k, for
// k from 0 to maxGap. It is the measure of the paper's section 11.
func (c *Curve) Locality(points, maxGap int) (mean []float64, err error) {
	walk, err := c.beginning(points)
	if err != nil {
		return nil, err
	}
	if maxGap < 0 || maxGap >= points {
		return nil, fmt.Errorf("sfc: key distance %d among %d points: %w [0, %d]", maxGap, points, ErrRange, points-1)
	}
	mean = make([]float64, maxGap+1)
	recent := make([][]uint64, maxGap+1)
	for i := range recent {
		recent[i] = make([]uint64, c.cell.rank)
	}
	for key := range points {
		point := recent[key%len(recent)]
		walk.decode(point, uint64(key))
		for gap := 1; gap <= min(key, maxGap); gap++ {
			var square float64
			for j, x := range recent[(key-gap)%len(recent)] {
				d := float64(x) - float64(point[j])
				square += float64(d * d) // the conversion keeps the sum the same on every architecture
			}
			mean[gap] += math.Sqrt(square)
		}
	}
	for gap := range mean {
		mean[gap] /= float64(points - gap)
	}
	return mean, nil
}

// beginning returns the smallest sub-curve that holds the first points, facing as
// it does in c. It is complete enough for decode.
func (c *Curve) beginning(points int) (*Curve, error) {
	if err := c.exists(); err != nil {
		return nil, err
	}
	limit := int64(maxMeasured)
	if c.count != nil && c.count.Cmp(big.NewInt(limit)) < 0 {
		limit = c.count.Int64()
	}
	if points < 1 || int64(points) > limit {
		return nil, fmt.Errorf("sfc: %d points to measure: %w [1, %d]", points, ErrRange, limit)
	}
	order := len(bigDigits(big.NewInt(int64(points-1)), c.cell.last, 1))
	first := c.cell.alignment(0, make([]uint64, c.cell.rank))
	sub := &Curve{cell: c.cell, maxCoord: lastOf(c.cell.side, order)}
	if c.spec.Order == Unbounded {
		axes, back := c.facing(0), first.inverse()
		sub.start = axes.after(back.power(order))
	} else {
		sub.start = c.start.after(first.power(c.spec.Order - order))
	}
	return sub, nil
}
