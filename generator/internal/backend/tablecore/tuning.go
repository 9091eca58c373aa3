package tablecore

import "github.com/sfcgen/sfcgen/generator/internal/backend/vector"

// This file has the choices and the costs that come from timing kernels on x86. A wrong
// figure here makes a kernel slower, and never wrong.

// groups returns the length of a pass. A long pass spreads the cost of starting each
// loop. A short one stays in the cache, and keeps memory busy while a quick core runs.
func (d *design) groups() int {
	switch {
	case d.target == vector.AVX512 && d.curve.Rank > 2 && d.bitwise:
		return 2 // at rank 3, about 5% slower than 4 within the cache, and 15% faster beyond it
	case d.target == vector.AVX512, d.target == vector.AVX2 && d.curve.Rank == 2 && d.bitwise:
		return 4
	}
	return 8
}

// stateless reports whether no step depends on the one before, as on Morton's curve.
func (d *design) stateless() bool { return len(d.machine.States) == 1 && d.indexing == byState }

// waitPenalty returns the time lost to latency, in percent. Each step waits for the state
// from the one before. Where a plane's steps are many instructions, the CPU cannot look
// far enough ahead to work on the next group meanwhile. Pairing the groups cures that.
func (d *design) waitPenalty() int {
	switch {
	case !d.bitwise || d.stateless() || d.paired || d.target == vector.NEON:
		return 0
	case d.indexing == byDigitsAlone && !d.decodes:
		return 25
	case d.indexing != byDigitsAlone && d.target == vector.AVX2:
		return 12
	}
	return 0
}

// shufflePenalty returns the time lost to contention for AVX2's shuffle port, in percent.
// A lookup takes a shuffle for every 16 entries, so long tables lose most.
func (d *design) shufflePenalty() int {
	switch {
	case d.target != vector.AVX2 || !d.bitwise:
		return 0
	case d.indexing == byDigitsAlone:
		return 20
	case d.entries() > d.target.TableSize:
		return d.entries() / 2
	}
	return 0
}

// fuses reports whether to take each group through all its steps with no loop. The
// lookups then form one long chain, which pays only if they are few and quick.
func (d *design) fuses() bool {
	if d.curve.KeyWords() > 1 {
		return false
	}
	steps := d.curve.Steps(d.levels)
	quickLookups := d.target != vector.AVX2 && d.entries() <= 64 // one instruction each
	return steps <= d.stepsPerPlane || d.stateless() && steps <= 24 || quickLookups && steps <= 16
}
