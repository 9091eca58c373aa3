package rows

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// maxTitle is the most records above a header.
const maxTitle = 100

// findTop finds the title and the header, and leaves the records below them.
func (r *reading) findTop() error {
	if !r.byNumber() && r.hints.Header != No {
		if header := r.namingRecord(); header != nil {
			r.takeHeader(header)
			return nil
		}
	}
	// Guess also if no line has the wanted names, so that the error can list the header's.
	if r.byNumber() {
		r.Columns = numbered(r.hints.Columns)
		if r.hasOptionalField() {
			r.Width++
		}
	}
	return r.guessTop()
}

// hasOptionalField reports whether some row has one more field than most, as 1,2,a,9 has above 3,4,b.
// A stray separator also adds a field, and in Route,66,1,2 it moves the point. So the row needs a
// header as wide, or text after its point, or only numbers before it.
func (r *reading) hasOptionalField() bool {
	next := 1 + slices.MaxFunc(r.Columns, func(a, b Column) int { return a.Field - b.Field }).Field
	hasHeader := false
	for _, row := range r.records {
		if row.used() != r.Width+1 || row.startsWithHash() {
			continue
		}
		hasHeader = hasHeader || r.Separator != blank && !slices.ContainsFunc(r.namesIn(&row), looksLikeData)
		onlyNumbers := r.Separator != ',' // a comma could have cut a number in two
		for i := range next {
			onlyNumbers = onlyNumbers && !r.isText(row.field(i))
		}
		if hasValues(&row, r.Columns) && (hasHeader || r.isText(row.field(next)) || onlyNumbers) {
			return true
		}
	}
	return false
}

// namingRecord returns the header that has the wanted names, or nil. A title or a comment can mention
// the names too, so this takes the last such record above the first row.
func (r *reading) namingRecord() (header *record) {
	var columns []Column // where the header has the wanted columns
	mustBeHeader := false
	for i := range r.records[:min(maxTitle, len(r.records))] {
		record := &r.records[i]
		isComment := record.startsWithHash()
		if header != nil && (isComment || record.used() == 0) {
			continue
		}
		if named := r.columnsNamedIn(record); named != nil && (header == nil || !allNumbers(r.hints.Columns)) {
			header, columns, mustBeHeader = record, named, !isComment && r.fits(record)
		} else if header != nil && (hasValues(record, columns) || mustBeHeader && r.fits(record)) {
			break
		}
	}
	for i := len(r.skipped) - 1; i >= 0 && header == nil; i-- {
		if r.columnsNamedIn(&r.skipped[i]) != nil { // -skip can cover a header and a line of units below it
			header = &r.skipped[i]
		}
	}
	return header
}

// columnsNamedIn returns the wanted columns, if a record has all their names.
func (r *reading) columnsNamedIn(record *record) (columns []Column) {
	names := r.namesIn(record)
	for _, wanted := range r.hints.Columns {
		fields := names.find(wanted, min(len(names), r.Width))
		if fields == nil {
			return nil
		}
		columns = append(columns, Column{Field: fields[0]})
	}
	return columns
}

// takeHeader sets Names from a record. Unless -skip covers it, the records above it become the title.
func (r *reading) takeHeader(header *record) {
	r.Names = r.namesIn(header)
	r.Width = len(r.Names)
	for at := range r.records {
		if header == &r.records[at] {
			r.takeTitle(at)
			r.Header, r.headerRecord, r.records = true, header, r.records[1:]
			break
		}
	}
}

func (r *reading) takeTitle(records int) {
	for _, record := range r.records[:records] {
		r.Title += record.lines
	}
	r.records = r.records[records:]
}

// A role is what a record near the top seems to be. From rowRole on, a role ends guessTop's search.
type role int

const (
	titleRole       role = iota
	spacerRole           // a line with nothing in it
	doubtfulRole         // a title, or a row that lacks its point
	pointlessRole        // a row that lacks its point, unless a header follows it
	shortHeaderRole      // a header that lacks one name, unless another header follows it
	rowRole
	headerRole
	likelyHeaderRole // words that could also be a row, as in a table of text
)

// guessTop reads down to the first record that is surely a header or a row. If it is a header, all
// lines above it are the title. If it is a row, a line above it such as "Atlantis,," can be a row too,
// whose coordinates are missing.
func (r *reading) guessTop() error {
	said := r.hints.Header
	doubtsAreRows := said == No || r.hints.Skip != nil
	first, firstRole := len(r.records), titleRole // the first record below the title, so far
	for at := range r.records {
		role := r.roleOf(at)
		if role == shortHeaderRole && said == No {
			role = titleRole
		}
		switch {
		case said != No && (role >= headerRole || role == shortHeaderRole):
			first, firstRole = at, role
		case role <= spacerRole && firstRole == doubtfulRole && !doubtsAreRows: // a blank line or a title follows it, so it was no row
			first, firstRole = len(r.records), titleRole
		case role >= doubtfulRole && (firstRole == titleRole || firstRole == doubtfulRole && said == Yes):
			first, firstRole = at, role
		}
		if role >= rowRole {
			break
		}
	}

	isHeader := firstRole >= headerRole || firstRole == shortHeaderRole
	switch {
	case !isHeader && said != No && first > 0 && r.isCommentedHeader(&r.records[first-1]):
		r.takeHeader(&r.records[first-1])
	case isHeader && said == Unsaid, said == Yes && first < len(r.records):
		r.takeHeader(&r.records[first])
		if firstRole == likelyHeaderRole && said == Unsaid && len(r.records) > 0 {
			r.warn(r.Title+1, fmt.Errorf("took %.40q for the header; if it is a row, give -header=false", r.headerRecord.content()))
		}
	default:
		r.takeTitle(first)
		if firstRole == doubtfulRole && !doubtsAreRows && r.Columns != nil {
			return &LineError{r.Title + 1, fmt.Errorf("%.40q could be a title or a row; say how many lines stand above the rows: "+
				"-skip %d if it is a row, or -skip %d if it is the title's last line", r.records[0].content(), r.Title, r.Title+r.records[0].lines)}
		}
	}
	return nil
}

func (r *reading) roleOf(at int) role {
	record := &r.records[at]
	used := record.used()
	switch {
	case used == 0 && at == 0 && r.Width > 1 && r.fits(record):
		return pointlessRole
	case used == 0:
		return spacerRole
	case r.isNote(record, r.hints.missing):
		return titleRole
	case r.hasNumbers(record):
		return rowRole
	case !r.fits(record) && r.startsSegment(record):
		return titleRole
	}

	has := r.cluesIn(at)
	if !r.fits(record) {
		switch {
		case used == r.Width-1 && used > 1 && has.wantedWord && !has.wantedData:
			return shortHeaderRole // above rows that end in a separator, or start with a name
		case used > r.Width, has.wordOverNumbers, bytes.HasSuffix(record.field(0), []byte(":")),
			len(record.fields) == 1 && r.hints.Skip == nil:
			return titleRole
		}
		return doubtfulRole
	}

	isPadded := used == 1 && r.Width > 1 // as a spreadsheet saves a title
	switch {
	case has.wantedData:
		return rowRole
	case has.numberOverNumbers && (isPadded || !has.wantedWord):
		return pointlessRole
	case isPadded && has.wordOverNumbers:
		return titleRole
	case isPadded, !has.wantedWord && has.wordOverNumbers:
		return doubtfulRole
	case !has.wantedWord:
		return pointlessRole
	case has.anyNumbers && (!has.wordOverNumbers || !has.wantedLetter):
		return rowRole
	case !has.anyNumbers, isValue(record.field(0), false):
		return likelyHeaderRole
	}
	return headerRole
}

// clues are the kinds of field that a record near the top has.
type clues struct {
	wantedData, wantedWord, wantedLetter bool // in some wanted column
	wordOverNumbers, numberOverNumbers   bool // in some column that is mostly numbers below
	anyNumbers                           bool // whether any column is mostly numbers, or the record has a number
}

func (r *reading) cluesIn(at int) (has clues) {
	record := &r.records[at]
	if r.Columns == nil { // the wanted columns were not found, so any field could be one
		has.wantedWord, has.wantedLetter = true, true
	}
	for _, column := range r.Columns {
		field := record.field(column.Field)
		isData := r.hints.missing.has(field) || r.looksLikeValue(field)
		has.wantedData = has.wantedData || isData && len(field) > 0
		has.wantedWord = has.wantedWord || !isData
		has.wantedLetter = has.wantedLetter || bytes.ContainsFunc(field, unicode.IsLetter)
	}
	for i := range min(len(record.fields), r.Width) {
		field, overNumbers := record.field(i), r.isMostlyNumbers(i, r.records[at+1:])
		if overNumbers && !r.hints.missing.has(field) {
			has.wordOverNumbers = has.wordOverNumbers || !r.looksLikeValue(field)
			has.numberOverNumbers = has.numberOverNumbers || r.isNumber(field)
		}
		has.anyNumbers = has.anyNumbers || overNumbers || r.isNumber(field)
	}
	return has
}

// isMostlyNumbers reports whether a column has more numbers than words. It counts from the last
// record, so that the lines of a long title do not count.
func (r *reading) isMostlyNumbers(column int, records []record) bool {
	const enough = 20
	balance := 0
	for k := len(records) - 1; k >= 0 && -enough < balance && balance < enough; k-- {
		switch field := records[k].field(column); {
		case r.hints.missing.has(field), !r.fits(&records[k]):
		case r.isNumber(field):
			balance++
		default:
			balance--
		}
	}
	return balance > 0
}

func (r *reading) isNumber(field []byte) bool {
	return isValue(field, false) || r.hints.wholePoints() && isValue(field, true)
}

func (r *reading) isText(field []byte) bool { return !r.isNumber(field) && !r.hints.missing.has(field) }

func (r *reading) looksLikeValue(field []byte) bool {
	return looksLikeData(string(field)) || r.hints.wholePoints() && isValue(field, true)
}

// hasNumbers reports whether a record has a value in each column that is wanted by number.
func (r *reading) hasNumbers(record *record) bool {
	return r.byNumber() && hasValues(record, numbered(r.hints.Columns))
}

func hasValues(r *record, columns []Column) bool {
	return !slices.ContainsFunc(columns, func(c Column) bool { return !isValue(r.field(c.Field), len(columns) == 1) })
}

// isCommentedHeader reports whether a comment has one word for each column, as "# lon,lat" has.
func (r *reading) isCommentedHeader(record *record) bool {
	isName := func(name string) bool {
		name = bareName(name)
		return name != "" && !strings.Contains(name, " ") && !looksLikeData(name)
	}
	names := r.namesIn(record)
	return record.startsWithHash() && r.Separator != blank && r.Width > 1 && len(names) == r.Width &&
		!slices.ContainsFunc(names, func(name string) bool { return !isName(name) })
}
