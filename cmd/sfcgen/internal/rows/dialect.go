package rows

import (
	"bytes"
	"cmp"
	"errors"
)

// A Choice is a switch that the user can leave unset, such as -header.
type Choice int

// The choices.
const (
	Unsaid Choice = iota
	Yes
	No
)

// Hints are what the user has said of a table. Each one overrides a guess.
type Hints struct {
	Columns []string // names, or numbers from 1; a single column holds whole points
	Rank    int      // the coordinates in a whole point, or 0 if not given

	KeepsOrder bool // whether the rows will stay in their order

	Separator                         byte
	Header, Quotes, Escapes, RowNames Choice
	Skip                              *int // lines that are no part of the table
	Dates                             DateOrder
	Missing                           []string // more values that mean missing
}

func (h *Hints) wholePoints() bool { return len(h.Columns) == 1 }

func (h *Hints) skip() int { return *cmp.Or(h.Skip, new(int)) }

// A Dialect says how to read a table. Function sniff decides it, once.
type Dialect struct {
	Syntax
	Title  int      // the lines above the header, or above the rows if there is none
	Header bool     // whether a record of names follows the title
	Names  []string // of each column, or nil
	Format string   // "PLY" or "PCD", whose title declares the names; "OBJ"; or ""

	Width  int  // the number of columns
	Fields int  // the fields in a full row: more than Width if all rows end in separators
	Gap    int  // if spaces are the separator, the most that come between two fields
	Null   bool // whether an empty field must be written \N, as in a database's dump

	Columns []Column // the wanted columns, which are those of Hints.Columns
	Rank    int      // the number of coordinates in a point
}

// A Column is a wanted column: one that holds coordinates.
type Column struct {
	Field int  // from 0
	Text  bool // whether the first rows have words in it, and no numbers
	Dates DateOrder
}

// sampleRecords is how many records the guesses look at.
const sampleRecords = 300

// errUnsettled says that more of the text could settle the order of day and month.
var errUnsettled = errors.New("no date settles the order of day and month")

// sniff decides the dialect from a sample at the start of a table. If final is set, the sample is the
// whole table. No step changes what an earlier one has decided:
//
//  1. the line ends, and any file format that says what it is (sniff_format.go);
//  2. the separator and escapes, by how evenly they cut the lines (sniff_separator.go, sniff_tabs.go);
//  3. the title and the header (sniff_top.go);
//  4. the shape of a row, and what the wanted columns hold (sniff_rows.go).
//
// With errUnsettled it still returns a dialect, which can read all but the ambiguous dates.
func sniff(sample []byte, final bool, hints Hints) (d Dialect, warnings []error, err error) {
	lfs := bytes.Count(sample, []byte("\n"))
	syntax := Syntax{
		Separator: hints.Separator, Quotes: hints.Quotes, Escapes: hints.Escapes,
		CREnds: lfs == 0 || bytes.Count(sample, []byte("\r")) > 2*lfs+1,
	}
	s := &sniffer{Hints: hints, missing: newMissing(hints.Missing), final: final}
	declared, err := declaredFormat(sample, syntax, hints)
	if err != nil {
		return d, nil, err
	}

	var r *reading
	if declared == nil {
		r, err = s.chooseSeparator(sample, syntax)
	} else {
		r = s.read(sample, declared.Syntax, max(declared.Title, hints.skip()))
		r.Format, r.Names, r.Width = declared.Format, declared.Names, len(declared.Names)
	}
	if err != nil {
		return d, nil, err
	}
	if r.Format == "" {
		err = r.findTop()
	}
	if err == nil {
		err = r.describeRows()
	}
	return r.Dialect, r.warnings, err
}

// A sniffer holds the hints that all readings of a sample share.
type sniffer struct {
	Hints
	missing missing
	final   bool
}

// A reading is the sample cut into records by one Syntax, and the Dialect that follows.
type reading struct {
	Dialect
	hints        *sniffer
	lexer        *lexer
	skipped      []record // the lines that -skip covers
	records      []record // the records below them; findTop takes out the title and the header
	headerRecord *record
	rest         []byte // the text after the records
	fault        error  // what ended the records early
	warnings     []error
}

// read skips some lines of the sample, and cuts the rest into records.
func (s *sniffer) read(sample []byte, syntax Syntax, skip int) *reading {
	r := &reading{Dialect: Dialect{Syntax: syntax}, hints: s, lexer: newLexer(syntax)}
	for ; r.Title < skip && len(sample) > 0; r.Title++ {
		var line record
		size := r.lexer.lineSize(sample)
		if r.Title < maxTitle && r.lexer.split(&line, sample[:size], true) == nil {
			r.skipped = append(r.skipped, line)
		}
		sample = sample[size:]
	}
	for len(sample) > 0 && len(r.records) < sampleRecords {
		var next record
		if err := r.lexer.split(&next, sample, s.final); err != nil {
			if err != errNeedMore {
				r.fault = err
			}
			break
		}
		r.records, sample = append(r.records, next), sample[len(next.text):]
	}
	r.rest = sample
	return r
}

// fits reports whether a record has the table's columns, and only empty fields after them.
func (d *Dialect) fits(r *record) bool { return len(r.fields) >= d.Width && r.used() <= d.Width }

// isNote reports whether a record is a blank line or a comment. A row can start with a
// value such as "#1" or "#f00", and is told from a comment by its wanted columns.
func (d *Dialect) isNote(r *record, absent missing) bool {
	if !r.startsWithHash() {
		return r.isBlank()
	}
	var numbers, gaps, beyond int
	for _, column := range d.Columns {
		switch field := r.field(column.Field); {
		case column.Field >= len(r.fields):
			beyond++
		case absent.has(field):
			gaps++
		case isValue(field, len(d.Columns) == 1):
			numbers++
		}
	}
	wanted := len(d.Columns)
	switch {
	case bytes.HasPrefix(r.text, []byte("# ")):
		return d.Separator == blank || numbers < wanted || len(r.fields) > d.Fields
	case len(r.fields) == d.Width:
		return false
	case d.Separator == blank:
		return numbers < wanted
	}
	return numbers+gaps+beyond < wanted || beyond == wanted
}
