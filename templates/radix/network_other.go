//go:build !amd64 || !gc || purego

package radix

// byNetwork needs vector code, which this build does not have.
func (s *tagSorter) byNetwork([]uint64, bounds) (t tagging, ok bool) { return t, false }
