package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// An adviceCase is a table that gets a message which names flags.
type adviceCase struct {
	args, input string
	message     string // a part of it
	// next has flags to add, or a whole command, and what comes of that: the output, or
	// after "error: " a part of the true cause.
	next map[string]string
}

var adviceCases = []adviceCase{
	{quadrantKey + "x,y", "x y z\n7 1 9 1\n", "give -row-names", map[string]string{"-row-names": "x y z key\n7 1 9 1 1\n"}},
	{quadrantKey + "x,y", " x y z\n0 9 1 5\n1 1 9 \n2  9 5\n", "give -row-names",
		map[string]string{"-row-names": " x y z key\n0 9 1 5 3\n1 1 9  1\n2  9 5 \n"}},
	{quadrantKey + "x,y", "    x  y\nid\n0   9  1\n", "give -row-names",
		map[string]string{"-row-names": "    x  y key\nid   \n0   9  1 3\n"}},
	{quadrantKey + "x,y", "Site name x y\nA 1 9\n", "fewer fields than the 4 words",
		map[string]string{quadrantKey + "2,3 -skip 1": "Site name x y\nA 1 9 1\n"}},
	{quadrantKey + "2,3", "Atlantis,,\nOslo,9,9\n", "could be a title or a row",
		map[string]string{"-skip 0": "Atlantis,,,\nOslo,9,9,2\n", "-skip 1": "Atlantis,,\nOslo,9,9,2\n"}},
	{quadrantKey + "x,y", "x,y\nm,m\n9,1\n", "give -skip 2",
		map[string]string{"-skip 2": "x,y\nm,m\n9,1,3\n", "-missing m": "x,y,key\nm,m,\n9,1,3\n"}},
	{"sort -scale quantile -columns 1,2", "b,b\na,a\n", "for the header", map[string]string{"-header=false": "a,a\nb,b\n"}},

	{quadrantKey + "2,3", "a,1,9,3;9;1\n", "say which",
		map[string]string{"-separator ,": "a,1,9,3;9;1,1\n", "-separator ;": "a,1,9,3;9;1;3\n"}},
	{quadrantKey + "x,y", "n\tx\ty\tz\n7 1\t9\t1\n", "say which",
		map[string]string{"-separator tab": "n\tx\ty\tz\tkey\n7 1\t9\t1\t\t3\n", "-separator space": "n\tx\ty\tz key\n7 1\t9\t1 1\n"}},
	{quadrantKey + "1,2", "1\t\t9\n9\t\t1\n", "two tabs in a row",
		map[string]string{"-separator tab": "1\t\t9\t\n9\t\t1\t\n", "-separator space": "1\t\t9 1\n9\t\t1 3\n"}},
	{quadrantKey + "x,y", "n\t\tx\ty\tz\na\tb c\t1\t9\n", "two tabs in a row",
		map[string]string{"-separator tab": "n\t\tx\ty\tz\tkey\na\tb c\t1\t9\t\t1\n"}},
	{quadrantKey + "1,2", "1~9\n", "the table has only one", map[string]string{"-separator ~": "1~9~1\n"}},

	{quadrantKey + "2,3", "a,9,1\n\"b,1,9\n", "a quote is not closed", map[string]string{"-quotes=false": "a,9,1,3\n\"b,1,9,1\n"}},
	{quadrantKey + "2,3", "\"a\t9\t1\nb\"\t1\t9\n", "lines that look like rows",
		map[string]string{"-quotes=false": "\"a\t9\t1\t3\nb\"\t1\t9\t1\n", "-quotes": "\"a\t9\t1\nb\"\t1\t9\t1\n"}},
	{"sort -columns 1,2", strings.Repeat("9\t9\ta\n", 400) + "1\t1\tb\\\nc\n", "a backslash could",
		map[string]string{"-escapes": "1\t1\tb\\\nc\n" + strings.Repeat("9\t9\ta\n", 400), "-escapes=false": `error: "c" is not a number`}},

	{"key -order 1 -bounds 2020-01-01:2020-02-28,0:10 -columns 1,2", "01/02/2020,1\n", "whether the day or the month",
		map[string]string{"-dates dmy": "01/02/2020,1,3\n", "-dates mdy": "01/02/2020,1,0\n"}},
	{"sort -columns 1,2", "13/01/2020,1\n01/13/2020,1\n", "write all dates alike", map[string]string{"-dates mdy": "error: write all dates alike"}},
	{quadrantKey + "x,y", "x,y\n9,1\n?,1\n", "list it in -missing", map[string]string{"-missing ?": "x,y,key\n9,1,3\n?,1,\n"}},
	{quadrantKey + "x,y", "x,y\n9,1\n<0.1,1\n", "with no unit", map[string]string{"-missing <0.1": "x,y,key\n9,1,3\n<0.1,1,\n"}},
	{"sort -columns x,y", "x,y\nb,2\na,1\n", "to order text", map[string]string{"sort -columns x,y -scale quantile": "x,y\na,1\nb,2\n"}},
	{"sort -columns x,y", "x,y\ninf,2\n1,1\n", "is not finite", map[string]string{"sort -columns x,y -scale quantile": "x,y\n1,1\ninf,2\n"}},
	{quadrantKey + "x", "x,y\n9,1\n", "is not a whole point", map[string]string{quadrantKey + "x,y": "x,y,key\n9,1,3\n"}},
	{quadrantKey + "x", "x;y\n9,5;1,5\n", "for a point of two numbers", map[string]string{quadrantKey + "x,y": "x;y;key\n9,5;1,5;3\n"}},
	{quadrantKey + "x,z", "x,y,z\n9,1,\n1,9,\n", "none has a key", map[string]string{quadrantKey + "x,y": "x,y,z,key\n9,1,,3\n1,9,,1\n"}},

	{quadrantKey + "x,y", "x,y\n-99,9\n", "is outside", map[string]string{
		"-clamp": "x,y,key\n-99,9,1\n", "-missing -99": "x,y,key\n-99,9,\n",
		"key -order 1 -bounds 0:10,-100:0 -columns y,x": "x,y,key\n-99,9,3\n",
	}},
	{"key -order 1 -bounds -180:180,-90:90 -columns 1,2", "34,118\n", "swapped", map[string]string{
		"-clamp": "34,118,2\n", "key -order 1 -bounds -180:180,-180:180 -columns 1,2": "34,118,2\n",
	}},
	{"sort -columns 1,2 -order 8", "9,9\n1,1\n1e20,1e20\n2,2\n", "lie close together", map[string]string{
		"sort -columns 1,2": "1,1\n2,2\n9,9\n1e20,1e20\n", "-missing 1e20": "1,1\n2,2\n9,9\n1e20,1e20\n",
	}},
	{"sort -columns 1,2", "1,0\n1,1e6\n0,1e6\n0,0\n", "if their units differ", map[string]string{
		"-scale stretch": "0,0\n0,1e6\n1,1e6\n1,0\n", "-scale quantile": "0,0\n0,1e6\n1,1e6\n1,0\n",
	}},
}

var flagName = regexp.MustCompile(`(?:^| )(-[a-z][a-z-]+)`)

func TestAdviceLeadsToTheRightResult(t *testing.T) {
	for _, c := range adviceCases {
		message := sfcgen(c.input, c.args).err
		if !strings.Contains(message, c.message) {
			t.Errorf("%s of %.80q: got %q, want %q", c.args, c.input, message, c.message)
		}
		followed := ""
		for args, want := range c.next {
			if args[0] == '-' {
				args = c.args + " " + args
			}
			followed += " " + args
			got := sfcgen(c.input, args)
			cause, fails := strings.CutPrefix(want, "error: ")
			if fails && (got.status != 1 || !strings.Contains(got.err, cause)) || !fails && (got.status != 0 || got.out != want) {
				t.Errorf("%s of %.80q: got %+v, want %q", args, c.input, got, want)
			}
		}
		for _, m := range flagName.FindAllStringSubmatch(message, -1) {
			if !strings.Contains(followed, " "+m[1]) {
				t.Errorf("no command follows %s in %q", m[1], message)
			}
		}
	}
}

// Each message in the reader's source that names a flag must have an adviceCase.
func TestAllAdviceIsFollowed(t *testing.T) {
	// These only tell of a flag that was given.
	seen := "no row is left after -skip \nthe lines of -skip are longer than the limit of \n" +
		"-skip keeps the header as it is, so it gains no name for the key; add one before you load the table\n"
	for _, c := range adviceCases {
		seen += sfcgen(c.input, c.args).err
	}
	files, _ := filepath.Glob("internal/rows/*.go")
	more, _ := filepath.Glob("internal/table/*.go")
	verb, checked := regexp.MustCompile(`%[\d.\[\]]*[a-z]`), 0
	for _, name := range slices.Concat(files, more) {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			literal, ok := node.(*ast.BasicLit)
			if !ok || literal.Kind != token.STRING || strings.HasSuffix(name, "_test.go") {
				continue
			}
			text, _ := strconv.Unquote(literal.Value)
			for _, part := range verb.Split(text, -1) {
				if strings.Contains(part, " ") && flagName.MatchString(part) {
					checked++
					if !strings.Contains(seen, part) {
						t.Errorf("%s: no case gives %q", name, part)
					}
				}
			}
		}
	}
	if checked == 0 {
		t.Error("the source has no advice")
	}
}
