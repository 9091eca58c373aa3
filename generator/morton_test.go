package generator_test

import (
	"go/version"
	"runtime"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/generator"
	"github.com/sfcgen/sfcgen/internal/testing/scratch"
)

// Morton's Encode owes much of its speed to inlining, and a small edit could undo that.
// The range check is cheap enough only because its error is made on demand, so the
// test also holds that error to its released text.
func TestAMortonKeyIsInlined(t *testing.T) {
	t.Parallel()
	module := scratch.NewModule(t)
	for name, flags := range map[string]string{"Plane": "-axes 1,0", "Space": "-rank 3 -axes 1,2,0"} {
		file := generate(t, "-variant morton "+flags, generator.Config{Name: name, NoAssembly: true})[0]
		module.Write(file.Name, strings.Replace(string(file.Content), "package p\n", "package main\n", 1))
	}
	module.Write("main.go", `package main

import (
	"errors"
	"fmt"
)

func main() {
	defer func() {
		err := recover().(error)
		fmt.Println(err, errors.Unwrap(err) == ErrSpaceRange)
	}()
	SpaceEncode(1, 1<<21, 1<<22)
}
`)
	if got, want := strings.TrimSpace(module.Go(nil, "run", ".")), "coordinate 1 is 2097152: out of range [0, 2097151] true"; got != want {
		t.Errorf("the panic is %q, want %q", got, want)
	}

	if version.Compare(runtime.Version(), "go1.26") < 0 {
		t.Skip("the inliner's choices were measured on Go 1.26")
	}
	report := module.Go(nil, "build", "-gcflags=-m", ".")
	for _, function := range []string{"PlaneEncode", "SpaceEncode", "sfcPlane_EncodeTo", "sfcSpace_EncodeTo"} {
		if !strings.Contains(report, "can inline "+function+"\n") {
			t.Errorf("the compiler does not inline %s", function)
		}
	}
}
