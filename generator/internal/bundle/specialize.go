package bundle

import (
	"go/ast"
	"go/token"
	"slices"
	"strconv"
	"strings"
)

// This file has the edits that change what code says, and not only its names.

// decide returns the value of a condition that is a flag or its negation.
func (c *copier) decide(condition ast.Expr) (value, known bool) {
	switch condition := condition.(type) {
	case *ast.Ident:
		value, known = c.Flags[condition.Name]
	case *ast.UnaryExpr:
		if condition.Op == token.NOT {
			value, known = c.decide(condition.X)
			value = !value
		}
	}
	return value, known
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

// live returns what is left of a statement once flags have chosen among its
// branches: a block, an if statement that is decided at run time, or nil.
func (c *copier) live(statement ast.Stmt) ast.Stmt {
	node, ok := statement.(*ast.IfStmt)
	if !ok || node.Init != nil {
		return statement
	}
	flag, rest := guard(node.Cond)
	switch value, known := c.decide(flag); {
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

// liveEnd returns where a block ends, once folding has made the rest unreachable.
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

// unrollMark follows the opening brace of a loop that is to be written out, as
// the compiler does not. Its body must not declare, break or continue.
const unrollMark = "{ // unrolled"

func (c *copier) unroll(loop *ast.RangeStmt) (string, bool) {
	if !strings.HasPrefix(c.file.Text[c.offset(loop.Body.Lbrace):], unrollMark) {
		return "", false
	}
	count, known := map[string]int{"Rank": c.Rank, "uint64(Rank)": c.Rank, "Rank - 1": c.Rank - 1}[c.file.Text[c.offset(loop.X.Pos()):c.offset(loop.X.End())]]
	counter, named := loop.Key.(*ast.Ident)
	if !known || !named {
		c.fail(loop.Pos(), "an unrolled loop counts up to Rank, or to Rank - 1")
		return "", false
	}
	turns := make([]string, count)
	for i := range turns {
		c.counters[counter.Name] = strconv.Itoa(i)
		turns[i] = strings.TrimSpace(c.printWithin(loop.Body, loop.Body.Lbrace+token.Pos(len(unrollMark)), loop.Body.Rbrace))
	}
	delete(c.counters, counter.Name)
	return strings.Join(turns, "\n"), true
}

// standIns take the place of built-in functions that older packages often declare
// for themselves.
var standIns = map[string]string{"min": "sfcMin", "max": "sfcMax", "clear": "sfcClear"}

func (c *copier) builtIn(call *ast.CallExpr) (string, bool) {
	function, _ := call.Fun.(*ast.Ident)
	if function == nil || standIns[function.Name] == "" {
		return "", false
	}
	name := c.refer(symbol{name: standIns[function.Name]})
	if len(call.Args) <= 2 {
		return name + c.printWithin(call, call.Lparen, call.End()), true
	}
	// They take two arguments, so more are taken a pair at a time.
	operands := make([]string, len(call.Args))
	for i, arg := range call.Args {
		operands[i] = c.print(arg)
	}
	for len(operands) > 1 {
		operands = append(operands[2:], name+"("+operands[0]+", "+operands[1]+")")
	}
	return operands[0], true
}
