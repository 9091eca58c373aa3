package rows

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

// An Encoding is how a file's text is stored. The zero value is bytes, taken as they are.
type Encoding int

const (
	littleUTF16 Encoding = iota + 1
	bigUTF16
)

type byteOrder interface {
	binary.ByteOrder
	binary.AppendByteOrder
}

func (e Encoding) order() byteOrder {
	if e == bigUTF16 {
		return binary.BigEndian
	}
	return binary.LittleEndian
}

// Encode converts a [Table]'s text back to the file's encoding. The text must not end inside a
// character.
func (e Encoding) Encode(text []byte) []byte {
	if e == 0 {
		return text
	}
	stored, order := make([]byte, 0, 2*len(text)), e.order()
	for len(text) > 0 {
		c, size := utf8.DecodeRune(text)
		if c == utf8.RuneError && size == 1 { // half of a pair, from appendHalf
			c, size = 0xd000|rune(text[1]&0x3f)<<6|rune(text[2]&0x3f), 3
		}
		if c > 0xffff {
			var high rune
			high, c = utf16.EncodeRune(c)
			stored = order.AppendUint16(stored, uint16(high))
		}
		stored, text = order.AppendUint16(stored, uint16(c)), text[size:]
	}
	return stored
}

// appendHalf keeps a surrogate that has lost its partner, as when a field was cut
// to a length. UTF-8 has no such character, but its three-byte form can hold one.
func appendHalf(text []byte, c rune) []byte {
	return append(text, 0xed, 0x80|byte(c>>6&0x3f), 0x80|byte(c&0x3f))
}

type utf16Reader struct {
	from  *bufio.Reader
	order byteOrder
}

// Read needs room in p for one character. It does not wait for a second one.
func (r *utf16Reader) Read(p []byte) (int, error) {
	text := p[:0]
	for len(text) == 0 || r.from.Buffered() >= 2 && len(text)+utf8.UTFMax <= len(p) {
		units, err := r.from.Peek(2)
		if len(units) == 1 && err == io.EOF {
			return 0, errors.New("the UTF-16 text ends in the middle of a character")
		} else if err != nil {
			return 0, err
		}
		c, size := rune(r.order.Uint16(units)), 2
		if !utf16.IsSurrogate(c) {
			text = utf8.AppendRune(text, c)
		} else if pair, err := r.pairWith(c); err != nil {
			return len(text), err
		} else if pair != utf8.RuneError {
			text, size = utf8.AppendRune(text, pair), 4
		} else {
			text = appendHalf(text, c)
		}
		r.from.Discard(size) // cannot fail after Peek
	}
	return len(text), nil
}

// pairWith returns the character that a surrogate makes with the next unit, or
// utf8.RuneError.
func (r *utf16Reader) pairWith(first rune) (rune, error) {
	units, err := r.from.Peek(4)
	if err == io.EOF {
		return utf8.RuneError, nil
	} else if err != nil {
		return 0, err
	}
	return utf16.DecodeRune(first, rune(r.order.Uint16(units[2:]))), nil
}
