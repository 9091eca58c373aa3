package system_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/internal/testing/scratch"
)

func TestTheCoderRunsEverywhere(t *testing.T) {
	slow(t)
	const keys = "-run=RandomCurves|PinnedKeys|StoredGrids|RangesOfFloats|PinnedQuantiles"
	for _, platform := range []struct {
		name, arch string
		flags      []string
	}{
		{"race", runtime.GOARCH, []string{"-race", "-run=ConcurrentUse|RandomCurves"}},
		{"386", "386", []string{"-exec=" + scratch.Exec386(), keys}},
		{"arm64", "arm64", []string{"-exec=qemu-aarch64", keys}},
	} {
		t.Run(platform.name, func(t *testing.T) {
			output := scratch.At(t, ".").Test([]string{"GOARCH=" + platform.arch}, append([]string{"-v", "./sfc/coder"}, platform.flags...)...)
			wantOutput(t, output, "--- PASS: TestRandomCurves ")
		})
	}
}

func TestTheCoderSortsAsGeneratedCodeDoes(t *testing.T) {
	slow(t)
	tool, m := scratch.Tool(t), scratch.NewModule(t)
	curves := []string{"-variant isotropic -centered -axes 1,0", "-order 9,30,2 -axes 2,0,1", "-order 64,37,64 -axes 1,2,0 -anchor origin"}
	for i, flags := range curves {
		dir := fmt.Sprint("curve", i)
		m.Run(nil, append([]string{tool, "-package", "curve", "-o", dir + "/curve_gen.go", "-asm=false", "-with", "sort,quantiles"}, strings.Fields(flags)...)...)
		m.Write(dir+"/flags_test.go", fmt.Sprintf("package curve\n\nconst flags = %q\n", flags))
		m.Write(dir+"/coder_test.go", scratch.At(t, "internal/testing/system/testdata").Read("same_as_coder_test.go"))
	}
	if output := m.Test(nil, "-v", "./..."); strings.Count(output, "--- PASS: TestSameAsTheCoder ") != len(curves) {
		t.Errorf("want a pass for each of %d curves:\n%s", len(curves), output)
	}
}

// The coder's sort has assembly, so each of these builds takes other files.
func TestACopyOfTheCoderBuilds(t *testing.T) {
	slow(t)
	copied := scratch.Empty(t)
	scratch.At(t, ".").Run(nil, "make", "copy", "PACKAGES=sfc/coder", "TO="+copied.Dir)
	copied.Go([]string{"GOARCH=amd64"}, "build", "./sfc/coder")
	copied.Go([]string{"GOARCH=amd64"}, "build", "-tags=purego", "./sfc/coder")
	copied.Go([]string{"GOARCH=arm64"}, "build", "./sfc/coder")
}
