package draft

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/sfcgen/sfcgen/generator/internal/asm"
	"github.com/sfcgen/sfcgen/generator/internal/kernel"
	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

// Kernels are an encoder's vector code for one architecture.
type Kernels struct {
	Arch     string
	Targets  []vector.Target // from the slowest
	Assembly string
	// Encode and Decode have the instructions a point, for each target.
	Encode, Decode []float64
}

// AddKernels gives the encoder vector code, if its curve has a core on every target.
func (e *Encoder) AddKernels() {
	all := []*Kernels{
		{Arch: "amd64", Targets: []vector.Target{vector.AVX2, vector.AVX512}},
		{Arch: "arm64", Targets: []vector.Target{vector.NEON}},
	}
	var missing []uint64
	if e.has("grid") && kernel.TakesFloats(e.Curve) {
		missing = e.lastPoint()
	}
	for _, k := range all {
		file := asm.NewFile(k.Targets[len(k.Targets)-1])
		for _, target := range k.Targets {
			encoding := kernel.Job{Target: target, Missing: missing}
			decoding := kernel.Job{Target: target, Decodes: true}
			encoder, decoder := kernel.Build(e.Curve, encoding), kernel.Build(e.Curve, decoding)
			if encoder == nil || decoder == nil {
				return
			}
			k.Encode = append(k.Encode, addKernel(file, encoding, encoder))
			k.Decode = append(k.Decode, addKernel(file, decoding, decoder))
		}
		k.Assembly = file.String()
	}
	e.Kernels = all
}

// lastPoint returns the point of the greatest key, in cells counted from 0.
func (e *Encoder) lastPoint() []uint64 {
	key, center := e.LastKey(), uint64(0)
	if e.Centered {
		key, center = key.Rsh(key, 1), e.lastCell(0)/2
	}
	point, err := e.Reference.DecodeBig(key)
	if err != nil {
		panic(err) // the key is on the curve
	}
	cells := make([]uint64, len(point))
	for j, x := range point {
		cells[j] = x.Add(x, new(big.Int).SetUint64(center)).Uint64()
	}
	return cells
}

func addKernel(file *asm.File, job kernel.Job, p *vector.Program) (instructions float64) {
	name := kernelName(job.Decodes, job.Target)
	comment := fmt.Sprintf("%s takes %d groups of %d points at a time through its stages, which hand "+
		"their results on in the frame. A bit of form picks the stage that reads or writes the caller's points.",
		name, p.Groups, job.Target.Width)
	return file.Add(name, comment, p)
}

func kernelName(decodes bool, target vector.Target) string {
	if decodes {
		return "sfcDecode" + strings.ToUpper(target.Name)
	}
	return "sfcEncode" + strings.ToUpper(target.Name)
}

func (e *Encoder) gridKernels() bool { return e.Kernels != nil && kernel.TakesFloats(e.Curve) }
