package target

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/format"
	"go/version"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/sfcgen/sfcgen/internal/preamble"
)

func importPath(spec *ast.ImportSpec) string { return strings.Trim(spec.Path.Value, "\"`") }

// copyFunction stands in for the built-in copy. Its append never has to grow dst.
const copyFunction = `
// %s is copy, a name that this package has taken.
func %[1]s[T interface{}](dst, src []T) int {
	if len(src) > len(dst) {
		src = src[:len(dst)]
	}
	return len(append(dst[:0], src...))
}
`

var notInNames = regexp.MustCompile(`[^\pL0-9]`)

// avoidTakenNames returns the text of one of our files, without the names of Go's
// own that the package uses for something else.
func (p *merger) avoidTakenNames(s *source) ([]byte, error) {
	ownCopy := "copyIn_" + notInNames.ReplaceAllString(strings.TrimSuffix(s.name, ".go"), "_")
	hasInterfaces, hasCopies := p.respell(s, "any", "interface{}"), p.respell(s, "copy", ownCopy)
	if hasAliases := p.aliasImports(s); !hasInterfaces && !hasCopies && !hasAliases && !s.edited {
		return s.text, nil
	}
	var text bytes.Buffer
	if err := format.Node(&text, p.fset, s.syntax); err != nil {
		return nil, err
	}
	if hasCopies {
		fmt.Fprintf(&text, copyFunction, ownCopy)
	}
	return format.Source(text.Bytes()) // longer names can move gofmt's columns
}

// respell replaces a predeclared name, if the package has taken it and the file uses it.
func (p *merger) respell(s *source, name, spelling string) (changed bool) {
	if p.names[name] == nil {
		return false
	}
	for _, use := range p.usesOf(name, s) {
		use.Name, changed = spelling, true
	}
	return changed
}

// aliasImports renames each import whose name the package has taken. Generated code
// uses an import's name for nothing else.
func (p *merger) aliasImports(s *source) (changed bool) {
	aliases := map[string]string{}
	for _, spec := range s.syntax.Imports {
		name := path.Base(strings.TrimSuffix(importPath(spec), "/v2"))
		if spec.Name != nil {
			name = spec.Name.Name
		}
		if p.names[name] == nil {
			continue
		}
		alias := "std" + name
		for p.names[alias] != nil || bytes.Contains(s.text, []byte(alias)) {
			alias += "_"
		}
		aliases[name], spec.Name = alias, &ast.Ident{NamePos: spec.Pos(), Name: alias}
	}
	for node := range ast.Preorder(s.syntax) {
		if selector, ok := node.(*ast.SelectorExpr); ok {
			if x, ok := selector.X.(*ast.Ident); ok && aliases[x.Name] != "" {
				x.Name = aliases[x.Name]
			}
		}
	}
	return len(aliases) > 0
}

var goLine = regexp.MustCompile(`(?m)^\s*go\s+([0-9][\w.]*)`)

// hasOldLanguage reports whether the folder's module asks for an older Go than generated code needs.
func hasOldLanguage(dir string) bool {
	for dir = absolute(dir); ; dir = filepath.Dir(dir) {
		if text, err := os.ReadFile(filepath.Join(dir, "go.mod")); err == nil {
			line := goLine.FindSubmatch(text)
			return line == nil || version.Compare("go"+string(line[1]), preamble.Language) < 0
		}
		if dir == filepath.Dir(dir) {
			return false
		}
	}
}
