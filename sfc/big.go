package sfc

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// one is never changed.
var one = big.NewInt(1)

var errNil = errors.New("sfc: a number is nil")

// EncodeBig returns the key of a point on any curve. On an Unbounded one it is
// the paper's q, or q' if centered. Its time is at worst quadratic in the key's
// length, which is limited to 2^20 bits.
func (c *Curve) EncodeBig(point []*big.Int) (*big.Int, error) {
	if err := c.checkRank(len(point)); err != nil {
		return nil, err
	}
	order, err := c.orderFor(point, 1)
	if err != nil {
		return nil, err
	}
	start, gridSize, count := c.at(order)
	digits := make([][]uint64, len(point))
	for j, x := range point {
		size := gridSize
		if c.spec.Orders != nil {
			size = c.axisSizes[j]
		}
		shifted, ok := c.fromCorner(x, size)
		if !ok {
			return nil, c.rangeError(fmt.Sprintf("coordinate %d", j), x, size)
		}
		digits[j] = bigDigits(shifted, c.cell.side-1, order)
	}
	key := c.keyOf(c.nodesOf(start, digits))
	return key.Sub(key, c.offset(count)), nil
}

// DecodeBig returns the point with the given key, on any curve. On an Unbounded
// one it is the paper's Q, or Q' if centered. It is the inverse of EncodeBig.
func (c *Curve) DecodeBig(key *big.Int) ([]*big.Int, error) {
	if err := c.exists(); err != nil {
		return nil, err
	}
	order, err := c.orderFor([]*big.Int{key}, c.cell.rank)
	if err != nil {
		return nil, err
	}
	start, gridSize, count := c.at(order)
	shifted, ok := c.fromCorner(key, count)
	if !ok {
		return nil, c.rangeError("the key", key, count)
	}
	point := make([]*big.Int, c.cell.rank)
	for j, digits := range c.digitsOf(start, c.nodesAt(shifted, order)) {
		point[j] = bigFromDigits(digits, c.cell.side-1)
		point[j].Sub(point[j], c.offset(gridSize))
	}
	return point, nil
}

// nodesOf returns the node at each level, top first, for the digits of each
// coordinate. Where the recurrence aligns all that is left of the point at every
// level, this composes the alignments and turns one digit, which takes linear time.
func (c *Curve) nodesOf(state alignment, digits [][]uint64) []uint64 {
	nodes := make([]uint64, len(digits[0]))
	seen, pos := make([]uint64, c.cell.rank), make([]uint64, c.cell.rank)
	for level := range nodes {
		for j := range seen {
			seen[j] = digits[j][level]
		}
		state.undo(pos, seen, c.cell.side-1)
		nodes[level] = c.cell.index(pos)
		state = state.after(c.cell.alignment(nodes[level], pos))
	}
	return nodes
}

// digitsOf is the inverse of nodesOf.
func (c *Curve) digitsOf(state alignment, nodes []uint64) [][]uint64 {
	digits := make([][]uint64, c.cell.rank)
	seen, pos := make([]uint64, c.cell.rank), make([]uint64, c.cell.rank)
	for _, t := range nodes {
		c.cell.position(pos, t)
		state.apply(seen, pos, c.cell.side-1)
		for j, digit := range seen {
			digits[j] = append(digits[j], digit)
		}
		state = state.after(c.cell.alignment(t, pos))
	}
	return digits
}

// orderFor returns the curve's order or, if it is Unbounded, the least that
// holds the values, each of which has perLevel digits a level.
func (c *Curve) orderFor(values []*big.Int, perLevel int) (int, error) {
	if slices.Contains(values, nil) {
		return 0, errNil
	}
	if c.spec.Order != Unbounded {
		return c.spec.Order, nil
	}
	span := new(big.Int).Abs(slices.MaxFunc(values, (*big.Int).CmpAbs))
	if c.spec.Anchor == Centered {
		span.Lsh(span, 1)
	}
	order := c.maxOrder() + 1
	if span.BitLen() <= maxKeyBits {
		order = max(1, len(bigDigits(span, lastOf(c.cell.side, perLevel), 0)))
	}
	if order > c.maxOrder() {
		return 0, fmt.Errorf("sfc: %w: a key has at most 2^20 bits, which is %d digits a coordinate", ErrRange, c.maxOrder())
	}
	return order, nil
}

// at returns the curve's alignment and sizes at an order from orderFor.
func (c *Curve) at(order int) (start alignment, gridSize, count *big.Int) {
	if order == c.spec.Order {
		return c.start, c.gridSize, c.count
	}
	gridSize, count = c.sizes(order)
	return c.facing(order), gridSize, count
}

// offset returns how many of size coordinates or keys are negative.
func (c *Curve) offset(size *big.Int) *big.Int {
	if c.spec.Anchor != Centered {
		return new(big.Int)
	}
	return new(big.Int).Rsh(size, 1)
}

// fromCorner counts x from the least of size values, and reports whether it is one.
func (c *Curve) fromCorner(x, size *big.Int) (*big.Int, bool) {
	shifted := new(big.Int).Add(x, c.offset(size))
	return shifted, shifted.Sign() >= 0 && shifted.Cmp(size) < 0
}

func (c *Curve) rangeError(what string, x, size *big.Int) error {
	if c.spec.Order == Unbounded {
		return fmt.Errorf("sfc: %s is %s: %w: only a centered curve has negative values", what, brief(x), ErrRange)
	}
	lo := new(big.Int).Neg(c.offset(size))
	hi := new(big.Int).Add(lo, size)
	return fmt.Errorf("sfc: %s is %s: %w [%s, %s]", what, brief(x), ErrRange, brief(lo), brief(hi.Sub(hi, big.NewInt(1))))
}

// brief keeps a huge number from swamping a message.
func brief(x *big.Int) string {
	if x.BitLen() > 256 {
		return fmt.Sprintf("a number of %d bits", x.BitLen())
	}
	return x.String()
}
