package bundle

import (
	"go/ast"
	"go/token"
	"slices"
	"strconv"
)

// This file works out the constants that the generator knows. The compiler would too, but
// a reviewer should not have to read (Rank-1-0), entry>>0 or "if Rank <= 4".

// value returns the value of an expression of small untyped constants and loop counts.
func (c *copier) value(library string, e ast.Expr) (value int64, known bool) {
	switch e := e.(type) {
	case *ast.BasicLit:
		value, err := strconv.ParseInt(e.Value, 0, 32)
		return value, err == nil
	case *ast.ParenExpr:
		return c.value(library, e.X)
	case *ast.CallExpr: // a conversion of a count, as in uint8(j)
		if to, ok := e.Fun.(*ast.Ident); ok && slices.Contains([]string{"uint", "uint8", "uint64"}, to.Name) && c.counts(e) {
			return c.value(library, e.Args[0])
		}
	case *ast.Ident:
		if count, ok := c.counters[e.Name]; ok {
			return int64(count), true
		}
		if definition := c.constant(symbol{library, e.Name}); definition != nil {
			return c.value(library, definition)
		}
	case *ast.BinaryExpr:
		x, xKnown := c.value(library, e.X)
		y, yKnown := c.value(library, e.Y)
		if xKnown && x == 0 && e.Op == token.MUL {
			return 0, true
		}
		if xKnown && yKnown {
			return compute(x, e.Op, y)
		}
	}
	return 0, false
}

// compute returns x op y, with 1 and 0 for the result of a comparison.
func compute(x int64, op token.Token, y int64) (value int64, known bool) {
	comparisons := map[token.Token]bool{
		token.EQL: x == y, token.NEQ: x != y, token.LSS: x < y, token.LEQ: x <= y, token.GTR: x > y, token.GEQ: x >= y,
	}
	holds, compares := comparisons[op]
	switch {
	case holds:
		return 1, true
	case compares:
		return 0, true
	case op == token.ADD:
		value = x + y
	case op == token.SUB:
		value = x - y
	case op == token.MUL:
		value = x * y
	case op == token.QUO && y != 0:
		value = x / y
	case op == token.REM && y != 0:
		value = x % y
	case op == token.SHL && 0 <= y && y < 32:
		value = x << y
	default:
		return 0, false
	}
	return value, value == int64(int32(value))
}

// constant returns the expression that defines an untyped top-level constant, or nil.
func (b *bundler) constant(s symbol) ast.Expr {
	if len(b.declared[s]) != 1 {
		return nil
	}
	if group, ok := b.declared[s][0].syntax.(*ast.GenDecl); ok && group.Tok == token.CONST {
		for _, spec := range group.Specs {
			if spec := spec.(*ast.ValueSpec); spec.Names[0].Name == s.name && spec.Type == nil && spec.Values != nil {
				return spec.Values[0]
			}
		}
	}
	return nil
}

// counts reports whether an expression has the variable of a loop that is being unrolled.
func (c *copier) counts(e ast.Expr) bool {
	for node := range ast.Preorder(e) {
		if name, ok := node.(*ast.Ident); ok {
			if _, ok := c.counters[name.Name]; ok {
				return true
			}
		}
	}
	return false
}

// simplify returns a shorter form of an expression in an unrolled loop, if it has one.
// With j = 0 at rank 3, Rank-1-j is 2, and (rotation+uint8(j)) is rotation.
func (c *copier) simplify(e ast.Expr) (string, bool) {
	if len(c.counters) == 0 || !c.counts(e) {
		return "", false
	}
	if value, known := c.value(c.file.Library, e); known {
		return strconv.FormatInt(value, 10), true
	}
	if operand := c.reduce(e); operand != e {
		return c.print(operand), true
	}
	return "", false
}

// reduce returns the operand that an expression is equal to, or else the expression.
func (c *copier) reduce(e ast.Expr) ast.Expr {
	is := func(e ast.Expr, want int64) bool {
		value, known := c.value(c.file.Library, e)
		return known && value == want
	}
	switch e := e.(type) {
	case *ast.ParenExpr:
		inner := c.reduce(e.X)
		if _, needsParens := inner.(*ast.BinaryExpr); !needsParens {
			return inner
		}
	case *ast.BinaryExpr:
		switch {
		case is(e.Y, 0) && slices.Contains([]token.Token{token.ADD, token.SUB, token.SHL, token.SHR}, e.Op):
			return c.reduce(e.X)
		case is(e.X, 0) && e.Op == token.ADD, is(e.X, 1) && e.Op == token.MUL:
			return c.reduce(e.Y)
		}
	}
	return e
}
