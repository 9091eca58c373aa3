package rows

import (
	"bytes"
	"fmt"
	"slices"
)

// separators are the ones to try. The first wins a tie, so the comma and the space, which can be part
// of a value, come late.
var separators = []byte{'\t', ';', ',', '|', blank}

// chooseSeparator returns the reading that cuts the sample most evenly into numbers. Column numbers
// only break ties, so a mistake in -columns gives an error, and not another separator.
func (s *sniffer) chooseSeparator(sample []byte, syntax Syntax) (*reading, error) {
	choices := separators
	if syntax.Separator != 0 {
		choices = []byte{syntax.Separator}
	}
	var readings, named []*reading
	for _, separator := range choices {
		syntax.Separator = separator
		r := s.readWithEscapes(sample, syntax)
		readings = append(readings, r)
		if !r.byNumber() && r.namingRecord() != nil {
			named = append(named, r)
		}
	}
	if named != nil && !allNumbers(s.Columns) { // a header with the names shows its separator
		readings = named
	}
	if first, last := readings[0], readings[len(readings)-1]; first.Separator == '\t' && last.Separator == blank {
		wrong, err := wrongReading(first, last)
		if err != nil {
			return nil, err
		}
		readings = slices.DeleteFunc(readings, func(r *reading) bool { return r == wrong })
	}

	var best []*reading
	most := -1
	for _, r := range readings {
		if slices.ContainsFunc(readings, r.isPaddingIn) || slices.ContainsFunc(readings, r.isDecimalMarkIn) {
			continue
		}
		score, _ := r.score()
		if score > most {
			best, most = nil, score
		}
		if score == most {
			best = append(best, r)
		}
	}
	for _, r := range readings {
		if most == 0 && len(r.records) == 0 && r.fault != nil {
			return nil, &LineError{r.Title + 1, r.fault}
		}
	}
	if most == 0 && bytes.IndexByte(sample, 0) >= 0 {
		return nil, errNotText
	}
	return settleTie(best)
}

// readWithEscapes takes backslashes for escapes if more records then have the table's width.
func (s *sniffer) readWithEscapes(sample []byte, syntax Syntax) *reading {
	read := func(escapes Choice) *reading {
		syntax.Escapes = escapes
		r := s.read(sample, syntax, s.skip())
		r.Width = r.usualWidth()
		r.Fields = r.Width
		return r
	}
	switch {
	case syntax.Escapes != Unsaid, bytes.IndexByte(sample, '\\') < 0:
		return read(syntax.Escapes)
	case !couldBeEscapes(sample, syntax.Separator):
		return read(No)
	}
	plain, escaped := read(Unsaid), read(Yes)
	switch difference := plain.uneven() - escaped.uneven(); {
	case difference > 0:
		return escaped
	case difference < 0:
		plain.Escapes = No
	}
	return plain
}

// couldBeEscapes reports whether each backslash is one that a database could have written.
func couldBeEscapes(text []byte, separator byte) bool {
	for i := 0; i+1 < len(text); i++ {
		if text[i] != '\\' {
			continue
		}
		i++
		if text[i] != separator && bytes.IndexByte([]byte("0bfnrtvNZ\\\"'\r\n"), text[i]) < 0 {
			return false
		}
	}
	return true
}

// uneven counts the records that do not fit.
func (r *reading) uneven() (n int) {
	if r.fault != nil {
		n = sampleRecords
	}
	for i := range r.records {
		if record := &r.records[i]; !r.fits(record) && !record.isBlank() {
			n++
		}
	}
	return n
}

// mostWeight is the weight of a record with two values, which could be a point.
const mostWeight = 5

// weight says how much a record looks like a row: 1 for having fields, and 2 more for each of its
// first two values. A comment or a blank line weighs 0.
func (r *reading) weight(record *record) int {
	wholePoints := r.hints.wholePoints()
	if record.isBlank() || len(record.fields) == 1 && !wholePoints {
		return 0
	}
	values := 0
	for i := 0; i < len(record.fields) && values < 2; i++ {
		switch field := record.field(i); {
		case wholePoints && isValue(field, true):
			values = 2
		case isValue(field, false), r.hints.missing.has(field):
			values++
		}
	}
	if record.startsWithHash() && (values < 2 || bytes.HasPrefix(record.text, []byte("# "))) {
		return 0
	}
	return 1 + 2*values
}

// usualWidth returns the number of fields that has the most weight. The later width wins a tie, since
// a title comes first.
func (r *reading) usualWidth() (width int) {
	weights := map[int]int{}
	for i := range r.records {
		record := &r.records[i]
		n := len(record.fields)
		weights[n] += r.weight(record)
		if weights[n] >= weights[width] && !record.isBlank() {
			width = n
		}
	}
	return width
}

// score returns the total weight of the records that fit the width, and the number of them that could
// be points.
func (r *reading) score() (weight, points int) {
	for i := range r.records {
		if record := &r.records[i]; r.fits(record) {
			w := r.weight(record)
			weight, points = weight+w, points+w/mostWeight
		}
	}
	return weight, points
}

// isPaddingIn reports whether r cuts at spaces that only pad the other reading's fields, as in "1, 2".
// The other must find as many points, and may weigh a little less, since a title's words add weight to
// r.
func (r *reading) isPaddingIn(other *reading) bool {
	padded := func(record record) bool {
		return bytes.Contains(record.text, []byte{other.Separator, ' '}) && other.fits(&record) && other.weight(&record) > 0
	}
	if r.Separator != blank || other == r || other.Separator != '\t' && !slices.ContainsFunc(other.records, padded) {
		return false
	}
	weight, points := r.score()
	otherWeight, otherPoints := other.score()
	return otherPoints >= points && 2*otherWeight > weight
}

// isDecimalMarkIn reports whether r cuts at the other reading's decimal commas, as in 1,5;2,5.
func (r *reading) isDecimalMarkIn(other *reading) bool {
	return r.Separator == ',' && other.Separator == ';' && !r.hints.wholePoints() && other.hasOnlyInValues(',')
}

// hasOnlyInValues reports whether the rows have c inside numbers or times, and nowhere else. A decimal
// comma is an example.
func (r *reading) hasOnlyInValues(c byte) (found bool) {
	for _, record := range r.records {
		if !r.fits(&record) || r.weight(&record) <= 1 {
			continue
		}
		for i := range record.fields {
			if field := record.field(i); bytes.IndexByte(field, c) >= 0 {
				if !isValue(field, r.hints.wholePoints()) {
					return false
				}
				found = true
			}
		}
	}
	return found
}

// settleTie chooses among readings with the same score. It fails if two remain that give different
// points.
func settleTie(tied []*reading) (*reading, error) {
	hasColumns := func(r *reading) bool { return r.byNumber() || r.namingRecord() != nil }
	hasNumbers := func(r *reading) bool {
		return r.byNumber() && slices.ContainsFunc(r.records, func(record record) bool { return r.hasNumbers(&record) })
	}
	cutsNoValue := func(r *reading) bool {
		return !slices.ContainsFunc(tied, func(other *reading) bool { return other.hasOnlyInValues(r.Separator) })
	}
	// A table of one column has no separator, and a comma is the usual one to add.
	isUsual := func(r *reading) bool { return r.Width > 1 || r.Separator == ',' }
	for _, passes := range []func(*reading) bool{cutsNoValue, hasColumns, hasNumbers, isUsual} {
		kept := slices.DeleteFunc(slices.Clone(tied), func(r *reading) bool { return !passes(r) })
		if len(kept) > 0 {
			tied = kept
		}
	}
	first := tied[0]
	for _, other := range tied[1:] {
		if other.Width > 1 && hasColumns(other) && !first.hasSameValues(other) {
			return nil, eitherSeparator(first, other)
		}
	}
	return first, nil
}

func eitherSeparator(a, b *reading) error {
	return fmt.Errorf("the fields could be separated by %q or by %q; say which with -separator", a.Separator, b.Separator)
}

// hasSameValues reports whether the columns go by number, and both readings have the same text in
// them.
func (r *reading) hasSameValues(other *reading) bool {
	return r.byNumber() && other.byNumber() && slices.EqualFunc(r.records, other.records, func(a, b record) bool {
		return !slices.ContainsFunc(numbered(r.hints.Columns), func(c Column) bool { return !bytes.Equal(a.field(c.Field), b.field(c.Field)) })
	})
}
