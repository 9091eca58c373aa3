package encoder

// This file stands in for the calls of a curve's kernels. Each takes whole blocks
// from index at, and returns how many points it did: it stops before a block that
// has a value out of range. These do none, and so leave all to the portable code.

const (
	sfcLeastBlock  = 32      // the fewest points that a kernel takes
	sfcChunkPoints = 1 << 13 // the most: about 64 KiB of them
	sfcGridRow     = 16
)

// sfcPath is the index, in sfcPathNames, of what batches run on.
var (
	sfcPath      = 0
	sfcPathNames = [...]string{"go"}
)

func sfcEncodeBatchKernel(path int, keys []sfcKey, points []sfcPoint, at, count int) int { return 0 }
func sfcDecodeBatchKernel(path int, keys []sfcKey, points []sfcPoint, at, count int) int { return 0 }

func sfcEncodeColumnsKernel(path int, keys []sfcKey, columns *[Rank][]sfcCoord, at, count int) int {
	return 0
}

func sfcDecodeColumnsKernel(path int, keys []sfcKey, columns *[Rank][]sfcCoord, at, count int) int {
	return 0
}

func sfcGridKeysKernel(path int, keys []sfcKey, points [][Rank]float64, rows *sfcGridRows, at, count int) int {
	return 0
}
