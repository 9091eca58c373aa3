// Package source turns drafts into finished files: it gives the declarations the
// encoder's name, adds the imports and the header, and formats the result.
package source

import (
	"go/ast"
	"go/token"
	"regexp"
	"strings"
	"unicode"
)

// Drafts are written for an encoder with no name. Their private top-level names
// all begin with "sfc", so that they clash with nothing in the user's package.
const private = "sfc"

// A namer puts the encoder's name into top-level names.
type namer struct {
	name   string
	public map[string]bool // the drafts' exported top-level names
}

var word = regexp.MustCompile(`[A-Za-z_][A-Za-z0-9_]*`)

// apply renames every word in text, comments included, but those at the offsets in keep.
func (n *namer) apply(text string, keep map[int]bool) string {
	var out strings.Builder
	done := 0
	for _, at := range word.FindAllStringIndex(text, -1) {
		w := text[at[0]:at[1]]
		if !keep[at[0]] && (at[0] == 0 || text[at[0]-1] != '.' || strings.HasSuffix(text[:at[0]], "...")) {
			w = n.rename(w)
		}
		out.WriteString(text[done:at[0]] + w)
		done = at[1]
	}
	return out.String() + text[done:]
}

func (n *namer) rename(w string) string {
	if rest, ok := strings.CutPrefix(w, private); ok && rest != "" && unicode.IsUpper(rune(rest[0])) {
		if n.name == "" {
			return w
		}
		return private + n.name + "_" + rest // else the name Sort would turn sfcEntry into sfcSortEntry
	}
	if !n.public[w] {
		return w
	}
	lower := n.name != "" && unicode.IsLower(rune(n.name[0]))
	for _, prefix := range []string{"Test", "Benchmark"} {
		if rest, ok := strings.CutPrefix(w, prefix); ok {
			switch {
			case n.name == "":
				return prefix + "SFC" + rest
			case lower:
				return prefix + "_" + n.name + rest
			}
			return prefix + n.name + rest
		}
	}
	for _, prefix := range []string{"New", "Err"} {
		if rest, ok := strings.CutPrefix(w, prefix); ok {
			if lower {
				return strings.ToLower(prefix) + strings.ToUpper(n.name[:1]) + n.name[1:] + rest
			}
			return prefix + n.name + rest
		}
	}
	return n.name + w
}

// declare notes a file's exported top-level names.
func (n *namer) declare(file *ast.File) {
	add := func(names ...*ast.Ident) {
		for _, name := range names {
			n.public[name.Name] = name.IsExported()
		}
	}
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if decl.Recv == nil {
				add(decl.Name)
			}
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					add(spec.Name)
				case *ast.ValueSpec:
					add(spec.Names...)
				}
			}
		}
	}
}

// methodNames returns the offsets at which a file declares and documents methods,
// which can be spelled like a top-level name.
func methodNames(files *token.FileSet, file *ast.File) map[int]bool {
	keep := map[int]bool{}
	for _, decl := range file.Decls {
		if method, ok := decl.(*ast.FuncDecl); ok && method.Recv != nil {
			keep[files.Position(method.Name.Pos()).Offset] = true
			if method.Doc != nil {
				keep[files.Position(method.Doc.Pos()).Offset+len("// ")] = true
			}
		}
	}
	return keep
}
