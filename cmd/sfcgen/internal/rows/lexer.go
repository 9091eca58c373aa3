package rows

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"
)

// A Syntax is how a table's text is cut into records and fields.
type Syntax struct {
	Separator byte   // a space stands for any run of spaces and tabs
	CREnds    bool   // whether a CR ends a line with no LF after it
	Quotes    Choice // unless No, a quoted field can hold separators and line ends
	Escapes   Choice // if Yes, a backslash makes the next byte plain text
}

// A lexer cuts text by a Syntax.
type lexer struct {
	Syntax
	stops      [256]bool // the bytes that can end a field, or escape its end
	everySpace bool      // whether two spaces have an empty field between them
}

func newLexer(syntax Syntax) *lexer {
	l := &lexer{Syntax: syntax}
	l.stops['\t'], l.stops['\\'] = syntax.Separator == blank, syntax.Escapes == Yes
	l.stops[syntax.Separator], l.stops['\n'], l.stops['\r'] = true, true, true
	return l
}

var (
	errNeedMore = errors.New("the record goes on")
	errQuote    = errors.New(`a quote is not closed; in a quoted field, write each " twice, or give -quotes=false`)
)

// split reads the record at the start of data. Unless final is set, it returns errNeedMore if the
// record could go on past the data.
func (l *lexer) split(r *record, data []byte, final bool) error {
	if l.Separator != blank && l.Escapes != Yes && l.splitPlain(r, data) {
		return nil
	}
	return l.splitAny(r, data, final)
}

// splitPlain reads a line that has no quote and ends in LF or CR LF, and reports false
// for any other. It looks at eight bytes at once (SWAR), which spares most of the
// mispredicted branches.
func (l *lexer) splitPlain(r *record, data []byte) bool {
	const eachByte, low = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f
	// unlike has the top bit set in each byte of word that is not c.
	unlike := func(word uint64, c byte) uint64 {
		word ^= uint64(c) * eachByte
		return (word&low + low) | word
	}
	fields, from := r.fields[:0], 0
	for at := 0; at+8 < len(data); at += 8 {
		word := binary.LittleEndian.Uint64(data[at:])
		ends := ^(unlike(word, '\n')&unlike(word, '\r')&unlike(word, '"') | low)
		beforeEnd := (ends - 1) &^ ends
		for found := ^(unlike(word, l.Separator) | low) & beforeEnd; found != 0; found &= found - 1 {
			i := at + bits.TrailingZeros64(found)/8
			fields, from = append(fields, span{from, i}), i+1
		}
		if ends == 0 {
			continue
		}
		end := at + bits.TrailingZeros64(ends)/8
		size := end + 1
		if data[end] == '\r' {
			size++
		}
		r.fields, r.text, r.end, r.lines = append(fields, span{from, end}), data[:size], end, 1
		return data[size-1] == '\n'
	}
	return false
}

func (l *lexer) splitAny(r *record, data []byte, final bool) error {
	r.fields, r.lines = r.fields[:0], 1
	for i := 0; ; i++ {
		from := i
		for i < len(data) && (data[i] == ' ' || data[i] == '\t' && l.Separator != '\t') && !l.everySpace {
			i++
		}
		content := i
		if i < len(data) && data[i] == '"' && l.Quotes != No {
			size, lines, err := l.quoted(data[i:], final)
			if err != nil {
				return err
			}
			i, r.lines = i+size, r.lines+lines
		}
		lineEnd := 0
		for ; ; i++ {
			for i < len(data) && !l.stops[data[i]] {
				i++
			}
			if !final && (i == len(data) || i == len(data)-1 && data[i] == '\r') {
				return errNeedMore
			}
			if i < len(data) && data[i] == '\\' {
				if !final && i+2 >= len(data) {
					return errNeedMore
				}
				escaped := l.lineEnd(data[i+1:])
				r.lines += min(escaped, 1)
				i = min(i+max(escaped, 1), len(data)-1)
				continue
			}
			lineEnd = l.lineEnd(data[i:])
			if lineEnd > 0 || i == len(data) || data[i] != '\r' {
				break
			}
		}
		if i > content || l.Separator != blank || len(r.fields) == 0 || l.everySpace {
			r.fields = append(r.fields, span{from, i})
		}
		if lineEnd > 0 || i == len(data) {
			r.text, r.end = data[:i+lineEnd], i
			if lineEnd == 2 && i > 0 && data[i-1] == '\r' { // CR CR LF, from a line end converted twice
				r.end--
			}
			return nil
		}
	}
}

// wholeRecords returns the length of the complete records at the start of data, and any error in the
// next one. For speed, it splits only the records that have a quote or an escape.
func (l *lexer) wholeRecords(data []byte, final bool) (n int, err error) {
	var r record
	for {
		var quote int
		if l.Escapes == Yes {
			quote = bytes.IndexAny(data[n:], `"\`)
		} else {
			quote = bytes.IndexByte(data[n:], '"')
		}
		switch {
		case quote < 0 && final:
			return len(data), nil
		case quote < 0:
			return n + l.wholeLines(data[n:]), nil
		}
		n += l.wholeLines(data[n : n+quote+1])
		if err := l.split(&r, data[n:], final); err != nil {
			return n, err
		}
		n += len(r.text)
	}
}

// wholeLines returns the length of the complete lines. A CR at the very end does not complete one,
// since an LF can follow it.
func (l *lexer) wholeLines(data []byte) int {
	end := bytes.LastIndexByte(data, '\n')
	if l.CREnds && len(data) > 0 {
		end = max(end, bytes.LastIndexByte(data[:len(data)-1], '\r'))
	}
	return end + 1
}

// giveUpOn is for data that reaches MaxRecord with no complete record. It returns the length of the
// first record, assuming that an open quote never closes.
func (l *lexer) giveUpOn(data []byte) (int, error) {
	var r record
	if err := l.split(&r, data, true); err != nil {
		return 0, fmt.Errorf("%w, and keep a row within %d MiB", err, MaxRecord>>20)
	}
	if len(r.text) == len(data) {
		return 0, fmt.Errorf("the row is longer than the limit of %d MiB", MaxRecord>>20)
	}
	return len(r.text), nil
}

func (l *lexer) countLines(data []byte) int {
	lines := bytes.Count(data, []byte("\n"))
	if l.CREnds {
		lines += bytes.Count(data, []byte("\r")) - bytes.Count(data, []byte("\r\n"))
	}
	return lines
}

// lineSize returns the length of the first line with its end, whatever quotes it has.
func (l *lexer) lineSize(data []byte) int {
	for i := range data {
		if end := l.lineEnd(data[i:]); end > 0 {
			return i + end
		}
	}
	return len(data)
}

// lineEnd returns the length of the line end that data starts with, or 0.
func (l *lexer) lineEnd(data []byte) int {
	switch {
	case len(data) == 0 || data[0] > '\r':
		return 0
	case data[0] == '\r' && len(data) > 1 && data[1] == '\n':
		return 2
	case data[0] == '\n', data[0] == '\r' && l.CREnds:
		return 1
	}
	return 0
}

// quoted returns the size of the quoted text at the start of data, and the number of line ends in it.
// Text with line ends must close at the end of a field, or a stray quote would swallow rows.
func (l *lexer) quoted(data []byte, final bool) (size, lines int, err error) {
	closed := false
	for size = 1; size < len(data) && !closed; size++ {
		switch c := data[size]; {
		case c == '"' && size+1 < len(data) && data[size+1] == '"':
			size++
		case c == '"':
			closed = true
		case c == '\\' && l.Escapes == Yes && size+1 < len(data) && data[size+1] > '\r':
			size++
		case c <= '\r' && l.lineEnd(data[size:]) == 1:
			lines++
		}
	}
	after := size
	for after < len(data) && data[after] == ' ' && l.Separator != blank {
		after++
	}
	switch {
	case after == len(data) && !final:
		return 0, 0, errNeedMore
	case closed && (lines == 0 || after == len(data) || l.stops[data[after]] && data[after] != '\\'):
		return size, lines, nil
	case l.Separator == '\t' || l.Separator == blank: // such files often have no quoting, so the quote is plain text
		return 0, 0, nil
	}
	return 0, 0, errQuote
}
