package encoder

import "unsafe"

// This file stands in for a curve's kernels.

const sfcChunkPoints = 1 << 13 // the most points for one call: about 64 KiB of them

// sfcPath is the index, in sfcPathNames, of what batches run on. sfcPathGroups has
// the points in a group on each path, and sfcPathPads says whose kernels also take fewer.
var (
	sfcPath       = 0
	sfcPathNames  = [...]string{"go"}
	sfcPathGroups = [...]int{1}
	sfcPathPads   = [...]bool{false}
)

// sfcKernel does the points from one index up to another, which are whole groups
// apart, and returns the index that it reached. This one leaves all to the portable code.
func sfcKernel(decodes bool, keys, points, grid unsafe.Pointer, from, to, form int) int { return from }
