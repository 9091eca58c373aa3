// Package rows reads tables of numbers as people type them and spreadsheets save
// them. It takes UTF-8 and UTF-16, any line ends, and commas, semicolons, tabs or
// spaces, with quotes, blank lines, # comments, and a title or header on top.
package rows

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// maxHeadings keeps a file of prose from passing for a long title.
const maxHeadings = 10

// A Reader reads rows in constant memory.
type Reader struct {
	// Skipped is told of each title, header or row of empty fields that Next passes over.
	Skipped func(line int, text string)
	// Columns has the lower-case names that each wanted column can go by. If a header
	// names them all, Next returns those columns, and the others can hold anything.
	Columns [][]string
	// MaxLines, if not 0, stops an endless input.
	MaxLines int

	lines    lineReader
	line     int
	headings int
	started  bool // whether the headings are over
	leading  int  // empty columns before the first row's values

	// These are set by a header that names the Columns.
	separator rune
	width     int
	picks     []int
}

// NewReader returns a Reader of in.
func NewReader(in io.Reader) *Reader {
	return &Reader{lines: lineReader{in: bufio.NewReader(in)}, Skipped: func(int, string) {}}
}

// Line returns the number, from 1, of the line that Next last read or failed on.
func (r *Reader) Line() int { return r.line }

// Next returns the fields of the next row, or io.EOF.
func (r *Reader) Next() ([]string, error) {
	for {
		line, err := r.lines.next()
		if err == io.EOF {
			if !r.started && r.headings > 0 {
				return nil, errors.New("there is text, but no row of numbers")
			}
			return nil, err
		}
		if r.line++; err != nil {
			return nil, err
		}
		if r.MaxLines > 0 && r.line > r.MaxLines {
			return nil, fmt.Errorf("there are more lines than the limit of %d", r.MaxLines)
		}
		read := r.numbers
		if r.picks != nil {
			read = r.named
		}
		if fields, err := read(line); len(fields) > 0 || err != nil {
			return fields, err
		}
	}
}

func isComment(line string) bool {
	line = strings.TrimPrefix(trim(line), `"`)
	return strings.HasPrefix(line, "#") && !isSpreadsheetError(line)
}

// isSpreadsheetError reports whether a line starts with what a failed formula leaves.
func isSpreadsheetError(line string) bool {
	return slices.ContainsFunc([]string{"#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NUM!", "#NAME?", "#NULL!"},
		func(code string) bool { return strings.HasPrefix(line, code) })
}

// numbers returns no fields for a line that holds no row.
func (r *Reader) numbers(line string) ([]string, error) {
	if isComment(line) || !r.started && r.findColumns(line) {
		return nil, nil
	}
	fields, leading, err := numberFields(line)
	switch {
	case err != nil:
		return nil, err
	case len(fields) == 0:
		return r.skip(line)
	case r.started && leading != r.leading:
		return nil, errors.New("a value is missing: the values start in another column than those of the first row")
	case r.started:
		return fields, nil
	case r.headings < maxHeadings && isHeading(fields):
		r.headings++
		return r.skip(line)
	}
	r.started, r.leading = true, leading
	if !looksLikeData(fields[0]) {
		return nil, fmt.Errorf("%.40q is not a number; if the line is a title, put # before it", fields[0])
	}
	return fields, nil
}

// skip reports a line, unless it is blank.
func (r *Reader) skip(line string) ([]string, error) {
	if line = trim(line); line != "" {
		r.Skipped(r.line, line)
	}
	return nil, nil
}

// isHeading reports whether a row starts with a word, and either has no field
// that is a number or is mostly words.
func isHeading(fields []string) bool {
	balance := 0
	for _, word := range strings.Fields(strings.Join(fields, " ")) {
		if balance++; looksLikeData(word) {
			balance -= 2
		}
	}
	return (balance > 0 || !slices.ContainsFunc(fields, looksLikeData)) && !looksLikeData(fields[0]) && !isSpreadsheetError(fields[0])
}

// findColumns reports whether a line is a header that names the Columns.
func (r *Reader) findColumns(line string) bool {
	separator := separatorOf(line)
	fields, _ := split(strings.ToLower(line), separator)
	var picks []int
	for _, names := range r.Columns {
		at := slices.IndexFunc(fields, func(field string) bool { return slices.Contains(names, field) })
		if at < 0 { // allow for a unit, as in "lat (deg)"
			at = slices.IndexFunc(fields, func(field string) bool {
				end := strings.IndexAny(field, " ([_")
				return end > 0 && slices.Contains(names, field[:end])
			})
		}
		if at < 0 {
			return false
		}
		picks = append(picks, at)
	}
	r.separator, r.width, r.picks, r.started = separator, len(fields), picks, picks != nil
	return r.started
}

func (r *Reader) named(line string) ([]string, error) {
	fields, err := split(line, r.separator)
	for len(fields) > r.width && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	switch {
	case len(fields) != r.width && isComment(line):
		return nil, nil
	case err != nil:
		return nil, err
	case strings.Join(fields, "") == "":
		return r.skip(line)
	case len(fields) > r.width || len(fields) <= slices.Max(r.picks):
		return nil, fmt.Errorf("the row has %d fields and the header has %d; put quotes around a field that holds the separator",
			len(fields), r.width)
	}
	row := make([]string, len(r.picks))
	for i, at := range r.picks {
		row[i] = fields[at]
	}
	return row, nil
}
