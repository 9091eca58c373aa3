package encoder

// sfcBlocks runs a kernel over n points, and returns how many it did. It leaves
// the rest to the portable code.
//
// The runtime cannot preempt assembly, so the kernel gets a little at a time, and
// is called through a function that is never inlined.
//
//go:noinline
func sfcBlocks(n int, kernel func(path, at, count int) int) (done int) {
	for path := sfcPath; path > 0; path-- {
		block := sfcLeastBlock << (path - 1) // each path is twice as wide as the one before
		for n-done >= block {
			count := min(n-done, sfcChunkPoints) &^ (block - 1)
			did := kernel(path, done, count)
			if done += did; did < count {
				return done
			}
		}
	}
	return done
}
