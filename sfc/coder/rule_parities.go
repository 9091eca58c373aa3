package coder

// On Peano's curve, a key's digits are the coordinates' digits, taken from the top and
// axis by axis. Each is reflected if the digits before it on the other axes have an odd
// sum. The side is odd, so a reflection keeps a digit's parity, and the same rule decodes.
//
// A curve that precesses starts each level at another axis. Morton's curve reflects nothing.
//
// An axis of a lower order has zeros at the upper levels. The key leaves those digits out.
// They still count in the node's number, which the precession depends on.

// parities is the state between one digit and the next.
type parities struct {
	own   uint64 // a bit for each axis: whether its digits so far have an odd sum
	all   uint64 // in the low bit: whether all the digits so far have an odd sum
	count uint64 // 1 if a digit's parity counts, and 0 on Morton's curve
}

func (m *method) firstParities() parities {
	return parities{own: m.flips, count: m.pattern.serpentine}
}

// pass turns a point's digit into the key's, or back. It also returns the state after the digit.
func (p parities) pass(digit, side uint64, axis uint) (uint64, parities) {
	passed, odd := reflected(digit, side, p.own>>(axis%64)^p.all), digit&p.count
	p.own ^= odd << (axis % 64)
	p.all ^= odd
	return passed, p
}

func (m *method) encodeParities(limbs, point []uint64) {
	var rest [maxRank]fraction
	m.toFractions(&rest, point)
	state, rank, side, axis := m.firstParities(), uint(m.rank), m.side, uint(0)
	for i := range limbs {
		var limb uint64
		for level := m.limbs[i].top - 1; level >= m.limbs[i].low; level-- {
			var node, digit uint64
			for range rank {
				digit, rest[axis%maxRank] = rest[axis%maxRank].next(side)
				digit, state = state.pass(digit, side, axis)
				node = node*side + digit
				if level < m.orders[axis] {
					limb = limb*side + digit
				}
				axis = wrap(axis+1, rank)
			}
			axis = m.firstAxisIn(node, axis)
		}
		limbs[i] = limb
	}
}

func (m *method) decodeParities(point, limbs []uint64) {
	var framed [maxRank]uint64
	state, rank, side, axis := m.firstParities(), uint(m.rank), m.side, uint(0)
	for i, limb := range limbs {
		rest := m.limbs[i].values.fractionOf(limb)
		for level := m.limbs[i].top - 1; level >= m.limbs[i].low; level-- {
			var node, digit uint64
			for range rank {
				if level < m.orders[axis] {
					digit, rest = rest.next(side)
				} else {
					digit, _ = state.pass(0, side, axis)
				}
				node = node*side + digit
				digit, state = state.pass(digit, side, axis)
				framed[axis%maxRank] = framed[axis%maxRank]*side + digit
				axis = wrap(axis+1, rank)
			}
			axis = m.firstAxisIn(node, axis)
		}
	}
	m.fromFrame(point, &framed)
}

// firstAxisIn returns the axis at which the level inside a node starts, given the axis at
// which the node's own level started.
func (m *method) firstAxisIn(node uint64, first uint) uint {
	rank := uint(m.rank)
	return wrap(first+rank-m.pattern.precess(node), rank)
}
