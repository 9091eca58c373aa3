package kernel

import "github.com/sfcgen/sfcgen/generator/internal/vector"

// rotatedStepper serves cells of side 2 whose turns are all rotations. It needs
// no reflection mask, since reflections cancel in the change from one level's
// word w to the next. With r the rotation so far, and t the node before:
//
//	position = rotate(w ^ w before, r) ^ inner[t]
//
// where inner[t] is t's own position, seen from inside its sub-cell.
func (k *stepping) rotatedStepper() *stepper {
	rank, nodes := k.curve.Rank, k.curve.Nodes(1)
	table := func() []byte { return make([]byte, len(nodes)) }
	position, index, inner, turn := table(), table(), table(), table()
	for t, node := range nodes {
		sigma, _ := node.Turn.Rotation()
		word := node.Place(2)
		position[t], index[word] = byte(word), byte(t)
		word ^= node.Turn.Mirror(1)
		inner[t] = byte(word>>sigma|word<<(rank-sigma)) & ones(rank)
		if turn[t] = byte(sigma); !k.decodes {
			turn[t] = byte((rank - sigma) % rank)
		}
	}
	wrap := make([]byte, 2*rank)
	for r := range wrap {
		wrap[r] = byte(r % rank)
	}

	live := []byte{0xff, union(wrap), union(inner)}
	return &stepper{live: live, step: func(state []vector.Value, in vector.Value, _ slab) digits {
		word, r, offset := state[0], state[1], state[2]
		var t, out vector.Value
		if k.decodes {
			t = in
			word = k.Xor(word, k.rotate(k.Xor(k.Lookup(t, position), offset), r))
			out = word
		} else {
			t = k.Lookup(k.Xor(k.rotate(k.Xor(in, word), r), offset), index)
			word, out = in, t
		}
		state[0], state[1], state[2] = word, k.Lookup(k.Assume(k.Add(1, r, k.Lookup(t, turn)), 15), wrap), k.Lookup(t, inner)
		return k.shifted(out)
	}}
}

// rotate turns the low Rank bits of each byte left by r. No vector unit rotates
// bytes, so a multiplication lays two copies side by side and shifts them.
func (k *stepping) rotate(x, r vector.Value) vector.Value {
	if k.IsZero(r) {
		return x
	}
	rank := k.curve.Rank
	low, high := make([]byte, rank), make([]byte, rank)
	for i := range low {
		factor := (1<<rank + 1) << (8 - rank + i)
		low[i], high[i] = byte(factor), byte(factor>>8)
	}
	var halves []vector.Value
	for _, zip := range []vector.Op{vector.ZipLow, vector.ZipHigh} {
		wide, factor := k.Do(zip, 1, k.Mask(x, ones(rank)), k.Zero()), k.Do(zip, 1, k.Lookup(r, low), k.Lookup(r, high))
		halves = append(halves, k.Shift(2, k.Do(vector.MulLow, 2, wide, factor), -8))
	}
	return k.Do(vector.Narrow, 2, halves...)
}
