package encoder

import (
	"math"
	"math/bits"
)

// A sfcCrowding says how often different points share a cell, in a sample of about
// 4*sqrt(n) of the n points. That sample has 8*n pairs. If a point shares its cell
// with k others on average, about 8*k of those pairs share one, whatever n is.
type sfcCrowding struct {
	sampled int
	pairs   int             // pairs of sampled points that differ, and have the same key
	crowd   [][Rank]float64 // some of the points in those pairs
}

// isHarmful reports whether a point shares its cell with two others, on average. A
// tiny sample has few pairs, and so a lower bar.
func (c *sfcCrowding) isHarmful() bool { return c.pairs >= min(16, max(c.sampled/2, 3)) }

// sfcMeasureCrowding samples the items, at the same indexes every time.
func sfcMeasureCrowding[T any](items []T, point func(*T) [Rank]float64, keyAt func(i int) sfcKey) (c sfcCrowding) {
	n := len(items)
	c.sampled = min(n, 8+4*int(math.Sqrt(float64(n))))
	cells := make([]sfcSampledCell, 128) // on the stack, which spares a short sort the allocation
	if 2*c.sampled > len(cells) {
		cells = make([]sfcSampledCell, 2*c.sampled)
	}
	for draw := range c.sampled {
		i := draw
		if c.sampled < n {
			i = sfcScatter(uint64(draw)+1, n) // even steps would miss the neighbors in a sorted list
		}
		cell := sfcFindCell(cells, keyAt(i))
		// The cell's latest point stands for all its earlier ones.
		if cell.points > 0 {
			p, latest := point(&items[i]), point(&items[cell.latest])
			if p != latest && !sfcHasNaN(&p) && !sfcHasNaN(&latest) {
				c.pairs += cell.points
				if len(c.crowd) < 32+c.sampled/8 {
					c.crowd = append(c.crowd, p)
				}
			}
		}
		cell.points, cell.latest = cell.points+1, i
	}
	return c
}

// A sfcSampledCell is an entry in a hash table with linear probing, which is several
// times as fast as a map here. That matters when the sort is short.
type sfcSampledCell struct {
	key    sfcKey
	points int // the sampled points that have the key, or 0 in a free entry
	latest int // the index of the last of them
}

// sfcFindCell returns the entry for a key, or else a free one. The table must not be full.
func sfcFindCell(cells []sfcSampledCell, key sfcKey) *sfcSampledCell {
	var sum uint64
	for _, word := range sfcWordsOf(key) {
		sum = 31*sum + word
	}
	at := sfcScatter(sum, len(cells))
	for cells[at].points > 0 && cells[at].key != key {
		if at++; at == len(cells) {
			at = 0
		}
	}
	cells[at].key = key
	return &cells[at]
}

// sfcScatter hashes x to a number from 0 to n-1.
func sfcScatter(x uint64, n int) int {
	const golden = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio
	x *= golden
	index, _ := bits.Mul64((x^x>>32)*golden, uint64(n))
	return int(index)
}
