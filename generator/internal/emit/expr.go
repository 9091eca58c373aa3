package emit

import (
	"fmt"
	"strconv"

	"github.com/dave/jennifer/jen"
)

// An expr is a Go expression that knows how tightly it binds, since jennifer adds
// no parentheses. The zero expr is the number 0, and drops out of sums.
type expr struct {
	code jen.Code
	op   string // its outermost operator, if any
}

// name returns an identifier, or any other operand that needs no parentheses.
func name(format string, args ...any) expr { return expr{code: jen.Id(fmt.Sprintf(format, args...))} }

func dec(n uint64) expr { return expr{code: jen.Id(strconv.FormatUint(n, 10))} }
func hex(n uint64) expr { return name("%#x", n) }

func call(function string, args ...expr) expr {
	return expr{code: jen.Id(function).Call(codes(args)...)}
}

// callBits calls a function of package math/bits.
func callBits(function string, args ...expr) expr {
	return expr{code: jen.Qual("math/bits", function).Call(codes(args)...)}
}

func codes(list []expr) []jen.Code {
	out := make([]jen.Code, len(list))
	for i, e := range list {
		out[i] = e.code
		if e.code == nil {
			out[i] = jen.Lit(0)
		}
	}
	return out
}

func (a expr) index(i expr) expr { return expr{code: jen.Add(a.code).Index(i.code)} }

// binary returns a op b, with parentheses where they are needed.
func (a expr) binary(op string, b expr) expr {
	additive := func(op string) bool { return op == "+" || op == "-" || op == "|" || op == "^" }
	left, right := a.code, b.code
	// Go needs none in x&m*k or x>>n*k, but a reader does.
	confusing := op == "*" && (a.op == "&" || a.op == ">>")
	if additive(a.op) && a.op != op || confusing {
		left = jen.Parens(left)
	}
	bindsTighter, associates := additive(op) && !additive(b.op), op == "|" && b.op == "|"
	if b.op != "" && !bindsTighter && !associates {
		right = jen.Parens(right)
	}
	return expr{jen.Add(left).Op(op).Add(right), op}
}

// join is binary, but leaves out an operand that is 0. So a loop can add up terms from
// the zero expr. With "-", a must not be 0.
func (a expr) join(op string, b expr) expr {
	switch {
	case a.code == nil:
		return b
	case b.code == nil:
		return a
	}
	return a.binary(op, b)
}

// joinLines is join, with b on a line of its own.
func (a expr) joinLines(op string, b expr) expr {
	if a.code == nil {
		return b
	}
	return a.binary(op, expr{jen.Line().Add(b.code), b.op})
}

func (a expr) and(mask uint64) expr { return a.binary("&", hex(mask)) }

func (a expr) times(n uint64) expr {
	if n == 1 || a.code == nil {
		return a
	}
	return a.binary("*", dec(n))
}

// broadcast returns -(a & 1): all ones if bit 0 of a is set, and else 0.
func (a expr) broadcast() expr { return expr{code: jen.Op("-").Parens(a.binary("&", dec(1)).code)} }

// shift moves a left by n bits, or right if n is negative.
func (a expr) shift(n int) expr {
	switch {
	case n > 0:
		return a.binary("<<", dec(uint64(n)))
	case n < 0:
		return a.binary(">>", dec(uint64(-n)))
	}
	return a
}

// A bitField is some bits of a word, not yet extracted. Putting that off lets one shift
// and one mask take them straight to where they are wanted.
type bitField struct {
	word     expr
	at, bits int
	topmost  bool // the word has only zeros above the field, so a mask may not be needed
}

func ones(n int) uint64 { return 1<<n - 1 }

// movedTo returns a word that has the field at the given bit, and zeros elsewhere.
func (f bitField) movedTo(at int) expr {
	nothingAbove := f.topmost || f.at+f.bits == 64
	switch {
	case nothingAbove && (f.at == 0 || at == 0): // and the shift drops whatever is below
		return f.word.shift(at - f.at)
	case f.at == 0:
		return f.word.and(ones(f.bits)).shift(at)
	}
	return f.word.shift(at - f.at).and(ones(f.bits) << at)
}

// part returns the n bits of the field that start at its own bit at.
func (f bitField) part(at, n int) bitField {
	return bitField{word: f.word, at: f.at + at, bits: n, topmost: f.topmost && at+n == f.bits}
}

// A body collects a function's statements.
type body struct {
	lines    []jen.Code
	declared map[string]bool
}

func (b *body) add(line jen.Code) { b.lines = append(b.lines, line) }

// comment starts a paragraph.
func (b *body) comment(format string, args ...any) {
	if len(b.lines) > 0 {
		b.add(jen.Line().Commentf(format, args...))
	} else {
		b.add(jen.Commentf(format, args...))
	}
}

// note adds a line to the comment before it.
func (b *body) note(text string) { b.add(jen.Comment(text)) }

// set assigns to a variable, and declares it the first time.
func (b *body) set(variable string, value expr) expr { return b.update(variable, "", value) }

// update writes "variable op= value". The first time it declares the variable instead,
// which is the same for "|", "^" or "+" on a variable that starts as 0.
func (b *body) update(variable, op string, value expr) expr {
	if !b.declared[variable] {
		op = ":"
	}
	b.declared[variable] = true
	b.add(jen.Id(variable).Op(op + "=").Add(value.code))
	return name("%s", variable)
}

// setBoth is set for a call with two results.
func (b *body) setBoth(first, second string, call expr) (expr, expr) {
	op := ":="
	if b.declared[first] && (b.declared[second] || second == "_") {
		op = "="
	}
	b.declared[first], b.declared[second] = true, true
	b.add(jen.List(jen.Id(first), jen.Id(second)).Op(op).Add(call.code))
	return name("%s", first), name("%s", second)
}

// value returns a variable, or 0 if it has not been set yet.
func (b *body) value(variable string) expr {
	if !b.declared[variable] {
		return expr{}
	}
	return name("%s", variable)
}
