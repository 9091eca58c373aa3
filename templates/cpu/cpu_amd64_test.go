//go:build gc && !purego && !noasm

package cpu

import (
	"maps"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/generator"
	"github.com/sfcgen/sfcgen/internal/testing/expected"
	"github.com/sfcgen/sfcgen/internal/testing/extensions"
)

// announcedBy has the bits that announce each extension, from the "Intel 64 and IA-32
// Architectures Software Developer's Manual".
var announcedBy = map[extensions.Need]features{
	{Path: "avx2", Extension: "AVX"}:          {basic: 1 << 28, saved: 1 << 2},
	{Path: "avx2", Extension: "AVX2"}:         {extended: 1 << 5},
	{Path: "avx512", Extension: "AVX"}:        {basic: 1 << 28, saved: 1 << 2},
	{Path: "avx512", Extension: "AVX512F"}:    {extended: 1 << 16, saved: 7 << 5},
	{Path: "avx512", Extension: "AVX512BW"}:   {extended: 1 << 30},
	{Path: "avx512", Extension: "AVX512VBMI"}: {later: 1 << 1},
	{Path: "avx512", Extension: "GFNI"}:       {later: 1 << 8},
}

// emitted returns what each path needs, in encoders with every kind of core. A test of
// package asm covers the instructions that these happen not to have.
func emitted(t *testing.T) map[extensions.Need]bool {
	used := map[extensions.Need]bool{}
	for _, flags := range []string{
		"-order 32", "-order 64", "-rank 7", "-variant skilling -rank 9", "-variant morton -rank 3", "-side 6",
		"-variant peano -order 40", "-variant isotropic -rank 3 -centered", "-variant isotropic -rank 9",
	} {
		files, err := generator.Generate(generator.Config{Curve: expected.Spec(t, flags), Package: "p", With: generator.Grid | generator.Sort})
		if err != nil {
			t.Fatal(err)
		}
		assembly := files[slices.IndexFunc(files, func(f generator.File) bool { return strings.HasSuffix(f.Name, "_amd64.s") })]
		needs, err := extensions.Needs(string(assembly.Content))
		if err != nil {
			t.Errorf("%s: %v", flags, err)
		}
		maps.Copy(used, needs)
	}
	return used
}

func TestTheCheckAsksForWhatIsEmitted(t *testing.T) {
	if runtime.GOOS == "darwin" {
		t.Skip("it never takes the AVX-512 path")
	}
	t.Setenv("GODEBUG", "")
	used := emitted(t)
	const all = 1<<32 - 1
	if path := (features{all, all, all, all}).path(); path != AVX512 {
		t.Fatalf("a CPU with everything gets path %d", path)
	}
	for need, bits := range announcedBy {
		if !used[need] {
			t.Errorf("%s uses nothing of %s", need.Path, need.Extension)
		}
		delete(used, need)
		path := map[string]int{"avx2": AVX2, "avx512": AVX512}[need.Path]
		for _, lacking := range []features{{^bits.basic, ^bits.extended, ^bits.later, all}, {all, all, all, ^bits.saved}} {
			if lacking != (features{all, all, all, all}) && lacking.path() >= path {
				t.Errorf("%s needs %s, and is taken on a CPU with %x", need.Path, need.Extension, lacking)
			}
		}
	}
	if len(used) > 0 {
		t.Errorf("the check is not known to ask for %v", used)
	}
}
