package coder

// A digitTable is the state machine for a side that is not a power of two. A step's place
// has all the step's digits of one axis, then all those of the next, and so on.
type digitTable struct {
	*layout
	valueMask    uint64
	steps        [][]digitStep // of each limb
	axisDividers []divider     // for each of the frame's axes, at its own order
}

type digitStep struct {
	rows
	axes    []int
	width   uint64  // the number of places along one axis
	count   uint64  // the number of places in all
	inCount divider // turns a place into a fraction of count
}

func newDigitTable(t *table) *digitTable {
	d := &digitTable{layout: t.layout, valueMask: lowBits(t.valueBits), steps: make([][]digitStep, len(t.limbs))}
	for i, limb := range t.limbs {
		for _, s := range limb.steps {
			count := t.power(s.digits())
			d.steps[i] = append(d.steps[i], digitStep{t.rows[s.shape()], s.axes, t.power(s.levels), count, newDivider(count - 1)})
		}
	}
	for _, order := range t.orders {
		d.axisDividers = append(d.axisDividers, newDivider(t.power(order)-1))
	}
	return d
}

func (d *digitTable) encode(limbs, point []uint64) {
	var rest [maxRank]fraction
	for axis, j := range d.axes {
		rest[axis] = d.axisDividers[axis].fractionOf(point[j])
	}
	var row uint64
	for i, steps := range d.steps {
		limbs[i], row = encodeDigitSteps(steps, &rest, row, d.valueMask)
	}
}

// encodeDigitSteps and decodeDigitSteps are functions of their own, so that their loops can
// use all the registers.
func encodeDigitSteps(steps []digitStep, rest *[maxRank]fraction, row, valueMask uint64) (limb, nextRow uint64) {
	for k := range steps {
		s := &steps[k]
		var place, digits uint64
		for _, axis := range s.axes {
			digits, rest[axis&63] = rest[axis&63].next(s.width)
			place = place*s.width + digits
		}
		entry := uint64(s.numbers[row+place])
		limb, row = limb*s.count+entry&valueMask, entry&^valueMask
	}
	return limb, row
}

func (d *digitTable) decode(point, limbs []uint64) {
	var framed [maxRank]uint64
	var row uint64
	for i, steps := range d.steps {
		row = decodeDigitSteps(steps, &framed, d.limbs[i].values.fractionOf(limbs[i]), row, d.valueMask)
	}
	d.fromFrame(point, &framed)
}

func decodeDigitSteps(steps []digitStep, framed *[maxRank]uint64, limb fraction, row, valueMask uint64) (nextRow uint64) {
	for k := range steps {
		s := &steps[k]
		var number, digits uint64
		number, limb = limb.next(s.count)
		entry := uint64(s.places[row+number])
		row = entry &^ valueMask
		place := s.inCount.smallFraction(entry & valueMask)
		for _, axis := range s.axes {
			digits, place = place.next(s.width)
			framed[axis&63] = framed[axis&63]*s.width + digits
		}
	}
	return row
}
