package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/sfcgen/sfcgen/generator/internal/plan"
)

// begin declares the state that the plan's method carries from step to step.
func (e *codec) begin() {
	if e.Levels == 1 {
		e.comment("Go down a level at a time.")
	} else {
		e.comment("Go down %d levels at a time.", e.Levels)
	}
	switch e.Method {
	case plan.Gray:
		e.add(jen.Var().Id("state").Id("sfcGray"))
		e.add(jen.Var().Id("out").Uint64())
	case plan.Nodes:
		e.set("state", call("sfcUnturned"))
	}
}

// encodeStep emits a step and returns the key's digits for it.
func (e *codec) encodeStep(step int, point *pointReader) field {
	switch e.Method {
	case plan.Gray:
		return e.grayStep(step, "encode", point.word(step))
	case plan.Nodes:
		digits := jen.Op("&").Id("sfcDigits").Values(codes(point.digits(step))...)
		return field{word: e.set("out", call("state.encode", expr{code: digits})), bits: e.stepBits(), top: true}
	}

	t, in := e.Table, point.word(step).to(e.Table.RowBits)
	if !t.Mirrored {
		return e.lookUp("sfcEncodeTable", in)
	}
	if step < e.steps-1 {
		in = in.binary("^", name("state")).and(ones(t.RowBits + t.OutBits))
	}
	entry := e.set("entry", name("sfcEncodeTable").index(in))
	if step > 0 {
		e.update("state", "^", entry)
	}
	return field{word: entry, at: t.OutAt, bits: t.OutBits, top: true}
}

// decodeStep emits a step that adds its digits to the point.
func (e *codec) decodeStep(step int, digits field, point *pointWriter) {
	switch t := e.Table; {
	case e.Method == plan.Gray:
		point.putWord(step, e.grayStep(step, "decode", digits))
	case e.Method == plan.Nodes:
		if step == e.steps-1 {
			e.add(jen.Var().Id("out").Id("sfcDigits"))
		}
		e.add(call("state.decode", name("&out"), digits.to(0)).code)
		for axis := range e.curve.Rank {
			point.putDigit(axis, name("out[%d]", axis))
		}
	case !t.Mirrored:
		point.putWord(step, e.lookUp("sfcDecodeTable", digits.to(t.RowBits)))
	default:
		in, state := digits.to(t.RowBits), e.value("state")
		if state.code != nil && t.RowBits > 0 {
			in = in.join("|", state.and(ones(t.RowBits)))
		}
		entry := e.set("entry", name("sfcDecodeTable").index(in))
		out := entry.shift(-t.OutAt)
		if state.code != nil {
			out = out.join("^", state.shift(-t.RowBits))
		}
		point.putWord(step, field{word: out, bits: t.OutBits})
		if step > 0 {
			e.update("state", "^", entry)
		}
	}
}

// lookUp reads the entry for the state that the entry before names.
func (e *codec) lookUp(table string, in expr) field {
	t, before := e.Table, e.value("entry")
	if before.code != nil && t.RowBits > 0 {
		in = in.join("|", field{word: before, at: t.RowAt, bits: t.RowBits}.to(0))
	}
	entry := name("%s", table).index(in)
	if before.code != nil && t.Lanes > 1 {
		entry = entry.binary(">>", before.binary("&", dec(63)))
	}
	return field{word: e.set("entry", entry), at: t.OutAt, bits: t.OutBits, top: t.Lanes == 1}
}

func (e *codec) grayStep(step int, method string, in field) field {
	next := "state"
	if step == 0 {
		next = "_"
	}
	e.add(jen.List(jen.Id("out"), jen.Id(next)).Op("=").Add(call("state."+method, in.to(0)).code))
	return field{word: name("out"), bits: e.curve.Rank, top: true}
}
