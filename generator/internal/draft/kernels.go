package draft

import (
	"github.com/sfcgen/sfcgen/generator/internal/asm"
	"github.com/sfcgen/sfcgen/generator/internal/kernel"
	"github.com/sfcgen/sfcgen/generator/internal/machine"
	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

// Kernels are an encoder's vector code for one architecture.
type Kernels struct {
	Arch     string
	Targets  []vector.Target // each twice as wide as the one before
	Assembly string
	// LeastBlock is a whole number of blocks of each of the first target's kernels.
	LeastBlock int
	// Encode and Decode have the instructions a point, for each target.
	Encode, Decode []float64
}

// On amd64 a kernel does two blocks at once, unless it has no chain of states to
// wait on, or is longer than this and would crowd the instruction cache.
const maxDoubled = 1300

// AddKernels gives the encoder vector code, if its curve fits.
func (e *Encoder) AddKernels() {
	if e.Unequal() {
		return
	}
	all := []*Kernels{
		{Arch: "amd64", Targets: []vector.Target{vector.AVX2, vector.AVX512}},
		{Arch: "arm64", Targets: []vector.Target{vector.NEON}},
	}
	for _, k := range all {
		file := asm.NewFile()
		k.LeastBlock = k.Targets[0].Width
		for _, target := range k.Targets {
			programs := kernel.Build(e.Curve, target, e.jobs())
			if programs == nil {
				return
			}
			var sizes []float64
			for i, job := range e.jobs() {
				p := programs[i]
				if k.Arch == "amd64" && e.Rule != machine.Morton && p.Cost() <= maxDoubled {
					p, k.LeastBlock = p.Twice(), 2*k.Targets[0].Width
				}
				size := file.Add(asm.Function{Name: kernelName(job, target), Program: p, Columns: job.Columns()})
				sizes = append(sizes, float64(size)/float64(p.Block))
			}
			k.Encode, k.Decode = append(k.Encode, sizes[0]), append(k.Decode, sizes[1])
		}
		k.Assembly = file.String()
	}
	e.Kernels = all
}

// jobs returns the kernels that an encoder with kernels has.
func (e *Encoder) jobs() []kernel.Job {
	jobs := []kernel.Job{kernel.EncodeBatch, kernel.DecodeBatch, kernel.EncodeColumns, kernel.DecodeColumns}
	if e.has("grid") && !e.wideCoords() {
		jobs = append(jobs, kernel.GridKeys)
	}
	return jobs
}

func (e *Encoder) gridKernels() bool { return e.Kernels != nil && !e.wideCoords() }
