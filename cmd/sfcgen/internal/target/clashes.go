package target

import (
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/sfcgen/sfcgen/internal/preamble"
)

// A merger holds an encoder against the other files of its package.
type merger struct {
	*Folder
	ours      []*source // the encoder's Go files, the portable one first
	assembly  bool      // whether it has others
	theirs    []*source
	replacing bool                     // whether the folder has an earlier run's files
	names     map[string][]declaration // what theirs declare
}

// A declaration is a name at the top level of a file, or a member of a type there.
type declaration struct {
	name string // Type.Name for a method or a field
	file *source
	node ast.Node
}

func (p *merger) errorAt(node ast.Node, format string, args ...any) error {
	at := p.fset.PositionFor(node.Pos(), false)
	return fmt.Errorf("%s:%d: %s", at.Filename, at.Line, fmt.Sprintf(format, args...))
}

func (s *source) declarations() (list []declaration) {
	add := func(name string, node ast.Node) {
		if name != "_" && name != "init" {
			list = append(list, declaration{name, s, node})
		}
	}
	for _, decl := range s.syntax.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			add(receiverOf(decl)+decl.Name.Name, decl)
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					add(spec.Name.Name, spec)
					for _, field := range fieldsOf(spec) {
						add(spec.Name.Name+"."+field.Name, field)
					}
				case *ast.ValueSpec:
					for _, name := range spec.Names {
						add(name.Name, name)
					}
				}
			}
		}
	}
	return list
}

func fieldsOf(spec *ast.TypeSpec) (names []*ast.Ident) {
	if structure, ok := spec.Type.(*ast.StructType); ok {
		for _, field := range structure.Fields.List {
			names = append(names, field.Names...)
		}
	}
	return names
}

// receiverOf returns "Type." for a method, and nothing for a function.
func receiverOf(decl *ast.FuncDecl) string {
	if decl.Recv != nil && len(decl.Recv.List) > 0 {
		for node := range ast.Preorder(decl.Recv.List[0].Type) {
			if name, ok := node.(*ast.Ident); ok {
				return name.Name + "."
			}
		}
	}
	return ""
}

func (p *merger) checkPackage() error {
	// After a rename, each generator finds the others' files still in the old package.
	renaming := p.replacing || slices.ContainsFunc(p.theirs, func(s *source) bool { return !ast.IsGenerated(s.syntax) && builtTogether(s) })
	want := p.ours[0].pkg()
	for _, s := range p.theirs {
		if s.pkg() != want && !(renaming && ast.IsGenerated(s.syntax)) && builtTogether(s) {
			return p.errorAt(s.syntax.Name, "this file is in package %s, and the encoder would be in package %s; "+
				"give -package %[1]s, or another folder with -o", s.pkg(), want)
		}
	}
	return nil
}

// collectNames drops the files of other packages, such as external tests.
func (p *merger) collectNames() {
	p.theirs = slices.DeleteFunc(p.theirs, func(s *source) bool { return s.syntax.Name.Name != p.ours[0].pkg() })
	p.names = map[string][]declaration{}
	for _, s := range p.theirs {
		for _, d := range s.declarations() {
			p.names[d.name] = append(p.names[d.name], d)
		}
	}
}

// rival returns a declaration of the name that one of our files would meet.
func (p *merger) rival(name string, ours *source) (declaration, bool) {
	for _, d := range p.names[name] {
		if builtTogether(d.file, ours) {
			return d, true
		}
	}
	return declaration{}, false
}

// withKernels stands for an encoder's assembly.
var withKernels = &source{name: "kernels.s", text: []byte("//go:build amd64 || arm64\n\n")}

func (s *source) cgoImport() *ast.ImportSpec {
	for _, spec := range s.syntax.Imports {
		if importPath(spec) == "C" {
			return spec
		}
	}
	return nil
}

// UsesCgo reports whether assembly would break the package, if only with some -tags.
func (f *Folder) UsesCgo() bool {
	return slices.ContainsFunc(f.sources, func(s *source) bool {
		return s.cgoImport() != nil && !s.isScript() && (builtTogether(s, withKernels) || !builtTogether(s))
	})
}

func (p *merger) checkCgo() error {
	for _, s := range p.theirs {
		if spec := s.cgoImport(); spec != nil && p.assembly && builtTogether(s, withKernels, p.ours[0]) {
			return p.errorAt(spec, "a package that uses cgo cannot have Go assembly; leave -asm out, or give the encoder a folder of its own with -o")
		}
	}
	return nil
}

func (p *merger) checkDeclared() error {
	const wayOut = "rename it, or give the encoder a new -name"
	declaredIn := map[string]*source{}
	for _, s := range p.ours {
		for _, d := range s.declarations() {
			declaredIn[d.name] = s
			switch other, clash := p.rival(d.name, s); {
			case !clash:
			case preamble.HasHeader(other.file.text):
				return p.errorAt(other.node, "another encoder declares %s; give each its own -name, or delete the other's files", d.name)
			case strings.Contains(d.name, "."):
				return p.errorAt(other.node, "%s is declared here, and by the encoder too; rename this method", d.name)
			default:
				return p.errorAt(other.node, "%s is declared here, and by the encoder too; %s", d.name, wayOut)
			}
		}
	}
	for _, s := range p.theirs {
		for _, spec := range s.syntax.Imports {
			for _, name := range p.namesImported(spec) {
				switch ours := declaredIn[name]; {
				case ours == nil || !builtTogether(s, ours):
				case spec.Name.Name == ".":
					return p.errorAt(spec, "this dot import brings in %s, which the encoder declares; drop the dot, or give the encoder a new -name", name)
				default:
					return p.errorAt(spec, "this import is named %s, which the encoder declares; %s", name, wayOut)
				}
			}
		}
	}
	return nil
}

// checkPredeclared looks for a name such as len that the package has taken
// for something else, and the encoder needs. It can do without any and copy.
func (p *merger) checkPredeclared() error {
	for _, s := range p.ours {
		for _, name := range types.Universe.Names() {
			if other, clash := p.rival(name, s); clash && name != "any" && name != "copy" && changesMeaning(other) && p.usesOf(name, s) != nil {
				return p.errorAt(other.node, "this hides Go's own %s, which the encoder needs; rename it, or give the encoder a folder of its own with -o", name)
			}
		}
	}
	return nil
}

// changesMeaning is false for the likes of "type byte = uint8".
func changesMeaning(d declaration) bool {
	spec, ok := d.node.(*ast.TypeSpec)
	if !ok {
		return true
	}
	same := map[string]string{"byte": "uint8", "uint8": "byte", "rune": "int32", "int32": "rune"}
	return types.ExprString(spec.Type) != same[d.name] || !spec.Assign.IsValid()
}

// usesOf tells a predeclared name from locals and fields that share it.
func (p *merger) usesOf(name string, s *source) (uses []*ast.Ident) {
	for id, object := range p.resolve(s).uses {
		if id.Name == name && object.Pkg() == nil {
			uses = append(uses, id)
		}
	}
	return uses
}

// A resolution says what the names in one of our files refer to.
type resolution struct {
	pkg  *types.Package
	uses map[*ast.Ident]types.Object
}

// resolve runs a type check, which fails for want of imports, but resolves names all the same.
func (p *merger) resolve(s *source) *resolution {
	if s.resolved == nil {
		files := []*ast.File{s.syntax} // first, so that it wins over other platforms' files
		for _, other := range p.ours {
			if other != s {
				files = append(files, other.syntax)
			}
		}
		uses := map[*ast.Ident]types.Object{}
		pkg, _ := (&types.Config{Error: func(error) {}}).Check("", p.fset, files, &types.Info{Uses: uses})
		maps.DeleteFunc(uses, func(id *ast.Ident, _ types.Object) bool { return p.fset.File(id.Pos()) != p.fset.File(s.syntax.Pos()) })
		s.resolved = &resolution{pkg, uses}
	}
	return s.resolved
}
