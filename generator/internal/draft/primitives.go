package draft

import (
	"maps"
	"math"
	"math/big"

	"github.com/dave/jennifer/jen"
)

// This file builds what templates/encoder/standin.go stands in for.

func (e *Encoder) flags() map[string]bool {
	flags := map[string]bool{
		"sfcBinary":        e.Binary(),
		"sfcCentered":      e.Centered,
		"sfcFewCubes":      e.Rank <= 4 && e.Side <= 3,
		"sfcPlane":         e.Rank == 2,
		"sfcUnequal":       e.Unequal(),
		"sfcWideKeys":      e.wideKeys(),
		"sfcChecksCoords":  e.checksCoords(),
		"sfcChecksKeys":    e.checksKeys(),
		"sfcKeyIsPoint":    e.wideCoords() && e.KeyWords() == e.Rank,
		"sfcKeyIsCoord":    e.wideCoords() && !e.wideKeys(),
		"sfcHasKernels":    e.Kernels != nil,
		"sfcWithRanges":    e.has("ranges"),
		"sfcWithGrid":      e.has("grid"),
		"sfcWithQuantiles": e.has("quantiles"),
		"sfcWithWalk":      e.has("walk"),
		"sfcWithGlobe":     e.has("globe"),
	}
	maps.Copy(flags, e.patternFlags())
	maps.Copy(flags, e.slicedFlags())
	return flags
}

func (e *Encoder) bindings() map[string]*jen.Statement {
	bindings := map[string]*jen.Statement{
		"sfcCoord": e.coordType(), "sfcPoint": e.pointType(), "sfcKey": e.keyType(),
		"sfcPlatform": jen.Id(e.platformName()),
		"sfcNumber":   jen.Id("sfcWord"), "sfcNumberOf": jen.Id("sfcWord"),
	}
	if e.wideKeys() {
		bindings["sfcNumber"], bindings["sfcNumberOf"] = jen.Id("sfcWide"), jen.Id("sfcWideOf")
	}
	maps.Copy(bindings, e.patternBindings())
	return bindings
}

// primitives declares the sizes, and the calls by which the templates reach Encode and
// Decode whatever their signatures are.
func (e *Encoder) primitives() []jen.Code {
	p, key := jen.Id("p").Op("*").Add(e.pointType()), jen.Id("key").Add(e.keyType())
	keyPointer := jen.Id("key").Op("*").Add(e.keyType())
	encodeTo := jen.Op("*").Id("key").Op("=").Id("Encode").Call(e.spread())
	decodeFrom := jen.Id("Decode").Call(jen.Op("*").Id("key"))
	if e.passesPair() {
		pair := jen.List(e.elements("key")[:2]...)
		encodeTo, decodeFrom = jen.Add(pair).Op("=").Id("sfcEncode").Call(e.spread()), jen.Id("sfcDecode").Call(pair)
	}
	return append(e.conversions(),
		constant("sfcKeyWords", number(e.KeyWords())),
		constant("sfcWideWords", jen.Id("sfcKeyWords")),
		constant("sfcDigitBits", number(e.CoordBits(1))),
		doc("sfcWordDigits is the most digits for which Side^digits fits a word.").Add(constant("sfcWordDigits", number(e.wordDigits()))),
		doc("sfcLast is the greatest key, counted from the start of the curve.").Add(e.count("sfcLast", e.LastKey())),
		variable("sfcOrders", perAxis(jen.Int()).Values(e.eachAxis(func(axis int) jen.Code { return number(e.Orders[axis]) })...)),
		variable("sfcLastOffsets", perAxis(jen.Uint64()).Values(e.eachAxis(func(axis int) jen.Code { return number(e.lastOffset(axis)) })...)),
		returning("sfcEncodePoint", p, e.keyType(), jen.Id("Encode").Call(e.spread())),
		jen.Func().Id("sfcDecodePoint").Params(p, key).Values(e.spread().Op("=").Id("Decode").Call(jen.Id("key"))),
		jen.Func().Id("sfcEncodeTo").Params(keyPointer, p).Values(encodeTo),
		jen.Func().Id("sfcDecodeFrom").Params(p, keyPointer).Values(e.spread().Op("=").Add(decodeFrom)),
		returning("sfcPointOutside", p, jen.Bool(), e.outside(e.elements("p"))),
		returning("sfcKeyOutside", key, jen.Bool(), e.keyOutside()),
	)
}

// lastOffset returns the greatest coordinate of an axis, counted from 0.
func (e *Encoder) lastOffset(axis int) uint64 { return e.AxisWidth(axis, e.Order) - 1 }

func (e *Encoder) wordDigits() (digits int) {
	for room := uint64(math.MaxUint64); room >= e.Side; room /= e.Side {
		digits++
	}
	return digits
}

// count declares a sfcNumber. A wide one cannot be a constant, but as a literal it needs
// no code to initialize it.
func (e *Encoder) count(name string, n *big.Int) *jen.Statement {
	if e.wideKeys() {
		return variable(name, jen.Id("sfcNumber").Values(e.words(n)...))
	}
	return jen.Const().Id(name).Id("sfcNumber").Op("=").Add(number(n))
}

// conversions declares the functions between three forms of a key: the exported type, an
// offset from the start of the curve, and unsigned words that sort as the keys do.
func (e *Encoder) conversions() []jen.Code {
	key, n, words := jen.Id("key"), jen.Id("n"), jen.Id("words")
	wordsType := jen.Index(jen.Id("sfcKeyWords")).Uint64()
	offset, keyAt := jen.Id("sfcNumber").Call(key), e.keyType().Call(n)
	wordsOf, keyOf := jen.Add(wordsType).Values(key), jen.Add(words).Index(jen.Lit(0))
	signBit := jen.Lit(1).Op("<<").Lit(63)
	switch {
	case e.wideKeys():
		offset, keyAt, wordsOf, keyOf = key, n, key, words
	case e.Centered:
		offset.Op("+").Id("MaxKey")
		keyAt = jen.Int64().Call(jen.Add(n).Op("-").Id("MaxKey"))
		wordsOf = jen.Add(wordsType).Values(jen.Uint64().Call(key).Op("^").Add(signBit))
		keyOf = jen.Int64().Call(keyOf.Op("^").Add(signBit))
	}
	return []jen.Code{
		doc("sfcOffset counts a key from the start of the curve.").Add(returning("sfcOffset", jen.Add(key, e.keyType()), jen.Id("sfcNumber"), offset)),
		returning("sfcKeyAt", jen.Add(n).Id("sfcNumber"), e.keyType(), keyAt),
		doc("sfcWordsOf returns words that sort as the keys do.").Add(returning("sfcWordsOf", jen.Add(key, e.keyType()), wordsType, wordsOf)),
		returning("sfcKeyOf", jen.Add(words, wordsType), e.keyType(), keyOf),
		returning("sfcWordIn", jen.List(jen.Add(key).Op("*").Add(e.keyType()), jen.Id("w").Int()), jen.Op("*").Uint64(), jen.Op("&").Add(key).Index(jen.Id("w"))),
	}
}

// outside returns the condition that some coordinate is out of range.
func (e *Encoder) outside(coords []jen.Code) *jen.Statement {
	joined := func(operator string, terms []jen.Code) *jen.Statement {
		return jen.Custom(jen.Options{Separator: operator}, terms...)
	}
	switch {
	case e.Unequal():
		return joined("||", e.eachAxis(func(axis int) jen.Code {
			// An axis that uses all the bits of its type needs no check.
			fillsType := e.Binary() && e.Orders[axis] == e.Order && e.CoordBits(e.Order)%32 == 0
			return when(!fillsType, jen.Add(coords[axis]).Op(">").Add(number(e.lastOffset(axis))))
		}))
	case e.Binary(): // MaxCoord is all ones, so one test covers every coordinate
		return joined("|", coords).Op(">").Id("MaxCoord")
	case e.Centered: // as an unsigned offset, a coordinate below the range is above it
		offsets := e.eachAxis(func(axis int) jen.Code { return jen.Uint32().Call(jen.Add(coords[axis]).Op("+").Id("MaxCoord")) })
		return jen.Max(offsets...).Op(">").Lit(2).Op("*").Id("MaxCoord")
	}
	return jen.Max(coords...).Op(">").Id("MaxCoord")
}

// keyOutside returns the condition that the variable key is out of range.
func (e *Encoder) keyOutside() *jen.Statement {
	above := jen.Id("key").Op(">").Id("MaxKey")
	firstWord, limit := jen.Id("key").Index(jen.Lit(0)), e.words(e.LastKey())[0]
	switch {
	case e.Centered:
		return jen.Id("key").Op("<").Id("MinKey").Op("||").Add(above)
	case !e.wideKeys():
		return above
	case e.Binary(): // the last key's other words are all ones
		return firstWord.Op(">").Add(limit)
	}
	return firstWord.Op(">=").Add(limit).Op("&&").Id("CompareKeys").Call(jen.Id("key"), jen.Id("sfcLast")).Op(">").Lit(0)
}
