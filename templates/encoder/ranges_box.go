package encoder

import "math/bits"

// A sfcBox is the part of a query that lies in some cell, with both corners included.
// It is measured along that cell's own axes, from the corner where the curve enters.
// Measured that way every cell has the same pattern, so a search needs no other state.
type sfcBox struct{ lo, hi sfcDigits }

// sfcClip returns the offsets of an axis that lie from lo to hi, if there are any.
func sfcClip(axis int, lo, hi sfcCoord) (from, to uint64, ok bool) {
	lo, hi = max(lo, sfcCoordAt(0)), min(hi, sfcCoordAt(sfcLastOffset(axis)))
	return sfcCoordOffset(lo), sfcCoordOffset(hi), lo <= hi
}

// clip sets b to the part of a box that is on the grid, along the top cell's
// axes, and reports whether there is any.
func (b *sfcBox) clip(lo, hi *sfcPoint) bool {
	for j := range Rank {
		from, to, ok := sfcClip(j, lo[j], hi[j])
		if !ok {
			return false
		}
		b.setPart(sfcTopTurn[j], from, to, 0, sfcLastOffset(j))
	}
	return true
}

// setPart sets one axis of b, from the interval lo to hi on an axis of the outer cell.
// There, b's cell lies from corner to corner+last. turn is that axis's entry in a sfcTurn:
// it names the axis of b, and says whether to reflect it.
//
// For example, take the interval 5 to 20, and a cell from 4 to 7. That leaves out one
// coordinate before and none after, so b gets 1 to 3, or 0 to 2 if it is reflected.
func (b *sfcBox) setPart(turn uint8, lo, hi, corner, last uint64) {
	before, after := max(lo, corner)-corner, max(hi, corner+last)-hi
	if turn&1 == 1 {
		before, after = after, before
	}
	b.lo[turn>>1], b.hi[turn>>1] = before, last-after
}

// enter sets b to the part of outer that is in a node, which is width coordinates wide.
func (b *sfcBox) enter(outer *sfcBox, node, width uint64) {
	var pos sfcDigits
	var turn sfcTurn
	sfcPosition(&pos, node)
	sfcTurnOf(&turn, node, &pos)
	for j := range Rank { // unrolled
		b.setPart(turn[j], outer.lo[j], outer.hi[j], pos[j]*width, width-1)
	}
}

// firstGrain returns the grain to try first, for a cover that is to have at least the
// given number of grains. A search at that grain visits a bounded number of pieces.
func (b *sfcBox) firstGrain(grains uint64) sfcNumber {
	if Rank <= 4 {
		// A cover is no smaller than its box, so volume/grains is fine enough, and saves
		// further searches. But a box that is thinner than such a grain would touch far
		// more grains than its volume suggests. Such a box starts coarse.
		thinnest := b.hi[0] - b.lo[0]
		volume, cube := sfcNumberOf(1), sfcNumberOf(1)
		for j := range Rank {
			volume, thinnest = volume.mulAdd(b.hi[j]-b.lo[j], 0), min(thinnest, b.hi[j]-b.lo[j])
		}
		for range Rank {
			cube = cube.mulAdd(thinnest, 0)
		}
		if grain, _ := volume.divide(grains); grain.less(cube) {
			return grain
		}
	}
	grain, _ := sfcLast.divide(grains)
	return grain
}

// sfcNodesAlong takes the interval lo to hi on one axis of a cell. It returns the positions
// of the nodes that the interval touches, and of those that it fills, with ends excluded.
// With nodes of width 4, the interval 3 to 12 touches positions 0 to 3, and fills 1 and 2:
//
//	|...#|####|####|#...|    touch = 0, touchEnd = 4, fill = 1, fillEnd = 3
func sfcNodesAlong(lo, hi, width uint64) (touch, touchEnd, fill, fillEnd uint64) {
	var loInNode, hiInNode uint64
	if sfcBinary {
		shift := bits.TrailingZeros64(width | 1<<63) // the top bit shows the compiler that shift < 64
		touch, touchEnd, loInNode, hiInNode = lo>>shift, hi>>shift+1, lo&(width-1), hi&(width-1)
	} else {
		touch, touchEnd, loInNode, hiInNode = lo/width, hi/width+1, lo%width, hi%width
	}
	// These sign bits are 1 if loInNode > 0, and if hiInNode < width-1: if the first or
	// last node is not filled. Branches would often be mispredicted.
	return touch, touchEnd, touch + (-loInNode >> 63), touchEnd - ((hiInNode + 1 - width) >> 63)
}
