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
	case k.declared["key"]:
		k.set("key", call("key.mulAdd", dec(k.curve.Count(k.levelsIn(s))), part))
	default:
		k.set("key", call("sfcNumberOf", part))
	}
}

func (k *keyWriter) putBits(at int, digits field) {
	room := 64 - at%64
	if digits.bits > room && at/64+1 < k.words {
		k.update(k.word(at/64+1), "|", digits.part(room, digits.bits-room).to(0))
	}
	k.update(k.word(at/64), "|", digits.to(at%64))
}

func (k *keyWriter) result() expr {
	switch {
	case k.curve.Centered:
		return call("int64", name("key").binary("-", name("MaxKey")))
	case k.words == 1 || !k.curve.Binary():
		return name("key")
	}
	words := make([]jen.Code, k.words)
	for i := range words {
		words[i] = jen.Id(k.word(k.words - 1 - i))
	}
	return expr{code: jen.Index(jen.Lit(k.words)).Uint64().Values(words...)}
}

// A keyReader takes each step's digits from a key.
type keyReader struct {
	*codec
	key   expr
	words int
}

func (e *codec) readKey() *keyReader {
	k := &keyReader{e, name("key"), e.curve.KeyWords()}
	if e.curve.Centered {
		e.comment("Count the key from the start of the curve.")
		k.key = e.set("offset", call("uint64", k.key).binary("+", name("MaxKey")))
	}
	if k.words > 1 && !e.curve.Binary() {
		e.comment("Cut the key into parts that fit a word.")
		rest, list := call("sfcNumber", k.key), e.segments()
		for i := len(list) - 1; i > 0; i-- {
			e.add(jen.List(jen.Id("rest"), jen.Id(fmt.Sprint("part", list[i].low))).Op(":=").
				Add(rest.code).Dot("divide").Call(dec(e.curve.Count(e.levelsIn(list[i]))).code))
			rest = name("rest")
		}
		e.set(fmt.Sprint("part", list[0].low), name("rest[%d]", k.words-1))
	}
	return k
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

// bits returns n bits of a key whose side is a power of two.
func (k *keyReader) bits(at, n int) field {
	word := func(i int) expr {
		if k.words == 1 {
			return k.key
		}
		return name("key[%d]", k.words-1-i)
	}
	room := 64 - at%64
	if n <= room || at/64+1 == k.words {
		return field{word(at / 64), at % 64, min(n, room), false}
	}
	return field{word(at/64).shift(-(at % 64)).join("|", word(at/64+1).shift(room)), 0, n, false}
}
