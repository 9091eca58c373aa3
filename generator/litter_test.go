package generator_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/generator"
	"github.com/sfcgen/sfcgen/internal/testing/expected"
	"github.com/sfcgen/sfcgen/sfc"
)

// The sweep looks for litter in each of its trials. This adds each feature alone, which
// is where a comment is most likely to name something that is absent.
func TestNoFeatureLeavesLitter(t *testing.T) {
	t.Parallel()
	for feature := generator.Ranges; feature <= generator.Globe; feature <<= 1 {
		config := generator.Config{Name: "C0x", With: feature, NoAssembly: feature != generator.Sort}
		checkLitter(t, generate(t, "-rank 2", config), config.Name, expected.Curve(t, "-rank 2").Spec())
	}
}

// checkLitter looks for what would puzzle a reviewer who never saw the generator: sums
// that are left undone, and comments on things that are not there.
func checkLitter(t *testing.T, files []generator.File, name string, spec sfc.Spec) {
	header, _, _ := strings.Cut(string(files[0].Content), "\n")
	for _, litter := range readOutput(t, files, name).litter(spec) {
		t.Errorf("%s\n%s", litter, header)
	}
}

// An output is the Go files of an encoder.
type output struct {
	name     string // as in -name
	files    []*ast.File
	declared map[string]token.Token // the keyword that declares each top-level name
}

func readOutput(t *testing.T, files []generator.File, name string) output {
	o := output{name: name, declared: map[string]token.Token{}}
	for _, file := range files {
		if !strings.HasSuffix(file.Name, ".go") {
			continue
		}
		syntax, err := parser.ParseFile(token.NewFileSet(), file.Name, file.Content, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		o.files = append(o.files, syntax)
		for _, decl := range syntax.Decls {
			o.declare(decl)
		}
	}
	return o
}

func (o output) declare(decl ast.Decl) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		o.declared[decl.Name.Name] = token.FUNC
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				o.declared[spec.Name.Name] = decl.Tok
			case *ast.ValueSpec:
				for _, name := range spec.Names {
					o.declared[name.Name] = decl.Tok
				}
			}
		}
	}
}

func (o output) litter(spec sfc.Spec) (list []string) {
	report := func(format string, args ...any) { list = append(list, fmt.Sprintf(format, args...)) }
	for name := range o.declared {
		if rest, private := strings.CutPrefix(name, "sfc"+o.name+"_"); private && strings.Contains(rest, "_") {
			report("%s is not named like the others", name)
		}
	}
	topLevelName := regexp.MustCompile(`\b(sfc[A-Z]\w*|(New|Err)?` + o.name + `[A-Z]\w*)`)
	elsewhere := o.otherCurves(spec)
	for _, file := range o.files {
		for _, comment := range file.Comments[1:] { // the first is the header
			text := strings.Join(strings.Fields(comment.Text()), " ")
			for _, name := range topLevelName.FindAllString(text, -1) {
				if o.declared[name] == token.ILLEGAL {
					report("%s is absent: %q", name, text)
				}
			}
			if words := elsewhere.FindString(text); words != "" {
				report("%q is about another curve: %q", words, text)
			}
		}
		for node := range ast.Preorder(file) {
			if what := o.leftOver(node); what != "" {
				report("%s", what)
			}
		}
	}
	return list
}

// otherCurves matches the words that do not apply to an encoder.
func (o output) otherCurves(spec sfc.Spec) *regexp.Regexp {
	words := []string{`sfcgen:with`}
	if spec.Anchor != sfc.Centered {
		words = append(words, `\bsigned (key|coord)`, `centered curve`, `are signed`)
	}
	if spec.Orders == nil {
		words = append(words, `unequal orders`)
	}
	if o.declared[o.name+"MaxKey"] == token.CONST {
		words = append(words, `wider? keys?`, `keys are wide`)
	}
	if o.declared["sfc"+o.name+"_KeyError"] == token.ILLEGAL {
		words = append(words, `panics as \w*Decode`, `Decode would`)
	}
	return regexp.MustCompile(`(?i)` + strings.Join(words, "|"))
}

// leftOver describes a node that the generator could have simplified, or returns "".
func (o output) leftOver(node ast.Node) string {
	switch node := node.(type) {
	case *ast.BinaryExpr:
		x, y := types.ExprString(node.X), types.ExprString(node.Y)
		idle := map[token.Token]bool{
			token.ADD: x == "0" || y == "0" || converted.MatchString(x) || converted.MatchString(y),
			token.SUB: y == "0" || lessANumber.MatchString(x) && digits.MatchString(y),
			token.MUL: x == "0" || y == "0" || x == "1" || y == "1",
			token.QUO: x == "0" || y == "1",
			token.REM: x == "0",
			token.SHL: y == "0",
			token.SHR: y == "0",
		}
		if idle[node.Op] || (node.Op == token.ADD || node.Op == token.SUB) && digits.MatchString(x) && digits.MatchString(y) {
			return types.ExprString(node) + " is not folded"
		}
	case *ast.IfStmt:
		if o.isConstant(node.Cond) {
			return "if " + types.ExprString(node.Cond) + " is not decided"
		}
	case *ast.FuncDecl:
		if node.Body == nil || len(node.Body.List) == 0 {
			break
		}
		if last, ok := node.Body.List[len(node.Body.List)-1].(*ast.ReturnStmt); ok && last.Results == nil {
			return node.Name.Name + " ends with a bare return"
		}
		if strings.Contains(node.Doc.Text(), "in place of a panic") && !hasIf(node.Body) {
			return node.Name.Name + " speaks of a panic that cannot happen"
		}
	}
	return ""
}

var (
	digits      = regexp.MustCompile(`^\d+$`)
	converted   = regexp.MustCompile(`^uint\d*\(\d+\)$`)
	lessANumber = regexp.MustCompile(` - \d+$`)
)

func (o output) isConstant(e ast.Expr) bool {
	if sum, ok := e.(*ast.BinaryExpr); ok {
		return o.isConstant(sum.X) && o.isConstant(sum.Y)
	}
	text := types.ExprString(e)
	return digits.MatchString(text) || o.declared[text] == token.CONST
}

func hasIf(body *ast.BlockStmt) bool {
	return slices.ContainsFunc(body.List, func(s ast.Stmt) bool { _, ok := s.(*ast.IfStmt); return ok })
}
