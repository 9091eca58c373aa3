// Package table orders the rows of a table along a curve, or gives each its key.
// It scales and sorts with the packages that generated code is made from.
package table

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"

	"github.com/sfcgen/sfcgen/cmd/sfcgen/internal/rows"
)

// A Job is what to do with a table.
type Job struct {
	Mapping
	rows.Hints

	// MappingFor, if set, gives the Mapping for the rank of the table's whole points.
	MappingFor func(rank int) (Mapping, error)
	// OneGrid makes Sort use a single grid, however many points then share a cell. Setting Bounds does
	// that too. With several grids, a key must fit one word.
	OneGrid    bool
	ScaleGiven bool // whether the user chose the Scale, and so needs less advice

	Warn     func(error)
	Progress func(doing string, rows int)
}

func (job *Job) open(from io.Reader) (*rows.Table, error) {
	t, err := rows.OpenTable(from, job.Hints, job.Warn)
	if err == nil && job.MappingFor != nil {
		job.Mapping, err = job.MappingFor(t.Rank)
	}
	return t, err
}

// readPoint sets point from the chunk's row, and reports whether no value is missing.
func (job *Job) readPoint(point []float64, t *rows.Table, c *rows.Chunk) (complete bool, err error) {
	complete = true
	for j := range point {
		x, err := c.Number(j)
		point[j] = x
		switch {
		case err != nil:
			return false, c.Explain(withAdvice(err, t, c, j))
		case math.IsNaN(x):
			complete = false
		case job.Clamp:
		case job.Bounds != nil && (x < job.Bounds[j].Min || x > job.Bounds[j].Max):
			return false, c.Fault(j, job.outsideBounds(c.Field(j), x, j))
		case math.IsInf(x, 0):
			return false, c.Fault(j, fmt.Errorf("%.40q is not finite; leave the field empty, or use sort -scale quantile", c.Field(j)))
		}
	}
	return complete, nil
}

// withAdvice adds advice to the error for text in coordinate j. It suggests ordering by text only for
// words with no digits, since "10 km" would sort before "9 km".
func withAdvice(err error, t *rows.Table, c *rows.Chunk, j int) error {
	const nearTop = 10 // lines
	hasDigit := bytes.ContainsAny(c.Field(j), "0123456789")
	switch {
	case !errors.Is(err, rows.ErrText):
		return err
	case hasDigit:
		return fmt.Errorf("%w; write a plain number, with no unit, or if it is a missing value, list it in -missing", err)
	case t.IsText(j):
		return fmt.Errorf("%w; to order text, use sort -scale quantile", err)
	case c.Line() <= t.Title+nearTop && !c.HasValues() && isWords(c, t.Rank): // -skip must not cover a row of numbers
		return fmt.Errorf("%w; if the line is part of the header, give -skip %d, and if the value is a missing one, list it in -missing", err, c.Line())
	}
	return fmt.Errorf("%w; if it is a missing value, list it in -missing", err)
}

// isWords reports whether the chunk's row has text for every coordinate.
func isWords(c *rows.Chunk, rank int) bool {
	for j := range rank {
		if _, err := c.Number(j); err == nil {
			return false
		}
	}
	return true
}

// outsideBounds explains a field whose value x is outside the bounds of axis j.
func (job *Job) outsideBounds(field []byte, x float64, j int) error {
	advice := "widen them, give -clamp, list a fill value in -missing, or check the order of -columns"
	if job.Bounds[j].Interval == (Interval{-90, 90}) && math.Abs(x) <= 360 {
		advice = "are longitude and latitude swapped? If not, widen the bounds or give -clamp"
	}
	return fmt.Errorf("%.40s is outside -bounds %s; %s", field, job.Bounds[j].Text, advice)
}

// join passes a chunk that has been read to [rows.Table.Join], and checks its times.
func (job *Job) join(t *rows.Table, c *rows.Chunk) error {
	err := t.Join(c)
	if job.Scale == Quantile { // a later row can still show that the column is text
		return err
	}
	for j := range t.Rank {
		err = cmp.Or(err, t.CheckTimes(j))
	}
	return err
}

// finish gives the warnings that need the whole table. It takes the numbers of lines with a key and
// without.
func (job *Job) finish(t *rows.Table, keyed, keyless int) {
	t.Finish()
	if keyed == 0 && keyless > 1 {
		job.Warn(errors.New("no row has a whole point, so none has a key; check -columns"))
	}
	for j, bound := range job.Bounds {
		if first := t.FirstNumber(j); bound.IsTime && bareDate.MatchString(first) {
			job.Warn(fmt.Errorf("column %s: took %s for seconds since 1970; if it is a date, write it as in 2026-03-01", t.Label(j), first))
		}
	}
}

// bareDate matches dates such as 2026, 202603 and 20260301.
var bareDate = regexp.MustCompile(`^[12]\d{3}(\d\d){0,2}$`)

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
	if t.HeaderText == nil {
		return t.TitleText
	}
	return slices.Concat(t.TitleText, t.HeaderText, []byte(suffix), t.LineEnd)
}
