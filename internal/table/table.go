// Package table orders the rows of a table along a curve, or gives each its key.
// It scales and sorts with the packages that generated code is made from.
package table

import (
	"errors"
	"fmt"
	"io"
	"math"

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
	Progress func(doing string, rows int) // called often
}

// progressRows is how many rows pass between calls of Progress.
const progressRows = 1 << 12

// readPoint sets point from the table's row, and reports whether no value is missing.
func (job *Job) readPoint(point []float64, t *rows.Table, textAdvice string) (complete bool, err error) {
	complete = true
	for j := range point {
		x, err := t.Number(j)
		switch point[j] = x; {
		case err != nil && errors.Is(err, rows.ErrText):
			return false, fmt.Errorf("%w; %s", err, textAdvice)
		case err != nil:
			return false, err
		case math.IsNaN(x):
			complete = false
		case job.Bounds != nil && (x < job.Bounds[j].Min || x > job.Bounds[j].Max):
			return false, t.Fault(j, fmt.Errorf("%.40s is outside -bounds %s:%s; widen them, or check the order of -columns",
				t.Field(j), decimal(job.Bounds[j].Min), decimal(job.Bounds[j].Max)))
		case math.IsInf(x, 0):
			return false, t.Fault(j, fmt.Errorf("%.40q is not finite; leave the field empty, or use -scale quantile", t.Field(j)))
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

// An output gathers whole rows, and writes them in the input's encoding.
type output struct {
	to       io.Writer
	encoding rows.Encoding
	text     []byte
}

// newOutput starts with the table's title, and its header with a suffix.
func newOutput(to io.Writer, t *rows.Table, suffix ...byte) *output {
	out := &output{to: to, encoding: t.Encoding}
	if out.text = append(out.text, t.Title...); t.Header != nil {
		out.text = append(append(append(out.text, t.Header...), suffix...), t.LineEnd...)
	}
	return out
}

func (out *output) flushIfFull() error {
	if len(out.text) < 256<<10 {
		return nil
	}
	return out.flush()
}

func (out *output) flush() error {
	_, err := out.to.Write(out.encoding.Encode(out.text))
	if out.text = out.text[:0]; err != nil {
		return &WriteError{err}
	}
	return nil
}
