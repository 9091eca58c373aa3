package rows

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"
)

// MaxRecord is the longest row of a Table, in bytes of UTF-8.
const MaxRecord = 16 << 20

// A LineError is a fault in the line with the given number, from 1.
type LineError struct {
	Line int
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }
func (e *LineError) Unwrap() error { return e.Err }

// A Table reads a few columns of a table in constant memory, and keeps the text of
// every row as it is. Next moves it to each row in turn.
type Table struct {
	Title    []byte // all that is above the header: a byte-order mark, and whole lines
	Header   []byte // without its line end; nil if there is none
	LineEnd  []byte // that of the header, or else of the first row
	Encoding Encoding

	text    text
	layout  *layout
	columns []string
	warn    func(error)
	marks   marks

	row         record
	line        int // the row's first
	warnedShort bool
}

// OpenTable finds the separator, the header and the columns, which go by name or
// by number from 1. It calls warn, then and later, where it has had to guess.
func OpenTable(from io.Reader, columns []string, header Header, warn func(error)) (*Table, error) {
	t := &Table{text: text{from: from}, columns: columns, warn: warn, LineEnd: []byte("\n"), line: 1}
	sample, err := t.sample()
	if err != nil {
		return nil, err
	}
	if t.layout, err = findLayout(sample, len(sample) == len(t.text.unread), columns, header); err != nil {
		return nil, err
	}
	l := t.layout
	for j, at := range l.picks {
		if k := slices.Index(l.picks, at); k < j {
			return nil, fmt.Errorf("%.40q and %.40q are the same column", columns[k], columns[j])
		}
	}
	t.Encoding = t.text.encoding
	for i, r := range l.sample[:l.body] {
		if l.names != nil && i == l.body-1 {
			t.Header = slices.Clone(r.text[:r.end])
			if l.unsure {
				warn(&LineError{t.line, fmt.Errorf("took %.40q for the header; if it is a row, give -header=false", t.Header)})
			}
		} else {
			t.Title = append(t.Title, r.text...)
		}
		t.text.unread, t.line = t.text.unread[len(r.text):], t.line+r.lines
	}
	for _, r := range slices.Backward(l.sample[:min(len(l.sample), max(l.body, 1))]) {
		if r.end < len(r.text) {
			t.LineEnd = slices.Clone(r.text[r.end:])
			break
		}
	}
	t.learnMarks()
	l.sample = nil // which is in the buffer
	return t, nil
}

// sample returns the start of the text. It is the same however the reads fall.
func (t *Table) sample() ([]byte, error) {
	t.text.open()
	if mark := []byte("\uFEFF"); t.text.want(len(mark)) && bytes.HasPrefix(t.text.unread, mark) {
		t.Title, t.text.unread = mark, t.text.unread[len(mark):]
	}
	for size := bufferSize; t.text.want(size + 1); size *= 4 {
		sample := t.text.unread[:size]
		if size >= MaxRecord || max(bytes.Count(sample, []byte("\n")), bytes.Count(sample, []byte("\r"))) >= sampleRecords {
			return sample, nil
		}
	}
	if t.text.err != io.EOF {
		return nil, t.text.err
	}
	return t.text.unread, nil
}

// learnMarks lets the later rows of the sample settle a doubt about the first.
func (t *Table) learnMarks() {
	line := t.line
	for _, r := range t.layout.sample[t.layout.body:] {
		for _, at := range t.layout.picks {
			if field := r.field(at); isNumber(field) && !r.isNote(t.layout.width) {
				t.marks.note(field, line)
			}
		}
		line += r.lines
	}
}

// Next moves to the next row, or returns io.EOF. A blank line or a comment is a
// row in which every value is missing.
func (t *Table) Next() error {
	t.line += t.row.lines
	for {
		final := t.text.err == io.EOF
		if final && len(t.text.unread) == 0 {
			return t.finish()
		}
		tooLong := len(t.text.unread) > MaxRecord
		err := t.layout.split(&t.row, t.text.unread, final || tooLong)
		switch {
		case err == nil && len(t.row.text) <= MaxRecord:
			t.text.unread = t.text.unread[len(t.row.text):]
			if len(t.row.fields) == t.layout.width && t.row.text[0] != '#' {
				return nil
			}
			return t.checkWidth()
		case err == nil:
			return t.fault(fmt.Errorf("the row is longer than the limit of %d MiB", MaxRecord>>20))
		case err != errNeedMore:
			return t.fault(err)
		case t.text.err != nil:
			return t.fault(t.text.err)
		}
		// Waiting for twice as much keeps a long row from being split over and over.
		t.text.want(min(2*len(t.text.unread), MaxRecord) + 1)
	}
}

func (t *Table) finish() error {
	t.row.lines = 0
	if comma := t.marks.comma; comma.doubtful != "" && t.layout.separator != ';' {
		t.warn(&LineError{comma.line, fmt.Errorf("took the comma in %q for a decimal point, though it could part thousands", comma.doubtful)})
	}
	return io.EOF
}

func (t *Table) fault(err error) error { return &LineError{t.line, err} }

func (t *Table) checkWidth() error {
	switch fields, width := len(t.row.fields), t.layout.width; {
	case t.row.isNote(width):
		t.row.fields = t.row.fields[:0]
	case t.row.used() > width:
		return t.fault(fmt.Errorf("the row has %d fields, and the table has %d columns; put quotes around a field that holds the separator", fields, width))
	case fields < width && t.row.used() > 0 && !t.warnedShort:
		t.warnedShort = true
		t.warn(t.fault(fmt.Errorf("the row has only %d of %d fields; here and below, the last ones count as missing", fields, width)))
	}
	return nil
}

// Line returns the number of the row's first line.
func (t *Table) Line() int { return t.line }

// AppendRow appends the row's text, and a line end if it lacks one.
func (t *Table) AppendRow(text []byte) []byte {
	if text = append(text, t.row.text...); t.row.end == len(t.row.text) {
		return append(text, t.LineEnd...)
	}
	return text
}

// AppendWidened appends the row with one more field, in the column after the
// table's last. A blank line or a comment stays as it is.
func (t *Table) AppendWidened(text, field []byte) []byte {
	r, width := &t.row, t.layout.width
	if len(r.fields) == 0 {
		return t.AppendRow(text)
	}
	end := r.end
	if len(r.fields) > width { // by empty fields
		end = r.fields[width-1].to
	}
	for end > 0 && r.text[end-1] == '\r' { // of CR CR LF
		end--
	}
	text = append(text, r.text[:end]...)
	for range max(width-len(r.fields), 0) + 1 {
		text = append(text, t.layout.separator)
	}
	if text = append(text, field...); r.end == len(r.text) {
		return append(text, t.LineEnd...)
	}
	return append(text, r.text[r.end:]...)
}

// Separator returns the byte between fields.
func (t *Table) Separator() byte { return t.layout.separator }

// Field returns the text of the row's value in wanted column j, until the next call of Next.
func (t *Table) Field(j int) []byte { return t.row.field(t.layout.picks[j]) }

// FieldIn is Field for a text from AppendRow. It must not come between calls of Next.
func (t *Table) FieldIn(row []byte, j int) []byte {
	if t.layout.split(&t.row, row, true) != nil || t.row.isNote(t.layout.width) {
		return nil
	}
	return t.Field(j)
}

// Number returns the row's value in wanted column j, as the function Number does.
// It also refuses what seems to have a thousands separator.
func (t *Table) Number(j int) (float64, error) {
	field := t.Field(j)
	x, err := Number(field)
	if err != nil {
		if groups.Match(field) {
			err = ErrThousands
		}
		return math.NaN(), t.Fault(j, fmt.Errorf("%.40q %w", field, err))
	}
	t.marks.note(field, t.line)
	return x, t.marks.check(t.layout.separator)
}

// Fault adds the line, and the name of wanted column j, to an error.
func (t *Table) Fault(j int, err error) error {
	return t.fault(fmt.Errorf("column %s: %w", t.columns[j], err))
}
