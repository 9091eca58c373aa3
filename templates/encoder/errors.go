//sfcgen:with always

package encoder

import "fmt"

// A sfcCoordError is a point with a coordinate out of range. Its text is made only on
// demand, which keeps the range checks small enough to inline.
type sfcCoordError sfcPoint

func (p sfcCoordError) Error() string {
	axis := 0
	for sfcCoordOffset(p[axis]) <= sfcLastOffset(axis) {
		axis++
	}
	return fmt.Sprintf("coordinate %d is %d: %v [%d, %d]", axis, p[axis], ErrRange, sfcCoordAt(0), sfcCoordAt(sfcLastOffset(axis)))
}

func (sfcCoordError) Unwrap() error { return ErrRange }

// A sfcKeyError is a key that is out of range.
type sfcKeyError sfcKey

func (key sfcKeyError) Error() string {
	if sfcWideKeys {
		return fmt.Sprintf("key %#x: %v: the greatest is %#x", sfcKey(key), ErrRange, sfcLast)
	}
	return fmt.Sprintf("key %d: %v [%d, %d]", sfcKey(key), ErrRange, sfcKeyAt(sfcNumberOf(0)), sfcKeyAt(sfcLast))
}

func (sfcKeyError) Unwrap() error { return ErrRange }

func sfcLengthError(keys, points int) error {
	return fmt.Errorf("unequal lengths: %d keys and %d points", keys, points)
}

func sfcColumnError(keys, axis, length int) error {
	return fmt.Errorf("unequal lengths: %d keys and %d coordinates in column %d", keys, length, axis)
}

// A sfcBatchError is the error for one value of a batch.
type sfcBatchError struct {
	index int
	cause error
}

func sfcIndexError(i int, err error) error { return &sfcBatchError{i, err} }

func (e *sfcBatchError) Error() string { return fmt.Sprintf("index %d: %v", e.index, e.cause) }

func (e *sfcBatchError) Unwrap() error { return e.cause }

// Index returns the index of the bad value in the batch.
func (e *sfcBatchError) Index() int { return e.index }
