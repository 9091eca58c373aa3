//sfcgen:with grid

package encoder

// Keys is Key for a batch. The slices must have the same length. It stops at the first
// point that Key refuses: the keys before it are set, and the error's Index method gives
// its index.
func (g Grid) Keys(keys []sfcKey, points [][Rank]float64) error {
	if len(keys) != len(points) {
		return sfcLengthError(len(keys), len(points))
	}
	done := 0
	if sfcHasKernels && len(keys) >= sfcLeastVector && sfcPath > 0 {
		done = sfcFloatRecords(&g, sfcFloat64Records, keys, points)
	}
	return g.keysFrom(done, keys, func(i int) [Rank]float64 { return points[i] })
}

// Keys32 is Keys for float32. It gives the keys of the same values as float64.
func (g Grid) Keys32(keys []sfcKey, points [][Rank]float32) error {
	if len(keys) != len(points) {
		return sfcLengthError(len(keys), len(points))
	}
	done := 0
	if sfcHasKernels && len(keys) >= sfcLeastVector && sfcPath > 0 {
		done = sfcFloatRecords(&g, sfcFloat32Records, keys, points)
	}
	return g.keysFrom(done, keys, func(i int) (p [Rank]float64) {
		for j, x := range &points[i] {
			p[j] = float64(x)
		}
		return p
	})
}

// KeyColumns is Keys for points that are held as a slice for each axis.
//
//go:noinline
func (g Grid) KeyColumns(keys []sfcKey, columns [Rank][]float64) error {
	return sfcKeyColumns(&g, keys, &columns)
}

// KeyColumns32 is KeyColumns for float32.
//
//go:noinline
func (g Grid) KeyColumns32(keys []sfcKey, columns [Rank][]float32) error {
	return sfcKeyColumns(&g, keys, &columns)
}

// sfcKeyColumns does the work of both methods. They must not be inlined: called from
// another package, a generic function's arguments are taken to escape, and are allocated.
func sfcKeyColumns[F float32 | float64](g *Grid, keys []sfcKey, columns *[Rank][]F) error {
	for axis, column := range columns {
		if len(keys) != len(column) {
			return sfcColumnError(len(keys), axis, len(column))
		}
	}
	done := 0
	if sfcHasKernels && len(keys) >= sfcLeastVector && sfcPath > 0 {
		done = sfcFloatColumns(g, keys, columns)
	}
	return g.keysFrom(done, keys, func(i int) (p [Rank]float64) {
		for j, column := range columns {
			p[j] = float64(column[i])
		}
		return p
	})
}

// keysFrom sets the keys from index done on. It finds 64 cells at a time, and encodes
// those as a batch.
func (g *Grid) keysFrom(done int, keys []sfcKey, read func(i int) [Rank]float64) error {
	if done == len(keys) {
		return nil
	}
	var cells [64]sfcPoint
	var p [Rank]float64
	for done < len(keys) {
		n, badAxis := 0, -1
		for ; n < min(len(cells), len(keys)-done); n++ {
			p = read(done + n)
			badAxis = g.locate(&cells[n], &p)
			if badAxis >= 0 {
				break
			}
		}
		// The keys before a bad point are set too.
		if err := EncodeBatch(keys[done:done+n], cells[:n]); err != nil {
			return err
		}
		done += n
		if badAxis >= 0 {
			return sfcIndexError(done, g.errorAt(badAxis, p[badAxis]))
		}
	}
	return nil
}
