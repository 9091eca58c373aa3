package draft

import (
	"fmt"
	"strings"

	"github.com/sfcgen/sfcgen/generator/internal/asm"
	"github.com/sfcgen/sfcgen/generator/internal/kernel"
	"github.com/sfcgen/sfcgen/generator/internal/machine"
	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

// Kernels are an encoder's vector code for one architecture.
type Kernels struct {
	Data     *Encoder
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
	all := []*Kernels{
		{Data: e, Arch: "amd64", Targets: []vector.Target{vector.AVX2, vector.AVX512}},
		{Data: e, Arch: "arm64", Targets: []vector.Target{vector.NEON}},
	}
	for _, k := range all {
		file := asm.NewFile()
		k.LeastBlock = k.Targets[0].Width
		for _, target := range k.Targets {
			programs := kernel.Build(e.Curve, target, e.Jobs())
			if programs == nil {
				return
			}
			var sizes []float64
			for i, job := range e.Jobs() {
				p := programs[i]
				if k.Arch == "amd64" && e.Rule != machine.Morton && p.Cost() <= maxDoubled {
					p, k.LeastBlock = p.Twice(), 2*k.Targets[0].Width
				}
				name := "sfc" + string(job) + strings.ToUpper(target.Name)
				size := file.Add(asm.Function{Name: name, Program: p, Columns: job.Columns()})
				sizes = append(sizes, float64(size)/float64(p.Block))
			}
			k.Encode, k.Decode = append(k.Encode, sizes[0]), append(k.Decode, sizes[1])
		}
		k.Assembly = file.String()
	}
	e.Kernels = all
}

// Jobs returns the kernels that an encoder with kernels has.
func (e *Encoder) Jobs() []kernel.Job {
	jobs := []kernel.Job{kernel.EncodeBatch, kernel.DecodeBatch, kernel.EncodeColumns, kernel.DecodeColumns}
	if e.Grid && !e.WideCoords() {
		jobs = append(jobs, kernel.GridKeys)
	}
	return jobs
}

func (e *Encoder) GridKernels() bool { return e.Kernels != nil && !e.WideCoords() }
func (e *Encoder) GridRow() int      { return kernel.GridRow }

// ChunkPoints returns the most points for one call: about 64 KiB of them.
func (e *Encoder) ChunkPoints() int { return 1 << 14 >> machine.BitsFor(e.Rank) }

// JobParams returns the parameters of the Go function that drives a job's kernels.
func (e *Encoder) JobParams(job kernel.Job) string {
	switch {
	case job.Columns():
		return fmt.Sprintf("keys []%s, columns *[Rank][]%s", e.Key(), e.Coord())
	case job == kernel.GridKeys:
		return fmt.Sprintf("keys []%s, points [][Rank]float64, rows *sfcGridRows", e.Key())
	}
	return fmt.Sprintf("keys []%s, points []%s", e.Key(), e.Point())
}

// KernelParams returns the parameters of a job's kernels.
func (e *Encoder) KernelParams(job kernel.Job) string {
	switch {
	case job.Columns():
		return fmt.Sprintf("keys *%s, points *[Rank]*%s, n int", e.Key(), e.Coord())
	case job == kernel.GridKeys:
		return fmt.Sprintf("keys *%s, points *[Rank]float64, n int, rows *sfcGridRows", e.Key())
	}
	return fmt.Sprintf("keys *%s, points *%s, n int", e.Key(), e.Point())
}

// A Call is a batch function's call of its driver.
type Call struct {
	Data      *Encoder
	Job, Args string
}

func (e *Encoder) Call(job, args string) Call { return Call{e, job, args} }
