package vector

import (
	"cmp"
	"slices"
)

// Program returns what the stores need, in an order that keeps few values live:
// each is computed when it is first needed, or as soon as that frees a register.
func (b *Builder) Program() *Program {
	n := len(b.insts)
	s := scheduler{insts: b.insts, depth: make([]int, n), users: make([][]Value, n), waiting: make([]int, n), placed: make([]Value, n)}
	for v, inst := range b.insts {
		s.placed[v] = -1
		for _, arg := range inst.Args {
			s.depth[v] = max(s.depth[v], s.depth[arg]+1)
		}
	}
	for v := n - 1; v >= 0; v-- {
		if inst := b.insts[v]; inst.Op == Store || len(s.users[v]) > 0 {
			for _, arg := range slices.Compact(slices.Clone(inst.Args)) {
				s.users[arg] = slices.Insert(s.users[arg], 0, Value(v))
				s.waiting[arg]++
			}
		}
	}
	for v, inst := range b.insts {
		if inst.Op == Store {
			s.need(Value(v))
		}
	}
	return &Program{Target: b.Target, Block: b.Target.Width, Insts: s.out, Strides: b.strides}
}

type scheduler struct {
	insts, out []Inst
	depth      []int
	users      [][]Value
	waiting    []int   // users not placed yet
	placed     []Value // index in out, or -1
}

func (s *scheduler) need(v Value) {
	if s.placed[v] >= 0 {
		return
	}
	args := slices.Clone(s.insts[v].Args)
	slices.SortStableFunc(args, func(x, y Value) int { return cmp.Compare(s.depth[y], s.depth[x]) })
	for _, arg := range args {
		s.need(arg)
	}
	s.place(v)
}

func (s *scheduler) place(v Value) {
	if s.placed[v] >= 0 {
		return
	}
	inst := s.insts[v]
	args := inst.Args
	inst.Args = make([]Value, len(args))
	for i, arg := range args {
		if s.placed[arg] < 0 {
			s.place(arg)
		}
		inst.Args[i] = s.placed[arg]
	}
	s.placed[v], s.out = Value(len(s.out)), append(s.out, inst)

	args = slices.Compact(slices.Clone(args))
	for _, arg := range args {
		s.waiting[arg]--
	}
	for _, changed := range append(args, v) {
		if s.insts[changed].Op == Const {
			continue
		}
		for _, user := range s.users[changed] {
			if s.placed[user] < 0 && s.frees(user) {
				s.place(user)
			}
		}
	}
}

// frees reports whether v can run now, and is the last use of a register.
func (s *scheduler) frees(v Value) bool {
	last := s.insts[v].Op == Store
	for _, arg := range s.insts[v].Args {
		if s.insts[arg].Op == Const {
			continue
		}
		if s.placed[arg] < 0 {
			return false
		}
		last = last || s.waiting[arg] == 1
	}
	return last
}

// Twice returns a program that does two blocks, an instruction of each in turn. A
// block's lookups form one long chain, and the other's fill its waits.
func (p *Program) Twice() *Program {
	twice := &Program{Target: p.Target, Block: 2 * p.Block}
	for _, stride := range p.Strides {
		twice.Strides = append(twice.Strides, 2*stride)
	}
	copies := make([][2]Value, len(p.Insts))
	for v, original := range p.Insts {
		for half := range copies[v] {
			inst := original
			if half == 1 && (inst.Op == Const || inst.Op == Load && p.Strides[inst.Stream] == 0) {
				copies[v][1] = copies[v][0]
				break
			}
			if inst.Op == Load || inst.Op == Store {
				inst.Imm += half * p.Strides[inst.Stream]
			}
			inst.Args = slices.Clone(inst.Args)
			for i, arg := range inst.Args {
				inst.Args[i] = copies[arg][half]
			}
			copies[v][half], twice.Insts = Value(len(twice.Insts)), append(twice.Insts, inst)
		}
	}
	return twice
}
