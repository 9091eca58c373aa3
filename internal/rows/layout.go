package rows

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Header says whether a table has one. It matters only if columns go by number.
type Header int

// The choices of Header.
const (
	GuessHeader Header = iota
	HasHeader
	NoHeader
)

const (
	sampleRecords = 300
	maxTitle      = 100 // records above the header
)

// A layout is a reading of the start of a table, with one separator.
type layout struct {
	*dialect
	sample []record
	names  []string // nil if there is no header
	body   int      // the first record of the sample that is below any title and header
	width  int
	picks  []int // the field of each wanted column; nil if some name is not there
	unsure bool  // whether nothing showed the header to be one
}

// findLayout tries each separator, and keeps the one that makes the most sense of
// the sample. A comma comes late, since it can also be part of a number.
func findLayout(sample []byte, final bool, columns []string, header Header) (*layout, error) {
	crEnds := bytes.Count(sample, []byte("\r")) > 2*bytes.Count(sample, []byte("\n"))+1 || !bytes.Contains(sample, []byte("\n"))
	var best, bestUnnamed *layout
	var firstLine error
	for _, separator := range []byte{'\t', ';', ',', '|', blank} {
		l := layout{dialect: newDialect(separator, crEnds)}
		if err := l.readSample(sample, final); err != nil && len(l.sample) == 0 {
			firstLine = &LineError{1, err}
		}
		unnamed := l.guessHeader(numbered(columns), header)
		bestUnnamed = better(bestUnnamed, unnamed)
		if unnamed.picks != nil && slices.Max(unnamed.picks) < unnamed.width {
			best = better(best, unnamed)
			continue
		}
		for at := 0; at < min(maxTitle, len(l.sample)) && header != NoHeader; at++ {
			if named := l.withHeader(at); named.pick(columns) == nil {
				best = better(best, named)
			}
		}
	}
	switch {
	case best != nil:
		return best, nil
	case firstLine != nil:
		return nil, firstLine
	case bytes.IndexByte(sample, 0) >= 0:
		return nil, errNotText
	}
	return nil, bestUnnamed.pick(columns)
}

func (l *layout) readSample(data []byte, final bool) error {
	for len(data) > 0 && len(l.sample) < sampleRecords {
		var r record
		if err := l.split(&r, data, final); err == errNeedMore {
			break
		} else if err != nil {
			return err
		}
		l.sample, data = append(l.sample, r), data[len(r.text):]
	}
	return nil
}

// better prefers the first of two equals.
func better(a, b *layout) *layout {
	if a == nil || b.score() > a.score() {
		return b
	}
	return a
}

// score counts the records that fit the width, and those with numbers where they are wanted.
func (l *layout) score() (n int) {
	if l.width < 2 {
		return -1
	}
	if l.names != nil {
		n++
	}
	for i := l.body; i < len(l.sample); i++ {
		r := &l.sample[i]
		if l.fits(r) {
			n++
		}
		if l.hasNumbers(r) {
			n++
		}
	}
	return n
}

// fits allows for empty fields after the last column.
func (l *layout) fits(r *record) bool { return len(r.fields) >= l.width && r.used() <= l.width }

// isNote reports whether a record is a blank line or a comment. A row can start with
// a value such as "#1" or "# 1", and is told by its width and its numbers.
func (l *layout) isNote(r *record) bool {
	if !isComment(string(r.text)) {
		return r.isBlank()
	}
	spaced := bytes.HasPrefix(r.text, []byte("# "))
	return len(r.fields) != l.width || spaced && (l.separator == blank || !l.hasNumbers(r))
}

func isNumber(field []byte) bool {
	_, err := Number(field)
	return err == nil && !IsMissing(field)
}

func (l *layout) hasNumbers(r *record) bool {
	return l.picks != nil && !slices.ContainsFunc(l.picks, func(i int) bool { return !isNumber(r.field(i)) })
}

// numbered returns the fields that the columns stand for, if they all go by number.
func numbered(columns []string) (picks []int) {
	for _, column := range columns {
		n, err := strconv.Atoi(column)
		if err != nil || n < 1 {
			return nil
		}
		picks = append(picks, n-1)
	}
	return picks
}

// withHeader returns the layout that has the given record of the sample for its header.
func (l layout) withHeader(at int) *layout {
	r := &l.sample[at]
	for i := range r.fields {
		l.names = append(l.names, readable(r.field(i)))
	}
	if l.separator == blank && l.names[0] == "#" { // as in "# x y z"
		l.names = l.names[1:]
	}
	l.body, l.width = at+1, len(l.names)
	return &l
}

// readable takes a name that is not UTF-8 for Latin-1, the commonest code page.
func readable(name []byte) string {
	if utf8.Valid(name) {
		return string(name)
	}
	var text []byte
	for _, c := range name {
		text = utf8.AppendRune(text, rune(c))
	}
	return string(text)
}

// guessHeader finds the header with no names to go by. The table starts at the
// first record that has its usual width, or numbers in the wanted columns.
func (l layout) guessHeader(picks []int, header Header) *layout {
	l.picks, l.width = picks, l.usualWidth()
	for l.body = 0; l.body < len(l.sample); l.body++ {
		r := &l.sample[l.body]
		if l.isNote(r) {
			continue
		}
		hasData := slices.ContainsFunc(picks, func(i int) bool { return looksLikeData(string(r.field(i))) })
		paddedTitle := r.used() <= 1 && !hasData                        // as a spreadsheet saves one
		shortHeader := l.width > 2 && r.used() == l.width-1 && !hasData // above rows that end in a separator
		if !l.hasNumbers(r) && !shortHeader && (!l.fits(r) || paddedTitle) {
			continue
		}
		wordsOverNumbers, anyNumbers := l.compareWithRest(r)
		if header == NoHeader || header == GuessHeader && (hasData || anyNumbers && !wordsOverNumbers) {
			break
		}
		l.unsure = header == GuessHeader && !anyNumbers && l.body+1 < len(l.sample)
		return l.withHeader(l.body)
	}
	return &l
}

// usualWidth prefers the last of equally common widths, since a title comes first.
func (l *layout) usualWidth() (width int) {
	counts := map[int]int{}
	for i := range l.sample {
		if r := &l.sample[i]; !r.isBlank() && !isComment(string(r.text)) {
			if counts[len(r.fields)]++; counts[len(r.fields)] >= counts[width] {
				width = len(r.fields)
			}
		}
	}
	return width
}

// compareWithRest reports whether the first record of the body has a word above a
// column of numbers, and whether there is any such column or it has a number itself.
func (l *layout) compareWithRest(first *record) (wordsOverNumbers, anyNumbers bool) {
	for i := range first.fields {
		balance := 0
		for k := l.body + 1; k < len(l.sample); k++ {
			if field := l.sample[k].field(i); isNumber(field) {
				balance++
			} else if !IsMissing(field) {
				balance--
			}
		}
		field := first.field(i)
		wordsOverNumbers = wordsOverNumbers || balance > 0 && !IsMissing(field) && !looksLikeData(string(field))
		anyNumbers = anyNumbers || balance > 0 || isNumber(field)
	}
	return wordsOverNumbers, anyNumbers
}

// pick finds the wanted columns.
func (l *layout) pick(columns []string) error {
	l.picks = nil
	for _, column := range columns {
		at, err := l.find(column)
		if err != nil {
			l.picks = nil
			return err
		}
		l.picks = append(l.picks, at)
	}
	return nil
}

// find takes a number for a place where it can be one, and then for a name.
func (l *layout) find(column string) (int, error) {
	if n, err := strconv.Atoi(column); err == nil && 1 <= n && n <= l.width {
		return n - 1, nil
	}
	for _, same := range []func(name string) bool{
		func(name string) bool { return name == column },
		func(name string) bool { return strings.EqualFold(name, column) },
		func(name string) bool { return strings.EqualFold(strings.TrimLeft(name, "# "), column) },
	} {
		at := slices.IndexFunc(l.names, same)
		if at >= 0 && slices.ContainsFunc(l.names[at+1:], same) {
			return 0, fmt.Errorf("more than one column is named %.40q; give its number, such as %d", column, at+1)
		} else if at >= 0 {
			return at, nil
		}
	}
	switch {
	case l.width == 0:
		return 0, errors.New("there is no header and no row")
	case l.names == nil:
		return 0, fmt.Errorf("there is no column %.40q; the table has no header, so give numbers from 1 to %d", column, l.width)
	}
	const most = 100
	var list []string
	for _, name := range l.names[:min(most, len(l.names))] {
		list = append(list, fmt.Sprintf("%.40q", name))
	}
	if len(l.names) > most {
		list = append(list, fmt.Sprint("and ", len(l.names)-most, " more"))
	}
	return 0, fmt.Errorf("there is no column %.40q; the columns are %s", column, strings.Join(list, ", "))
}
