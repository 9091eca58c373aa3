//go:build !amd64 || !gc || purego

package radix

// tagByNetwork needs vector code, which this build does not have.
func (s *sorter) tagByNetwork([]uint64, bounds) (t tagging, ok bool) { return t, false }
