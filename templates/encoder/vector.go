package encoder

import "unsafe"

// The forms in which a kernel takes or gives points.
const (
	sfcRecords = 1 << iota
	sfcColumns
)

const (
	// sfcLeastVector is the fewest points that are worth padding to a whole group.
	sfcLeastVector = 8
	// sfcLeastOverlapped is the fewest for which it is worth doing the last group again.
	sfcLeastOverlapped = 4
	// sfcWidestGroup is the most points that a group has on any path.
	sfcWidestGroup = 64
)

// A sfcKernelCall is what a kernel needs to know besides the data.
type sfcKernelCall struct {
	decodes bool
	form    int
	grid    unsafe.Pointer // its rows, if the points are floats
}

// run takes n points through the kernel, a little at a time, since the runtime
// cannot preempt assembly. It returns how many it did. A kernel stops before a value
// that is out of range, and has then written nothing past that count.
//
// A kernel takes whole groups. So the last one overlaps the one before, unless the
// batch is in place and that input is gone.
func (c *sfcKernelCall) run(keys, points unsafe.Pointer, n int, inPlace bool) (done int) {
	group := sfcPathGroups[sfcPath]
	for whole := n &^ (group - 1); done < whole; {
		to := done + min(whole-done, sfcChunkPoints)
		if done = sfcKernel(c.decodes, keys, points, c.grid, done, to, c.form); done < to {
			return done
		}
	}
	if done > 0 && !inPlace && n-done >= sfcLeastOverlapped {
		return max(done, sfcKernel(c.decodes, keys, points, c.grid, n-group, n, c.form))
	}
	return done
}

// runGroup does one group, and reports whether it could.
func (c *sfcKernelCall) runGroup(keys, points unsafe.Pointer) bool {
	return sfcKernel(c.decodes, keys, points, c.grid, 0, sfcPathGroups[sfcPath], c.form) > 0
}

// sfcIsTail reports whether the points left are less than a group, and worth padding.
func sfcIsTail(left int) bool { return sfcLeastVector <= left && left < sfcPathGroups[sfcPath] }

// sfcVectorRecords runs a kernel over a batch. It returns how many points it did,
// and leaves the rest, and with them any error, to the portable code.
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

// sfcPaddedRecords does less than a group by way of a copy, and reports whether it could.
func sfcPaddedRecords[P any](c *sfcKernelCall, keys []sfcKey, points []P) bool {
	var keyGroup [sfcWidestGroup]sfcKey
	var pointGroup [sfcWidestGroup]P
	if c.decodes {
		copy(keyGroup[:], keys)
	} else {
		sfcPad(c, pointGroup[:], points)
	}
	if !c.runGroup(unsafe.Pointer(&keyGroup), unsafe.Pointer(&pointGroup)) {
		return false
	}
	if c.decodes {
		copy(points, pointGroup[:])
	} else {
		copy(keys, keyGroup[:])
	}
	return true
}

// sfcPaddedColumns is sfcPaddedRecords for columns, from an index on.
func sfcPaddedColumns[X any](c *sfcKernelCall, keys []sfcKey, columns *[Rank][]X, from int) bool {
	var keyGroup [sfcWidestGroup]sfcKey
	var columnGroups [Rank][sfcWidestGroup]X
	var padded [Rank][]X
	for j := range Rank {
		if padded[j] = columnGroups[j][:]; !c.decodes {
			sfcPad(c, padded[j], columns[j][from:])
		}
	}
	if c.decodes {
		copy(keyGroup[:], keys)
	}
	if !c.runGroup(unsafe.Pointer(&keyGroup), unsafe.Pointer(&padded)) {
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

// sfcPad copies values into a group of zeros. Zero is on every curve, but not on
// every grid, so floats are repeated to the end.
func sfcPad[T any](c *sfcKernelCall, group, values []T) {
	for n := copy(group, values); c.grid != nil && n < len(group); n *= 2 {
		copy(group[n:], group[:n])
	}
}
