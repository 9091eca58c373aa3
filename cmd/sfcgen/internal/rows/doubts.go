package rows

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
)

var errSwallowed = errors.New("a quoted field holds lines that look like rows; " +
	"if they are rows, give -quotes=false, and if not, give -quotes")

// swallowsRows reports whether stray quotes could have joined several rows into one record. That is so
// if each of its lines is as wide as a row, or if two are and also hold a point.
func (d *Dialect) swallowsRows(r *record) bool {
	if r.lines == 1 || d.Quotes != Unsaid {
		return false
	}
	syntax := d.Syntax
	syntax.Quotes = No
	plain := newLexer(syntax)
	var line record
	lines, wide, numeric := 0, 0, 0
	for text := r.text; len(text) > 0; text = text[len(line.text):] {
		plain.split(&line, text, true) // only quotes can fail
		lines++
		if d.fits(&line) {
			wide++
		}
		if len(line.fields) >= d.Width && hasValues(&line, d.Columns) {
			numeric++
		}
	}
	return lines > 1 && wide == lines || numeric >= 2
}

// startsSegment reports whether a record is such as "> coast", which GMT writes above each
// line or polygon. A row can start with a value such as ">5".
func (d *Dialect) startsSegment(r *record) bool {
	label, ok := bytes.CutPrefix(r.field(0), []byte(">"))
	return ok && (len(r.fields) != d.Width || !looksLikeData(trim(string(label))))
}

// A sighting is the first time, or the first number, in a column. Its line is 0 if there is none.
type sighting struct {
	text string
	line int
}

// forms are the ways in which a column's values have been written.
type forms struct {
	time, number sighting
	short        bool // as in 999
	grouped      bool // as in 1.234 or 1,234
}

// note records the form of a finite value.
func (f *forms) note(field []byte, isTime bool, line int) {
	first := &f.number
	switch n := len(field); {
	case isTime:
		first = &f.time
	case n <= len("-999"):
		f.short = true
	case field[n-4] == '.' || field[n-4] == ',':
		f.grouped = true
	}
	if first.line == 0 {
		*first = sighting{string(field), line}
	}
}

// join adds the forms that later rows have.
func (f *forms) join(later forms) {
	f.time, f.number = cmp.Or(f.time, later.time), cmp.Or(f.number, later.number)
	f.short, f.grouped = f.short || later.short, f.grouped || later.grouped
}

// CheckTimes fails if the joined chunks have both times and plain numbers in wanted column j.
func (t *Table) CheckTimes(j int) error {
	f := &t.forms[j]
	if f.time.line == 0 || f.number.line == 0 {
		return nil
	}
	return &LineError{f.number.line, fmt.Errorf("column %s: %.40q is a plain number, and line %d has the time %.40q; write them all as times, or all as numbers",
		t.Label(j), f.number.text, f.time.line, f.time.text)}
}

// FirstNumber returns the first value in wanted column j that is not a time, if any.
func (t *Table) FirstNumber(j int) string { return t.forms[j].number.text }

// HasTimes reports whether wanted column j has had any time.
func (t *Table) HasTimes(j int) bool { return t.forms[j].time.line > 0 }

// Finish warns if every number with a mark is like 1,234 or 1.234, where the mark could separate
// thousands. It trusts a dot, and a comma between semicolons, unless a column also has numbers like
// 999: with three fixed decimals, that would be 999.000.
func (t *Table) Finish() {
	uneven := slices.ContainsFunc(t.forms, func(f forms) bool { return f.short && f.grouped })
	warn := func(m mark, name string) {
		t.warn(&LineError{m.line, fmt.Errorf("took the %s in %q for a decimal point, though it could part thousands", name, m.doubtful)})
	}
	switch separator := t.Separator; {
	case t.marks.comma.doubtful != "" && (uneven || separator != ';'):
		warn(t.marks.comma, "comma")
	case t.marks.point.doubtful != "" && uneven && separator != ',':
		warn(t.marks.point, "dot")
	}
}
