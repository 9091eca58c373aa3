package encoder

import "cmp"

// sfcMin is the built-in min, which a declaration in this package could hide.
func sfcMin[T cmp.Ordered](a, b T) T {
	if a < b || a != a { // only NaN differs from itself
		return a
	}
	return b
}

// sfcMax is the built-in max, which a declaration in this package could hide.
func sfcMax[T cmp.Ordered](a, b T) T {
	if a > b || a != a {
		return a
	}
	return b
}

// sfcClear is the built-in clear, which a declaration in this package could hide.
func sfcClear[T interface{}](list []T) {
	var zero T
	for i := range list {
		list[i] = zero
	}
}
