// Package table orders the rows of a table along a curve, or gives each its key.
// It scales and sorts with the packages that generated code is made from.
package table

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/sfcgen/sfcgen/internal/coder"
	"github.com/sfcgen/sfcgen/internal/rows"
)

// A Scale says how the columns' values become cells.
type Scale string

// The scales.
const (
	Cubic    Scale = "cubic"    // one scale for all
	Stretch  Scale = "stretch"  // each column to its whole axis
	Quantile Scale = "quantile" // each by rank
)

// An Interval includes both ends, which are finite and in order.
type Interval struct{ Min, Max float64 }

// A Job is what to do with a table.
type Job struct {
	Coder   *coder.Coder
	Columns []string // a name or a number from 1, for each axis
	Header  rows.Header
	Scale   Scale
	Bounds  []Interval // for each axis; or nil, for those of the data

	Warn     func(error)
	Progress func(doing string, rows int)
}

// readPoint sets point from the chunk's row, and reports whether no value is missing.
func (job *Job) readPoint(point []float64, c *rows.Chunk) (complete bool, err error) {
	complete = true
	for j := range point {
		x, err := c.Number(j)
		switch point[j] = x; {
		case errors.Is(err, rows.ErrText):
			return false, fmt.Errorf("%w; write a missing value as NA or nothing, and to order text, use sort -scale quantile", err)
		case err != nil:
			return false, err
		case math.IsNaN(x):
			complete = false
		case job.Bounds != nil && (x < job.Bounds[j].Min || x > job.Bounds[j].Max):
			return false, c.Fault(j, fmt.Errorf("%.40s is outside -bounds %s:%s; widen them, or check the order of -columns",
				c.Field(j), decimal(job.Bounds[j].Min), decimal(job.Bounds[j].Max)))
		case math.IsInf(x, 0):
			return false, c.Fault(j, fmt.Errorf("%.40q is not finite; leave the field empty, or use sort -scale quantile", c.Field(j)))
		}
	}
	return complete, nil
}

// decimal spares a timestamp an exponent.
func decimal(x float64) string {
	if x == math.Trunc(x) && math.Abs(x) < 1e21 {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprint(x)
}

// A WriteError is a failure of the output. All other errors are about the input.
type WriteError struct{ Err error }

func (e *WriteError) Error() string { return e.Err.Error() }
func (e *WriteError) Unwrap() error { return e.Err }

// write sends whole rows in the table's own encoding.
func write(to io.Writer, t *rows.Table, text []byte) error {
	if len(text) == 0 {
		return nil
	}
	if _, err := to.Write(t.Encoding.Encode(text)); err != nil {
		return &WriteError{err}
	}
	return nil
}

// topOf returns a table's title, and its header with a suffix.
func topOf(t *rows.Table, suffix string) []byte {
	if t.Header == nil {
		return t.Title
	}
	return slices.Concat(t.Title, t.Header, []byte(suffix), t.LineEnd)
}
