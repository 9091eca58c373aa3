package draft

import (
	"fmt"
	"strings"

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
		doc("The name of this function comes from the curve. So files from different runs,",
			"whose keys could differ, do not build together.").Add(variable("_", jen.Id(e.stampName()).Call())),
		doc("sfcChunkPoints is the most points for one call of a kernel: about 64 KiB of them.").
			Add(constant("sfcChunkPoints", number(1<<14>>machine.BitsFor(e.Rank)))),
		constant("sfcGridRow", number(kernel.GridRow)),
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

func kernelName(job kernel.Job, target vector.Target) string {
	return "sfc" + string(job) + strings.ToUpper(target.Name)
}

func paths(best jen.Code, targets []vector.Target) []jen.Code {
	names := []jen.Code{jen.Lit("go")}
	for _, target := range targets {
		names = append(names, jen.Lit(target.Name))
	}
	return []jen.Code{
		doc("sfcPath is the index, in sfcPathNames, of what batches run on.").Add(variable("sfcPath", best)),
		variable("sfcPathNames", jen.Index(jen.Op("...")).String().Values(names...)),
	}
}

// callHead starts the Go function that calls a job's kernel for a path.
func (e *Encoder) callHead(job kernel.Job) *jen.Statement {
	points := jen.Id("points").Index().Add(e.pointType())
	switch {
	case job.Columns():
		points = jen.Id("columns").Op("*").Add(perAxis(jen.Index().Add(e.coordType())))
	case job == kernel.GridKeys:
		points = jen.List(jen.Id("points").Index().Add(perAxis(jen.Float64())), jen.Id("rows").Op("*").Id("sfcGridRows"))
	}
	return jen.Func().Id("sfc"+string(job)+"Kernel").
		Params(jen.Id("path").Int(), jen.Id("keys").Index().Add(e.keyType()), points, jen.List(jen.Id("at"), jen.Id("count")).Int()).Int()
}

func (e *Encoder) kernelCalls(k *Kernels) []jen.Code {
	best := jen.Lit(len(k.Targets))
	if k.Arch == "amd64" {
		best = jen.Qual("github.com/sfcgen/sfcgen/templates/cpu", "BestPath").Call()
	}
	decls := append(paths(best, k.Targets),
		doc("sfcLeastBlock is the fewest points that a kernel takes.").Add(constant("sfcLeastBlock", number(k.LeastBlock))),
		jen.Func().Id(e.stampName()).Params().Int())

	for _, job := range e.jobs() {
		element := func(slice jen.Code) jen.Code { return jen.Op("&").Add(slice).Index(jen.Id("at")) }
		points, pointsType := element(jen.Id("points")), e.pointType()
		var body []jen.Code
		switch {
		case job.Columns():
			points, pointsType = jen.Op("&").Id("points"), perAxis(jen.Op("*").Add(e.coordType()))
			starts := e.eachAxis(func(axis int) jen.Code { return element(jen.Id("columns").Index(jen.Lit(axis))) })
			body = append(body, jen.Id("points").Op(":=").Add(pointsType).Values(starts...))
		case job == kernel.GridKeys:
			pointsType = perAxis(jen.Float64())
		}
		for i, target := range k.Targets {
			call := jen.Return(jen.Id(kernelName(job, target)).
				Call(element(jen.Id("keys")), points, jen.Id("count"), when(job == kernel.GridKeys, jen.Id("rows"))))
			if i < len(k.Targets)-1 {
				call = jen.If(jen.Id("path").Op("==").Lit(i + 1)).Block(call)
			}
			body = append(body, call)
			decls = append(decls, jen.Comment("//go:noescape").Line().Func().Id(kernelName(job, target)).Params(
				jen.Id("keys").Op("*").Add(e.keyType()), jen.Id("points").Op("*").Add(pointsType), jen.Id("n").Int(),
				when(job == kernel.GridKeys, jen.Id("rows").Op("*").Id("sfcGridRows"))).Int())
		}
		decls = append(decls, e.callHead(job).Block(body...))
	}
	return decls
}

func (e *Encoder) noKernels() []jen.Code {
	none := jen.Values(jen.Return(jen.Lit(0)))
	decls := append(paths(jen.Lit(0), nil),
		doc("There are no kernels here: no batch is long enough to reach these functions.").Add(constant("sfcLeastBlock", jen.Qual("math", "MaxInt"))),
		jen.Func().Id(e.stampName()).Params().Int().Add(none))
	for _, job := range e.jobs() {
		decls = append(decls, e.callHead(job).Add(none))
	}
	return decls
}
