package emit

import (
	"fmt"

	"github.com/dave/jennifer/jen"
)

// A keyWriter builds a key from each step's digits, top first.
type keyWriter struct {
	*codec
	words int
}

func (e *codec) newKeyWriter() *keyWriter { return &keyWriter{e, e.curve.KeyWords()} }

// word names the variable for a word of the key, counted from the lowest.
func (k *keyWriter) word(i int) string {
	if k.words == 1 {
		return "key"
	}
	return fmt.Sprint("key", k.words-1-i)
}

func (k *keyWriter) put(step int, digits field) {
	if k.curve.Binary() {
		k.putBits(step*k.stepBits(), digits)
		return
	}
	sum := "key"
	if k.words > 1 {
		sum = "part"
	}
	s, value := k.segmentOf(step), digits.to(0)
	if step < s.low+s.steps-1 {
		value = k.value(sum).times(k.curve.Count(k.Levels)).join("+", value)
	}
	part := k.set(sum, value)
	switch {
	case k.words == 1 || step > s.low:
	case k.words == 2:
		k.growPair(k.curve.Count(k.levelsIn(s)), part)
	case k.declared["key"]:
		k.set("key", call("key.mulAdd", dec(k.curve.Count(k.levelsIn(s))), part))
	default:
		k.set("key", call("sfcNumberOf", part))
	}
}

// growPair multiplies a key of two words by m, and adds part.
func (k *keyWriter) growPair(m uint64, part expr) {
	if !k.declared["key1"] {
		k.set("key1", part)
		return
	}
	high, low := k.setBoth("high", "low", callBits("Mul64", name("key1"), dec(m)))
	_, carry := k.setBoth("key1", "carry", callBits("Add64", low, part, expr{}))
	k.set("key0", k.value("key0").times(m).join("+", high).join("+", carry))
}

func (k *keyWriter) putBits(at int, digits field) {
	room := 64 - at%64
	if digits.bits > room && at/64+1 < k.words {
		k.update(k.word(at/64+1), "|", digits.part(room, digits.bits-room).to(0))
	}
	k.update(k.word(at/64), "|", digits.to(at%64))
}

func (k *keyWriter) result(api API) jen.Code {
	switch {
	case k.curve.Centered:
		return jen.Return(call("int64", name("key").binary("-", name("MaxKey"))).code)
	case k.words == 1 || k.words > 2 && !k.curve.Binary():
		return jen.Return(jen.Id("key"))
	}
	words := make([]jen.Code, k.words)
	for i := range words {
		words[i] = jen.Id(k.word(k.words - 1 - i))
	}
	if api.Pair {
		return jen.Return(words...)
	}
	return jen.Return(jen.Index(jen.Lit(k.words)).Uint64().Values(words...))
}

// A keyReader takes each step's digits from a key.
type keyReader struct {
	*codec
	key   expr
	words int
}

func (e *codec) readKey(api API) *keyReader {
	k := &keyReader{e, name("key"), e.curve.KeyWords()}
	if e.curve.Centered {
		e.comment("Count the key from the start of the curve.")
		k.key = e.set("offset", call("uint64", k.key).binary("+", name("MaxKey")))
	}
	if k.words == 2 && !api.Pair {
		e.add(jen.List(jen.Id("key0"), jen.Id("key1")).Op(":=").List(jen.Id("key[0]"), jen.Id("key[1]")))
	}
	if k.words > 1 && !e.curve.Binary() {
		k.cut()
	}
	return k
}

// cut divides a wide key into a variable for each segment.
func (k *keyReader) cut() {
	k.comment("Cut the key into parts that fit a word.")
	list, rest, top := k.segments(), call("sfcNumber", k.key), name("key1")
	k.declared["key1"] = true
	for i := len(list) - 1; i > 0; i-- {
		part, divisor := fmt.Sprint("part", list[i].low), dec(k.curve.Count(k.levelsIn(list[i])))
		switch high := name("key0"); {
		case k.words > 2:
			rest, _ = k.setBoth("rest", part, expr{code: jen.Add(rest.code).Dot("divide").Call(divisor.code)})
			top = rest.index(dec(uint64(k.words - 1)))
		case i == 1: // the quotient fits a word
			k.setBoth("key1", part, callBits("Div64", high, top, divisor))
		default:
			k.setBoth("key1", part, callBits("Div64", high.binary("%", divisor), top, divisor))
			k.add(jen.Id("key0").Op("/=").Add(divisor.code))
		}
	}
	k.set(fmt.Sprint("part", list[0].low), top)
}

func (k *keyReader) digits(step int) field {
	if k.curve.Binary() {
		return k.bits(step*k.stepBits(), k.stepBits())
	}
	s, number := k.segmentOf(step), k.key
	if k.words > 1 {
		number = name("part%d", s.low)
	}
	return field{k.split("key", number, s, step, k.curve.Count), 0, k.stepBits(), true}
}

// word returns a word of the key, counted from the lowest.
func (k *keyReader) word(i int) expr {
	switch k.words {
	case 1:
		return k.key
	case 2:
		return name("key%d", 1-i)
	}
	return name("key[%d]", k.words-1-i)
}

// bits returns n bits of a key whose side is a power of two.
func (k *keyReader) bits(at, n int) field {
	room := 64 - at%64
	if n <= room || at/64+1 == k.words {
		return field{k.word(at / 64), at % 64, min(n, room), false}
	}
	return field{k.word(at/64).shift(-(at % 64)).join("|", k.word(at/64+1).shift(room)), 0, n, false}
}
