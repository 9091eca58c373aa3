package rows

import (
	"bytes"
	"fmt"
	"slices"
)

// separators are those that are guessed. Of two that do equally well the first is taken,
// so those that can be part of a value come late.
var separators = []byte{'\t', ';', ',', '|', blank}

// chooseSeparator returns the reading that cuts the sample most evenly into numbers. The
// wanted columns can only choose among readings that the text leaves equal, so a mistake
// in them is never met with another separator.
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

// readWithEscapes takes backslashes for escapes if fewer records are then uneven.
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

// mostWeight is the weight of a record that could be a point.
const mostWeight = 5

// weight is how much a record looks like a row of a table: more with each value, up to
// the two that make a point.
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

// usualWidth prefers the last of equally common widths, since a title comes first.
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

// score returns the weight of the records that fit, and how many of them have all that it counts.
func (r *reading) score() (weight, points int) {
	for i := range r.records {
		if record := &r.records[i]; r.fits(record) {
			w := r.weight(record)
			weight, points = weight+w, points+w/mostWeight
		}
	}
	return weight, points
}

// isPaddingIn reports whether r's separator is only white space in another reading, which
// finds as many points. A title's words alone must not tip the choice to spaces.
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

// isDecimalMarkIn reports whether r cuts at the decimal commas of the other, as in 1,5;2,5.
func (r *reading) isDecimalMarkIn(other *reading) bool {
	return r.Separator == ',' && other.Separator == ';' && !r.hints.wholePoints() && other.hasOnlyInValues(',')
}

// hasOnlyInValues reports whether c is in some of r's values, as a decimal comma is, and
// in none of the other fields of its rows.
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

// settleTie returns one of some readings that are equally even, unless it matters which.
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

// hasSameValues compares the wanted columns, where they go by number.
func (r *reading) hasSameValues(other *reading) bool {
	return r.byNumber() && other.byNumber() && slices.EqualFunc(r.records, other.records, func(a, b record) bool {
		return !slices.ContainsFunc(numbered(r.hints.Columns), func(c Column) bool { return !bytes.Equal(a.field(c.Field), b.field(c.Field)) })
	})
}
