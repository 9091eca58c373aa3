package sfc

import (
	"fmt"
	"iter"
	"math"
	"math/big"
)

const maxMeasured = 1 << 30

// Runs walks the curve's first points and counts its straight runs: runs[j][n]
// is the number of runs along axis j that are n unit steps long. The jumps of a
// Morton curve, or of unequal orders, are in no run. An Unbounded curve is walked
// from its corner, as Q.
func (c *Curve) Runs(points int) (runs []map[int]int, err error) {
	walk, err := c.beginning(points)
	if err != nil {
		return nil, err
	}
	runs = make([]map[int]int, c.cell.rank)
	for j := range runs {
		runs[j] = map[int]int{}
	}
	before := make([]uint64, c.cell.rank)
	axis, length := 0, 0
	finish := func() {
		if length > 0 {
			runs[axis][length]++
		}
		length = 0
	}
	for key, point := range walk {
		if key == 0 || !unitStep(before, point) {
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
		copy(before, point)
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
	for key, point := range walk {
		copy(recent[key%len(recent)], point)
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

// beginning returns the curve's first points, with their keys. Each point is
// overwritten by the next.
func (c *Curve) beginning(points int) (iter.Seq2[int, []uint64], error) {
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
	// Find the smallest sub-cell that holds them, and how it lies.
	levels := 1
	for c.power(c.keyDigits(levels)).Cmp(big.NewInt(int64(points))) < 0 {
		levels++
	}
	var state alignment
	first := c.cell.alignment(0, make([]uint64, c.cell.rank))
	if c.spec.Order == Unbounded {
		axes, back := c.facing(0), first.inverse()
		state = axes.after(back.power(levels))
	} else {
		state = c.start.after(first.power(c.spec.Order - levels))
	}
	return func(yield func(int, []uint64) bool) {
		key := -1
		c.walk(levels-1, state, make([]uint64, c.cell.rank), func(point []uint64) bool {
			key++
			return key < points && yield(key, point)
		})
	}, nil
}

// walk visits the points of a cell in order, until visit returns false. The cell
// is at a level counted from the bottom, and above holds its coordinates there.
func (c *Curve) walk(level int, state alignment, above []uint64, visit func([]uint64) bool) bool {
	cell := c.cell
	f := cell.listFace(c.faceAt(level, &state))
	pos, point := make([]uint64, cell.rank), make([]uint64, cell.rank)
	for n, last := uint64(0), lastOf(cell.side, f.free); ; n++ {
		t := cell.nodeOn(f, n)
		cell.position(pos, t)
		state.apply(point, pos, cell.side-1)
		for j, x := range above {
			point[j] += x * cell.side
		}
		var more bool
		if level == 0 {
			more = visit(point)
		} else {
			more = c.walk(level-1, state.after(cell.alignment(t, pos)), point, visit)
		}
		if !more || n == last {
			return more
		}
	}
}
