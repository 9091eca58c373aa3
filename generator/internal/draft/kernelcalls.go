package draft

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/sfcgen/sfcgen/generator/internal/bundle"
	"github.com/sfcgen/sfcgen/generator/internal/kernel"
	"github.com/sfcgen/sfcgen/generator/internal/machine"
	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

// This file builds what templates/encoder/standin_kernels.go stands in for.

func (e *Encoder) kernelSources() []bundle.Source {
	if e.Kernels == nil {
		return nil
	}
	sources := []bundle.Source{source("kernels.go", []jen.Code{
		doc("The name of this function comes from the curve and its kernels. So files from different runs,",
			"whose keys could differ, do not build together.").Add(variable("_", jen.Id(e.stampName()).Call())),
		doc("sfcChunkPoints is the most points for one call of a kernel: about 64 KiB of them.").
			Add(constant("sfcChunkPoints", number(e.chunkPoints()))),
	})}
	for _, k := range e.Kernels {
		sources = append(sources,
			source("kernels_"+k.Arch+".go", e.kernelCalls(k)),
			bundle.Source{Name: "kernels_" + k.Arch + ".s", Text: e.stampAssembly(k.Arch) + k.Assembly})
	}
	fallback := source("kernels_other.go", e.noKernels())
	fallback.Text = "//go:build purego\n\n" + fallback.Text
	return append(sources, fallback)
}

func (e *Encoder) stampName() string { return "sfcSameCurve" + e.Stamp }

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

// chunkPoints is a power of two, and so whole passes.
func (e *Encoder) chunkPoints() int {
	return max(kernel.LongestPass, 1<<16>>machine.BitsFor(e.Rank*e.coordBytes()))
}

func paths(best jen.Code, targets []vector.Target) []jen.Code {
	names, groups, pads := []jen.Code{jen.Lit("go")}, []jen.Code{jen.Lit(1)}, []jen.Code{jen.False()}
	for _, target := range targets {
		names, groups, pads = append(names, jen.Lit(target.Name)), append(groups, jen.Lit(target.Width)), append(pads, jen.Lit(target.Masked))
	}
	array := func() *jen.Statement { return jen.Index(jen.Op("...")) }
	return []jen.Code{
		doc("sfcPath is the index, in sfcPathNames, of what batches run on.").Add(variable("sfcPath", best)),
		variable("sfcPathNames", array().String().Values(names...)),
		doc("sfcPathGroups has the points in a group on each path: a byte of each fills a register.").
			Add(variable("sfcPathGroups", array().Int().Values(groups...))),
		doc("sfcPathPads says whose kernels also take a batch of integers that is less than a group.").
			Add(variable("sfcPathPads", array().Bool().Values(pads...))),
	}
}

// kernelHead starts a function with a kernel's parameters, after any others.
func kernelHead(name string, others ...jen.Code) *jen.Statement {
	return jen.Func().Id(name).Params(append(others,
		jen.Id("keys, points, grid").Qual("unsafe", "Pointer"), jen.Id("from, to, form").Int())...).Int()
}

func (e *Encoder) kernelCalls(k *Kernels) []jen.Code {
	best := jen.Lit(len(k.Targets))
	if k.Arch == "amd64" {
		best = jen.Qual("github.com/sfcgen/sfcgen/templates/cpu", "BestPath").Call()
	}
	decls := append(paths(best, k.Targets), jen.Func().Id(e.stampName()).Params().Int())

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
			decls = append(decls, jen.Comment("//go:noescape").Line().Add(kernelHead(kernelName(decodes, target))))
		}
	}
	return append(decls, doc(
		"sfcKernel does the points from one index up to another, which are whole groups",
		"apart, and returns the index that it reached. Its call is where the runtime can preempt.", "",
	).Comment("//go:noinline").Line().Add(kernelHead("sfcKernel", jen.Id("decodes").Bool())).Block(body...))
}

func (e *Encoder) noKernels() []jen.Code {
	return append(paths(jen.Lit(0), nil),
		jen.Func().Id(e.stampName()).Params().Int().Values(jen.Return(jen.Lit(0))),
		doc("There are no kernels here.").Add(kernelHead("sfcKernel", jen.Id("decodes").Bool())).Values(jen.Return(jen.Id("from"))))
}
