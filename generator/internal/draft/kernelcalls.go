package draft

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/sfcgen/sfcgen/generator/internal/backend/kernel"
	"github.com/sfcgen/sfcgen/generator/internal/bundle"
	"github.com/sfcgen/sfcgen/internal/machine"
)

// This file builds the Go code through which the templates call the kernels. It takes the
// place of templates/encoder/standin_kernels.go.

// kernelSources returns the declarations that all architectures share, and then a Go file and
// an assembly file for each.
func (e *Encoder) kernelSources() []bundle.Source {
	if e.Kernels == nil {
		return nil
	}
	sources := []bundle.Source{source("kernels.go", []jen.Code{
		doc(e.platformName()+" has the kernels of the architecture being built. Its name comes",
			"from the curve and the kernels. So files from different runs, whose keys could",
			"differ, do not build together.").Type().Id(e.platformName()).Struct(jen.Id("sfcNoKernels")),
		doc("sfcChunkPoints is the most points for one call of a kernel: about 64 KiB of them.").
			Add(constant("sfcChunkPoints", number(e.chunkPoints()))),
	})}
	for _, k := range e.Kernels {
		sources = append(sources,
			source("kernels_"+k.Arch+".go", e.kernelCalls(k)),
			bundle.Source{Name: "kernels_" + k.Arch + ".s", Text: e.stampAssembly(k.Arch) + k.Assembly})
	}
	return sources
}

// These names have the encoder's stamp in them, so that a stale file fails to build where it
// would have given wrong keys. An architecture's Go file needs the portable file's type
// platformName, and a function stampName that only the matching assembly defines.
func (e *Encoder) platformName() string { return "sfcSameCurve" + e.Stamp }
func (e *Encoder) stampName() string    { return e.platformName() + "Assembly" }

// stampAssembly defines that function. It returns 0.
func (e *Encoder) stampAssembly(arch string) string {
	zero := map[string]string{"amd64": "MOVQ $0", "arm64": "MOVD ZR"}[arch]
	return fmt.Sprintf("// func %[1]s() int\nTEXT ·%[1]s(SB), NOSPLIT, $0-8\n\t%s, ret+0(FP)\n\tRET\n", e.stampName(), zero)
}

func (e *Encoder) coordBytes() int {
	if e.wideCoords() {
		return 8
	}
	return 4
}

// chunkPoints returns the most points for one call of a kernel: about 64 KiB of them. It is a
// power of two, and so a whole number of passes on every target.
func (e *Encoder) chunkPoints() int {
	return max(kernel.LongestPass, 1<<16>>machine.BitsFor(e.Rank*e.coordBytes()))
}

func (e *Encoder) platformMethod(name string) *jen.Statement {
	return jen.Func().Params(jen.Id(e.platformName())).Id(name)
}

// paths returns the method of that name, which lists an architecture's targets after the
// portable code. best is the expression for the index of the one to use.
func (e *Encoder) paths(best jen.Code, k *Kernels) jen.Code {
	all := jen.Index(jen.Lit(3)).Id("sfcPathInfo")
	rows := jen.Dict{}
	for i, target := range k.Targets {
		rows[jen.Lit(i+1)] = jen.Values(jen.Id("name").Op(":").Lit(target.Name), jen.Id("group").Op(":").Lit(target.Width),
			jen.Id("pads").Op(":").Lit(target.Masked), jen.Id("preferPadding").Op(":").Lit(k.preferPadding[target]))
	}
	return e.platformMethod("paths").Params().Params(jen.Int(), all).Block(jen.Return(best, jen.Add(all).Values(rows)))
}

// kernelSignature returns a kernel's parameters and result, with any other parameters in front.
func kernelSignature(others ...jen.Code) *jen.Statement {
	return jen.Params(append(others, jen.Id("keys, points, grid").Qual("unsafe", "Pointer"), jen.Id("from, to, form").Int())...).Int()
}

// kernelCalls returns an architecture's Go file. It declares the assembly's functions, and has
// the method that calls the one for the current path and direction.
func (e *Encoder) kernelCalls(k *Kernels) []jen.Code {
	best := jen.Lit(len(k.Targets))
	if k.Arch == "amd64" {
		best = jen.Qual("github.com/sfcgen/sfcgen/templates/cpu", "BestPath").Call()
	}
	decls := []jen.Code{
		e.paths(best, k),
		doc("Only the assembly file from the same run defines this function, and the call", "below makes the linker need it.").
			Func().Id(e.stampName()).Params().Int(),
		variable("_", jen.Id(e.stampName()).Call()),
	}

	var body []jen.Code
	for i, target := range k.Targets {
		call := func(decodes bool) jen.Code {
			return jen.Return(jen.Id(kernelName(decodes, target)).Call(jen.Id("keys, points, grid, from, to, form")))
		}
		calls := []jen.Code{jen.If(jen.Id("decodes")).Block(call(true)), call(false)}
		if i < len(k.Targets)-1 {
			calls = []jen.Code{jen.If(jen.Id("sfcPath").Op("==").Lit(i + 1)).Block(calls...)}
		}
		body = append(body, calls...)
		for _, decodes := range []bool{false, true} {
			decls = append(decls, jen.Comment("//go:noescape").Line().Func().Id(kernelName(decodes, target)).Add(kernelSignature()))
		}
	}
	return append(decls, doc("kernel is not inlined: the runtime cannot preempt assembly, but can at this call.", "").
		Comment("//go:noinline").Line().Add(e.platformMethod("kernel"), kernelSignature(jen.Id("decodes").Bool())).Block(body...))
}
