package coder

import "sync"

// planes holds up to 40 digits in base 3 as two bit planes, so that operations on words
// can work on all the digits at once.
//
//	digits  2 1 0 2 1
//	odd     0 1 0 0 1
//	high    1 . 0 1 .    either bit will do where the digit is 1
//
// Flipping a digit's high bit reflects it. A running parity of the odd plane says whether
// the digits before each one have an odd sum.
type planes struct{ odd, high uint64 }

// planesOf returns the planes of a number below 3^40.
func planesOf(x uint64) planes {
	const half = 3486784401 // 3^20
	upper, lower := halfPlanes(uint32(x/half)), halfPlanes(uint32(x%half))
	return planes{odd: upper>>32<<20 | lower>>32, high: uint64(uint32(upper))<<20 | uint64(uint32(lower))}
}

// halfPlanes returns the planes of 20 digits, packed into a word as in groupPlanes.
func halfPlanes(x uint32) uint64 {
	const group = uint32(len(groupPlanes))
	upper, lower := x/(group*group), x%(group*group)
	return groupPlanes[upper/group]<<15 | groupPlanes[upper%group]<<10 | groupPlanes[lower/group]<<5 | groupPlanes[lower%group]
}

// number is the inverse of planesOf.
func (p planes) number() uint64 { return planeValue(p.odd) + 2*planeValue(p.high&^p.odd) }

// planeValue reads 40 bits as digits in base 3.
func planeValue(plane uint64) uint64 {
	const base = 59049 // 3^chunkBits
	upper := uint64(chunkValues[plane>>30%chunks])*base + uint64(chunkValues[plane>>20%chunks])
	lower := uint64(chunkValues[plane>>10%chunks])*base + uint64(chunkValues[plane%chunks])
	return upper*base*base + lower
}

// A chunk is the bits of a plane that index one lookup.
const (
	chunkBits = 10
	chunks    = 1 << chunkBits
)

// These are filled once, by the first curve that needs them.
var (
	planeTablesOnce sync.Once
	groupPlanes     [243]uint64    // for five digits: the odd plane from bit 32, and the high one from bit 0
	chunkValues     [chunks]uint16 // a chunk's value, with its bits read as digits in base 3
	chunkFlips      [chunks]uint16 // for a chunk of the odd plane: the even digits that have an odd sum before them
)

func fillPlaneTables() {
	for x := 1; x < len(groupPlanes); x++ {
		digit := uint64(x % 3)
		groupPlanes[x] = groupPlanes[x/3]<<1 | (digit%2)<<32 | digit/2
	}
	for x := 1; x < chunks; x++ {
		chunkValues[x], chunkFlips[x] = 3*chunkValues[x/2]+uint16(x%2), uint16(fromGray(uint64(x))&^uint64(x))
	}
}
