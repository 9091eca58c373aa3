package preamble

import (
	"go/ast"
	"go/build/constraint"
	"go/format"
	"go/parser"
	"go/token"
	"strings"
	"testing"
)

// FuzzNotice checks that any notice is refused, or gives a file that gofmt leaves alone, and
// that the next run can replace.
func FuzzNotice(f *testing.F) {
	for _, text := range []string{
		"Acme\n\n\fMIT", "// Acme\n\n/*\n * MIT\n */", "  /*\n\t  Acme\n  MIT */", "/* a */ /* b */ // c", "/*/", "// a\t\tb\n// c\td",
		"\xef\xbb\uFEFF\xbf", // taking out one byte-order mark makes another
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		notice, err := Notice(text)
		if err != nil {
			return
		}
		plain := []byte(Header(notice, " -rank 2") + "//\n// Portable encoding: no table.\n\npackage p\n")
		twice := Constrain(Constrain(plain, &constraint.TagExpr{Tag: "a"}), &constraint.TagExpr{Tag: "b"})
		for _, file := range [][]byte{plain, twice, Stub(twice, "p")} {
			parsed, err := parser.ParseFile(token.NewFileSet(), "", file, parser.ParseComments)
			formatted, _ := format.Source(file)
			if err != nil || parsed.Doc != nil || !ast.IsGenerated(parsed) || string(formatted) != string(file) {
				t.Fatalf("%q has a package comment, is not generated to Go, or is not formatted (%v)", file, err)
			}
			if line, number := AddedByHand(file, nil); number > 0 || !StartsAsWritten(file) {
				t.Fatalf("%q is not taken for sfcgen's own: line %d, %q", file, number, line)
			}
		}
		if !strings.Contains("\n"+string(twice), "\n//go:build a && b\n") {
			t.Fatalf("%q lacks its constraint", twice)
		}
	})
}
