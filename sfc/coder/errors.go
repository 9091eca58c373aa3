package coder

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/sfcgen/sfcgen/sfc"
)

// No error keeps one of the caller's slices, since that would move the slice to the heap.

var errZero = errors.New("coder: this Coder or Grid is zero or nil; it must come from New or NewGrid")

// shapeError is the error of a method that takes one point, when the point has the wrong
// length or the curve's keys do not fit one word.
func (c *Coder) shapeError(coordinates int) error {
	if c.KeyWords() > 1 {
		return fmt.Errorf("coder: a key of this curve has %d words; use the methods for batches, or a lower order", c.KeyWords())
	}
	return c.rankError(coordinates)
}

func (c *Coder) rankError(coordinates int) error {
	if c.Rank() == 0 {
		return errZero
	}
	return fmt.Errorf("coder: the point has %d coordinates; the curve has rank %d", coordinates, c.Rank())
}

// batchLength returns the number of points in a batch, given the lengths of its two lists.
func (c *Coder) batchLength(words, coordinates int) (int, error) {
	if c.Rank() == 0 {
		return 0, errZero
	}
	n := coordinates / c.Rank()
	if coordinates != n*c.Rank() || words != n*c.KeyWords() {
		return 0, fmt.Errorf("coder: unequal lengths: %d words of keys and %d coordinates, where a key has %d and a point %d",
			words, coordinates, c.KeyWords(), c.Rank())
	}
	return n, nil
}

// pointError names the first coordinate that is off the curve. There must be one.
func (c *Coder) pointError(point []uint64) error {
	axis := 0
	for point[axis]+c.origin <= c.lastOffsets[axis] {
		axis++
	}
	return c.rangeError(fmt.Sprint("coordinate ", axis), point[axis:axis+1], c.lastOffsets[axis:axis+1])
}

func (c *Coder) keyError(key []uint64) error { return c.rangeError("the key", key, c.lastKey) }

// rangeError describes a coordinate or key, given as words, whose offset is past lastOffset.
func (c *Coder) rangeError(name string, words, lastOffset []uint64) error {
	value, least, greatest := numberOf(words), new(big.Int), numberOf(lastOffset)
	if c.origin != 0 {
		least.Neg(greatest.Rsh(greatest, 1))
		if int64(words[0]) < 0 {
			magnitude := make([]uint64, len(words))
			subtractWords(magnitude, words)
			value.Neg(numberOf(magnitude))
		}
	}
	return fmt.Errorf("%s is %d: %w [%d, %d]", name, value, sfc.ErrRange, least, greatest)
}

// An indexError is the error for one point or key of a batch.
type indexError struct {
	index int
	cause error
}

func (e *indexError) Error() string { return fmt.Sprintf("index %d: %v", e.index, e.cause) }
func (e *indexError) Unwrap() error { return e.cause }
func (e *indexError) Index() int    { return e.index }
