package rows

import (
	"bytes"
	"cmp"
	"errors"
)

// A Choice is the answer to a question about a table.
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
	Rank    int      // of whole points, or 0

	KeepsOrder bool // whether the rows will stay in their order

	Separator                         byte
	Header, Quotes, Escapes, RowNames Choice
	Skip                              *int // lines that are no part of the table
	Dates                             DateOrder
	Missing                           []string // more values that mean missing
}

func (h *Hints) wholePoints() bool { return len(h.Columns) == 1 }

func (h *Hints) skip() int { return *cmp.Or(h.Skip, new(int)) }

// A Dialect is all that it takes to read a table. It is decided once, by sniff.
type Dialect struct {
	Syntax
	Title  int      // the lines above the header, or above the rows if there is none
	Header bool     // whether a record of names follows the title
	Names  []string // of each column, or nil
	Format string   // "PLY" or "PCD", whose title declares the names; "OBJ"; or ""

	Width  int  // the columns
	Fields int  // of a whole row: more than Width if all rows end in separators
	Gap    int  // where spaces separate, the most that stand between two fields
	Null   bool // whether an empty field must be written \N, as in a database's dump

	Columns []Column // those that are wanted
	Rank    int      // the numbers that they give a row
}

// A Column is one that is wanted.
type Column struct {
	Field int  // from 0
	Text  bool // whether the first rows have words in it, and no numbers
	Dates DateOrder
}

// sampleRecords is how many records the guesses go by.
const sampleRecords = 300

// errUnsettled says that more of the text could settle the order of day and month.
var errUnsettled = errors.New("no date settles the order of day and month")

// sniff decides the dialect from the start of a table, which is all of it if final is set.
// It goes in steps, and none reopens what an earlier one has decided:
//
//  1. the line ends, and any file format that says what it is (sniff_format.go);
//  2. the separator and escapes, by how evenly they cut the lines (sniff_separator.go);
//  3. the title and the header (sniff_top.go);
//  4. the shape of a row, and what the wanted columns hold (sniff_rows.go).
//
// With errUnsettled, it also returns a dialect that is good for all but such dates.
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

// A sniffer is what all readings of a sample share.
type sniffer struct {
	Hints
	missing missing
	final   bool
}

// A reading is the sample as one Syntax cuts it, and the Dialect that comes of that.
type reading struct {
	Dialect
	hints        *sniffer
	lexer        *lexer
	skipped      []record // the lines that -skip covers
	records      []record // those below, less the title and the header once they are found
	headerRecord *record
	rest         []byte // the text after the records
	fault        error  // what ended the records early
	warnings     []error
}

// read cuts the sample into records, below so many lines.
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
