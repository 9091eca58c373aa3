//sfcgen:with walk

package encoder

import "fmt"

// Parent takes the key of a cell at some level, and returns the key at level-1 of the cell
// that holds it. Level 0 is the whole grid, and the cells of level Order are points.
// It panics if either level, or the key, is out of range.
func Parent(level int, key sfcKey) sfcKey {
	digits := sfcDigitsBelow(level-1) - sfcDigitsBelow(level)
	return sfcKeyAtLevel(level-1, sfcOffsetAt(level, key).dropDigits(digits))
}

// Children takes the key of a cell at some level, and returns the first and last key at
// level+1 of the cells within it. It panics if either level, or the key, is out of range.
func Children(level int, key sfcKey) (first, last sfcKey) {
	digits := sfcDigitsBelow(level) - sfcDigitsBelow(level+1)
	lo, hi := sfcOffsetAt(level, key).addDigits(digits)
	return sfcKeyAtLevel(level+1, lo), sfcKeyAtLevel(level+1, hi)
}

// Span takes the key of a cell at some level, and returns the first and last key of the
// points within it. It panics if the level or the key is out of range.
func Span(level int, key sfcKey) (first, last sfcKey) {
	lo, hi := sfcOffsetAt(level, key).addDigits(sfcDigitsBelow(level))
	return sfcKeyAt(lo), sfcKeyAt(hi)
}

// Neighbor returns the key of the point that lies step cells along an axis from
// the given key's, or false if that is past the edge of the grid. It panics if
// !sfcChecksKeys: the axis is out of range.
// sfcChecksKeys: the axis or the key is out of range.
//
// It takes only full keys, such as Encode gives. It cannot tell that a key is from a coarser
// level, and then gives a wrong result. For a tile's neighbor, use DecodeLevel, add the
// step, and use EncodeLevel.
func Neighbor(key sfcKey, axis, step int) (next sfcKey, ok bool) {
	if axis < 0 || axis >= Rank {
		panic(fmt.Errorf("axis %d: %w [0, %d]", axis, ErrRange, Rank-1))
	}
	var point sfcPoint
	sfcDecodePoint(&point, key)
	from := sfcCoordOffset(point[axis])
	roomBefore, roomAfter := from, sfcLastOffset(axis)-from
	if step < 0 && -uint64(step) > roomBefore || step > 0 && uint64(step) > roomAfter {
		return next, false
	}
	point[axis] += sfcCoord(step)
	return sfcEncodePoint(&point), true
}

// sfcEncodeLevel returns the key of a cell at some level. It scales the cell's coordinates up
// to a point within it, encodes that point, and drops the digits of the lower levels.
func sfcEncodeLevel(level int, point sfcPoint) sfcKey {
	digits := sfcDigitsBelow(level)
	for axis, c := range point {
		dropped := sfcLevelsOf(axis, Order-level)
		offset, last := uint64(c), sfcPower(sfcLevelsOf(axis, Order)-dropped)-1
		if sfcCentered {
			offset += last / 2
		}
		if offset > last {
			panic(fmt.Errorf("coordinate %d is %d: %w at level %d", axis, c, ErrRange, level))
		}
		point[axis] *= sfcCoord(sfcPower(dropped))
	}
	return sfcKeyAtLevel(level, sfcOffset(sfcEncodePoint(&point)).dropDigits(digits))
}

// sfcDecodeLevel is the inverse of sfcEncodeLevel. It decodes the cell's first point, and
// scales that down.
func sfcDecodeLevel(level int, key sfcKey) (point sfcPoint) {
	first, _ := Span(level, key)
	sfcDecodePoint(&point, first)
	for axis, c := range point {
		if sfcBinary {
			point[axis] = c >> (sfcDigitBits * (Order - level))
		} else if sfcCentered {
			point[axis] = sfcCoord(sfcCoordOffset(c)/sfcPower(Order-level) - sfcPower(level)/2)
		} else {
			point[axis] = sfcCoord(uint64(c) / sfcPower(Order-level))
		}
	}
	return point
}

// sfcDigitsBelow returns how many more digits a point's key has than a key at some level.
func sfcDigitsBelow(level int) int {
	if level < 0 || level > Order {
		panic(sfcLevelError(level))
	}
	return sfcDigitsIn(Order - level)
}

//go:noinline
func sfcLevelError(level int) error {
	return fmt.Errorf("level %d: %w [0, %d]", level, ErrRange, Order)
}

// sfcOffsetAt returns the offset from the start of the curve of a key at some level. It
// panics if the key is out of range.
func sfcOffsetAt(level int, key sfcKey) sfcNumber {
	offset, last := sfcNumber(key), sfcLast.dropDigits(sfcDigitsBelow(level))
	if sfcCentered {
		offset += last / 2
	}
	if last.less(offset) {
		panic(fmt.Errorf("key %d: %w at level %d", key, ErrRange, level))
	}
	return offset
}

// sfcKeyAtLevel is the inverse of sfcOffsetAt.
func sfcKeyAtLevel(level int, offset sfcNumber) sfcKey {
	if sfcCentered {
		offset -= sfcLast.dropDigits(sfcDigitsBelow(level)) / 2
	}
	return sfcKey(offset)
}
