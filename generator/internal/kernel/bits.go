package kernel

import "github.com/sfcgen/sfcgen/generator/internal/vector"

// This file moves digits that are bit fields between byte planes and steps.

// transpose swaps fields between a plane of each axis and words of all axes. With
// two slots, and a byte of four fields:
//
//	slot 1:  x3 x2 x1 x0        word 1:  x3 y3 x1 y1
//	slot 0:  y3 y2 y1 y0  <->   word 0:  x2 y2 x0 y0
func (k *builder) transpose(regs []vector.Value) {
	for half := 1; half < len(regs); half *= 2 {
		shift := half * k.fieldBits()
		mask := 0xff / (1<<shift + byte(1)) // runs of shift ones and zeros
		for i := range regs {
			if i&half == 0 {
				x, y := regs[i], regs[i+half]
				regs[i], regs[i+half] = k.Merge(mask, x, k.Shift(2, y, shift)), k.Merge(mask, k.Shift(2, x, -shift), y)
			}
		}
	}
}

// locate returns the plane of a step's fields, and where transpose puts them.
func (k *builder) locate(step int) (plane, word, at int) {
	perByte, n := 8/k.fieldBits(), slots(k.curve)
	return step / perByte, step % n, step % perByte / n * n * k.fieldBits()
}

// pointBits returns each step's digits, with a field for each axis.
func (k *builder) pointBits(p point) []vector.Value {
	var words [][]vector.Value
	for axis, coordinate := range p {
		for plane, v := range k.planes(coordinate, k.curve.CoordBits(k.curve.Order)) {
			if axis == 0 {
				words = append(words, k.zeros(slots(k.curve)))
			}
			words[plane][len(p)-1-axis] = v
		}
	}
	for _, regs := range words {
		k.transpose(regs)
	}
	in := make([]vector.Value, k.steps())
	for step := range in {
		plane, word, at := k.locate(step)
		in[step] = k.Shift(2, words[plane][word], -at)
	}
	return in
}

// pointsFromBits is the inverse of pointBits.
func (k *builder) pointsFromBits(out []digits) point {
	last, _, _ := k.locate(len(out) - 1)
	words := make([][]vector.Value, last+1)
	for plane := range words {
		words[plane] = k.zeros(slots(k.curve))
	}
	for step := len(out) - 1; step >= 0; step-- {
		plane, word, at := k.locate(step)
		words[plane][word] = k.insert(words[plane][word], out[step], at, k.fieldBits()*slots(k.curve))
	}
	planes := make([][]vector.Value, k.curve.Rank)
	for plane, regs := range words {
		k.transpose(regs)
		for axis := range planes {
			v := regs[len(planes)-1-axis]
			if plane == last {
				v = k.Mask(v, ones((k.curve.CoordBits(k.curve.Order)-1)%8+1))
			}
			planes[axis] = append(planes[axis], v)
		}
	}
	p := make(point, len(planes))
	for axis := range p {
		p[axis] = k.fromPlanes(planes[axis], k.coordFields())
	}
	return p
}

// insert puts n bits of digits into a byte that is filled from the top down. What
// lies outside the bits filled so far is undefined.
func (k *builder) insert(into vector.Value, d digits, at, n int) vector.Value {
	if k.IsZero(into) {
		return d(at)
	}
	return k.Merge(ones(min(8, at+n)), d(at), into)
}

// keyBits returns each step's digits of a key.
func (k *builder) keyBits(key []column) []vector.Value {
	planes, n := append(k.planes(key, k.curve.KeyBits(k.curve.Order)), k.Zero()), k.wordBits()
	in := make([]vector.Value, k.steps())
	for step := range in {
		plane, at := step*n/8, step*n%8
		if in[step] = k.Shift(2, planes[plane], -at); at+n > 8 {
			in[step] = k.Merge(ones(8-at), in[step], k.Shift(2, planes[plane+1], 8-at))
		}
	}
	return in
}

// keyFromBits is the inverse of keyBits.
func (k *builder) keyFromBits(out []digits) []column {
	bits, n := k.curve.KeyBits(k.curve.Order), k.wordBits()
	planes := k.zeros((bits + 7) / 8)
	for step := len(out) - 1; step >= 0; step-- {
		for plane := step * n / 8; plane < len(planes) && 8*plane < (step+1)*n; plane++ {
			planes[plane] = k.insert(planes[plane], out[step], step*n-8*plane, n)
		}
	}
	planes[len(planes)-1] = k.Mask(planes[len(planes)-1], ones((bits-1)%8+1))
	return k.fromPlanes(planes, 2*k.curve.KeyWords())
}

func (k *builder) zeros(n int) []vector.Value {
	regs := make([]vector.Value, n)
	for i := range regs {
		regs[i] = k.Zero()
	}
	return regs
}
