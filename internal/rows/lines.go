package rows

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// MaxLine is the longest line, in bytes of UTF-8.
const MaxLine = 1 << 20

// A lineReader decodes UTF-8 or UTF-16 text with any line ends.
type lineReader struct {
	in      *bufio.Reader
	utf16   binary.ByteOrder // nil for UTF-8
	started bool
	afterCR bool
	line    []byte
}

// detect tells UTF-16 by its byte-order mark, or by the zero half of an ASCII character.
func (r *lineReader) detect() {
	if first, _ := r.in.Peek(1); len(first) == 0 {
		return
	}
	switch start, _ := r.in.Peek(2); {
	case len(start) < 2:
	case bytes.Equal(start, []byte{0xff, 0xfe}), start[0] != 0 && start[1] == 0:
		r.utf16 = binary.LittleEndian
	case bytes.Equal(start, []byte{0xfe, 0xff}), start[0] == 0 && start[1] != 0:
		r.utf16 = binary.BigEndian
	}
}

// next returns a line without its end, or io.EOF.
func (r *lineReader) next() (string, error) {
	if !r.started {
		r.started = true
		r.detect()
	}
	for r.line = r.line[:0]; len(r.line) <= MaxLine; {
		c, err := r.character()
		afterCR := r.afterCR
		r.afterCR = c == '\r'
		switch {
		case err == io.EOF && len(r.line) > 0:
			return string(r.line), nil
		case err != nil:
			return "", err
		case c == '\n' && afterCR:
		case c == '\n' || c == '\r':
			return string(r.line), nil
		case c == 0:
			return "", errors.New("this is not text: it has a zero byte; save it as UTF-8 or UTF-16")
		default:
			r.line = utf8.AppendRune(r.line, c)
		}
	}
	return "", fmt.Errorf("the line is longer than the limit of %d MiB", MaxLine>>20)
}

func (r *lineReader) character() (rune, error) {
	if r.utf16 == nil {
		c, _, err := r.in.ReadRune()
		return c, err
	}
	unit, err := r.in.Peek(2)
	if len(unit) == 1 && err == io.EOF {
		return 0, errors.New("the UTF-16 text ends in the middle of a character")
	} else if err != nil {
		return 0, err
	}
	c := rune(r.utf16.Uint16(unit))
	if utf16.IsSurrogate(c) { // no number or separator needs one
		c = unicode.ReplacementChar
	}
	_, err = r.in.Discard(2)
	return c, err
}
