package coder

import "github.com/sfcgen/sfcgen/sfc"

// A turn is an sfc.Alignment that can be a map's key. It says how a cell lies
// among the caller's axes, and is all the state that a curve has between levels.
type turn struct {
	axes    [maxRank]uint8
	reflect uint16
}

func turnOf(a sfc.Alignment) turn {
	t := turn{reflect: uint16(a.Reflect)}
	for j, from := range a.Axes {
		t.axes[j] = uint8(from)
	}
	return t
}

// after returns the turn that applies inner and then t.
func (t turn) after(inner *turn, rank int) turn {
	for j, from := range t.axes[:rank] {
		t.axes[j] = inner.axes[from]
		t.reflect ^= (inner.reflect >> from & 1) << j
	}
	return t
}

// coordinate returns coordinate j of a node's position, once that is turned.
func (t *turn) coordinate(position []uint64, j int, side uint64) uint64 {
	if t.reflect>>j&1 == 1 {
		return side - 1 - position[t.axes[j]]
	}
	return position[t.axes[j]]
}

// firstTurn returns how the whole curve lies. An anchor undoes the turns that
// pile up on the way down to its node.
func firstTurn(curve *sfc.Curve) turn {
	spec, cell := curve.Spec(), curve.Cell()
	toCurve := sfc.Alignment{Axes: spec.Axes}
	if spec.Axes == nil {
		for j := range spec.Rank {
			toCurve.Axes = append(toCurve.Axes, j)
		}
	}
	first := turnOf(toCurve.Inverse())
	if spec.Anchor == sfc.Top {
		return first
	}
	var anchor uint64
	if spec.Anchor == sfc.Centered {
		anchor = cell.Last() / 2
	}
	_, down := cell.Node(anchor)
	up := turnOf(down.Inverse())
	for range spec.Order {
		first = first.after(&up, spec.Rank)
	}
	return first
}
