// Package kernel derives a curve's batch kernels from its state machine.
//
// A kernel gives each point one byte of a register. It transposes a block of
// points so that a register holds the same digits of all of them, runs the
// machine with a byte shuffle for each lookup, and transposes the result back:
//
//	records -> 4-byte columns -> byte planes -> steps -> planes -> columns -> records
//
// There are several ways to fit a machine into shuffles. Build tries them all, and
// keeps the shortest program.
package kernel

import (
	"github.com/sfcgen/sfcgen/generator/internal/machine"
	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

// A Job is what a kernel does. Its first stream is always the keys.
type Job string

// The jobs, named after the generated functions that they serve.
const (
	EncodeBatch   Job = "EncodeBatch"   // then the points
	DecodeBatch   Job = "DecodeBatch"   // likewise
	EncodeColumns Job = "EncodeColumns" // then a column for each axis
	DecodeColumns Job = "DecodeColumns" // likewise
	GridKeys      Job = "GridKeys"      // then float64 points, and the grid's parameters
)

// Decodes reports whether the job reads keys.
func (j Job) Decodes() bool { return j == DecodeBatch || j == DecodeColumns }

// Columns reports whether the job has a stream for each axis.
func (j Job) Columns() bool { return j == EncodeColumns || j == DecodeColumns }

const (
	// maxTable is the most entries that a byte can index.
	maxTable = 256
	// maxKeyWords keeps a kernel within the instruction cache.
	maxKeyWords = 4
)

// A design is one way to build a kernel.
type design struct {
	machine *machine.Machine
	form    form
	levels  int
	packed  bool // whether one lookup gives both the digits and the next state
	dense   bool // whether reflected digits are renumbered, to shorten the table
}

// Build returns a kernel for each job, or nil if the curve does not fit one.
// GridKeys needs coordinates of at most 32 bits.
func Build(c *machine.Curve, target vector.Target, jobs []Job) (programs []*vector.Program) {
	best := map[bool]design{} // for each direction
	for _, job := range jobs {
		if d, ok := best[job.Decodes()]; ok {
			programs = append(programs, d.build(c, target, job))
			continue
		}
		var shortest *vector.Program
		for _, d := range designs(c) {
			if p := d.build(c, target, job); p != nil && (shortest == nil || p.Cost() < shortest.Cost()) {
				shortest, best[job.Decodes()] = p, d
			}
		}
		if shortest == nil {
			return nil
		}
		programs = append(programs, shortest)
	}
	return programs
}

func designs(c *machine.Curve) (list []design) {
	if c.Rank*c.CoordBits(1) > 8 || c.KeyWords() > maxKeyWords || c.KeyWords() > 1 && !bitwise(c) {
		return nil
	}
	for _, form := range []form{whole, mirrored, rotated} {
		m := form.machine(c)
		for levels := 1; m != nil && (levels == 1 || bitwise(c) && slots(c)*c.CoordBits(levels) <= 8); levels *= 2 {
			list = append(list, design{m, form, levels, false, false}, design{m, form, levels, true, false}, design{m, form, levels, false, true})
		}
	}
	return list
}

// bitwise reports whether digits are bit fields that never straddle a byte of a
// coordinate. Other digits are found by division.
func bitwise(c *machine.Curve) bool { return c.Binary() && 8%c.CoordBits(1) == 0 }

// slots returns the rank, rounded up to a power of two.
func slots(c *machine.Curve) int { return 1 << machine.BitsFor(c.Rank) }

type builder struct {
	*vector.Builder
	design
	curve   *machine.Curve
	job     Job
	stepper stepper
	checks  []check
}

// A stepper maps one step's digits, in the low bits of each byte, and keeps the
// state for the next. It is called for the top step first.
type stepper func(in vector.Value) digits

// digits returns a step's result moved left by some bits. The other bits of each
// byte are undefined.
type digits func(shift int) vector.Value

func (k *builder) steps() int     { return k.curve.Steps(k.levels) }
func (k *builder) fieldBits() int { return k.curve.CoordBits(k.levels) }
func (k *builder) wordBits() int  { return k.curve.Rank * k.fieldBits() }

// build returns nil if the design does not suit the curve and the job.
func (d design) build(c *machine.Curve, target vector.Target, job Job) *vector.Program {
	k := &builder{Builder: vector.NewBuilder(target), design: d, curve: c, job: job}
	if k.stepper = k.newStepper(); k.stepper == nil {
		return nil
	}
	keys := k.Stream(8 * k.curve.KeyWords() * k.Target.Width)
	switch {
	case k.job.Decodes() && bitwise(k.curve):
		k.storePoints(k.pointsFromBits(k.run(k.keyBits(k.loadKeys(keys)))))
	case k.job.Decodes():
		k.storePoints(k.pointsFromDigits(k.run(k.keyDigits(k.loadKeyWords(keys)))))
	case bitwise(k.curve):
		k.storeKeys(keys, k.keyFromBits(k.run(k.pointBits(k.loadPoints()))))
	default:
		k.storeKeyWords(keys, k.keyFromDigits(k.run(k.pointDigits(k.loadPoints()))))
	}
	return k.Program()
}

// run takes the steps from the top down. Both lists start at the bottom.
func (k *builder) run(in []vector.Value) []digits {
	out := make([]digits, len(in))
	for step := len(in) - 1; step >= 0; step-- {
		out[step] = k.stepper(in[step])
	}
	return out
}

func ones(n int) byte { return 1<<n - 1 }
