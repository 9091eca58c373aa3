package source

import (
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"path"
	"strings"
)

// A Draft is a file's declarations, or its assembly.
type Draft struct {
	Suffix     string // what follows the stem in the file's name
	Constraint string // for a go:build line, if any
	Comment    string // more lines for the header
	Body       string
}

func (d Draft) isGo() bool { return strings.HasSuffix(d.Suffix, ".go") }

// imports are all that generated code can use. No draft may use one of their
// names for anything else.
var imports = []string{
	"bytes", "cmp", "encoding/binary", "errors", "fmt", "iter", "math", "math/bits", "math/rand/v2",
	"os", "runtime", "slices", "strings", "testing",
}

// Finish returns the text of each draft, under the given first line.
func Finish(drafts []Draft, header, pkg, name string) ([][]byte, error) {
	const clause = "package p\n"
	names := &namer{name, map[string]bool{}}
	files, parsed := token.NewFileSet(), make([]*ast.File, len(drafts))
	for i, d := range drafts {
		if d.isGo() {
			var err error
			if parsed[i], err = parser.ParseFile(files, d.Suffix, clause+d.Body, parser.ParseComments|parser.SkipObjectResolution); err != nil {
				return nil, err
			}
			names.declare(parsed[i])
		}
	}

	texts := make([][]byte, len(drafts))
	for i, d := range drafts {
		top := header + "\n" + d.Comment + "\n"
		if d.Constraint != "" {
			top += "//go:build " + d.Constraint + "\n\n"
		}
		if !d.isGo() {
			texts[i] = []byte(top + names.apply(d.Body, nil))
			continue
		}
		body := strings.TrimPrefix(names.apply(clause+d.Body, methodNames(files, parsed[i])), clause)
		var err error
		if texts[i], err = format.Source([]byte(top + "package " + pkg + "\n\n" + importsOf(parsed[i]) + body)); err != nil {
			return nil, err
		}
	}
	return texts, nil
}

func importsOf(file *ast.File) string {
	used := map[string]bool{}
	ast.Inspect(file, func(node ast.Node) bool {
		if selector, ok := node.(*ast.SelectorExpr); ok {
			if x, ok := selector.X.(*ast.Ident); ok {
				used[x.Name] = true
			}
		}
		return true
	})
	var list string
	for _, p := range imports {
		if used[path.Base(strings.TrimSuffix(p, "/v2"))] {
			list += fmt.Sprintf("%q\n", p)
		}
	}
	if list == "" {
		return ""
	}
	return "import (\n" + list + ")\n\n"
}
