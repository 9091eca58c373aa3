package system_test

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/internal/testing/expected"
	"github.com/sfcgen/sfcgen/internal/testing/scratch"
)

func TestGeneratedCodeRunsEverywhere(t *testing.T) {
	slow(t)
	// Where no kernel may run, a few encoders show that none does.
	const few = "-run=FollowTheRecurrence/^(hilbert2|isotropic3)$|Sort|Allocates"
	// The other tests have little to do with assembly, and have run on amd64 already.
	const withAssembly = "-run=FollowTheRecurrence|Sort|Allocates|Batches|OutOfRange"
	// These run the go command or other programs, which an emulated test cannot start.
	const needsThisMachine = "-skip=OnEachPath|Briefly|AreCurrent|TheChoiceOfGridOnOtherCurves|IsInlined"
	for _, platform := range []struct {
		name, arch, path string
		flags            []string
	}{
		{"386", "386", "go", []string{"-exec=" + scratch.Exec386()}},
		{"arm64", "arm64", "neon", []string{"-exec=qemu-aarch64"}},
		{"AVX2 only", "amd64", "avx2", []string{"-short", withAssembly, "-exec=qemu-x86_64 -cpu Haswell"}},
		{"AVX only", "amd64", "go", []string{"-short", few, "-exec=qemu-x86_64 -cpu SandyBridge"}},
		{"no AVX", "amd64", "go", []string{"-short", few, "-exec=qemu-x86_64 -cpu Nehalem"}},
		{"purego", runtime.GOARCH, "go", []string{"-short", "-tags=purego"}},
		{"race", runtime.GOARCH, "go", []string{"-short", few, "-race"}},
	} {
		t.Run(platform.name, func(t *testing.T) {
			args := append([]string{"-v", needsThisMachine, ".", "./generated/...", "./templates/..."}, platform.flags...)
			wantOutput(t, scratch.At(t, ".").Test([]string{"GOARCH=" + platform.arch}, args...), "batches run on "+platform.path+"\n")
		})
	}
}

// The sanitizers cannot see what assembly reads and writes, so their builds have none.
func TestSanitizersSeeBatches(t *testing.T) {
	slow(t)
	m := scratch.Empty(t)
	m.Write("go.mod", "module racy\n\ngo 1.23\n")
	m.Write("main.go", `package main

func main() {
	keys, points := make([]uint64, 4096), make([][2]uint32, 4096)
	done := make(chan error)
	go func() { done <- EncodeBatch(keys, points) }()
	points[2000][0] = 1
	println("batches run on", Implementation(), <-done == nil)
}
`)
	m.Run(nil, scratch.Tool(t), "-with", "grid")
	output, _ := m.Try(nil, "go", "run", "-race", ".")
	wantOutput(t, output, "WARNING: DATA RACE")
	wantOutput(t, output, "batches run on go true")

	// A build with -msan needs clang, so this looks at the files that it would take.
	for _, arch := range []string{"amd64", "arm64"} {
		files := func(tag string) string {
			return m.Go([]string{"GOOS=linux", "GOARCH=" + arch}, "list", "-tags="+tag, "-f={{.GoFiles}} {{.SFiles}}")
		}
		wantOutput(t, files(""), arch+".s")
		for _, tag := range []string{"noasm", "race", "msan"} {
			if got, want := files(tag), files("purego"); got != want {
				t.Errorf("-%s on %s builds %swant %s", tag, arch, got, want)
			}
		}
	}
}

func TestEverythingBuildsEverywhere(t *testing.T) {
	slow(t)
	// Each platform compiles the standard library anew.
	platforms := []string{"windows/amd64", "darwin/arm64", "js/wasm"}
	if scratch.Wide() {
		platforms = append(platforms, "windows/arm64", "darwin/amd64", "wasip1/wasm")
	}
	for _, platform := range platforms {
		goos, goarch, _ := strings.Cut(platform, "/")
		env := []string{"GOOS=" + goos, "GOARCH=" + goarch}
		scratch.At(t, ".").Go(env, "build", "-o", os.DevNull, "./cmd/sfcgen")
		scratch.At(t, ".").Test(env, "-c", "-o", os.DevNull, ".")
	}
}

func TestA386GeneratorGivesTheSameBytes(t *testing.T) {
	slow(t)
	native, small, m := scratch.Tool(t), scratch.Tool(t, "GOARCH=386"), scratch.Empty(t)
	for _, flags := range []string{
		"-rank 2", "-rank 3 -order 43", "-rank 8", "-rank 64 -order 3", "-side 1000 -order 5", "-variant isotropic -rank 3 -centered",
		"-variant peano -order 40", "-variant peano -side 4294967295", "-variant morton -side 4294967296", "-variant meander -rank 5",
		"-variant skilling -rank 4 -table-bytes 2147483647", "-cell " + expected.Path("cells/needs-search.txt"),
	} {
		args := strings.Fields(flags + " -with all -package p")
		m.Run(nil, append([]string{native}, args...)...)
		m.Run(nil, append([]string{scratch.Exec386(), small, "-check"}, args...)...)
	}
}

func TestPluginInAGo123Module(t *testing.T) {
	slow(t)
	m := scratch.Empty(t)
	m.Write("go.mod", "module old\n\ngo 1.23\n")
	m.Run(nil, scratch.Tool(t), "-rank", "8", "-with", "all", "-package", "main", "-o", "curve/curve_gen.go")
	m.Write("curve/main.go", `package main

func Agrees() bool {
	keys, back := make([]uint64, 300), make([]uint64, 300)
	var columns [Rank][]uint32
	for j := range columns {
		columns[j] = make([]uint32, len(keys))
	}
	for i := range keys {
		keys[i] = uint64(i) * 0x9e3779b97f4a7c15
	}
	return DecodeColumns(columns, keys) == nil && EncodeColumns(back, columns) == nil &&
		[300]uint64(keys) == [300]uint64(back) && columns[7][99] == Decode(keys[99])[7]
}

func main() {}
`)
	m.Write("host/main.go", `package main

import (
	"os"
	"plugin"
)

func main() {
	p, err := plugin.Open(os.Args[1])
	if err != nil {
		panic(err)
	}
	agrees, _ := p.Lookup("Agrees")
	println("agrees:", agrees.(func() bool)())
}
`)
	m.Go(nil, "vet", "./...") // which also refuses library functions from after Go 1.23
	m.Go(nil, "build", "-buildmode=plugin", "-o", "curve.so", "./curve")
	wantOutput(t, m.Go(nil, "run", "./host", filepath.Join(m.Dir, "curve.so")), "agrees: true")
}

func TestRefusalsFitAGigabyte(t *testing.T) {
	slow(t)
	tool, m := scratch.Tool(t), scratch.Empty(t)
	for command, want := range map[string]string{
		`"$0" -rank 64 -side 4294967296`:                     "2^20 nodes",
		`"$0" -rank 64 -order 524288`:                        "-order",
		`"$0" -variant meander -side 1023`:                   "-table-bytes",
		`"$0" plot -order 500000 -o a.svg`:                   "2^20 points",
		`tr '\0' 7 </dev/zero | "$0" decode -order inf`:      "limit of 1 MiB",
		`yes '' | "$0" -cell /dev/stdin`:                     "more lines than the limit",
		`yes "$(printf '0 1\n1 1')" | "$0" -cell /dev/stdin`: "more nodes than the limit",
	} {
		// The Go runtime reserves more address space than this, so the limit is on data.
		output, err := m.Try([]string{"GOGC=100"}, "sh", "-c", "ulimit -d 1000000; "+command, tool)
		if entries, _ := os.ReadDir(m.Dir); err == nil || len(entries) > 0 || strings.Contains(output, "goroutine") {
			t.Errorf("%s: %v, leaving %v", command, err, entries)
		}
		wantOutput(t, output, want)
	}
}
