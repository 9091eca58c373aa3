// Package rows reads tables as people type them and spreadsheets save them. It
// takes gzip, UTF-8 and UTF-16, any line ends, and commas, semicolons, tabs or
// spaces, with quotes, blank lines, # comments, and a title or header on top.
//
// A [Reader] reads lines that hold only integers, for encode and decode. A [Table] reads chosen
// columns and keeps each row's text, for sort and key.
package rows

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
)

// maxHeadings keeps a file of prose from passing for a long title.
const maxHeadings = 10

// A Reader reads rows in constant memory.
type Reader struct {
	// Skipped is called for each title, header or row of empty fields.
	Skipped func(line int, text string)
	// MaxLines and MaxBytes, if not 0, stop an endless input. Line ends are not counted.
	MaxLines, MaxBytes int

	text        text
	line        int
	size        int64
	headings    int
	started     bool // whether a row of numbers has been read
	leading     int  // empty columns before the first row's values
	headerWidth int  // the number of fields in the last heading that had separators
	gap         bool
	wholes      []Whole
}

// NewReader returns a Reader of in.
func NewReader(in io.Reader) *Reader {
	return &Reader{text: text{from: in}, Skipped: func(int, string) {}}
}

// Line returns the number, from 1, of the line that was last read.
func (r *Reader) Line() int { return r.line }

// HasGap reports whether the row had an empty field before or after its values.
func (r *Reader) HasGap() bool { return r.gap }

// next returns the next row's fields. If tryPlain is set and readPlain takes the line, the row is in
// r.wholes instead, and plain is true.
func (r *Reader) next(tryPlain bool) (fields []string, plain bool, err error) {
	for len(fields) == 0 && err == nil {
		var line []byte
		line, err = r.text.line()
		if err == io.EOF {
			if !r.started && r.headings > 0 {
				err = tableErrorf("there is text, but no row of numbers")
			}
			break
		}
		r.line, r.size = r.line+1, r.size+int64(len(line))
		r.gap = false
		switch {
		case err != nil:
		case r.MaxLines > 0 && r.line > r.MaxLines:
			err = fmt.Errorf("there are more lines than the limit of %d", r.MaxLines)
		case r.MaxBytes > 0 && r.size > int64(r.MaxBytes):
			err = fmt.Errorf("the text is larger than the limit of %d MiB", r.MaxBytes>>20)
		case len(line) == 0:
		case tryPlain && r.started && r.leading == 0 && r.readPlain(line):
			return nil, true, nil
		default:
			fields, err = r.numbers(string(line))
		}
	}
	return fields, false, err
}

func isComment(line string) bool {
	line = strings.TrimPrefix(trim(line), `"`)
	return strings.HasPrefix(line, "#") && !isSpreadsheetError(line)
}

// isSpreadsheetError reports whether a line starts with a formula's error, such as #N/A.
func isSpreadsheetError(line string) bool {
	return slices.ContainsFunc([]string{"#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NUM!", "#NAME?", "#NULL!"},
		func(code string) bool { return strings.HasPrefix(line, code) })
}

// numbers returns a line's fields, or none for a comment, a heading or a blank line.
func (r *Reader) numbers(line string) ([]string, error) {
	if isComment(line) {
		return nil, nil
	}
	fields, leading, trailing, err := numberFields(line)
	r.gap = leading+trailing > 0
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
		if separatorOf(line) != blank {
			r.headerWidth = len(fields)
		}
		return r.skip(line)
	}
	r.started, r.leading = true, leading
	switch {
	case looksLikeData(fields[0]):
		return fields, nil
	case isHeading(fields):
		return nil, tableErrorf("%.40q is not a number; a title can have %d lines, and more if each starts with #", fields[0], maxHeadings)
	case isWord(fields[0]) && len(fields) == r.headerWidth && separatorOf(line) != blank: // a row, under its header
		return nil, tableErrorf("%.40q is not a number", fields[0])
	case isWord(fields[0]):
		return nil, tableErrorf("%.40q is not a number; if the line is a title, put # before it", fields[0])
	}
	return nil, fmt.Errorf("%.40q is not a number", fields[0])
}

// isWord tells a word from a mistyped number: it has two letters, and one of them
// does not look like a digit.
func isWord(field string) bool {
	letters := slices.DeleteFunc([]rune(field), func(c rune) bool { return !unicode.IsLetter(c) })
	return len(letters) >= 2 && strings.Trim(string(letters), "OoIl") != "" && !isSpreadsheetError(field)
}

// skip passes a line to Skipped, unless it is blank.
func (r *Reader) skip(line string) ([]string, error) {
	line = trim(line)
	if line != "" {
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
