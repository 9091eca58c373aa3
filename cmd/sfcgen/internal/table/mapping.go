package table

import (
	"math"
	"math/big"
	"strconv"

	"github.com/sfcgen/sfcgen/cmd/sfcgen/internal/offsets"
	"github.com/sfcgen/sfcgen/sfc"
)

// A Scale says how the columns' values become cells.
type Scale string

// The scales.
const (
	Cubic    Scale = "cubic"    // one scale for all columns
	Stretch  Scale = "stretch"  // each column to its whole axis
	Quantile Scale = "quantile" // each column by the rank of its values
)

// An Interval includes both ends, which are finite and in order.
type Interval struct{ Min, Max float64 }

// A Bound is an Interval that the user gave.
type Bound struct {
	Interval
	Text   string // as it was typed
	IsTime bool
}

// A Mapping is all that decides the key of a point, and how that key is written.
type Mapping struct {
	Coder  *offsets.Coder
	Curve  *sfc.Curve
	Scale  Scale
	Bounds []Bound // one for each axis, or nil to use the bounds of the data
	Clamp  bool    // a point outside Bounds goes to the nearest cell, and is no error
	Signed bool    // a key has one word, and is written with its top bit flipped
}

// Grid returns the grid on the Bounds, which must be set.
func (m *Mapping) Grid() *Grid { return newGrid(m.intervals(), m.Coder.LastCells, m.Scale) }

func (m *Mapping) intervals() []Interval {
	intervals := make([]Interval, len(m.Bounds))
	for j, bound := range m.Bounds {
		intervals[j] = bound.Interval
	}
	return intervals
}

// AppendKey appends the words of a key from the Coder, as one decimal number.
func (m *Mapping) AppendKey(text []byte, key []uint64) []byte {
	if m.Signed {
		return strconv.AppendInt(text, int64(key[0]^1<<63), 10)
	}
	return m.Coder.AppendKey(text, key)
}

// PassesInt64 reports whether AppendKey can write a number that an SQL integer cannot hold.
func (m *Mapping) PassesInt64() bool {
	greatest := new(big.Int).Sub(m.Coder.LastKey, m.Coder.KeyZero)
	return !m.Signed && greatest.Cmp(big.NewInt(math.MaxInt64)) > 0
}

// ScaleMatters reports whether Cubic and Stretch make different grids of the Bounds.
func (m *Mapping) ScaleMatters() bool {
	cubic := newGrid(m.intervals(), m.Coder.LastCells, Cubic)
	for j, bound := range m.Bounds {
		// If Min equals Max, all points are in the first cell on either scale, unless some are
		// clamped.
		if cubic.axes[j].Max != bound.Max && (bound.Min < bound.Max || m.Clamp) {
			return true
		}
	}
	return false
}
