package bundle

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"regexp"
	"strconv"
	"strings"
)

// copied is a declaration as it stands in the bundle, and what it refers to there. A name
// in a branch that was dropped does not count.
type copied struct {
	text    string
	uses    []symbol        // top-level names
	selects []string        // names after a dot, which can be methods
	imports map[string]bool // paths of standard packages
}

// A copier prints a declaration from its source text, with edits.
type copier struct {
	*bundler
	*copied
	decl *decl
	file *file
	// kept are identifiers that name a field or a method, and so are not renamed.
	kept map[*ast.Ident]bool
	// counters has the current value of the variable of each loop that is being unrolled.
	counters map[string]int
}

// dropped takes the place of a statement or a comment that is left out. copyOf removes its line.
const dropped = "\x00"

// lastReturn is what "if flag { ...; return }" leaves at the end of a function.
var lastReturn = regexp.MustCompile(`\n\s*return\n}$`)

func (b *bundler) copyOf(d *decl) *copied {
	c := &copier{
		bundler: b, copied: &copied{imports: map[string]bool{}}, decl: d, file: d.file,
		kept: map[*ast.Ident]bool{}, counters: map[string]int{},
	}
	docComment := c.span(d.from, d.syntax.Pos())
	code := c.print(d.syntax)
	if function, ok := d.syntax.(*ast.FuncDecl); ok && function.Type.Results == nil {
		code = lastReturn.ReplaceAllString(code, "\n}")
	}
	lineComment := c.span(d.syntax.End(), c.lineEnd(d.syntax.End()))
	var text strings.Builder
	for line := range strings.Lines(docComment + code + lineComment) {
		if !strings.Contains(line, dropped) {
			text.WriteString(line)
		}
	}
	// A dropped statement can leave a blank line at either end of its block.
	c.text = strings.NewReplacer("{\n\n", "{\n", "\n\n}", "\n}").Replace(text.String())
	return c.copied
}

func (c *copier) offset(pos token.Pos) int { return c.positions.File(pos).Offset(pos) }

// lineEnd returns the end of the comment that follows pos on its line, or pos.
func (c *copier) lineEnd(pos token.Pos) token.Pos {
	if rest := c.file.Text[c.offset(pos):]; strings.HasPrefix(strings.TrimLeft(rest, " "), "//") {
		return pos + token.Pos(strings.Index(rest, "\n"))
	}
	return pos
}

// span returns a stretch of source whose code needs no edit, such as the text between two
// edited nodes. It renames what the comments there mention.
func (c *copier) span(from, to token.Pos) string {
	if from == to {
		return ""
	}
	var out strings.Builder
	for line := range strings.Lines(c.file.Text[c.offset(from):c.offset(to)]) {
		code, comment, found := strings.Cut(line, "//")
		out.WriteString(code)
		startsDoc := from == c.decl.from && out.Len() == 0
		comment, keep := c.guardedComment(comment)
		switch {
		case !found:
		case !keep:
			out.WriteString(dropped + "\n")
		case startsDoc && c.decl.receiver != "":
			// A method's doc starts with its name. That is not renamed, even if a function has it too.
			name, rest, _ := strings.Cut(strings.TrimPrefix(comment, " "), " ")
			out.WriteString("// " + name + " " + c.comment(c.file.Library, rest, nil))
		default:
			out.WriteString("//" + c.comment(c.file.Library, comment, c.subjects(startsDoc)))
		}
	}
	return out.String()
}

// subjects returns the names that a line of comment can be about, as bundler.comment takes them.
func (c *copier) subjects(startsDoc bool) []string {
	if startsDoc {
		return c.decl.names
	}
	return nil
}

// print returns the edited text of a node.
func (c *copier) print(node ast.Node) string { return c.printWithin(node, node.Pos(), node.End()) }

// printWithin returns the edited text of the part of root that lies between two positions.
// It copies the source up to each node that has an edit, and then that edit.
func (c *copier) printWithin(root ast.Node, from, to token.Pos) string {
	var out strings.Builder
	ast.Inspect(root, func(node ast.Node) bool {
		_, isComment := node.(*ast.CommentGroup)
		if node == nil || isComment || node.End() <= from || node.Pos() >= to {
			return false
		}
		if node.Pos() < from || node.End() > to { // it is partly outside, so try its children
			return true
		}
		text, edited := c.edit(node)
		if edited {
			out.WriteString(c.span(from, node.Pos()) + text)
			from = node.End()
		}
		return !edited
	})
	return out.String() + c.span(from, to)
}

// edit returns the text that replaces a node, if the node as a whole is to be replaced.
func (c *copier) edit(node ast.Node) (text string, edited bool) {
	switch node := node.(type) {
	case *ast.BinaryExpr:
		text, edited = c.simplify(node)
	case *ast.ParenExpr:
		text, edited = c.simplify(node)
	case *ast.BasicLit:
		text, edited = node.Value, true // so that a string is not taken for a comment
	case *ast.Ident:
		text, edited = c.identifier(node)
	case *ast.SelectorExpr:
		text, edited = c.selector(node)
	case *ast.CallExpr:
		if text, edited = c.builtIn(node); !edited {
			text, edited = c.simplify(node)
		}
	case *ast.IfStmt:
		text, edited = c.fold(node), true
	case *ast.RangeStmt:
		text, edited = c.unroll(node)
	case *ast.BlockStmt:
		if end := c.liveEnd(node); end != node.Rbrace {
			text, edited = "{"+c.printWithin(node, node.Lbrace+1, end)+"\n}", true
		}
	default:
		c.keepMembers(node)
	}
	return text, edited
}

// keepMembers notes the names of fields and methods that a node declares or sets.
func (c *copier) keepMembers(node ast.Node) {
	var members []*ast.Field
	switch node := node.(type) {
	case *ast.FuncDecl:
		c.kept[node.Name] = node.Recv != nil
	case *ast.StructType:
		members = node.Fields.List
	case *ast.InterfaceType:
		members = node.Methods.List
	case *ast.CompositeLit:
		switch node.Type.(type) {
		case *ast.ArrayType, *ast.MapType: // their keys are expressions, not fields
			return
		}
		for _, element := range node.Elts {
			if pair, ok := element.(*ast.KeyValueExpr); ok {
				if key, ok := pair.Key.(*ast.Ident); ok {
					c.kept[key] = true
				}
			}
		}
	}
	for _, member := range members {
		for _, name := range member.Names {
			c.kept[name] = true
		}
	}
}

// identifier returns what replaces a name: a loop's count, a binding, or a top-level name's new one.
func (c *copier) identifier(name *ast.Ident) (string, bool) {
	if c.kept[name] {
		return "", false
	}
	if count, ok := c.counters[name.Name]; ok {
		return strconv.Itoa(count), true
	}
	if expression, ok := c.Bindings[name.Name]; ok && c.file.Library == "" {
		return c.bound(expression), true
	}
	if value, ok := c.Flags[name.Name]; ok {
		c.fail(name.Pos(), "%s, which is %v, must start the condition of an if statement", name.Name, value)
	}
	if s := (symbol{c.file.Library, name.Name}); c.declared[s] != nil {
		return c.refer(s), true
	}
	if strings.HasPrefix(name.Name, private) {
		c.fail(name.Pos(), "%s is not declared for this curve", name.Name)
	}
	return "", false
}

// refer notes that the declaration uses a top-level name, and returns its name in the bundle.
func (c *copier) refer(s symbol) string {
	c.uses = append(c.uses, s)
	return c.rename(s)
}

// bound prints the expression of a binding, which can have names of its own.
func (c *copier) bound(text string) string {
	expression, err := parser.ParseExprFrom(c.positions, "binding", text, parser.SkipObjectResolution)
	if err != nil {
		c.fail(c.decl.syntax.Pos(), "binding %s: %v", text, err)
		return text
	}
	inner := *c
	inner.file = &file{Source: Source{Text: text}}
	return inner.print(expression)
}

// selector edits x.y. If x is a bundled library, as in radix.Sort, the two become one private
// name. If x is a standard package, it is imported. Otherwise y is a field or a method.
func (c *copier) selector(node *ast.SelectorExpr) (string, bool) {
	var imported string
	if x, ok := node.X.(*ast.Ident); ok {
		imported = c.file.imports[x.Name]
	}
	inLibrary := symbol{path.Base(imported), node.Sel.Name}
	switch {
	case imported == "":
		c.selects = append(c.selects, node.Sel.Name)
		c.kept[node.Sel] = true
		return "", false
	case c.declared[inLibrary] != nil:
		return c.refer(inLibrary), true
	case strings.Contains(imported, "."):
		c.fail(node.Pos(), "generated code cannot import %s", imported)
	}
	c.imports[imported] = true
	return c.file.Text[c.offset(node.Pos()):c.offset(node.End())], true
}
