package rows

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
)

// A Chunk holds some rows of a table, and Next steps through them. Each chunk can be read on a
// goroutine of its own.
type Chunk struct {
	Text  []byte // the caller may overwrite the rows that have been read
	Lines int    // the number of line ends in Text

	table          *Table
	unread         []byte
	row            record
	line           int       // the number of the row's first line
	point          []float64 // the row's point, if one column holds whole points
	afterBackslash bool      // whether the last row ended in a backslash
	marks          marks
	forms          []forms
	err            error

	short     error // the warning for the first row that lacks fields
	swallowed error // the warning for the first quoted field that seems to hold rows
}

// Next moves to the next row, and reports false at the end or at a fault. A blank
// line or a comment is a row in which every value is missing.
func (c *Chunk) Next() bool {
	if len(c.unread) == 0 {
		return false
	}
	c.err = c.next()
	return c.err == nil
}

// Err returns the fault that stopped Next, if any.
func (c *Chunk) Err() error { return c.err }

func (c *Chunk) next() error {
	t, row := c.table, &c.row
	c.line += row.lines
	if err := t.split(row, c.unread); err != nil {
		return c.fault(err)
	}
	c.unread = c.unread[len(row.text):]
	if row.lines > 1 && c.swallowed == nil && t.swallowsRows(row) {
		c.swallowed = c.fault(errSwallowed)
	}
	isPlain := len(row.fields) == t.Width && t.Width == t.Fields && row.text[0] != '#' && t.Format != "OBJ"
	if !isPlain {
		if err := c.checkShape(); err != nil {
			return c.Explain(c.fault(err))
		}
	}
	c.afterBackslash = endsInBackslash(row.content())
	if c.point != nil {
		return c.readPoint()
	}
	return nil
}

func endsInBackslash(text []byte) bool { return len(text) > 0 && text[len(text)-1] == '\\' }

var errEscapes = errors.New("a backslash could make this line part of another row, or a separator part of a field; " +
	"give -escapes if it does, as MySQL writes, or else -escapes=false")

// checkShape handles a record that may be a comment, or have too few or too many fields.
func (c *Chunk) checkShape() error {
	t, row := c.table, &c.row
	fields := len(row.fields)
	escapesUnsettled := t.Escapes == Unsaid && t.Separator != blank
	switch {
	case escapesUnsettled && fields < t.Width && (c.afterBackslash || endsInBackslash(row.content())),
		escapesUnsettled && fields > t.Fields && bytes.Contains(row.text, []byte{'\\', t.Separator}):
		return errEscapes
	case t.isNote(row, t.missing):
		row.fields = row.fields[:0]
	case t.Format == "OBJ" && bytes.HasPrefix(row.text, []byte("f ")):
		return orderMatters("an OBJ mesh")
	case row.used() > t.Width, fields > t.Fields && row.used() > 0:
		return fmt.Errorf("the row has %d fields, and the table has %d columns; "+
			"put quotes around a field that holds the separator, or name every column in a header, and use the names", fields, t.Width)
	case fields < t.Width && t.Separator == blank && row.widestGap() > t.Gap:
		return fmt.Errorf("the row has only %d of %d fields, and its spaces leave it ambiguous which are missing; write NA for each", fields, t.Width)
	case fields < t.Fields && row.used() > 0 && c.short == nil:
		c.short = c.fault(fmt.Errorf("the row has only %d of %d fields; here and below, the last ones count as missing", fields, t.Fields))
	}
	return nil
}

func (c *Chunk) readPoint() error {
	field := c.Field(0)
	isMissing := c.table.missing.has(field)
	if !isMissing {
		if err := readPoint(c.point, field); err != nil {
			return c.fault(fmt.Errorf("column %s: %.40q %w", c.table.wanted[0], field, err))
		}
	}
	for j, x := range c.point {
		if isMissing || c.table.missing.hasNumber(x) {
			c.point[j] = math.NaN()
		}
	}
	return nil
}

func (c *Chunk) fault(err error) error { return &LineError{c.line, err} }

// Explain returns err, or the real cause if the row is the start of a segment.
func (c *Chunk) Explain(err error) error {
	if c.table.startsSegment(&c.row) {
		return c.fault(errors.New(`a line that starts with ">" seems to start a segment, as in GMT's files; take out such lines, or put # before them`))
	}
	return err
}

// AppendRow appends the row's text, and a line end if it lacks one.
func (c *Chunk) AppendRow(text []byte) []byte {
	text = append(text, c.row.text...)
	if c.row.end == len(c.row.text) {
		return append(text, c.table.LineEnd...)
	}
	return text
}

// A Row is a row's text, with what [Table.AppendWidened] needs to add a field to it.
type Row struct {
	text     []byte
	fields   int // 0 for a blank line or a comment
	cut, end int // where its last column ends, and where its line end starts
}

// Row returns the current row.
func (c *Chunk) Row() Row {
	r, width := &c.row, c.table.Width
	row := Row{text: r.text, fields: min(len(r.fields), width), cut: r.end, end: r.end}
	if len(r.fields) > width { // the extra fields are empty, and are dropped
		row.cut = r.fields[width-1].to
	}
	return row
}

// null is how a database's dump writes a missing value. There, an empty field is an empty string.
const null = `\N`

// NoValue returns what stands for a missing value in a field that is added to the row.
func (c *Chunk) NoValue() string {
	if c.table.Null || c.row.has(null) {
		return null
	}
	return ""
}

// AppendWidened appends a row with one more field, in the column after the table's
// last, and with a line end. A blank line or a comment gains no field.
func (t *Table) AppendWidened(text []byte, row Row, field []byte) []byte {
	text = append(text, row.text[:row.cut]...)
	if row.fields > 0 {
		for range t.Width - row.fields + 1 {
			text = append(text, t.Separator)
		}
		text = append(text, field...)
	}
	if row.end == len(row.text) {
		return append(text, t.LineEnd...)
	}
	return append(text, row.text[row.end:]...)
}

// Field returns the text that holds the row's coordinate j.
func (c *Chunk) Field(j int) []byte { return c.row.field(c.table.column(j).Field) }

// Number returns the row's coordinate j, as [NumberOrTime] does. It also reads dates such as
// 31/12/1999, and returns NaN for the values of -missing.
func (c *Chunk) Number(j int) (float64, error) {
	if c.point != nil {
		return c.point[j], nil
	}
	t := c.table
	field := c.row.field(t.Columns[j].Field)
	if t.missing.texts != nil && t.missing.has(field) {
		return math.NaN(), nil
	}
	if x, mark, ok := shortDecimal(field); ok {
		c.forms[j].note(field, false, c.line)
		if !c.marks.isDecimal(mark) {
			c.marks.note(field, c.line)
		}
		return x, nil
	}
	x, isTime, err := NumberOrTime(field)
	if err != nil {
		switch date, isDate := splitLocalDate(field); {
		case isDate:
			isTime = true
			x, err = date.seconds(t.Columns[j].Dates)
		case groups.Match(field):
			err = ErrThousands
		case otherDate.Match(field):
			err = ErrDateForm
		}
	}
	if err != nil {
		return math.NaN(), c.Fault(j, fmt.Errorf("%.40q %w", field, err))
	}
	if math.Abs(x) <= math.MaxFloat64 {
		c.forms[j].note(field, isTime, c.line)
		if !isTime {
			c.marks.note(field, c.line)
		}
	}
	return x, nil
}

// Fault adds the line, and the column of coordinate j, to an error.
func (c *Chunk) Fault(j int, err error) error {
	return c.fault(fmt.Errorf("column %s: %w", c.table.Label(j), err))
}

// HasValues reports whether Number has found a number or a time in the chunk.
func (c *Chunk) HasValues() bool {
	return slices.ContainsFunc(c.forms, func(f forms) bool { return f.number.line > 0 || f.time.line > 0 })
}

// Line returns the number of the row's first line.
func (c *Chunk) Line() int { return c.line }
