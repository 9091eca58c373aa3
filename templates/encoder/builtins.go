package encoder

import "cmp"

// sfcMin, sfcMax and sfcClear take the place of the built-in functions, whose
// names this package may have uses of its own for.
func sfcMin[T cmp.Ordered](a, b T) T {
	if a < b || a != a { // NaN wins
		return a
	}
	return b
}

func sfcMax[T cmp.Ordered](a, b T) T {
	if a > b || a != a {
		return a
	}
	return b
}

func sfcClear[T interface{}](list []T) {
	var zero T
	for i := range list {
		list[i] = zero
	}
}
