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
	"github.com/sfcgen/sfcgen/internal/testing/scratch"
	"github.com/sfcgen/sfcgen/sfc"
)

// Generated code is reviewed by people who never saw the generator. Litter is what
// would puzzle them: sums that are left undone, and comments on things that are not there.
func TestNoLitter(t *testing.T) {
	t.Parallel()
	trials := slices.Clone(chosenTrials)
	for feature := generator.Ranges; feature <= generator.Globe; feature <<= 1 {
		trials = append(trials, trial{flags: "-rank 2", with: feature, pure: feature != generator.Sort})
	}
	checkLitter(t, trials)
}

func TestNoLitterInTheLongSweep(t *testing.T) {
	scratch.Long(t)
	checkLitter(t, otherTrials(t))
}

// checkLitter reports each piece of litter once, with the first trial that has it.
func checkLitter(t *testing.T, trials []trial) {
	seen := map[string]bool{}
	for _, trial := range trials {
		spec := expected.Curve(t, trial.flags).Spec()
		// Kernels take long to generate, and the Go code around them is the same for most curves.
		pure := trial.pure || spec.Rank > 2 || spec.Side > 2
		files, err := generator.Generate(generator.Config{
			Curve: spec, Package: "p", Name: "Zz", With: trial.with, TableBytes: trial.budget, NoAssembly: pure,
		})
		if err != nil {
			t.Fatalf("%+v: %v", trial, err)
		}
		for _, litter := range readOutput(t, files).litter(spec) {
			if !seen[litter] {
				seen[litter] = true
				t.Errorf("%s, in %+v", litter, trial)
			}
		}
	}
}

// An output is the Go files of an encoder whose name is Zz.
type output struct {
	files    []*ast.File
	declared map[string]token.Token // the keyword that declares each top-level name
}

func readOutput(t *testing.T, files []generator.File) output {
	o := output{declared: map[string]token.Token{}}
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

var topLevelName = regexp.MustCompile(`\b(sfc[A-Z]\w*|(New|Err)?Zz[A-Z]\w*)`)

func (o output) litter(spec sfc.Spec) (list []string) {
	report := func(format string, args ...any) { list = append(list, fmt.Sprintf(format, args...)) }
	for name := range o.declared {
		if rest, private := strings.CutPrefix(name, "sfcZz_"); private && strings.Contains(rest, "_") {
			report("%s is not named like the others", name)
		}
	}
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
	words := []string{`^sfc\w+:`}
	if spec.Anchor != sfc.Centered {
		words = append(words, `\bsigned (key|coord)`, `centered curve`, `are signed`)
	}
	if spec.Orders == nil {
		words = append(words, `unequal orders`)
	}
	if o.declared["ZzMaxKey"] == token.CONST {
		words = append(words, `wider? keys?`, `keys are wide`)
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
		if test, ok := node.Cond.(*ast.BinaryExpr); ok && o.isConstant(test.X) && o.isConstant(test.Y) {
			return "if " + types.ExprString(test) + " is not decided"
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
	text := types.ExprString(e)
	return digits.MatchString(text) || o.declared[text] == token.CONST
}

func hasIf(body *ast.BlockStmt) bool {
	return slices.ContainsFunc(body.List, func(s ast.Stmt) bool { _, ok := s.(*ast.IfStmt); return ok })
}
