package coder

import "math/bits"

// batchSize points cross each step together, so that their lookups overlap.
const batchSize = 64

// A power is a divisor that is often a power of two.
type power struct {
	value uint64
	shift int // -1 if it is not
}

func powerOf(side uint64, digits int) power {
	value := uint64(1)
	for range digits {
		value *= side
	}
	if bits.OnesCount64(value) != 1 {
		return power{value, -1}
	}
	return power{value, bits.TrailingZeros64(value)}
}

func (p power) divide(x uint64) (quotient, remainder uint64) {
	if p.shift >= 0 {
		return x >> (p.shift & 63), x & (p.value - 1)
	}
	return x / p.value, x % p.value
}

// lookUp takes each point across a step: its index becomes what the table has
// there, and its state the next. It reports false if the tables have grown too
// large. The caller holds the read lock.
func (m *machine) lookUp(t *table, rows *[][]uint32, states, indexes []uint32) bool {
	for i, state := range states {
		if !t.has(state) {
			m.lock.RUnlock()
			m.lock.Lock()
			filled := m.fill(t, state)
			m.lock.Unlock()
			if m.lock.RLock(); !filled {
				return false
			}
		}
		entry := (*rows)[state][indexes[i]]
		states[i], indexes[i] = entry>>rowBits, entry%(1<<rowBits)
	}
	return true
}

// encode takes up to batchSize points. It reports false if the tables have grown too large.
func (m *machine) encode(keys, cells []uint64) bool {
	m.lock.RLock()
	defer m.lock.RUnlock()
	if m.isFull() {
		return false
	}
	n := len(cells) / m.rank
	var states, indexes [batchSize]uint32
	clear(keys)
	for _, s := range m.steps {
		places := indexes[:n]
		clear(places)
		for _, j := range s.axes {
			s.pushDigits(places, cells[j:], m.rank)
		}
		if !m.lookUp(s.table, &s.numbers, states[:n], places) {
			return false
		}
		pushNumbers(keys, places, s.places)
	}
	return true
}

// pushDigits adds to each place the step's digits of one axis, whose cells are a stride apart.
func (s *step) pushDigits(places []uint32, cells []uint64, stride int) {
	unit, width := s.cellUnit, s.width.value
	if unit.shift >= 0 && s.width.shift >= 0 {
		for i, place := range places {
			places[i] = place*uint32(width) + uint32(cells[i*stride]>>(unit.shift&63)&(width-1))
		}
		return
	}
	for i, place := range places {
		places[i] = place*uint32(width) + uint32(cells[i*stride]/unit.value%width)
	}
}

// pushNumbers sets each key to key*base + number.
func pushNumbers(keys []uint64, numbers []uint32, base uint64) {
	if len(keys) == len(numbers) {
		for i, number := range numbers {
			keys[i] = keys[i]*base + uint64(number)
		}
		return
	}
	words := len(keys) / len(numbers)
	for i, number := range numbers {
		carry := uint64(number)
		for w := (i+1)*words - 1; w >= i*words; w-- {
			high, low := bits.Mul64(keys[w], base)
			keys[w], carry = bits.Add64(low, carry, 0)
			carry += high
		}
	}
}

// decode is the inverse of encode, for keys of one word.
func (m *machine) decode(cells, keys []uint64) bool {
	m.lock.RLock()
	defer m.lock.RUnlock()
	if m.isFull() {
		return false
	}
	var states, indexes [batchSize]uint32
	var rest [batchSize]uint64
	copy(rest[:], keys)
	clear(cells)
	for _, s := range m.steps {
		numbers := indexes[:len(keys)]
		for i := range numbers {
			var number uint64
			number, rest[i] = s.keyUnit.divide(rest[i])
			numbers[i] = uint32(number)
		}
		if !m.lookUp(s.table, &s.placeOf, states[:len(keys)], numbers) {
			return false
		}
		for k := len(s.axes) - 1; k >= 0; k-- {
			s.popDigits(cells[s.axes[k]:], numbers, m.rank)
		}
	}
	return true
}

// popDigits is the inverse of pushDigits.
func (s *step) popDigits(cells []uint64, places []uint32, stride int) {
	unit, width := s.cellUnit.value, s.width
	for i, place := range places {
		rest, digits := width.divide(uint64(place))
		places[i] = uint32(rest)
		cells[i*stride] += digits * unit
	}
}
