package rows

import (
	"bytes"
	"unicode/utf8"
)

// A record is a line of a table, or several if a quoted field holds line ends.
type record struct {
	text   []byte // with its line end, unless it is the file's last and has none
	end    int    // where the line end starts
	fields []span // with their quotes and padding
	lines  int
}

type span struct{ from, to int }

// content returns the text without its line end.
func (r *record) content() []byte { return r.text[:r.end] }

// field returns the text of field i, without its padding and quotes. It is empty
// if the record has no such field.
func (r *record) field(i int) []byte {
	if i >= len(r.fields) {
		return nil
	}
	field := r.text[r.fields[i].from:r.fields[i].to]
	if n := len(field); n == 0 || isPlainEdge(field[0]) && isPlainEdge(field[n-1]) {
		return field
	}
	field = bytes.TrimFunc(field, isPadding)
	if n := len(field); n >= 2 && field[0] == '"' && field[n-1] == '"' {
		field = bytes.TrimFunc(field[1:n-1], isPadding)
		if bytes.Contains(field, []byte(`""`)) {
			field = bytes.ReplaceAll(field, []byte(`""`), []byte(`"`))
		}
	}
	return field
}

// isPlainEdge reports whether c is surely neither padding nor a quote.
func isPlainEdge(c byte) bool { return '"' < c && c < utf8.RuneSelf }

// used counts the fields up to the last that is not empty.
func (r *record) used() int {
	n := len(r.fields)
	for n > 0 && len(r.field(n-1)) == 0 {
		n--
	}
	return n
}

func (r *record) isBlank() bool { return len(r.fields) == 1 && len(r.field(0)) == 0 }

// startsWithHash reports whether the record could be a comment.
func (r *record) startsWithHash() bool {
	first := r.text[r.fields[0].from:r.fields[0].to]
	return bytes.IndexByte(first, '#') >= 0 && isComment(string(first))
}

func (r *record) isQuoted(i int) bool {
	return bytes.HasPrefix(bytes.TrimSpace(r.text[r.fields[i].from:r.fields[i].to]), []byte(`"`))
}

// has reports whether some field is the given text.
func (r *record) has(text string) bool {
	for i := range r.fields {
		if string(r.field(i)) == text {
			return true
		}
	}
	return false
}

// widestGap returns the longest run of spaces and tabs before a field, in a table that they separate.
// The start of the line counts as one space.
func (r *record) widestGap() (widest int) {
	for _, span := range r.fields {
		field := r.text[span.from:span.to]
		widest = max(widest, 1+len(field)-len(bytes.TrimLeft(field, " \t")))
	}
	return widest
}
