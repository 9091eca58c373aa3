// Package cpu says which vector instructions generated code can use on amd64.
package cpu

// The paths, from the slowest.
const (
	Portable = iota
	AVX2
	AVX512 // F, BW and VBMI, with GFNI
)
