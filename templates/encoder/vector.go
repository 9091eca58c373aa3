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
	// sfcWidestGroup is the most points that a group has on any path.
	sfcWidestGroup = 64
)

// A sfcKernelCall is what a kernel needs to know besides the data.
type sfcKernelCall struct {
	decodes bool
	form    int
	grid    unsafe.Pointer // its rows, if the points are floats
}

// run does the whole groups of n points, a little at a time, since the runtime
// cannot preempt assembly. It returns how many points it did. A kernel stops before
// a value that is out of range, and has then written nothing past that count.
func (c *sfcKernelCall) run(keys, points unsafe.Pointer, n int) (done int) {
	for n &^= sfcPathGroups[sfcPath] - 1; done < n; {
		to := done + min(n-done, sfcChunkPoints)
		if done = sfcKernel(c.decodes, keys, points, c.grid, done, to, c.form); done < to {
			break
		}
	}
	return done
}

// sfcIsTail reports whether the points left are less than a group, and worth padding.
func sfcIsTail(left int) bool { return sfcLeastVector <= left && left < sfcPathGroups[sfcPath] }

// sfcVectorRecords runs a kernel over a batch. It returns how many points it did,
// and leaves the rest, and with them any error, to the portable code.
func sfcVectorRecords[P any](c sfcKernelCall, keys []sfcKey, points []P) int {
	done := c.run(unsafe.Pointer(&keys[0]), unsafe.Pointer(&points[0]), len(keys))
	if sfcIsTail(len(keys)-done) && sfcPaddedRecords(&c, keys[done:], points[done:]) {
		return len(keys)
	}
	return done
}

// sfcVectorColumns is sfcVectorRecords for columns.
func sfcVectorColumns[X any](c sfcKernelCall, keys []sfcKey, columns *[Rank][]X) int {
	done := c.run(unsafe.Pointer(&keys[0]), unsafe.Pointer(columns), len(keys))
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
	if c.run(unsafe.Pointer(&keyGroup), unsafe.Pointer(&pointGroup), sfcPathGroups[sfcPath]) == 0 {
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
	if c.run(unsafe.Pointer(&keyGroup), unsafe.Pointer(&padded), sfcPathGroups[sfcPath]) == 0 {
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
