package rows

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"
)

// read returns the integers in text, or the line and error that stop it.
func read(text string) (result string, skipped int) {
	return readBy((*Reader).NextWholes, strings.NewReader(text))
}

// nextByFields is NextWholes without its fast path.
func nextByFields(r *Reader) (row []Whole, err error) {
	fields, _, err := r.next(false)
	for i := 0; i < len(fields) && err == nil; i++ {
		row = append(row, Whole{})
		row[i].Long, err = Integer(fields[i])
	}
	if err != nil {
		return nil, err
	}
	return row, nil
}

func readBy(next func(*Reader) ([]Whole, error), from io.Reader) (result string, skipped int) {
	r := NewReader(from)
	r.Skipped = func(int, string) { skipped++ }
	for {
		row, err := next(r)
		for _, x := range row {
			result += x.Big().String() + " "
		}
		if err == io.EOF {
			return result, skipped
		} else if err != nil {
			return fmt.Sprintf("line %d: %v", r.Line(), err), skipped
		}
		result += "/ "
	}
}

func inUTF16(text string, bigEndian bool) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		if bigEndian {
			unit = unit<<8 | unit>>8
		}
		out = append(out, byte(unit), byte(unit>>8))
	}
	return string(out)
}

var sameRows = map[string]int{ // and the lines skipped
	"1,2\n-3,40\n":                        0,
	"1 2\r\n-3 40":                        0,
	"1;2\r-3;40\r":                        0,
	"\uFEFF1\t2\n\n\n-3\t\t40\n\x1a":      0,
	"  1 ,\t2 \n−3, +040\n":               0,
	"\"1\",\"2\"\n'-3' '40'\n":            0,
	"(1, 2)\n[-3 40]\n":                   0,
	",1,2,,\n,,,\n\"\"\n,-3,40\n":         2,
	"# a comment\n1 2 # more\n-3 40\n#\n": 0,
	"1.0\u00a02.00\n-3 40":                0,
	"x,y\n1,2\n-3,40\n":                   1,
	"sep=;\n\"Points, as of 2026\";\n\naxis 0;axis 1\n1;2\n-3;40\n": 3,
}

func TestFormsOfTheSameRows(t *testing.T) {
	for text, headings := range sameRows {
		for _, saved := range []string{text, zipped(text), inUTF16("\uFEFF"+text, false), inUTF16("\uFEFF"+text, true), inUTF16(text, false), inUTF16(text, true)} {
			if got, skipped := readBy((*Reader).NextWholes, iotest.OneByteReader(strings.NewReader(saved))); got != "1 2 / -3 40 / " || skipped != headings {
				t.Errorf("%q: got %q, with %d lines skipped", saved, got, skipped)
			}
		}
	}
}

var badRows = map[string]string{
	"1,2\nx,y\n":                      `line 2: "x" is not a whole number`,
	"O,5\n1,2\n":                      "line 1: \"O\" is not a number",
	"NaN,NaN\n1,2\n":                  `line 1: "NaN" is not`,
	"#N/A,#N/A\n1,2\n":                `line 1: "#N/A" is not`,
	"1,5;2,5\n":                       `line 1: "1,5" is not`,
	"1,000\t2\n":                      `line 1: "1,000" is not`,
	"1,000 2\n":                       `line 1: "000 2" is not`,
	"1.000;2\n":                       `line 1: "1.000" is not`,
	"1.23E+18\n":                      "exponent",
	"0x10 1_0\n":                      `line 1: "0x10" is not`,
	"1,2,\n,1,2\n":                    "line 2: a value is missing",
	"12,050\n":                        "thousands",
	"(5)\n":                           `line 1: "(5)" is not`,
	"1,,2\n":                          "line 1: a value is missing",
	"\n\n\"1,2\n":                     "line 3: a quote is not closed",
	"1,2\n3\x004\n":                   "line 2: this is not text",
	"\xff\xfe1\x00,":                  "middle of a character",
	"abc\n":                           "no row of numbers",
	strings.Repeat("a b\n", 11) + "1": "line 11",
	strings.Repeat("1", MaxLine+1):    "limit of 1 MiB",
}

func TestAmbiguousRows(t *testing.T) {
	for text, want := range badRows {
		if got, _ := read(text); !strings.Contains(got, want) {
			t.Errorf("%.40q: got %.100q, want %q", text, got, want)
		}
	}
}

// FuzzReader checks that no line with a digit in it is dropped silently, that the
// fast path changes nothing, and that UTF-16 reads as UTF-8 does.
func FuzzReader(f *testing.F) {
	for text := range sameRows {
		f.Add(text)
	}
	for text := range badRows {
		f.Add(text[:min(len(text), 100)])
	}
	f.Add("1,2\n18446744073709551615, -18446744073709551615\n18446744073709551616 -0\n1;2\n3\t 4\n12,050")
	f.Fuzz(func(t *testing.T, text string) {
		got, skipped := read(text)
		if slow, _ := readBy(nextByFields, iotest.OneByteReader(strings.NewReader(text))); slow != got {
			t.Errorf("got %q, and %q a byte and a field at a time", got, slow)
		}
		if strings.Contains(text, "\x00") || strings.HasPrefix(text, "\x1f\x8b") || strings.HasPrefix(text, "\xff\xfe") || strings.HasPrefix(text, "\xfe\xff") || strings.HasPrefix(got, "line") {
			return
		}
		if again, _ := read(inUTF16("\uFEFF"+text, true)); again != got {
			t.Errorf("got %q, and %q in UTF-16", got, again)
		}
		want := 0
		for _, line := range strings.FieldsFunc(text, func(c rune) bool { return c == '\n' || c == '\r' }) {
			if data, _, _ := strings.Cut(line, "#"); strings.ContainsAny(data, "0123456789") {
				want++
			}
		}
		if rows := strings.Count(got, "/"); rows+skipped < want {
			t.Errorf("%d lines have digits, but %d were read and %d skipped", want, rows, skipped)
		}
	})
}
