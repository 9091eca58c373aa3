package coder

import (
	"cmp"
	"fmt"

	"github.com/sfcgen/sfcgen/sfc"
	"github.com/sfcgen/sfcgen/templates/quantile"
)

// A Quantiles gives each value a coordinate by its rank in a sample, so that the values
// spread evenly over an axis. Use it for text, timestamps, skewed numbers, and any column
// that has nulls. Its coordinates are those of generated code with the same flags.
//
// It is safe for concurrent use. It has no JSON form: store its [Quantiles.Cuts]. The zero
// Quantiles gives every value the coordinate 0.
type Quantiles[T cmp.Ordered] struct {
	offsets quantile.Map[T]
	origin  uint64 // as in Coder
}

// NewQuantiles returns the mapping that spreads a sample evenly over an axis, or an error
// if the curve has no such axis. A value that is 5% of the sample takes 5% of the axis, but
// none takes more than a sixteenth. An empty sample gives every value the first coordinate.
//
// It ignores NaNs, and does not change or keep the slice.
func NewQuantiles[T cmp.Ordered](c *Coder, sample []T, axis int) (Quantiles[T], error) {
	if c == nil || c.Rank() == 0 {
		return Quantiles[T]{}, errZero
	}
	if axis < 0 || axis >= c.Rank() {
		return Quantiles[T]{}, fmt.Errorf("coder: axis %d: %w [0, %d]", axis, sfc.ErrRange, c.Rank()-1)
	}
	return Quantiles[T]{quantile.New(sample, c.lastOffsets[axis]), c.origin}, nil
}

// Coord returns the coordinate of v, which never decreases as v grows. Values beyond the
// sample go to the ends of the axis, and NaN goes to [Quantiles.Missing].
func (q Quantiles[T]) Coord(v T) uint64 { return q.offsets.Coord(v) - q.origin }

// Missing returns the axis's last coordinate, which is kept for missing values.
func (q Quantiles[T]) Missing() uint64 { return q.offsets.Last() - q.origin }

// Cuts returns at most 16,384 values of the sample, in order. Store them with the keys:
// given them as its sample, [NewQuantiles] returns the same mapping in every release. Keep
// their repeats, which are weights.
func (q Quantiles[T]) Cuts() []T { return q.offsets.Cuts() }
