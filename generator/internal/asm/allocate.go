package asm

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

// code is a function's instructions, with registers.
type code struct {
	setup, loop []string
	spillBytes  int
}

// allocate gives every value a register. Those that the loop leaves free hold the
// most used constants throughout.
func allocate(l *lowering, set instructionSet) *code {
	uses := map[vector.Value][]int{}
	for i, inst := range l.list {
		for _, v := range inst.source {
			uses[v] = append(uses[v], i)
		}
	}
	var invariants []vector.Value
	for _, v := range slices.Sorted(maps.Keys(uses)) {
		if l.homes[v].invariant {
			invariants = append(invariants, v)
		}
	}
	slices.SortStableFunc(invariants, func(x, y vector.Value) int { return cmp.Compare(len(uses[y]), len(uses[x])) })

	const working = 6 // enough for any one instruction
	var best *allocator
	for pinned := min(len(invariants), set.registers()-working); pinned >= 0; pinned -= 2 {
		a := &allocator{lowering: l, set: set, uses: maps.Clone(uses), homes: maps.Clone(l.homes), pinned: pinned}
		if a.run(invariants[:pinned]); best == nil || a.cost < best.cost {
			best = a
		}
		if a.spillBytes == 0 && a != best {
			break
		}
	}
	return &best.code
}

// An allocator makes one pass over the loop. When it needs a register, it takes
// the one whose value is next used furthest ahead.
type allocator struct {
	*lowering
	code
	set     instructionSet
	uses    map[vector.Value][]int // the instructions still to read each value
	homes   map[vector.Value]home
	holds   []vector.Value
	slots   []vector.Value // what each spill slot holds
	pinned  int            // registers below this keep their values
	cost    int
	current []vector.Value // the sources of the instruction being placed
}

func (a *allocator) run(pinned []vector.Value) {
	a.holds = slices.Repeat([]vector.Value{none}, a.set.registers())
	for r, v := range pinned {
		a.holds[r], a.setup = v, append(a.setup, a.set.load(a.set.address(a.homes[v]), r))
	}
	for _, inst := range a.list {
		a.place(inst)
	}
}

func (a *allocator) emit(cost int, line string) { a.loop, a.cost = append(a.loop, line), a.cost+cost }

func (a *allocator) place(inst instruction) {
	a.current = inst.source
	for _, v := range inst.source {
		a.uses[v] = a.uses[v][1:]
	}
	operands, result := make([]string, len(inst.source)), none
	for i, v := range inst.source {
		switch r := slices.Index(a.holds, v); {
		case i == inst.tied:
		case r >= 0:
			operands[i] = a.set.register(r)
		case i == inst.memory && (a.homes[v].invariant || len(a.uses[v]) == 0):
			operands[i] = a.set.address(a.homes[v])
			a.cost++
		default:
			r = a.take(inst.source)
			a.emit(2, a.set.load(a.set.address(a.homes[v]), r))
			a.holds[r], operands[i] = v, a.set.register(r)
		}
	}
	if inst.tied != none {
		result = a.overwritable(inst.source[inst.tied], inst.source)
		operands[inst.tied] = a.set.register(result)
	}
	for r := a.pinned; r < len(a.holds); r++ {
		if len(a.uses[a.holds[r]]) == 0 {
			a.holds[r] = none
		}
	}
	if inst.result != none {
		if result == none {
			result = a.take(nil)
		}
		a.holds[result], operands = inst.result, slices.Insert(operands, 0, a.set.register(result))
	}
	a.emit(0, inst.print(operands))
}

// overwritable returns a register with v in it that may be overwritten.
func (a *allocator) overwritable(v vector.Value, busy []vector.Value) int {
	from := slices.Index(a.holds, v)
	if from >= a.pinned && len(a.uses[v]) == 0 {
		return from
	}
	r := a.take(busy)
	if from >= 0 {
		a.emit(1, a.set.move(from, r))
	} else {
		a.emit(2, a.set.load(a.set.address(a.homes[v]), r))
	}
	return r
}

// take frees a register that holds none of the busy values.
func (a *allocator) take(busy []vector.Value) int {
	best, furthest := none, -1
	for r := a.pinned; r < len(a.holds); r++ {
		v, next := a.holds[r], math.MaxInt
		if slices.Contains(busy, v) {
			continue
		}
		if v != none {
			next = a.uses[v][0]
			if _, stored := a.homes[v]; stored {
				next += len(a.list) // dropping it costs no store
			}
		}
		if next > furthest {
			best, furthest = r, next
		}
	}
	if v := a.holds[best]; v != none {
		if _, stored := a.homes[v]; !stored {
			a.homes[v] = home{stream: spills, offset: a.spillSlot(v)}
			a.emit(4, a.set.store(best, a.set.address(a.homes[v])))
		}
	}
	a.holds[best] = none
	return best
}

// spillSlot gives v the first slot whose value is no longer needed.
func (a *allocator) spillSlot(v vector.Value) (offset int) {
	i := slices.IndexFunc(a.slots, func(old vector.Value) bool { return len(a.uses[old]) == 0 && !slices.Contains(a.current, old) })
	if i < 0 {
		i, a.slots = len(a.slots), append(a.slots, v)
		a.spillBytes += a.Program.Target.Width
	}
	a.slots[i] = v
	return i * a.Program.Target.Width
}
