package bundle

import (
	"go/ast"
	"go/constant"
	"go/token"
	"slices"
)

// This file works out the constants that the generator knows. The compiler would too, but
// a reviewer should not have to read (Rank-1-0), entry>>0 or "if Rank <= 4".

// value returns the value of an expression of untyped integer constants and loop counts,
// or of a comparison of those. Any other expression has the unknown value.
func (c *copier) value(e ast.Expr) constant.Value {
	switch e := e.(type) {
	case *ast.BasicLit:
		if e.Kind == token.INT {
			return constant.MakeFromLiteral(e.Value, e.Kind, 0)
		}
	case *ast.ParenExpr:
		return c.value(e.X)
	case *ast.CallExpr: // a conversion of a count, as in uint8(j)
		if to, ok := e.Fun.(*ast.Ident); ok && slices.Contains([]string{"uint", "uint8", "uint64"}, to.Name) && c.counts(e) {
			return c.value(e.Args[0])
		}
	case *ast.Ident:
		if count, ok := c.counters[e.Name]; ok {
			return constant.MakeInt64(int64(count))
		}
		return c.value(c.definition(symbol{c.file.Library, e.Name}))
	case *ast.BinaryExpr:
		return compute(c.value(e.X), e.Op, c.value(e.Y))
	}
	return constant.MakeUnknown()
}

func compute(x constant.Value, op token.Token, y constant.Value) constant.Value {
	switch {
	case op == token.MUL && is(x, 0):
		return x
	case x.Kind() != constant.Int || y.Kind() != constant.Int:
		return constant.MakeUnknown()
	}
	switch op {
	case token.EQL, token.NEQ, token.LSS, token.LEQ, token.GTR, token.GEQ:
		return constant.MakeBool(constant.Compare(x, op, y))
	case token.SHL, token.SHR:
		count, _ := constant.Uint64Val(y)
		return constant.Shift(x, op, uint(count))
	case token.QUO:
		op = token.QUO_ASSIGN // which is how package constant spells the division of integers
	}
	return constant.BinaryOp(x, op, y)
}

func is(x constant.Value, want int64) bool {
	return constant.Compare(x, token.EQL, constant.MakeInt64(want))
}

// definition returns the expression that defines an untyped top-level constant, or nil.
func (b *bundler) definition(s symbol) ast.Expr {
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
	if value := c.value(e); value.Kind() == constant.Int {
		return value.ExactString(), true
	}
	if operand := c.reduce(e); operand != e {
		return c.print(operand), true
	}
	return "", false
}

// reduce returns the operand that an expression is equal to, or else the expression.
func (c *copier) reduce(e ast.Expr) ast.Expr {
	switch e := e.(type) {
	case *ast.ParenExpr:
		inner := c.reduce(e.X)
		if _, needsParens := inner.(*ast.BinaryExpr); !needsParens {
			return inner
		}
	case *ast.BinaryExpr:
		switch {
		case is(c.value(e.Y), 0) && slices.Contains([]token.Token{token.ADD, token.SUB, token.SHL, token.SHR}, e.Op):
			return c.reduce(e.X)
		case is(c.value(e.X), 0) && e.Op == token.ADD, is(c.value(e.X), 1) && e.Op == token.MUL:
			return c.reduce(e.Y)
		}
	}
	return e
}
