package rows

import (
	"bufio"
	"bytes"
	"compress/flate"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"slices"
)

// A text is the buffered content of a file: unpacked if it is gzip, and turned
// into UTF-8 if it is UTF-16. All other bytes pass unchanged, so any code page
// that agrees with ASCII works.
type text struct {
	from   io.Reader
	buffer []byte
	unread []byte // part of the buffer
	err    error  // the error, or io.EOF, that comes after the unread bytes

	encoding Encoding
	opened   bool
	afterCR  bool
}

const bufferSize = 64 << 10

// fill reads once more, and keeps the unread bytes. It reports false if an earlier read set t.err.
func (t *text) fill() bool {
	if t.err != nil {
		return false
	}
	if 2*len(t.unread) >= len(t.buffer) {
		t.buffer = make([]byte, max(bufferSize, 2*len(t.buffer)))
	}
	kept := len(t.unread)
	if kept > 0 && &t.unread[0] != &t.buffer[0] {
		copy(t.buffer, t.unread)
	}
	var n int
	n, t.err = t.from.Read(t.buffer[kept:])
	t.unread = t.buffer[:kept+n]
	return true
}

// want reads until n bytes are unread, and reports false if the input ends first.
func (t *text) want(n int) bool {
	for len(t.unread) < n && t.fill() {
	}
	return len(t.unread) >= n
}

// open detects gzip and UTF-16. It waits for only two bytes, so that a program can send one short line
// and get its answer.
func (t *text) open() {
	t.opened = true
	if t.want(2) && bytes.HasPrefix(t.unread, []byte("\x1f\x8b")) {
		t.from = &gzipReader{from: t.takeRest()}
	}
	if !t.want(2) {
		return
	}
	switch start := string(t.unread[:2]); {
	case start == "\xff\xfe", start[0] != 0 && start[1] == 0:
		t.encoding = littleUTF16
	case start == "\xfe\xff", start[0] == 0 && start[1] != 0:
		t.encoding = bigUTF16
	default:
		if err := refuseBinary(t.unread); err != nil {
			t.unread, t.err = nil, err
		}
		return
	}
	t.from = &utf16Reader{from: t.takeRest(), order: t.encoding.order()}
}

// takeRest returns all that is still to be read, and empties the buffer.
func (t *text) takeRest() *bufio.Reader {
	rest := io.MultiReader(bytes.NewReader(slices.Clone(t.unread)), t.from)
	t.unread, t.err = nil, nil
	return bufio.NewReaderSize(rest, bufferSize)
}

// A gzipReader reads one member after another. Like gzip -d, it allows zeros after the last.
type gzipReader struct {
	from     *bufio.Reader
	gzip     gzip.Reader
	inMember bool
}

// startMember moves to the next member, or returns io.EOF.
func (r *gzipReader) startMember() error {
	for padded := false; ; padded = true {
		next, err := r.from.Peek(1)
		switch {
		case err != nil:
			return err
		case next[0] == 0:
			r.from.Discard(1) // cannot fail after Peek
		case padded:
			return gzip.ErrHeader
		default:
			err := r.gzip.Reset(r.from)
			r.gzip.Multistream(false)
			return err
		}
	}
}

func (r *gzipReader) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil && len(p) > 0 {
		if !r.inMember {
			err = r.startMember()
			r.inMember = err == nil
			continue
		}
		n, err = r.gzip.Read(p)
		if err == io.EOF {
			r.inMember, err = false, nil
		}
	}
	if err == io.ErrUnexpectedEOF || err == gzip.ErrChecksum || err == gzip.ErrHeader || errors.As(err, new(flate.CorruptInputError)) {
		err = fmt.Errorf("the gzip data is cut short or damaged: %w", err)
	}
	return n, err
}

// MaxLine is the longest line of numbers, in bytes of UTF-8.
const MaxLine = 1 << 20

var errNotText = errors.New("this is not text: it has a zero byte; save it as UTF-8 or UTF-16")

// line returns the next line without its end, or io.EOF. The next call can overwrite the line.
func (t *text) line() ([]byte, error) {
	if !t.opened {
		t.open()
	}
	if t.afterCR && t.want(1) && t.unread[0] == '\n' {
		t.unread = t.unread[1:]
	}
	t.afterCR = false
	n := 0
	for n <= MaxLine && (n < len(t.unread) || t.want(n+1)) {
		data := t.unread
		n += beforeControl(data[n:])
		switch {
		case n == len(data) || n > MaxLine:
		case data[n] == 0:
			return nil, errNotText
		case data[n] == '\n' || data[n] == '\r':
			t.unread, t.afterCR = data[n+1:], data[n] == '\r'
			return data[:n], nil
		default:
			n++
		}
	}
	switch last := t.unread; {
	case n > MaxLine:
		return nil, fmt.Errorf("the line is longer than the limit of %d MiB", MaxLine>>20)
	case n > 0 && t.err == io.EOF:
		t.unread = nil
		return last, nil
	}
	return nil, t.err
}

// beforeControl counts the bytes before the first whose value is at most CR's, eight at a time.
func beforeControl(data []byte) (n int) {
	const eachByte = 0x0101010101010101
	for ; n+8 <= len(data); n += 8 {
		// The first such byte is the lowest in which the subtraction sets the top bit.
		word := binary.LittleEndian.Uint64(data[n:])
		if found := (word - ('\r'+1)*eachByte) &^ word & (0x80 * eachByte); found != 0 {
			return n + bits.TrailingZeros64(found)/8
		}
	}
	for n < len(data) && data[n] > '\r' {
		n++
	}
	return n
}

// Measure counts the bytes and the lines of a file's text in constant memory. It
// stops once either is past its limit.
func Measure(from io.Reader, maxBytes, maxLines int64) (size, lines int64) {
	t := text{from: from}
	for t.open(); size <= maxBytes && lines <= maxLines && t.want(1); t.unread = nil {
		size += int64(len(t.unread))
		lines += int64(bytes.Count(t.unread, []byte("\n")))
	}
	return size, lines
}
