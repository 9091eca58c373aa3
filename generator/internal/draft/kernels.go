package draft

import (
	"fmt"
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
	for _, k := range all {
		file := asm.NewFile(k.Targets[len(k.Targets)-1])
		for _, target := range k.Targets {
			encoding := kernel.Job{Target: target, Floats: e.has("grid") && kernel.TakesFloats(e.Curve)}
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
