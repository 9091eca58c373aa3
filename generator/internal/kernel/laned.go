package kernel

import (
	"slices"

	"github.com/sfcgen/sfcgen/generator/internal/machine"
	"github.com/sfcgen/sfcgen/generator/internal/rule"
	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

// lanedCores follows a rule with a digit in each byte, for a side that is not a
// power of two.
func lanedCores(c *machine.Curve, _ vector.Target, decodes bool) []Core {
	if !rule.Laned(c) {
		return nil
	}
	run := func(b *vector.Builder, points, keys Numbers) {
		inDigits := func(what string, numbers Numbers, digits int) conversion {
			return conversion{
				Builder: b, what: what, numbers: numbers,
				digits: NewNumbers(b, numbers.Count, 8*digits, 1), radices: slices.Repeat([]uint64{c.Side}, digits),
			}
		}
		coords, key := inDigits("coordinates", points, c.Order), inDigits("keys", keys, c.KeyDigits(c.Order))
		in, out := coords, key
		if decodes {
			in, out = key, coords
		}
		in.split()
		rule.Follow(b, c, rule.Digits{
			Coord: func(level, axis vector.Index) vector.Address { return coords.digits.At(first, axis, level, 0) },
			Key:   func(digit vector.Index) vector.Address { return key.digits.At(first, first, digit, 0) },
		}, decodes)
		out.join()
	}
	core := Core{
		Name: "the rule on bytes", Groups: 1, Frame: c.Frame(1), Run: run,
		PointLimb: limbFor(c.CoordBits(c.Order)), KeyLimb: limbFor(c.LastKey().BitLen()),
	}
	if c.CoordBits(c.Order) <= 8 {
		core.PointLimb = 1
	}
	return []Core{core}
}
