package kernel

import (
	"encoding/binary"
	"slices"

	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

// A check is the OR of values that must have no bit in a mask.
type check struct{ mask, all vector.Value }

func (k *builder) check(v vector.Value, pattern []byte) {
	mask := k.Const(pattern)
	i := slices.IndexFunc(k.checks, func(c check) bool { return c.mask == mask })
	if i < 0 {
		i, k.checks = len(k.checks), append(k.checks, check{mask, k.Zero()})
	}
	k.checks[i].all = k.Or(k.checks[i].all, v)
}

// bad returns a value with a bit set if any check failed.
func (k *builder) bad() vector.Value {
	bad := k.Zero()
	for _, c := range k.checks {
		if c.mask == k.Splat(1, 0xff) {
			bad = k.Or(bad, c.all)
		} else {
			bad = k.Or(bad, k.And(c.all, c.mask))
		}
	}
	return bad
}

// fromCorner counts coordinates or keys from the least, and checks them against last.
func (k *builder) fromCorner(size int, v vector.Value, last uint64) vector.Value {
	if k.curve.Centered {
		v = k.Add(size, v, k.Splat(size, last/2))
	}
	pattern := func(mask uint64) []byte { return binary.LittleEndian.AppendUint64(nil, mask)[:size] }
	if k.curve.Binary() {
		k.check(v, pattern(^last))
		return v
	}
	// AVX2 has no unsigned comparison. The borrow of last - v shows in the top bit.
	top, room := uint64(1)<<(8*size-1), k.Sub(size, k.Splat(size, last), v)
	if last < top {
		k.check(k.Or(v, room), pattern(top))
	} else {
		k.check(k.And(v, room), pattern(top))
	}
	return v
}
