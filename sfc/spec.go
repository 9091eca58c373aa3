package sfc

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/sfcgen/sfcgen/internal/variant"
)

// A Variant names a built-in cell.
type Variant string

// The built-in cells. All but Meander and Morton follow the serpentine path.
const (
	Hilbert       Variant = "hilbert"        // even side
	Peano         Variant = "peano"          // odd side; the paper's A
	NearIsotropic Variant = "near-isotropic" // Peano with precession 0; A'
	Isotropic     Variant = "isotropic"      // Peano with precession 1; A″
	Meander       Variant = "meander"        // odd side, between adjacent corners
	Morton        Variant = "morton"         // any side; Z-order, with the last axis lowest; not continuous
	Skilling      Variant = "skilling"       // side 2; the n-dimensional Hilbert curve of most libraries
)

// An Anchor says which way a curve faces, and so what stays the same from one
// order to the next.
type Anchor int

const (
	// Top is the paper's R on exactly Order digits. Dropping a key's last digit
	// gives the key of the enclosing cell at the order below.
	Top Anchor = iota
	// Origin is the paper's Q. A point has the same key at every order that
	// holds it.
	Origin
	// Centered is the paper's Q': like Origin, with signed coordinates and keys
	// around 0. It needs a serpentine cell of odd side.
	Centered
)

// Unbounded is the order of a curve that scales its precision to each point or
// key: the paper's Q, or Q' if it is Centered.
const Unbounded = -1

const (
	maxRank        = 64
	maxListedNodes = 1 << 20
	maxKeyBits     = 1 << 20
)

// A Spec describes a curve. The zero Spec is the rank-2 Hilbert curve of order 32.
type Spec struct {
	// Variant is the cell. The default is Hilbert, or Peano if Side is odd.
	Variant Variant
	// Rank is the number of axes, d: 2 (the default) to 64.
	Rank int
	// Side is the cell's width, s. The default is the variant's smallest. A cell
	// has at most 2^64 nodes, or 2^20 where they must be listed: Meander, Hilbert
	// with a side above 2, a Path, or Permutations.
	Side uint64
	// Precession, if not nil, rotates the axes of node t by t + *Precession. It
	// applies to Peano and to a Path between opposite corners.
	Precession *int
	// Path is a cell of the caller's own, H(t), in place of a Variant. It visits
	// every node once by unit steps, from the origin to an adjacent or the
	// opposite corner. It gives the Rank and the Side.
	Path [][]uint64
	// Permutations, if not nil, gives each node's Alignment.Axes in place of the
	// paper's rotations: its "wobble". They must keep the curve continuous.
	Permutations [][]int

	// Order is the number of digits in a coordinate, n, or Unbounded. The default
	// is the most that fits a 64-bit key. A key has at most 2^20 bits.
	Order int
	// Orders, if not nil, gives each coordinate its own number of digits, and so
	// gives the Rank, and the Order as the greatest. A point's key is then the number
	// of the grid's points that come before it on the curve of that Order. So a
	// volume's keys have no gaps if each of its sizes is Side to the power of that
	// axis's order. The curve can jump where it leaves the grid and comes back.
	// Unequal orders cannot be Centered.
	Orders []int
	// Anchor is Top by default. An Unbounded curve has no top: it takes Top to
	// mean Origin.
	Anchor Anchor
	// Axes, if not nil, feeds coordinate Axes[j] of a point to axis j of the curve.
	Axes []int
}

// A SpecError says why a [Spec] describes no curve.
type SpecError struct {
	Field  string // the Spec's field at fault, such as "Rank"
	Node   int    // the index in Path or Permutations at fault, or -1
	Reason string // what is wrong, and what would work
}

func (e *SpecError) Error() string {
	if e.Node >= 0 {
		return fmt.Sprintf("sfc: %s: node %d: %s", e.Field, e.Node, e.Reason)
	}
	return fmt.Sprintf("sfc: %s: %s", e.Field, e.Reason)
}

func specError(field, format string, args ...any) error {
	return nodeError(field, -1, format, args...)
}

func nodeError(field string, node int, format string, args ...any) error {
	return &SpecError{Field: field, Node: node, Reason: fmt.Sprintf(format, args...)}
}

// clone returns a copy that shares no memory with s.
func (s Spec) clone() Spec {
	if s.Precession != nil {
		p := *s.Precession
		s.Precession = &p
	}
	s.Path = cloneRows(s.Path)
	s.Permutations = cloneRows(s.Permutations)
	s.Orders = slices.Clone(s.Orders)
	s.Axes = slices.Clone(s.Axes)
	return s
}

func cloneRows[T int | uint64](rows [][]T) [][]T {
	rows = slices.Clone(rows)
	for i := range rows {
		rows[i] = slices.Clone(rows[i])
	}
	return rows
}

// resolveVariant fills in the defaults of a built-in cell and checks its fields.
func (s *Spec) resolveVariant() error {
	if s.Variant == "" {
		s.Variant = Hilbert
		if s.Side%2 == 1 {
			s.Variant = Peano
		}
	}
	v, known := variant.Named(s.Variant)
	if !known && strings.HasPrefix(strings.ToLower(string(s.Variant)), "z") {
		return specError("Variant", "unknown variant %q; for the Z-order curve, use %s", s.Variant, Morton)
	} else if !known {
		return specError("Variant", "unknown variant %q; use one of %s", s.Variant, variantsWhere(func(variant.Variant) bool { return true }))
	}
	if s.Rank == 0 {
		s.Rank = 2
	}
	if s.Side == 0 {
		s.Side = v.Sides.Least()
	}
	switch {
	case s.Rank < 2 || s.Rank > maxRank:
		return specError("Rank", "%d is out of range; use 2 to %d", s.Rank, maxRank)
	case s.Side < 2:
		return specError("Side", "%d is too small; use 2 or more", s.Side)
	case !v.Sides.Allow(s.Side):
		return specError("Side", "%s needs %s; for side %d use %s", s.Variant, v.Sides, s.Side,
			variantsWhere(func(other variant.Variant) bool { return other.Sides.Allow(s.Side) }))
	case s.Precession != nil && !v.TakesPrecession:
		return specError("Precession", "%s takes no precession; use %s, or a cell between opposite corners", s.Variant,
			variantsWhere(func(other variant.Variant) bool { return other.TakesPrecession }))
	case s.Permutations != nil && !v.TakesPermutations:
		return specError("Permutations", "%s has permutations of its own; use %s, or a path", s.Variant,
			variantsWhere(func(other variant.Variant) bool { return other.TakesPermutations }))
	}
	return s.checkNodeCount(v)
}

// variantsWhere names the variants that pass a test, as in "hilbert, peano or morton".
func variantsWhere(test func(variant.Variant) bool) string {
	var names []string
	for _, v := range variant.All {
		if test(v) {
			names = append(names, v.Name)
		}
	}
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " or " + names[last]
}

// listed reports whether the cell's turns are found by following its path, so that
// its nodes have to be stored one by one.
func (s *Spec) listed(v variant.Variant) bool {
	switch v.Turns {
	case variant.Adjacent: // hilbertAlignment is the one closed form
		return s.Permutations != nil || v.Path != variant.Serpentine || s.Side > 2
	case variant.Opposite:
		return s.Permutations != nil || v.Path != variant.Serpentine
	case variant.ByLastCorner:
		return true
	case variant.Unturned, variant.Exchanged:
		return false
	}
	panic(variant.Unhandled(v.Turns))
}

func (s *Spec) checkNodeCount(v variant.Variant) error {
	limit, name := ^uint64(0), "2^64"
	if s.listed(v) || v.Rule() == variant.Listed {
		limit, name = maxListedNodes-1, "2^20"
	}
	rank := digitsWithin(s.Side, limit)
	switch {
	case s.Rank <= rank:
		return nil
	case rank < 2:
		most := uint64(1) << (bits.Len64(limit) / 2)
		for !v.Sides.Allow(most) {
			most--
		}
		return specError("Side", "a %s cell has at most %s nodes, which side %d passes at every rank; use a side up to %d",
			s.Variant, name, s.Side, most)
	}
	return specError("Rank", "a %s cell of side %d has at most %s nodes; use a rank up to %d, or a smaller side",
		s.Variant, s.Side, name, rank)
}

// digitsWithin returns the most digits of the base that never exceed limit.
func digitsWithin(base, limit uint64) int {
	n := 0
	for last := uint64(0); base-1 <= limit && last <= (limit-(base-1))/base; n++ {
		last = last*base + base - 1
	}
	return n
}

// lastOf returns base^digits - 1, which must fit 64 bits.
func lastOf(base uint64, digits int) uint64 {
	power := uint64(1)
	for range digits {
		power *= base
	}
	return power - 1
}

// isPermutation reports whether p holds each of 0 to n-1 once.
func isPermutation(p []int, n int) bool {
	var seen uint64
	for _, j := range p {
		if j < 0 || j >= n {
			return false
		}
		seen |= 1 << j
	}
	return len(p) == n && bits.OnesCount64(seen) == n
}
