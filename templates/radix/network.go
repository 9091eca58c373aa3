package radix

// noNetwork is embedded in tagSorter. Where there is vector code, tagSorter has a
// byNetwork of its own, which hides this one.
type noNetwork struct{}

func (noNetwork) byNetwork([]uint64, bounds) (t tagging, ok bool) { return t, false }
