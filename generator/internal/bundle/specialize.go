package bundle

import (
	"go/ast"
	"go/constant"
	"go/token"
	"slices"
	"strings"
)

// This file has the edits that go beyond renaming: folding if statements on flags, unrolling
// loops, and replacing built-in functions.

// decide returns the value of a condition that is a flag, its negation, or a comparison
// of constants.
func (c *copier) decide(condition ast.Expr) (value, known bool) {
	switch condition := condition.(type) {
	case *ast.Ident:
		value, known = c.Flags[condition.Name]
	case *ast.UnaryExpr:
		if condition.Op == token.NOT {
			value, known = c.decide(condition.X)
			value = !value
		}
	case *ast.BinaryExpr:
		if result := c.value(condition); result.Kind() == constant.Bool {
			value, known = constant.BoolVal(result), true
		}
	}
	return value, known
}

// guardedComment takes the text after "//". If that starts with a flag, as in
// "sfcCentered: A key is signed." or "!sfcCentered: ...", it returns the rest, and
// whether the line is to be kept.
func (c *copier) guardedComment(text string) (rest string, keep bool) {
	guard, rest, found := strings.Cut(text, ":")
	flag, negated := strings.CutPrefix(strings.TrimSpace(guard), "!")
	if value, known := c.Flags[flag]; found && known {
		return rest, value != negated
	}
	return text, true
}

// guard returns the flag that starts a condition, and where the rest of it starts.
// In "flag && a && b", the flag is the leftmost leaf of the tree.
func guard(condition ast.Expr) (flag ast.Expr, rest token.Pos) {
	for {
		and, ok := condition.(*ast.BinaryExpr)
		if !ok || and.Op != token.LAND {
			return condition, rest
		}
		condition, rest = and.X, and.Y.Pos()
	}
}

// live returns what is left of a statement once flags have chosen among its branches:
//
//	if yes { A } else { B }        the block A
//	if no { A } else { B }         the block B
//	if no && x { A }               nil
//	if yes && x { A }              the if statement, which fold prints as "if x { A }"
func (c *copier) live(statement ast.Stmt) ast.Stmt {
	node, ok := statement.(*ast.IfStmt)
	if !ok || node.Init != nil {
		return statement
	}
	flag, rest := guard(node.Cond)
	value, known := c.decide(flag)
	switch {
	case known && !value:
		return c.live(node.Else)
	case known && !rest.IsValid():
		return node.Body
	}
	return node
}

// fold prints the live part of an if statement.
func (c *copier) fold(node *ast.IfStmt) string {
	switch live := c.live(node).(type) {
	case *ast.BlockStmt:
		return c.statements(live)
	case *ast.IfStmt:
		from := live.If + token.Pos(len("if "))
		if flag, rest := guard(live.Cond); live.Init == nil {
			if _, known := c.decide(flag); known {
				from = rest
			}
		}
		text := "if " + c.printWithin(live, from, live.Body.End())
		if next := c.live(live.Else); next != nil {
			text += " else " + c.print(next)
		}
		return text
	}
	return dropped
}

// statements returns a block without its braces.
func (c *copier) statements(block *ast.BlockStmt) string {
	return strings.TrimSpace(c.printWithin(block, block.Lbrace+1, c.liveEnd(block)))
}

// liveEnd returns where the reachable part of a block ends. After "if flag { return x }"
// with the flag set, the rest of the block is dead.
func (c *copier) liveEnd(block *ast.BlockStmt) token.Pos {
	for _, statement := range block.List {
		if _, isIf := statement.(*ast.IfStmt); isIf && c.returns(statement) {
			return statement.End()
		}
	}
	return block.Rbrace
}

// returns reports whether a statement, once folded, ends with a return statement.
func (c *copier) returns(statement ast.Stmt) bool {
	switch live := c.live(statement).(type) {
	case *ast.ReturnStmt:
		return true
	case *ast.BlockStmt:
		return slices.ContainsFunc(live.List, c.returns)
	}
	return false
}

// unrollMark is the opening brace of a loop that is to be unrolled, which the Go compiler
// never does. The loop's body must not declare, break or continue.
const unrollMark = "{ // unrolled"

// unroll writes a marked loop's body once for each value of its variable.
func (c *copier) unroll(loop *ast.RangeStmt) (string, bool) {
	if !strings.HasPrefix(c.file.Text[c.offset(loop.Body.Lbrace):], unrollMark) {
		return "", false
	}
	counts := map[string]int{"Rank": c.Rank, "uint64(Rank)": c.Rank, "Rank - 1": c.Rank - 1}
	count, known := counts[c.file.Text[c.offset(loop.X.Pos()):c.offset(loop.X.End())]]
	counter, named := loop.Key.(*ast.Ident)
	if !known || !named {
		c.fail(loop.Pos(), "an unrolled loop counts up to Rank, or to Rank - 1")
		return "", false
	}
	bodies := make([]string, count)
	for i := range bodies {
		c.counters[counter.Name] = i
		bodies[i] = strings.TrimSpace(c.printWithin(loop.Body, loop.Body.Lbrace+token.Pos(len(unrollMark)), loop.Body.Rbrace))
	}
	delete(c.counters, counter.Name)
	return strings.Join(bodies, "\n"), true
}

// builtIns has the template that replaces each of some built-in functions. A user's package
// that predates them often declares its own min or max, which would hide the built-in one.
var builtIns = map[string]string{"min": "sfcMin", "max": "sfcMax", "clear": "sfcClear"}

func (c *copier) builtIn(call *ast.CallExpr) (string, bool) {
	function, _ := call.Fun.(*ast.Ident)
	if function == nil || builtIns[function.Name] == "" {
		return "", false
	}
	name := c.refer(symbol{name: builtIns[function.Name]})
	if len(call.Args) <= 2 {
		return name + c.printWithin(call, call.Lparen, call.End()), true
	}
	// The templates take two arguments, so min(a, b, c) becomes sfcMin(c, sfcMin(a, b)).
	operands := make([]string, len(call.Args))
	for i, arg := range call.Args {
		operands[i] = c.print(arg)
	}
	for len(operands) > 1 {
		operands = append(operands[2:], name+"("+operands[0]+", "+operands[1]+")")
	}
	return operands[0], true
}
