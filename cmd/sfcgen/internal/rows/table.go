package rows

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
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

// A Table reads a few columns of a table in constant memory, a chunk of rows at a
// time, and keeps the text of every row as it is.
type Table struct {
	Dialect
	TitleText  []byte // all that is above the header: a byte-order mark, and whole lines
	HeaderText []byte // without its line end; nil if there is none
	LineEnd    []byte // that of the header, or else of the first row
	Encoding   Encoding

	text          text
	lexer, spaced *lexer // spaced reads two spaces as having an empty field between them
	wanted        []string
	missing       missing
	warn          func(error)

	line                         int     // the number of the next chunk's first line
	afterBackslash               bool    // whether the last chunk ended in a backslash
	sampleMarks, marks           marks   // the decimal marks in the sample, and in the joined chunks
	forms                        []forms // how the joined chunks write each coordinate
	warnedShort, warnedSwallowed bool
}

// OpenTable decides the dialect, and reads the title and the header. The Table calls warn for each
// doubtful guess, now or while its rows are read.
func OpenTable(from io.Reader, hints Hints, warn func(error)) (*Table, error) {
	t := &Table{text: text{from: from}, wanted: hints.Columns, missing: newMissing(hints.Missing), warn: warn, line: 1}
	t.text.open()
	if mark := []byte("\uFEFF"); t.text.want(len(mark)) && bytes.HasPrefix(t.text.unread, mark) {
		t.TitleText, t.text.unread = mark, t.text.unread[len(mark):]
	}
	sample, err := t.decideDialect(hints)
	if err != nil {
		return nil, err
	}
	t.Encoding, t.forms = t.text.encoding, make([]forms, t.Rank)
	t.lexer, t.spaced = newLexer(t.Syntax), newLexer(t.Syntax)
	t.spaced.everySpace = true
	rows := t.readTop(sample)
	t.text.unread = t.text.unread[len(sample)-len(rows):]
	if hints.skip() > 0 && len(t.text.unread) == 0 && t.text.err == io.EOF {
		warn(fmt.Errorf("no row is left after -skip %d", hints.skip()))
	}
	t.learnMarks(rows)
	return t, nil
}

// decideDialect sets the dialect from a sample at the start of the text, and returns the sample. Its
// size does not depend on how many bytes each Read returns.
func (t *Table) decideDialect(hints Hints) (sample []byte, err error) {
	const mostForDates = 64 << 20
	skip := hints.skip()
	for size := bufferSize; ; size *= 4 {
		more := t.text.want(size + 1)
		sample = t.text.unread[:min(size, len(t.text.unread))]
		lines := max(bytes.Count(sample, []byte("\n")), bytes.Count(sample, []byte("\r"))) - skip
		switch {
		case !more && t.text.err != io.EOF:
			return nil, t.text.err
		case more && size >= MaxRecord && lines <= 0 && skip > 0:
			return nil, fmt.Errorf("the lines of -skip are longer than the limit of %d MiB", MaxRecord>>20)
		case more && lines < sampleRecords && (size < 1<<20 || lines < 10) && size < MaxRecord:
			continue
		}

		var warnings []error
		t.Dialect, warnings, err = sniff(sample, !more && t.text.err == io.EOF, hints)
		if errors.Is(err, errUnsettled) {
			if more && size < mostForDates {
				continue
			}
			err = nil // reading the first ambiguous date will fail
		}
		for _, warning := range warnings {
			t.warn(warning)
		}
		return sample, err
	}
}

// readTop takes the title and the header from the sample, and returns the rest.
func (t *Table) readTop(sample []byte) []byte {
	var last record // the header, or else the title's last line, or else the first row
	t.LineEnd = []byte("\n")
	takeLineEnd := func() {
		if last.end < len(last.text) {
			t.LineEnd = slices.Clone(last.text[last.end:])
		}
	}
	if t.lexer.split(&last, sample, true) == nil {
		takeLineEnd()
	}
	for range t.Title {
		line := sample[:t.lexer.lineSize(sample)]
		last.text, last.end = line, len(bytes.TrimRight(line, "\r\n"))
		takeLineEnd()
		t.TitleText, sample = append(t.TitleText, line...), sample[len(line):]
	}
	t.line += t.Title
	if t.Header {
		t.lexer.split(&last, sample, true) // cannot fail: this text has been split before
		takeLineEnd()
		if t.swallowsRows(&last) {
			t.warnOnce(&t.warnedSwallowed, &LineError{t.line, errSwallowed})
		}
		t.HeaderText, sample, t.line = slices.Clone(last.content()), sample[len(last.text):], t.line+last.lines
	}
	return sample
}

// learnMarks notes the sample's decimal marks, so that 1,5 in a later row shows that 1,234 in the
// first has a decimal comma.
func (t *Table) learnMarks(rows []byte) {
	c := t.newChunk(rows[:t.lexer.wholeLines(rows)])
	for range sampleRecords {
		if !c.Next() {
			break
		}
		for j := range t.Rank {
			c.Number(j) // any error comes again when the row is read
		}
	}
	t.sampleMarks = c.marks
}

func (t *Table) newChunk(text []byte) *Chunk {
	c := &Chunk{
		Text: text, Lines: t.lexer.countLines(text), table: t, unread: text, line: t.line,
		afterBackslash: t.afterBackslash, marks: t.sampleMarks, forms: make([]forms, t.Rank),
	}
	if t.HasWholePoints() {
		c.point = make([]float64, t.Rank)
	}
	return c
}

// split reads the first row of text, which must end at the end of a record.
func (t *Table) split(row *record, text []byte) error {
	err := t.lexer.split(row, text, true)
	if err != nil || t.Gap != 1 || len(row.fields) >= t.Width || row.isBlank() {
		return err
	}
	// The full rows have one space between fields, so two spaces here can enclose an empty field.
	var other record
	if t.spaced.split(&other, row.text, true) == nil && len(other.fields) == t.Width && !t.isNote(row, t.missing) {
		*row = other
	}
	return nil
}

// chunkSize is the most bytes in a chunk, unless one row is longer.
const chunkSize = 256 << 10

// NextChunk returns the next rows, or io.EOF. Where a chunk ends does not depend on how many bytes
// each Read returns.
func (t *Table) NextChunk() (*Chunk, error) {
	for size := chunkSize; ; size *= 2 {
		more := t.text.want(size + 1)
		text := t.text.unread[:min(size, len(t.text.unread))]
		n, err := t.lexer.wholeRecords(text, !more && t.text.err == io.EOF)
		if n == 0 && size >= MaxRecord && more {
			n, err = t.lexer.giveUpOn(text)
		}
		switch {
		case n > 0:
			c := t.newChunk(slices.Clone(text[:n]))
			t.text.unread, t.line = t.text.unread[n:], t.line+c.Lines
			t.afterBackslash = endsInBackslash(bytes.TrimSuffix(bytes.TrimSuffix(c.Text, []byte("\n")), []byte("\r")))
			return c, nil
		case err != nil && err != errNeedMore:
			return nil, &LineError{t.line, err}
		case more:
		case t.text.err == io.EOF:
			return nil, io.EOF
		default:
			return nil, &LineError{t.line, t.text.err}
		}
	}
}

// Join must be called with each chunk in order, after its rows are read. It gives the warnings and
// errors that depend on earlier chunks.
func (t *Table) Join(c *Chunk) error {
	t.warnOnce(&t.warnedSwallowed, c.swallowed)
	t.warnOnce(&t.warnedShort, c.short)
	for j := range t.forms {
		t.forms[j].join(c.forms[j])
	}
	t.marks.point.join(c.marks.point)
	t.marks.comma.join(c.marks.comma)
	return t.marks.check(t.Separator)
}

func (t *Table) warnOnce(warned *bool, warning error) {
	if warning != nil && !*warned {
		*warned = true
		t.warn(warning)
	}
}

// HasColumn reports whether the header has a name, in any case.
func (t *Table) HasColumn(name string) bool {
	return slices.ContainsFunc(t.Names, func(have string) bool { return strings.EqualFold(have, name) })
}

// HasWholePoints reports whether one column holds all of a row's coordinates.
func (d *Dialect) HasWholePoints() bool { return len(d.Columns) == 1 }

// column returns the column that holds coordinate j.
func (d *Dialect) column(j int) *Column { return &d.Columns[min(j, len(d.Columns)-1)] }

// IsText reports whether the first rows have only words for coordinate j.
func (d *Dialect) IsText(j int) bool { return d.column(j).Text }

// NameOf returns the header's name for the column of coordinate j, or "".
func (d *Dialect) NameOf(j int) string {
	if d.Names == nil {
		return ""
	}
	return d.Names[d.column(j).Field]
}

// Label returns what messages call the column of coordinate j.
func (t *Table) Label(j int) string {
	if t.HasWholePoints() {
		return fmt.Sprintf("%s (coordinate %d)", t.wanted[0], j+1)
	}
	return t.wanted[j]
}

// IsMissing reports whether a field means that coordinate j has no value. In a column of text, "None"
// and the like are ordinary words.
func (t *Table) IsMissing(field []byte, j int) bool {
	return t.missing.has(field) && !(t.IsText(j) && isMissingNumber(field) && !t.missing.isListed(field))
}

// FieldIn returns the text of coordinate j in a row from [Chunk.AppendRow].
func (t *Table) FieldIn(row []byte, j int) []byte {
	r := record{fields: make([]span, 0, t.Width)}
	t.split(&r, row) // cannot fail: this text has been split before
	return r.field(t.column(j).Field)
}
