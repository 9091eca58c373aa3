package main

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/generator"
	"github.com/sfcgen/sfcgen/sfc"
)

// squeezed returns a text's lines, with no comments and with single spaces.
func squeezed(text string) (lines []string) {
	for line := range strings.Lines(text) {
		code, _, _ := strings.Cut(line, "//")
		if words := strings.Fields(code); len(words) > 0 {
			lines = append(lines, strings.Join(words, " "))
		}
	}
	return lines
}

// Between its lines of dots, each block of the manual's trace must be consecutive lines
// of the listing or of the assembly, and in their order.
func TestTheManualsTraceIsTrue(t *testing.T) {
	listing, err := options{curve: "-order 2", target: "neon", columns: true, trace: true}.listing()
	if err != nil {
		t.Fatal(err)
	}
	files, err := generator.Generate(generator.Config{Curve: sfc.Spec{Order: 2}, Package: "p"})
	if err != nil {
		t.Fatal(err)
	}
	assembly := files[slices.IndexFunc(files, func(f generator.File) bool { return strings.HasSuffix(f.Name, "_arm64.s") })]
	encoder, _, _ := strings.Cut(string(assembly.Content), "sfcDecodeNEON")
	rest := strings.Join(squeezed(listing+encoder), "\n") + "\n"

	page, err := os.ReadFile("../../../../docs/maintainers/kernels.md")
	if err != nil {
		t.Fatal(err)
	}
	section := regexp.MustCompile(`(?s)\n## One kernel, traced.*?\n## `).Find(page)
	blocks := regexp.MustCompile("(?s)```text(.*?)```").FindAllSubmatch(section, -1)
	if len(blocks) != 4 {
		t.Fatalf("the trace has %d blocks, want the loader, the core, the storer and the assembly", len(blocks))
	}
	for _, block := range blocks {
		for quoted := range strings.SplitSeq(string(block[1]), "...") {
			lines := strings.Join(squeezed(quoted), "\n") + "\n"
			_, after, found := strings.Cut(rest, lines)
			if !found {
				t.Fatalf("docs/maintainers/kernels.md has\n%s\nwhich is not in\n%s", lines, rest)
			}
			rest = after
		}
	}
}

func TestEachKindOfCoreCanBeShown(t *testing.T) {
	for core, o := range map[string]options{
		"table":      {curve: "-variant isotropic -centered", target: "avx512", trace: true},
		"bit slices": {curve: "-rank 11 -order 12", target: "avx2", decode: true, trace: true},
		"lanes":      {curve: "-variant peano -rank 9", target: "neon", grid: true},
		"interleave": {curve: "-variant morton", target: "avx2", columns: true, trace: true},
	} {
		text, err := o.listing()
		// The centered curve has negative coordinates, which must pass the loader's check
		// for the last stage to have a trace.
		lastStage := text[max(0, strings.LastIndex(text, "\nstage ")):]
		if err != nil || !strings.HasPrefix(text, core) || strings.Contains(lastStage, " | ") != o.trace || strings.Contains(text, "%!") {
			t.Errorf("%+v: want a listing of a %s core, and got %v:\n%s", o, core, err, text)
		}
	}
}

func TestRefusals(t *testing.T) {
	for want, o := range map[string]options{
		"no target": {target: "sve"},
		"no core":   {curve: "-rank 64 -order 9", target: "neon"},
		"unbounded": {curve: "-order inf", target: "neon"},
		"neither":   {target: "neon", grid: true, decode: true},
	} {
		if _, err := o.listing(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", o, err, want)
		}
	}
}
