//sfcgen:with quantiles

package encoder

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/sfcgen/sfcgen/templates/quantile"
)

// A Quantiles gives each value a coordinate by its rank in a sample, so that the values
// spread evenly over an axis. Use it for skewed numbers, timestamps and text. It never
// changes, so it is safe for concurrent use. The zero Quantiles gives every value the
// first coordinate.
type Quantiles[T cmp.Ordered] struct{ offsets quantile.Map[T] }

// NewQuantiles returns the mapping that spreads a sample evenly over an axis. A value that
// is 5% of the sample takes 5% of the axis, but none takes more than a sixteenth. So if
// there are at most 16 different values, they are equally far apart.
//
// It ignores NaNs, and does not change or keep the slice. It panics unless axis is from 0
// to Rank-1.
func NewQuantiles[T cmp.Ordered](sample []T, axis int) Quantiles[T] {
	if axis < 0 || axis >= Rank {
		panic(fmt.Errorf("axis %d: %w [0, %d]", axis, ErrRange, Rank-1))
	}
	return Quantiles[T]{quantile.New(sample, sfcLastOffset(axis))}
}

// Coord returns the coordinate of v, which never decreases as v grows. NaN gets Missing.
// Values up to the sample's least get the first coordinate, and values above its greatest
// get the one before Missing. An empty sample gives every value but NaN the first.
func (q Quantiles[T]) Coord(v T) sfcCoord { return sfcCoordAt(q.offsets.Coord(v)) }

// Coords sets coords[i] to Coord(values[i]), and is faster than a loop. Slices of unequal
// lengths give an error.
func (q Quantiles[T]) Coords(coords []sfcCoord, values []T) error {
	if len(coords) != len(values) {
		return fmt.Errorf("unequal lengths: %d coordinates and %d values", len(coords), len(values))
	}
	var offsets [64]uint64
	for done := 0; done < len(values); done += len(offsets) {
		n := min(len(offsets), len(values)-done)
		q.offsets.Coords(offsets[:n], values[done:done+n])
		for i, offset := range offsets[:n] {
			coords[done+i] = sfcCoordAt(offset)
		}
	}
	return nil
}

// Missing returns the axis's last coordinate, which is kept for missing values.
func (q Quantiles[T]) Missing() sfcCoord { return sfcCoordAt(q.offsets.Last()) }

// Cuts returns at most 16,384 values of the sample, in order. Store them with the
// keys: NewQuantiles(q.Cuts(), axis) is the same mapping, on any machine and with any
// later version of this code. Keep their repeats, which are weights. JSON cannot hold
// infinite cuts, or text that is not UTF-8; encoding/gob can.
func (q Quantiles[T]) Cuts() []T { return q.offsets.Cuts() }

// MarshalJSON always fails, so that a mapping is not stored as an empty object by
// mistake. Store its Cuts.
func (q Quantiles[T]) MarshalJSON() ([]byte, error) {
	return nil, errors.New("quantiles have no JSON form: store their Cuts")
}
