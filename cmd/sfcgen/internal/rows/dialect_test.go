package rows

import (
	"reflect"
	"slices"
	"strings"
	"testing"
)

func TestSniff(t *testing.T) {
	xy, second := []string{"x", "y"}, []Column{{Field: 1}, {Field: 2}}
	for _, test := range []struct {
		text, columns string
		want          Dialect
	}{
		{"By x, y\r\rx;y\r1,5;2;\r3;4;\r", "x,y", Dialect{
			Syntax: Syntax{Separator: ';', CREnds: true}, Title: 2, Header: true, Names: xy,
			Width: 2, Fields: 3, Columns: []Column{{Field: 0}, {Field: 1}}, Rank: 2,
		}},
		{"1\t\\N\t1\ta\\\nb\n2\t1\t1\tc\n", "2,3", Dialect{
			Syntax: Syntax{Separator: '\t', Escapes: Yes}, Width: 4, Fields: 4, Null: true, Columns: second, Rank: 2,
		}},
		{"C:\\data\\,1,2\n", "2,3", Dialect{
			Syntax: Syntax{Separator: ',', Escapes: No}, Width: 3, Fields: 3, Columns: second, Rank: 2,
		}},
		{"\"x\" \"y\"\n\"1\"   9 1\n", "x,y", Dialect{
			Syntax: Syntax{Separator: ' '}, Header: true, Names: []string{"", "x", "y"}, Width: 3, Fields: 3, Gap: 3, Columns: second, Rank: 2,
		}},
		{"x|y\nred|1/2/2020\nblue|30/1/2020\n", "x,y", Dialect{
			Syntax: Syntax{Separator: '|'}, Header: true, Names: xy, Width: 2, Fields: 2,
			Columns: []Column{{Field: 0, Text: true}, {Field: 1, Dates: DayFirst}}, Rank: 2,
		}},
		{"a\t1, 2, 3\n", "2", Dialect{Syntax: Syntax{Separator: '\t'}, Width: 2, Fields: 2, Columns: second[:1], Rank: 3}},
	} {
		got, warnings, err := sniff([]byte(test.text), true, Hints{Columns: strings.Split(test.columns, ",")})
		if !reflect.DeepEqual(got, test.want) || warnings != nil || err != nil {
			t.Errorf("%q:\n got %+v %v %v\nwant %+v", test.text, got, warnings, err, test.want)
		}
	}
}

func TestColumnsDoNotChooseTheSeparator(t *testing.T) {
	const text = "1\t\t2\t3 4\n5\t\t6\t7 8\n"
	for _, columns := range [][]string{{"1", "2"}, {"2", "3"}, {"3", "4"}, {"1", "9"}} {
		if d, _, _ := sniff([]byte(text), true, Hints{Columns: columns}); d.Separator != '\t' {
			t.Errorf("%v: the separator is %q", columns, d.Separator)
		}
	}
}

// FuzzLexer holds the lexer's shortcuts against its plain way, on text that is cut anywhere.
func FuzzLexer(f *testing.F) {
	for text := range sameTables {
		f.Add([]byte(text+"a\\\r\nb\\,\"c\\\"\n"+text), uint8(len(text)), uint16(len(text)))
	}
	f.Fuzz(func(t *testing.T, text []byte, choice uint8, cut uint16) {
		l := newLexer(Syntax{Separator: separators[choice%5], CREnds: choice&8 != 0, Quotes: Choice(choice / 16 % 3), Escapes: Choice(choice / 64 % 3)})
		ends := []int{0}
		for rest := text; len(rest) > 0; {
			var quick, plain record
			quickErr, plainErr := l.split(&quick, rest, true), l.splitAny(&plain, rest, true)
			if quickErr != plainErr || plainErr == nil && !reflect.DeepEqual(quick, plain) {
				t.Fatalf("%q: got %+v (%v), want %+v (%v)", rest, quick, quickErr, plain, plainErr)
			}
			if plainErr != nil {
				break
			}
			rest = rest[len(plain.text):]
			ends = append(ends, len(text)-len(rest))
		}
		if n, _ := l.wholeRecords(text[:int(cut)%(len(text)+1)], false); !slices.Contains(ends, n) {
			t.Errorf("a chunk ends at %d, and records end at %v", n, ends)
		}
	})
}
