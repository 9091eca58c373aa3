package rows

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"
)

// eachRow calls f for each row, and returns all the text that it met, in the file's encoding.
func eachRow(from io.Reader, columns string, header Choice, warn func(error), f func(*Chunk) error) (string, error) {
	t, err := OpenTable(from, Hints{Columns: strings.Split(columns, ","), Header: header}, warn)
	if err != nil {
		return "", err
	}
	text := t.TitleText
	if t.HeaderText != nil {
		text = append(append(text, t.HeaderText...), t.LineEnd...)
	}
	for {
		c, err := t.NextChunk()
		if err == io.EOF {
			t.Finish()
			return string(t.Encoding.Encode(text)), nil
		} else if err != nil {
			return "", err
		}
		for err == nil && c.Next() {
			text, err = c.AppendRow(text), f(c)
		}
		if err := cmp.Or(t.Join(c), err, c.Err()); err != nil {
			return "", err
		}
	}
}

// points returns the two columns of each row, with any warnings and error among them.
func points(from io.Reader, columns string, header Choice) (result, text string) {
	var seen strings.Builder
	text, err := eachRow(from, columns, header, func(err error) { fmt.Fprintf(&seen, "(%v)", err) }, func(c *Chunk) error {
		x, xErr := c.Number(0)
		y, yErr := c.Number(1)
		fmt.Fprint(&seen, []float64{x, y})
		return cmp.Or(xErr, yErr)
	})
	if err != nil {
		return err.Error(), ""
	}
	return seen.String(), text
}

func zipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	w.Write([]byte(text))
	w.Close()
	return out.String()
}

// sameTables have the points (1.5, -2) and (30, 4) in the columns given.
var sameTables = map[string]string{
	"x,y\n1.5,-2\n30,4\n":                                            "x,y",
	"Y ; name;  X\r\n-2;a,b;1,5\r\n4;c,d;3E+1\r\n":                   " x,y",
	"n\tx\ty\r\"a\t1,5\t−2\r5\" b\t30\t4\r":                          "x,y",
	"n|x|y\na,b;c|1.5|-2\nd|30|+4.\n":                                "x,3",
	"# x y z\n  1.5  -2 0\n30\t4 0 \n":                               "x,y",
	"#x,y\n1.5,-2,\n30,4,\n":                                         "x,y",
	"n,\"x\",y\n\"a,\r\n\"\"b\"\"\n1,1\",\"1,5\", \"-2\"\n#1,30,4\n": "x,y",
	"n,x,y\na\rb\x00 😀,1.5,-2\r\r\nc,30,4\n":                         "x,y",
	"Places by x y\nsep=;\n;;\n\nn;x;y\na;1.5;-2\nb;30;4\n":          "x,y",
	"X,x,Y\n0,1.5,-2\n0,30,4\n":                                      "x,y",
	"n,2020,2021\na,1.5,-2\nb,30,4\n":                                "2020,2021",
	"\"a\t1.5\t-2\nb\t30\t4\n":                                       "2,3",
	"n,x,y\na,1.5,-2,\nb,30,4,\n":                                    "2,3",
	"1.5,-2\n30,4\n":                                                 "1,2",
	"1,5;-2\n30;4\n":                                                 "1,2",
	"# a comment, too\n1,5 -2,0\n30,0 4,0\n":                         "1,2",
	"1,5 -2\n30 4\n":                                                 "1,2",
	"a,-2,1.5\nb,4,30\n":                                             "3,2",
	"A title,,\nMade,2026-01-02\nn,x,y\na,1.5,-2\nb,30,4\n":          "2,3",
	"# a comment\n,x,y\n0,1.5,-2\n1,30,4\n":                          "2,3",
}

func TestFormsOfTheSameTable(t *testing.T) {
	for text, columns := range sameTables {
		forms := map[string]string{zipped(text): text}
		for _, saved := range []string{text, "\uFEFF" + text, inUTF16("\uFEFF"+text, false), inUTF16(text, true)} {
			forms[saved] = saved
		}
		for saved, want := range forms {
			got, copied := points(iotest.OneByteReader(strings.NewReader(saved)), strings.TrimSpace(columns), Unsaid)
			if got != "[1.5 -2][30 4]" || copied != want {
				t.Errorf("%q: got %s, and the text %q", saved, got, copied)
			}
		}
	}
}

func TestTextThatIsNotUnicodeIsKept(t *testing.T) {
	halfPair := inUTF16("\uFEFFLänge,y,n\n1,2,", false) + "\x3d\xd8" + inUTF16("\n", false)
	for _, text := range []string{"L\xe4nge,y,n\n1,2,\x95\x5c\xa0\n", halfPair} {
		if got, copied := points(strings.NewReader(text), "länge,y", Unsaid); got != "[1 2]" || copied != text {
			t.Errorf("%q: got %s, and the text %q", text, got, copied)
		}
	}
}

func TestOddTables(t *testing.T) {
	long, packed := strings.Repeat("1,2\n", 100000), zipped("x,y\n1,2\n")
	for _, test := range []struct{ text, columns, want string }{
		{"x,y\n,NA\nnan,\\N\nNULL,1\n\n# a note", "x,y", "[NaN NaN][NaN NaN][NaN 1][NaN NaN][NaN NaN]"},
		{"a,,\n7,1,2\n", "2,3", "[1 2]"}, // as a spreadsheet saves a title
		{"a,,,7\nb,1,2,8\n", "2,3", "[NaN NaN][1 2]"},
		{"x,y\n", "x,y", ""},
		{"n,x,y\n# 1 High Street,1,2\n", "x,y", "[1 2]"},
		{"x,y\n1,2\n# so, on\n", "x,y", "[1 2][NaN NaN]"},
		{"\"x,y\n1,2\n", "x,y", "line 1: a quote is not closed..."},
		{"x,y,n\n1\n2,3\n", "x,y", "[1 NaN][2 3](line 2: the row has only 1 of 3 fields..."},
		{"", "x,y", "there is no header and no row"},
		{"Title\nn;lon;lat\na;1;2\n", "lon,lta", `there is no column "lta"; the columns are "n", "lon", "lat"`},
		{"1,2\n3,4\n", "x,y", "...the table has no header, so give numbers from 1 to 2"},
		{"x,y\n1,2\n", "1,3", "there is no column 3: the table has only 2 columns..."},
		{"x,y,x\n1,2,3\n", "x,y", `more than one column is named "x"...`},
		{"x,y\n1,2\n", "x,1", `"x" and "1" are the same column`},
		{"O,5\n1,2\n", "1,2", `line 1: column 1: "O" is not a number...`},
		{"n,x,y\n\"a\nb\",1,2\nc,3,four\n", "x,y", `line 4: column y: "four" is not a number...`},
		{"x,y\r\"\r\",2\r3,0x4\r", "x,y", `line 4: column y: "0x4" is not a number...`},
		{"x,y\n" + long + "1,a\n", "x,y", "line 100002: column y..."},
		{"n,x,y\nBonn, NRW,7,50\n", "x,y", "line 2: the row has 4 fields, and the table has 3 columns..."},
		{"n,x,y\na,1,2\n\"b,3,4\n\"c\",5,6\n", "x,y", "line 3: a quote is not closed..."},
		{"x,y\n\"" + strings.Repeat("a", MaxRecord), "x,y", "line 2: a quote is not closed..."},
		{"x,y\n" + strings.Repeat("a", MaxRecord+1), "x,y", "line 2: the row is longer than the limit of 16 MiB"},
		{"x;y\n1.234,5;2\n", "x,y", `line 2: column x: "1.234,5" seems to have thousands separators...`},
		{"x,y\n\"1,234\",2\n", "x,y", `line 2: "1,234" could have a thousands separator...`},
		{"x;y\n1;1.234\n1,5;2\n", "x,y", `line 2: "1.234" could have a thousands separator...`},
		{"x\ty\n1.5\t1,234\n", "x,y", `line 2: "1,234" could have a thousands separator...`},
		{"x\ty\n1\t1,234\n", "x,y", `[1 1.234](line 2: took the comma in "1,234" for a decimal point...`},
		{"x;y\n2,294;48,858\n", "x,y", "[2.294 48.858]"},
		{packed[:len(packed)-5], "x,y", "the gzip data is cut short or damaged..."},
		{packed + zipped("3,4\n") + strings.Repeat("\x00", 512), "x,y", "[1 2][3 4]"},
		{packed + "\x00more", "x,y", "the gzip data is cut short or damaged..."},
		{"PK\x03\x04", "x,y", "this is a zip file..."},
	} {
		got, _ := points(strings.NewReader(test.text), test.columns, Unsaid)
		start, isStart := strings.CutSuffix(test.want, "...")
		end, isEnd := strings.CutPrefix(test.want, "...")
		if got != test.want && !(isStart && strings.HasPrefix(got, start)) && !(isEnd && strings.HasSuffix(got, end)) {
			t.Errorf("%.60q: got %.200s, want %s", test.text, got, test.want)
		}
	}
}

func TestHeaderThatCannotBeGuessed(t *testing.T) {
	if got, _ := points(strings.NewReader("0,1\n5,6\n"), "1,2", Yes); got != "[5 6]" {
		t.Errorf("with a header of numbers: got %s", got)
	}
	for header, want := range map[Choice]string{Unsaid: `line 1: took "a,b" for the header; if it is a row, give -header=falsec`, No: "ac", Yes: "c"} {
		var got string
		_, err := eachRow(strings.NewReader("a,b\nc,d\n"), "1,2", header, func(err error) { got += err.Error() }, func(c *Chunk) error {
			got += string(c.Field(0))
			return nil
		})
		if got != want || err != nil {
			t.Errorf("got %s (%v), want %s", got, err, want)
		}
	}
}

// The table is several chunks long, so some end inside a quoted field.
func TestAgainstEncodingCSV(t *testing.T) {
	unexpected := func(warning error) {
		if !errors.Is(warning, errSwallowed) { // by chance, some fields do look like rows
			t.Error(warning)
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	for _, separator := range ",;\t" {
		records := [][]string{{"x", "y", "z"}}
		for range 20000 {
			record := make([]string, 3)
			for i := range record {
				for range random.IntN(20) {
					record[i] += string("ab,;\t \"\n#"[random.IntN(9)])
				}
				record[i] = "<" + record[i] + ">"
			}
			records = append(records, record)
		}
		var text strings.Builder
		w := csv.NewWriter(&text)
		w.Comma = separator
		if w.WriteAll(records) != nil {
			t.Fatal(w.Error())
		}
		copied, err := eachRow(strings.NewReader(text.String()), "z,x", Unsaid, unexpected, func(c *Chunk) error {
			records = records[1:]
			if string(c.Field(0)) != records[0][2] || string(c.Field(1)) != records[0][0] {
				return c.Fault(0, fmt.Errorf("got %q and %q of %q", c.Field(0), c.Field(1), records[0]))
			}
			return nil
		})
		if err != nil || len(records) != 1 || copied != text.String() {
			t.Errorf("with %q, %d rows are left: %v", separator, len(records)-1, err)
		}
	}
}

// FuzzTable checks that a table which is read loses no byte, and gains at most a line end.
func FuzzTable(f *testing.F) {
	for text, columns := range sameTables {
		f.Add(text, columns)
	}
	f.Fuzz(func(t *testing.T, text, columns string) {
		copied, err := eachRow(strings.NewReader(text), columns, Unsaid, func(error) {}, func(*Chunk) error { return nil })
		added, kept := strings.CutPrefix(copied, text)
		if err == nil && !strings.HasPrefix(text, "\x1f\x8b") && (!kept || strings.Trim(added, "\r\n\x00") != "") {
			t.Errorf("got %q", copied)
		}
	})
}
