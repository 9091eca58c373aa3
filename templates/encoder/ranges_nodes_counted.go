package encoder

// sfcCountSets holds the nodes of a cell that a box touches, and those that it fills,
// where the path counts through the axes like an odometer. A node's number has a digit
// for each axis, axis 0 highest. So each method takes time in the rank, and not in the
// number of nodes.
type sfcCountSets struct{ touched, filled sfcSpan }

// meet finds the sets for a box, in a cell whose nodes have the given width.
func (n *sfcCountSets) meet(box *sfcBox, width uint64) {
	sfcSetSpans(&n.touched, &n.filled, box, width)
}

// digitRange returns the first and last digit that keep an axis within the span. The path
// runs backwards along the axis if sum, which comes from sfcAddPosition, is odd.
func (s *sfcSpan) digitRange(axis int, sum uint64) (first, last uint64) {
	first, last = s.lo[axis], s.end[axis]-1
	if sum&1 == 1 {
		first, last = Side-1-last, Side-1-first
	}
	return first, last
}

// sfcAddPosition takes an axis's sum and digit, and returns the next axis's sum.
func sfcAddPosition(sum, digit uint64) uint64 {
	if !sfcSerpentine {
		return 0 // the path never runs backwards
	}
	// The path runs backwards along an axis if the positions on the axes before it have an
	// odd sum. For example, these are the digits of 3 by 3 nodes:
	//
	//	axis 1
	//	  2     02  10  22
	//	  1     01  11  21
	//	  0     00  12  20
	//	         0   1   2   axis 0
	return sum + sfcReflect(digit, Side-1, sum)
}

// sfcDigitsOf returns the digits of node t's number.
func sfcDigitsOf(t uint64) (digits sfcDigits) {
	for j := Rank - 1; j >= 0; j-- {
		digits[j], t = t%Side, t/Side
	}
	return digits
}

// firstTouched returns the first touched node that is t or later.
//
// This is BIGMIN within one cell. If a digit of t is out of its range, raise the last
// digit up to there that can be raised, and set all later digits as low as they can go.
// For example, if two digits both range from 1 to 2, node 01 gives 11, and node 20 gives 21.
func (n *sfcCountSets) firstTouched(t uint64) (uint64, bool) {
	digits := sfcDigitsOf(t)
	raise, fits := -1, true
	for j, sum := 0, uint64(0); j < Rank && fits; j++ {
		first, last := n.touched.digitRange(j, sum)
		if digits[j] < last {
			raise = j
		}
		fits = first <= digits[j] && digits[j] <= last
		sum = sfcAddPosition(sum, digits[j])
	}
	if fits || raise < 0 {
		return t, fits
	}
	digits[raise]++
	clear(digits[raise+1:])
	var node, sum uint64
	for j, digit := range &digits {
		first, _ := n.touched.digitRange(j, sum)
		digit = max(digit, first)
		node, sum = node*Side+digit, sfcAddPosition(sum, digit)
	}
	return node, true
}

// lastFilled returns the last of the consecutive filled nodes from t on, or false if
// node t is not filled.
func (n *sfcCountSets) lastFilled(t uint64) (last uint64, ok bool) {
	// Find the last axis that the box does not fill from end to end. Each step along it
	// passes stride nodes, which are all filled or all not.
	axis, stride := Rank-1, uint64(1)
	for axis > 0 && n.filled.lo[axis] == 0 && n.filled.end[axis] == Side {
		axis, stride = axis-1, stride*Side
	}
	// Each iteration goes to the end of the box along that axis. The run continues if
	// the path turns there, and comes back inside the box.
	var pos sfcDigits
	for ; last != sfcLastNode; t = last + 1 {
		sfcPosition(&pos, t)
		if !n.filled.has(&pos) {
			break
		}
		var sum uint64
		if sfcSerpentine {
			for _, x := range pos[:axis] {
				sum += x
			}
		}
		_, lastDigit := n.filled.digitRange(axis, sum)
		higherDigits := t / stride / Side
		last, ok = (higherDigits*Side+lastDigit+1)*stride-1, true
	}
	return last, ok
}

// keepTouched drops the touched nodes that other does not touch.
func (n *sfcCountSets) keepTouched(other *sfcCountSets) { n.touched.intersect(&other.touched) }

// touchedUpTo counts the touched nodes from node 0 to node t, inclusive, modulo 2^64.
func (n *sfcCountSets) touchedUpTo(t uint64) uint64 {
	// The count is a mixed-radix number: its digit for an axis is how far t's digit is
	// into the span, and its base is the span's extent. Once a digit of t is out of the
	// span, the later digits of the count are 0.
	var before, sum uint64
	within := true
	for j, digit := range sfcDigitsOf(t) {
		before *= n.touched.end[j] - n.touched.lo[j]
		if within {
			first, last := n.touched.digitRange(j, sum)
			before += min(max(digit, first), last+1) - first
			within = first <= digit && digit <= last
			sum = sfcAddPosition(sum, digit)
		}
	}
	if within {
		return before + 1
	}
	return before
}

// touchedAt returns the touched node that has index touched nodes before it.
func (n *sfcCountSets) touchedAt(index uint64) (node uint64) {
	var steps sfcDigits // the digits of index, in the mixed radix of touchedUpTo
	for j := Rank - 1; j >= 0; j-- {
		extent := n.touched.end[j] - n.touched.lo[j]
		steps[j], index = index%extent, index/extent
	}
	var sum uint64
	for j, step := range &steps {
		first, _ := n.touched.digitRange(j, sum)
		node, sum = node*Side+first+step, sfcAddPosition(sum, first+step)
	}
	return node
}
