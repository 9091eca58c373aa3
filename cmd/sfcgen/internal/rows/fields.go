package rows

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

// blank is the separator of a line that has only white space between its fields.
const blank = ' '

// isPadding reports whether c is white space, a byte-order mark, or DOS's end-of-file mark.
func isPadding(c rune) bool { return unicode.IsSpace(c) || c == '\uFEFF' || c == '\x1a' }

func trim(text string) string { return strings.TrimFunc(text, isPadding) }

// separatorOf picks a line's separator. A semicolon or a tab wins over a comma, so that 1,5;2 is
// refused for its fraction, and not read as three integers.
func separatorOf(line string) rune {
	var quoted, comma, tab, afterTab bool
	before := ',' // the last character that was not padding
	for _, c := range line {
		switch {
		case c == '\t' && !quoted:
			afterTab = true
		case !isPadding(c):
			if c == ';' && !quoted {
				return ';'
			}
			comma = comma || c == ',' && !quoted
			tab = tab || afterTab && c != ',' && before != ','
			quoted = quoted != (c == '"')
			before, afterTab = c, false
		}
	}
	switch {
	case tab:
		return '\t'
	case comma:
		return ','
	}
	return blank
}

// split cuts a line into fields, and takes off their padding and quotes.
func split(line string, separator rune) ([]string, error) {
	separates := func(c rune) bool { return c == separator || separator == blank && isPadding(c) }
	if separator == blank {
		line = trim(line)
	}
	var fields []string
	for {
		line = strings.TrimLeftFunc(line, func(c rune) bool { return isPadding(c) && (c != separator || c == blank) })
		quoted := 0
		if strings.HasPrefix(line, `"`) {
			for quoted = 1; quoted < len(line) && (line[quoted] != '"' || strings.HasPrefix(line[quoted:], `""`)); quoted++ {
				if line[quoted] == '"' {
					quoted++
				}
			}
			if quoted >= len(line) {
				return nil, errors.New("a quote is not closed; a field cannot span lines")
			}
		}
		end := strings.IndexFunc(line[quoted:], separates)
		if end < 0 {
			return append(fields, unquote(trim(line))), nil
		}
		fields = append(fields, unquote(trim(line[:quoted+end])))
		line = line[quoted+end:]
		if separator != blank {
			line = line[1:]
		}
	}
}

func unquote(field string) string {
	for _, pair := range [][2]string{{`"`, `"`}, {"'", "'"}, {"“", "”"}} {
		if inner, ok := strings.CutPrefix(field, pair[0]); ok && strings.HasSuffix(inner, pair[1]) {
			return trim(strings.TrimSuffix(inner, pair[1]))
		}
	}
	return field
}

// thousands matches numbers such as 1,000. Read as two values, the second would have leading zeros.
var thousands = regexp.MustCompile(`^-?[1-9]\d?(,\d{3})*,0\d\d(,\d{3})*$`)

// numberFields splits a line that should hold only numbers. It drops a comment, and brackets around
// the line. It also drops and counts the empty fields that spreadsheets leave at each end.
func numberFields(line string) (fields []string, leading, trailing int, err error) {
	if at := strings.IndexByte(line, '#'); at > 0 && strings.Count(line[:at], `"`)%2 == 0 && strings.ContainsRune(" \t", rune(line[at-1])) {
		line = line[:at]
	}
	line = trim(line)
	if n := len(line) - 1; n > 0 && (line[0] == '(' && line[n] == ')' || line[0] == '[' && line[n] == ']') {
		if strings.ContainsAny(trim(line[1:n]), ",; \t") { // (5) can mean -5, so one number keeps its brackets
			line = line[1:n]
		}
	}
	if thousands.MatchString(line) {
		return nil, 0, 0, fmt.Errorf("%.40q looks like one number with a thousands separator; drop the comma, or the leading zeros", line)
	}
	separator := separatorOf(line)
	if separator == '\t' && !strings.Contains(line, ",") {
		separator = blank
	}
	fields, err = split(line, separator)
	for len(fields) > 0 && fields[0] == "" {
		fields, leading = fields[1:], leading+1
	}
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields, trailing = fields[:len(fields)-1], trailing+1
	}
	return fields, leading, trailing, err
}
