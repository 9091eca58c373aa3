package draft

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sfcgen/sfcgen/generator/internal/emit"
)

// api returns the exported declarations whose form depends on the curve.
func (e *Encoder) api() []jen.Code {
	decls := slices.Concat(e.constants(), e.encode(), e.decode(), e.checked(), []jen.Code{e.compareKeys()})
	if e.has("walk") {
		decls = append(decls, e.levels()...)
	}
	return decls
}

// constants declares Rank, MaxKey and the like. Each is a literal, or is defined by another
// exported name, so that its documentation shows no private one.
func (e *Encoder) constants() []jen.Code {
	maxCoord, maxKey := e.Width(e.Order)-1, e.LastKey()
	if e.Centered {
		maxCoord /= 2
		maxKey.Rsh(maxKey, 1)
	}
	define := func(name string, value jen.Code) *jen.Statement { return jen.Id(name).Op("=").Add(value) }
	about := "The curve has Rank axes. A coordinate has Order digits in base Side."
	if e.Unequal() {
		about += fmt.Sprintf("\nOrder and MaxCoord are the greatest axis's: the axes have the orders %v.", e.Orders)
	}
	return []jen.Code{
		doc(about).Const().Defs(
			define("Rank", number(e.Rank)),
			define("Side", number(e.Side)),
			define("Order", number(e.Order)).Line(),
			when(e.Centered, define("MinCoord", jen.Op("-").Id("MaxCoord")).Comment("the least coordinate")),
			when(e.Centered, define("MinKey", jen.Op("-").Id("MaxKey")).Comment("the least key")),
			define("MaxCoord", number(maxCoord)).Comment("the greatest coordinate"),
			when(!e.wideKeys(), define("MaxKey", number(maxKey)).Comment("the greatest key")),
		),
		when(e.wideKeys(), doc("MaxKey is the greatest key. A key's most significant word comes first.").
			Add(variable("MaxKey", e.keyType().Values(e.words(maxKey)...)))),
		doc("KeySize is the number of bytes that AppendKey writes.").Add(constant("KeySize", number(8*e.KeyWords()))),
		doc("ErrRange is wrapped by the error for a coordinate or key that is off the curve.").
			Add(variable("ErrRange", jen.Qual("errors", "New").Call(jen.Lit("out of range")))),
	}
}

func (e *Encoder) coordError() *jen.Statement { return jen.Id("sfcCoordError").Call(e.packed()) }

// encode declares Encode: a range check, and then the body that package emit writes.
func (e *Encoder) encode() []jen.Code {
	check := when(e.checksCoords(), jen.If(e.outside(e.coords())).Block(jen.Panic(e.coordError())).Line())
	body := append([]jen.Code{check}, emit.Encode(e.Curve, e.Encode, e.codecAPI())...)
	head := doc("Encode returns the key of a point." + sentence(e.checksCoords(), "It panics if a coordinate is out of range.")).
		Func().Id("Encode").Params(e.params()).Add(e.keyType())
	if !e.passesPair() {
		return []jen.Code{head.Block(body...)}
	}
	pair := jen.List(jen.Id("key0"), jen.Id("key1"))
	return []jen.Code{
		head.Block(
			jen.Add(pair).Op(":=").Id("sfcEncode").Call(e.args()),
			jen.Return(e.keyType().Values(pair)),
		),
		doc("sfcEncode and sfcDecode pass the key in registers, as Go does not for an array.").
			Func().Id("sfcEncode").Params(e.params()).Params(jen.Uint64(), jen.Uint64()).Block(body...),
	}
}

// decode declares Decode, likewise.
func (e *Encoder) decode() []jen.Code {
	key, pair := jen.Id("key"), jen.List(jen.Id("key0"), jen.Id("key1"))
	outside := jen.Id("sfcKeyOutside").Call(key)
	if e.passesPair() {
		// Nearly every valid key has a first word below the last key's. Test that first, so
		// that the full check, which needs an array, is rarely reached.
		key = e.keyType().Values(pair)
		outside = jen.Id("key0").Op(">=").Add(e.words(e.LastKey())[0]).Op("&&").Id("sfcKeyOutside").Call(key)
	}
	check := when(e.checksKeys(), jen.If(outside).Block(jen.Panic(jen.Id("sfcKeyError").Call(key))).Line())
	body := append([]jen.Code{check}, emit.Decode(e.Curve, e.Decode, e.codecAPI())...)
	head := doc("Decode returns the point with the given key." + sentence(e.checksKeys(), "It panics if the key is out of range.")).
		Func().Id("Decode").Params(jen.Id("key").Add(e.keyType())).Params(e.params())
	if !e.passesPair() {
		return []jen.Code{head.Block(body...)}
	}
	return []jen.Code{
		head.Block(jen.Return(jen.Id("sfcDecode").Call(e.elements("key")[:2]...))),
		jen.Func().Id("sfcDecode").Params(jen.Add(pair).Uint64()).Params(e.params()).Block(body...),
	}
}

// checked declares EncodeChecked and DecodeChecked.
func (e *Encoder) checked() []jen.Code {
	key := jen.Id("key")
	return []jen.Code{
		checkedDoc("Encode", "point", e.checksCoords()).
			Func().Id("EncodeChecked").Params(e.params()).Params(e.keyType(), jen.Error()).Block(
			when(e.checksCoords(), jen.If(e.outside(e.coords())).Block(jen.Return(e.zeroKey(), e.coordError()))),
			jen.Return(jen.Id("Encode").Call(e.args()), jen.Nil()),
		),
		checkedDoc("Decode", "key", e.checksKeys()).
			Func().Id("DecodeChecked").Params(jen.Add(key, e.keyType())).Params(e.params(), jen.Err().Error()).Block(
			when(e.checksKeys(), jen.If(jen.Id("sfcKeyOutside").Call(key)).Block(jen.Return(e.args(), jen.Id("sfcKeyError").Call(key)))),
			e.args().Op("=").Id("Decode").Call(key),
			jen.Return(e.args(), jen.Nil()),
		),
	}
}

func checkedDoc(function, input string, checks bool) *jen.Statement {
	if checks {
		return doc(fmt.Sprintf("%[1]sChecked is %[1]s with an error that wraps ErrRange in place of a panic.", function))
	}
	return doc(fmt.Sprintf("%[1]sChecked is %[1]s with an error. That is always nil, since every %[2]s is on this curve.", function, input))
}

func (e *Encoder) compareKeys() jen.Code {
	result := jen.Qual("cmp", "Compare").Call(jen.Id("a"), jen.Id("b"))
	if e.wideKeys() {
		whole := jen.Index(jen.Empty(), jen.Empty())
		result = jen.Qual("slices", "Compare").Call(jen.Id("a").Add(whole), jen.Id("b").Add(whole))
	}
	return doc("CompareKeys returns -1, 0 or +1 as a comes before, equals or comes after b.").
		Add(returning("CompareKeys", jen.List(jen.Id("a"), jen.Id("b")).Add(e.keyType()), jen.Int(), result))
}

// levels declares EncodeLevel and DecodeLevel, which take a point as Encode does. The
// templates do their work on an array.
func (e *Encoder) levels() []jen.Code {
	level, decoded := jen.Id("level"), jen.Id("sfcDecodeLevel").Call(jen.Id("level"), jen.Id("key"))
	decode := []jen.Code{jen.Return(decoded)}
	if !e.takesArray() {
		decode = []jen.Code{jen.Id("p").Op(":=").Add(decoded), jen.Return(e.elements("p")...)}
	}
	return []jen.Code{
		doc("EncodeLevel returns the key of a cell of the given level. Level n, from 0 to",
			"Order, is this curve seen on a coarser grid: without the last Order-n digits of",
			"each coordinate. The functions that take a level panic if it is out of range, or",
			"if a key or coordinate is out of range for it. The panic's error wraps ErrRange.").
			Func().Id("EncodeLevel").Params(jen.Add(level).Int(), e.params()).Add(e.keyType()).
			Block(jen.Return(jen.Id("sfcEncodeLevel").Call(level, e.packed()))),
		doc("DecodeLevel is the inverse of EncodeLevel.").
			Func().Id("DecodeLevel").Params(jen.Add(level).Int(), jen.Id("key").Add(e.keyType())).Params(e.params()).Block(decode...),
	}
}
