package encoder

import "unsafe"

// The forms in which a kernel takes or gives points: a slice of points, or a slice for each axis.
const (
	sfcRecords = 1 << iota
	sfcColumns
)

const (
	// sfcLeastVector is the fewest points that are worth padding to a whole group. The portable
	// code is faster on fewer.
	sfcLeastVector = 8
	// sfcLeastOverlapped is the fewest points left at the end of a batch that are worth one more
	// group, which overlaps the group before.
	sfcLeastOverlapped = 4
	// sfcWidestGroup is the most points that a group has on any path.
	sfcWidestGroup = 64
)

// A sfcKernelCall is what a kernel needs to know besides the data.
type sfcKernelCall struct {
	decodes bool
	form    int            // how the points are held, such as sfcRecords
	grid    unsafe.Pointer // the grid as kernels take it, or nil if the points are integers
}

// run takes a batch of n points through the kernel, and returns how many of the first it did.
// The runtime cannot preempt assembly, so each call gets only a part of a long batch. A kernel
// stops at or before a value that is out of range, and writes nothing past where it stops.
//
// A kernel takes whole groups. With groups of 32, a batch of 100 is done as 0 to 95, and then
// 68 to 99. A batch in place cannot go back like that, since its input has been overwritten.
func (c *sfcKernelCall) run(keys, points unsafe.Pointer, n int, inPlace bool) (done int) {
	group := sfcPaths[sfcPath].group
	if n < sfcWidestGroup && n&(group-1) != 0 {
		if sfcPaths[sfcPath].pads && c.grid == nil {
			return c.kernel(keys, points, 0, n)
		}
		if sfcPaths[sfcPath].preferPadding {
			return 0 // the caller pads the whole batch
		}
	}
	for whole := n &^ (group - 1); done < whole; {
		to := done + min(whole-done, sfcChunkPoints)
		done = c.kernel(keys, points, done, to)
		if done < to {
			return done
		}
	}
	if done > 0 && !inPlace && n-done >= sfcLeastOverlapped {
		return max(done, c.kernel(keys, points, n-group, n))
	}
	return done
}

func (c *sfcKernelCall) kernel(keys, points unsafe.Pointer, from, to int) int {
	return sfcPlatform{}.kernel(c.decodes, keys, points, c.grid, from, to, c.form)
}

// runPadded takes n points through the kernel, with the padding that fills up their last group.
// It reports whether they were all in range.
func (c *sfcKernelCall) runPadded(keys, points unsafe.Pointer, n int) bool {
	group := sfcPaths[sfcPath].group
	to := (n + group - 1) &^ (group - 1)
	return c.kernel(keys, points, 0, to) == to
}

// sfcIsTail reports whether the points left are few enough to pad, and enough to be worth it.
func sfcIsTail(left int) bool { return sfcLeastVector <= left && left < sfcWidestGroup }

// sfcVectorRecords runs a kernel over a batch. It returns how many of the first points it did.
// The portable code does the rest, and so it is what finds and reports any error.
func sfcVectorRecords[P any](c sfcKernelCall, keys []sfcKey, points []P) int {
	k, p := unsafe.Pointer(&keys[0]), unsafe.Pointer(&points[0])
	done := c.run(k, p, len(keys), k == p)
	if sfcIsTail(len(keys)-done) && sfcPaddedRecords(&c, keys[done:], points[done:]) {
		return len(keys)
	}
	return done
}

// sfcVectorColumns is sfcVectorRecords for columns.
func sfcVectorColumns[X any](c sfcKernelCall, keys []sfcKey, columns *[Rank][]X) int {
	k, inPlace := unsafe.Pointer(&keys[0]), false
	if sfcKeyIsCoord {
		// The keys can be one of the columns.
		for j := range Rank {
			inPlace = inPlace || k == unsafe.Pointer(&columns[j][0])
		}
	}
	done := c.run(k, unsafe.Pointer(columns), len(keys), inPlace)
	if sfcIsTail(len(keys)-done) && sfcPaddedColumns(&c, keys[done:], columns, done) {
		return len(keys)
	}
	return done
}

// sfcPaddedRecords runs a kernel on a padded copy of a few points. It reports whether they were
// all in range, and writes nothing if not.
func sfcPaddedRecords[P any](c *sfcKernelCall, keys []sfcKey, points []P) bool {
	var keyGroup [sfcWidestGroup]sfcKey
	var pointGroup [sfcWidestGroup]P
	if c.decodes {
		copy(keyGroup[:], keys)
	} else {
		sfcPad(c, pointGroup[:], points)
	}
	if !c.runPadded(unsafe.Pointer(&keyGroup), unsafe.Pointer(&pointGroup), len(keys)) {
		return false
	}
	if c.decodes {
		copy(points, pointGroup[:])
	} else {
		copy(keys, keyGroup[:])
	}
	return true
}

// sfcPaddedColumns is sfcPaddedRecords for columns. The first key belongs to index from of each.
func sfcPaddedColumns[X any](c *sfcKernelCall, keys []sfcKey, columns *[Rank][]X, from int) bool {
	var keyGroup [sfcWidestGroup]sfcKey
	var columnGroups [Rank][sfcWidestGroup]X
	var padded [Rank][]X
	for j := range Rank {
		padded[j] = columnGroups[j][:]
		if !c.decodes {
			sfcPad(c, padded[j], columns[j][from:])
		}
	}
	if c.decodes {
		copy(keyGroup[:], keys)
	}
	if !c.runPadded(unsafe.Pointer(&keyGroup), unsafe.Pointer(&padded), len(keys)) {
		return false
	}
	if !c.decodes {
		copy(keys, keyGroup[:])
		return true
	}
	for j := range Rank {
		copy(columns[j][from:], padded[j])
	}
	return true
}

// sfcPad copies values to the start of a group of zeros. The padding must be in range. Zero is on
// every curve, but not on every grid, so floats are repeated until they fill the group.
func sfcPad[T any](c *sfcKernelCall, group, values []T) {
	for n := copy(group, values); c.grid != nil && n < len(group); n *= 2 {
		copy(group[n:], group[:n])
	}
}
