package emit

import "github.com/dave/jennifer/jen"

// In Skilling's algorithm, each bit of a coordinate either reflects the lower bits
// of axis 0 or exchanges them with its own. The results, interleaved, are the Gray
// code of the key.

// exchangeInto encodes. The Gray code does not run through a Top's digits, so
// those below them are a number of their own.
func (p *pointReader) exchangeInto(key *keyWriter) {
	low := key
	if p.Top != nil {
		low = &keyWriter{p.keyShape(p.curve, "low")}
	}
	p.exchange(false)
	p.interleaveInto(low)
	low.fromGray()
	for i := 0; i < low.words && low != key; i++ {
		key.update(key.word(i), "|", low.value(low.word(i)))
	}
}

// exchangeFrom is the inverse of exchangeInto.
func (p *pointWriter) exchangeFrom(key *keyReader) {
	low := key
	p.comment("Take the key's Gray code.")
	if p.Top != nil {
		low = &keyReader{keyShape: p.keyShape(p.curve, "low")}
		for i := range low.words {
			word := key.bits(64*i, min(64, low.bitAt(p.steps)-64*i))
			low.values = append(low.values, p.set(low.word(i), word.to(0)))
		}
	}
	low.toGray()
	p.separateFrom(low)
	p.exchange(true)
}

// exchange emits those operations from the top bit down, or undoes them.
func (e *codec) exchange(undo bool) {
	count := (e.curve.Order - 1) * e.curve.Rank
	if count > 0 {
		e.comment("Let each bit turn the bits below it.")
	}
	for i := range count {
		if undo {
			i = count - 1 - i
		}
		first, other := name("%s", coordinate(0)), coordinate(i%e.curve.Rank)
		bit := dec(uint64(e.curve.Order - 1 - i/e.curve.Rank))
		if other == coordinate(0) {
			e.setBoth(other, "_", call("sfcTurnBelow", first, first, bit))
		} else {
			e.setBoth(coordinate(0), other, call("sfcTurnBelow", first, name("%s", other), bit))
		}
	}
}

func (k *keyWriter) fromGray() {
	k.comment("Undo the Gray code.")
	for i := k.words - 1; i >= 0; i-- {
		word := k.value(k.word(i))
		if i < k.words-1 {
			k.update(k.word(i), "^", k.value(k.word(i+1)).shift(63))
		}
		for shift := 1; shift < 64; shift *= 2 {
			k.update(k.word(i), "^", word.shift(-shift))
		}
	}
}

func (k *keyReader) toGray() {
	for i := range k.words {
		lower := k.values[i].shift(-1)
		if i < k.words-1 {
			lower = lower.join("|", k.values[i+1].shift(63))
		}
		k.add(jen.Add(k.values[i].code).Op("^=").Add(lower.code))
	}
}
