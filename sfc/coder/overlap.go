package coder

import (
	"errors"
	"unsafe"
)

var errOverlap = errors.New("coder: the keys and the points overlap, so the batch would overwrite its own input; pass separate lists")

// checkOverlap returns an error if a batch's output shares memory with its input. It allows
// one case: an output that starts where the input does and is no longer. A batch reads each
// value before it writes that value's result, so the writes then stay behind the reads.
func checkOverlap[T uint64 | float64](output []uint64, input []T) error {
	if !shareMemory(output, input) || unsafe.Pointer(&output[0]) == unsafe.Pointer(&input[0]) && len(output) <= len(input) {
		return nil
	}
	return errOverlap
}

// shareMemory reports whether two lists overlap.
func shareMemory[T uint32 | uint64 | float64](a []uint64, b []T) bool {
	if len(a) == 0 || len(b) == 0 {
		return false
	}
	startA, startB := uintptr(unsafe.Pointer(&a[0])), uintptr(unsafe.Pointer(&b[0]))
	// One of the differences wraps around, and is then too large to count.
	return startB-startA < uintptr(len(a))*8 || startA-startB < uintptr(len(b))*unsafe.Sizeof(b[0])
}
