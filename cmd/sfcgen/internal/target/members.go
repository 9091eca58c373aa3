package target

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/sfcgen/sfcgen/internal/preamble"
)

// Programs can have methods of their own on the grid type. These are the exported ones
// that it has always had, and which such a program cannot have declared.
var firstGridMethods = []string{"Key", "Keys", "Bounds", "Ranges"}

// yieldMembers gives a private name to each other method or field of the grid, if the
// package has a method of that name. Generated code never reaches one through an interface.
func (p *merger) yieldMembers() {
	var taken []string
	for _, s := range p.ours {
		for _, d := range s.declarations() {
			owner, member, isMember := strings.Cut(d.name, ".")
			if !isMember || !strings.HasSuffix(owner, "Grid") || slices.Contains(firstGridMethods, member) {
				continue
			}
			if other, clash := p.rival(d.name, s); clash && !preamble.HasHeader(other.file.text) && !slices.Contains(taken, d.name) {
				taken = append(taken, d.name)
			}
		}
	}
	for _, name := range taken {
		p.renameMember(name)
	}
}

// renameMember renames Type.Member in all of our files, or in none.
func (p *merger) renameMember(name string) {
	owner, member, _ := strings.Cut(name, ".")
	uses := map[*source][]*ast.Ident{}
	for _, s := range p.ours {
		var sure bool
		if uses[s], sure = p.usesOfMember(owner, member, s); !sure {
			return
		}
	}
	private := "sfc_" + member
	for p.names[owner+"."+private] != nil {
		private += "_"
	}
	for _, s := range p.ours {
		for _, d := range s.declarations() {
			if d.name == name {
				renameDeclaration(d.node, member, private)
				s.edited = true
			}
		}
		for _, use := range uses[s] {
			use.Name, s.edited = private, true
		}
	}
}

// usesOfMember is not sure if the file has a selector of that name whose type is unknown.
func (p *merger) usesOfMember(owner, member string, s *source) (uses []*ast.Ident, sure bool) {
	r := p.resolve(s)
	want, _, _ := types.LookupFieldOrMethod(r.pkg.Scope().Lookup(owner).Type(), true, r.pkg, member)
	for node := range ast.Preorder(s.syntax) {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			if node.Sel.Name == member && r.uses[node.Sel] == nil {
				return nil, false
			}
		case *ast.Ident:
			if want != nil && r.uses[node] == want {
				uses = append(uses, node)
			}
		}
	}
	return uses, true
}

func renameDeclaration(node ast.Node, old, name string) {
	switch node := node.(type) {
	case *ast.Ident:
		node.Name = name
	case *ast.FuncDecl:
		if node.Name.Name = name; node.Doc != nil {
			first := node.Doc.List[0]
			first.Text = strings.Replace(first.Text, "// "+old+" ", "// "+name+" ", 1)
		}
	}
}
