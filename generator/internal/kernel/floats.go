package kernel

import (
	"fmt"

	"github.com/sfcgen/sfcgen/generator/internal/machine"
	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

// This file loads a grid's floats, and finds their cells as the scalar code does.

// The caller gives a grid as rows of float64. A row repeats the axes up to a length
// of Rank+GridRowExtra, so that a register of coordinates can start at any axis.
const (
	rowMin   = iota // -0 in place of 0
	rowAbove        // the float after the maximum
	rowScale
	rowLast // cell
	gridRows

	GridRowExtra = 8
)

// TakesFloats reports whether a curve's kernels can have a grid's loaders.
func TakesFloats(c *machine.Curve) bool { return c.CoordBits(c.Order) <= 52 }

// FloatFloor leaves a cell in the low 52 bits of a float. Of the others, this bit
// of the high field is set only in NaN.
const nanBit = 29

// A gridLoader builds the loaders of floats.
type gridLoader struct {
	*shell
	missing Numbers       // has nanBit set for the points that have a NaN
	cells   vector.Buffer // a group's long records, before they are transposed

	size    int // of the floats in the loader being built
	clamped bool
}

func (s *shell) loadFloats(missing []uint64) {
	g := &gridLoader{shell: s, missing: NewNumbers(s.Builder, 1, 32, 4), cells: s.Buffer(8 * s.curve.Rank)}
	form := Float64Records
	for _, g.clamped = range []bool{false, true} {
		for _, g.size = range []int{8, 4} {
			g.When(form, g.loadFloatRecords)
			g.When(form<<1, g.loadFloatColumns)
			form <<= 2
		}
	}
	const clamped = ClampedFloat64Records | ClampedFloat64Columns | ClampedFloat32Records | ClampedFloat32Columns
	g.When(clamped, func() { g.replaceMissing(missing) })
}

func (g *gridLoader) comment(shape string) string {
	does := "check them"
	if g.clamped {
		does = "note each NaN"
	}
	return fmt.Sprintf("Load %s of float%d, %s, scale them to cells, and transpose those until a register has %s.",
		shape, 8*g.size, does, limbsText(g.points, "one axis"))
}

type gridParameters [gridRows]vector.Value

// parameters reads each row from an axis on.
func (g *gridLoader) parameters(axis vector.Index, read func(vector.Address) vector.Value) (p gridParameters) {
	for row := range p {
		p[row] = read(vector.Address{Base: vector.Grid, Index: axis.Add(row * (g.curve.Rank + GridRowExtra)).Times(8)})
	}
	return p
}

// cell loads the floats that fill register i from an address, and returns their cells.
func (g *gridLoader) cell(at vector.Address, i vector.Index, p gridParameters) vector.Value {
	var x vector.Value
	if at = at.Move(i.Times(g.Target.Width * g.size / 8)); at.Offset%64 == 0 {
		g.prefetch(at, 1)
	}
	if g.size == 4 {
		x = g.Widen(at)
	} else {
		x = g.Load(at)
	}
	distance := g.Do(vector.FloatSub, 8, x, p[rowMin])
	if g.clamped {
		distance = g.Do(vector.FloatMax, 8, g.Zero(), distance)
	} else {
		// In range, the first sign is + and the second -. A NaN gives both its own.
		below := g.Xor(g.Do(vector.FloatSub, 8, x, p[rowAbove]), g.Splat(1, 0xff))
		g.Set(g.bad, g.Or(g.Get(g.bad), g.Or(distance, below)))
	}
	return g.Do(vector.FloatFloor, 8, g.Do(vector.FloatMin, 8, p[rowLast], g.Do(vector.FloatMul, 8, distance, p[rowScale])))
}

func (g *gridLoader) floatLoader(shape string, build func()) {
	g.Stage(g.comment(shape), func() {
		g.bad = g.Var(g.Zero())
		if build(); !g.clamped {
			g.Check(g.And(g.Get(g.bad), g.Splat(8, 1<<63)))
		}
	})
}

// parametersFor returns the rows for register i of a quarter of records.
func (g *gridLoader) parametersFor(i vector.Index) gridParameters {
	firstAxes := make([]int, 2*g.curve.Rank)
	for i := range firstAxes {
		firstAxes[i] = i * g.Target.Width / 8 % g.curve.Rank
	}
	return g.parameters(g.Pick(i, firstAxes), g.Load)
}

// loadFloatRecords leaves the low fields of a group's cells in the shell's buffer, and
// after them the high ones if they are needed. Then it takes them an axis at a time.
func (g *gridLoader) loadFloatRecords() {
	rank, short := g.curve.Rank, g.curve.Rank <= mostInRegisters
	g.floatLoader("points", func() {
		var kept []gridParameters
		for i := 0; i < 2*rank && short; i++ {
			kept = append(kept, g.parametersFor(vector.Fixed(i)))
		}
		g.Groups(1, func(group vector.Index) {
			if at := g.locate(callersPoints, g.size*rank, wholeGroup(group)); short {
				g.Loop(quarters, func(q vector.Index) { g.transposeCells(at, group, q, kept) })
			} else {
				g.transposeLongCells(at, group)
			}
			g.clearMissing(group, !short)
			g.Loop(rank, func(axis vector.Index) {
				low, high := g.loadRun(g.field(axis, first), quarters), g.loadRun(g.field(axis.Add(rank), first), quarters)
				g.putCells(group, axis, []column{low, high}, !short)
			})
		})
	})
}

// transposeLongCells makes records of the cells' low fields, and of their high ones.
func (g *gridLoader) transposeLongCells(at vector.Address, group vector.Index) {
	rank, halves := g.curve.Rank, g.coordFields()
	if g.clamped {
		halves = 2
	}
	inMemory, split := g.layouts(2)[0], make(vector.Layout, 2)
	for name := range g.Target.Width / 2 {
		split[name%2] = append(split[name%2], name)
	}
	g.Loop(rank, func(i vector.Index) {
		even, odd := g.parametersFor(i.Times(2)), g.parametersFor(i.Times(2).Add(1))
		g.Loop(quarters, func(q vector.Index) {
			pair := q.Times(rank).Plus(i)
			regs := []vector.Value{g.cell(at, pair.Times(2), even), g.cell(at, pair.Times(2).Add(1), odd)}
			for half, v := range g.Rearrange(regs, inMemory, split)[:halves] {
				g.Store(g.cells.At(pair.Add(half*quarters*rank)), v)
			}
		})
	})
	for half := range halves {
		r := g.records(g.cells.At(vector.Fixed(half*quarters*rank)), rank, wholeGroup(group))
		r.skipped = half * rank
		r.read()
	}
}

// transposeCells does a quarter of a group of short records, in registers.
func (g *gridLoader) transposeCells(at vector.Address, group, q vector.Index, parameters []gridParameters) {
	regs, missing := make([]vector.Value, len(parameters)), g.Zero()
	for i, p := range parameters {
		regs[i] = g.cell(at, q.Times(len(regs)).Add(i), p)
	}
	for field, v := range g.rearrange(regs, g.layouts(len(regs))) {
		if field%2 == 1 {
			missing = g.Or(missing, v)
		}
		if field%2 < g.coordFields() {
			g.Store(g.field(vector.Fixed(field%2*g.curve.Rank+field/2), q), v)
		}
	}
	if g.clamped {
		g.Store(g.missing.Part(first, first, group.Times(quarters).Plus(q)), missing)
	}
}

func (g *gridLoader) loadFloatColumns() {
	g.floatLoader("columns", func() {
		g.Groups(1, func(group vector.Index) { g.clearMissing(group, true) })
		g.Loop(g.curve.Rank, func(axis vector.Index) {
			p := g.parameters(axis, func(at vector.Address) vector.Value { return g.Broadcast(8, at) })
			g.Groups(1, func(group vector.Index) {
				regs := make([]vector.Value, 8)
				for i := range regs {
					regs[i] = g.cell(g.locate(callersColumn(axis), g.size, wholeGroup(group)), vector.Fixed(i), p)
				}
				g.putCells(group, axis, g.pairs(regs), true)
			})
		})
	})
}

func (g *gridLoader) clearMissing(group vector.Index, needed bool) {
	if g.clamped && needed {
		g.missing.Store(g.Builder, group, first, first, zeros(g.Builder, quarters)...)
	}
}

// putCells gives the core an axis, from the two fields of its cells.
func (g *gridLoader) putCells(group, axis vector.Index, fields []column, noteMissing bool) {
	for q, high := range fields[1] {
		if at := g.missing.At(group, first, first, q); g.clamped && noteMissing {
			g.Store(at, g.Or(g.Load(at), high))
		}
		fields[1][q] = g.And(high, g.Splat(4, 1<<20-1))
	}
	g.putAxis(wholeGroup(group), axis, fields[:g.coordFields()])
}

// replaceMissing adds the stage that puts a point in place of each that has a NaN.
func (g *gridLoader) replaceMissing(point []uint64) {
	n := g.points
	limbs := make([]uint64, n.Count*n.Limbs)
	for j, cell := range point {
		if g.core.Frame.Reflects(j) {
			cell = g.lasts()[j] - cell
		}
		for limb := range n.Limbs {
			limbs[int(g.core.Frame.Axes[j])*n.Limbs+limb] = cell >> (8 * n.Limb * limb)
		}
	}
	loop := g.Loop
	if len(limbs)*n.Limb <= 12 {
		loop = g.Unroll
	}
	g.Stage("A mask has ones for the points that had a NaN. Put the curve's last point in their place.", func() {
		g.Groups(1, func(group vector.Index) {
			masks := g.missingMasks(group)
			loop(len(limbs), func(limb vector.Index) { // counted through all axes
				for part, mask := range masks {
					at := n.At(group, first, limb, part)
					g.Store(at, g.Choose(mask, g.SplatAt(n.Limb, limb, limbs), g.Load(at)))
				}
			})
		})
	})
}

// missingMasks returns a mask for each part of a limb of the points.
func (g *gridLoader) missingMasks(group vector.Index) []vector.Value {
	masks := g.missing.Load(g.Builder, group, first, first)
	if g.points.Limb == 1 {
		for q, v := range masks {
			masks[q] = g.Shift(4, v, -nanBit)
		}
		return []vector.Value{g.Lookup(g.Assume(g.planes(masks, 3)[0], 7), []byte{0, 0xff})}
	}
	for q, v := range masks {
		masks[q] = g.Sub(4, g.Zero(), g.And(g.Shift(4, v, -nanBit), g.Splat(4, 1)))
	}
	if g.points.Limb == 8 {
		return zip(g.Builder, 4, masks, masks)
	}
	return masks
}
