package encoder

import "math"

// A sfcCube is a cell of the curve, at some level. So it is one range of keys.
type sfcCube struct {
	first, last sfcNumber // its keys
	bound       float64   // no more than the squared distance of any of its points
	firstIndex  int       // of its points
}

// searchCubes is a short cut that needs no tree, and pays with few axes. The points
// next to the query in key order give a radius within which there are k points. A few cubes
// of about that width hold everything within the radius, and it reads those, nearest first:
//
//	+-----+-----+-----+
//	|    ,|-----|.    |      x is the query. The circle meets at most
//	+---/-+-----+-\---+      three cubes along each axis.
//	|  |  |  x  |  |  |
//	+---\-+-----+-/---+
//	|    `|-----|'    |
//	+-----+-----+-----+
//
// Where a cube is crowded, it gives up and returns false. The tree adapts to any density.
func (s *sfcNearest) searchCubes(g *Grid) bool {
	k := len(s.best)
	s.best.reset()
	seenFirst, seenEnd := s.keys.within(s.home, k+4)
	s.read(seenFirst, seenEnd)
	if square := s.best.reach(); square != 0 && sfcIsExtreme(square) {
		return false
	}
	var onStack [3 * 3 * 3 * 3]sfcCube // three along each of up to four axes
	cubes := s.appendCubes(onStack[:0], g)
	s.keys.findCubes(cubes, s.home)
	for len(cubes) > 0 {
		var cube sfcCube
		cube, cubes = sfcTakeNearest(cubes)
		if cube.bound > s.best.reach() {
			break
		}
		end := cube.firstIndex
		for ; end < len(s.keys) && !cube.last.less(sfcOffset(s.keys[end])); end++ {
			if (end-cube.firstIndex)/8 > k+8 { // crowded; dividing, since 8*k can overflow
				return false
			}
		}
		// Leave out the points that gave the radius, since they are read already.
		s.read(cube.firstIndex, min(end, seenFirst))
		s.read(max(cube.firstIndex, seenEnd), end)
	}
	return true
}

// appendCubes appends the cubes that come within the radius. It takes the smallest
// cubes of which there are at most three along each axis.
func (s *sfcNearest) appendCubes(cubes []sfcCube, g *Grid) []sfcCube {
	square := s.best.reach()
	radius := math.Sqrt(square) * (1 + 0x1p-40) // for the roundings in a distance
	var lo, hi sfcDigits
	level, width := 0, uint64(1)
	for j := range Rank {
		lo[j], hi[j] = sfcCoordOffset(g.nearestCell(j, s.query[j]-radius)), sfcCoordOffset(g.nearestCell(j, s.query[j]+radius))
		for width <= (hi[j]-lo[j])/2 {
			level, width = level+1, width*Side
		}
	}

	// A cube's bound is a sum of squared gaps, one for each axis. So find each axis's
	// three gaps once.
	var squaredGaps [Rank][3]float64
	var lastCube sfcDigits
	for j := range Rank {
		lo[j] -= lo[j] % width
		lastCube[j] = (hi[j] - lo[j]) / width
		for n := range lastCube[j] + 1 {
			from, to := s.rulers[j].span(lo[j]+n*width, lo[j]+n*width+width-1)
			gap := s.query[j] - sfcClamp(s.query[j], from, to)
			squaredGaps[j][n] = float64(gap * gap)
		}
	}

	digits := sfcDigitsIn(level)
	var cubeAt sfcDigits
	for more := true; more; more = sfcCountUp(&cubeAt, &lastCube) {
		var cube sfcCube
		var corner sfcPoint
		for j := range Rank { // unrolled
			cube.bound += squaredGaps[j][cubeAt[j]]
			corner[j] = sfcCoordAt(lo[j] + cubeAt[j]*width)
		}
		if cube.bound <= square {
			cube.first, cube.last = sfcOffset(sfcEncodePoint(&corner)).dropDigits(digits).addDigits(digits)
			cubes = append(cubes, cube)
		}
	}
	return cubes
}

// sfcCountUp counts like an odometer, and returns false when that rolls over.
func sfcCountUp(digits, last *sfcDigits) bool {
	for j := range Rank {
		digits[j]++
		if digits[j] <= last[j] {
			return true
		}
		digits[j] = 0
	}
	return false
}

// sfcTakeNearest removes the cube with the least bound.
func sfcTakeNearest(cubes []sfcCube) (nearest sfcCube, rest []sfcCube) {
	best, last := 0, len(cubes)-1
	for i := range cubes {
		if cubes[i].bound < cubes[best].bound {
			best = i
		}
	}
	nearest, cubes[best] = cubes[best], cubes[last]
	return nearest, cubes[:last]
}

// findCubes sets each cube's first index, which is likely to be near home. It runs all
// their binary searches in lockstep and with no branch, so that their cache misses overlap.
func (keys sfcSortedKeys) findCubes(cubes []sfcCube, home int) {
	least, greatest := sfcLast, sfcNumberOf(0)
	for i := range cubes {
		if cubes[i].first.less(least) {
			least = cubes[i].first
		}
		if greatest.less(cubes[i].first) {
			greatest = cubes[i].first
		}
	}
	first, end := keys.around(home, least, greatest)
	for i := range cubes {
		cubes[i].firstIndex = first
	}
	for count := end - first; count > 0; count /= 2 {
		half := count - count/2
		for i := range cubes {
			cube := &cubes[i]
			cube.firstIndex += half & -keys.below(cube.firstIndex+half-1, cube.first) // half, or 0
		}
	}
}
