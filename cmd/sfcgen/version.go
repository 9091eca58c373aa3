package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
)

// release is set by "make dist".
var release string

func version() string {
	name := release
	if info, ok := debug.ReadBuildInfo(); ok && name == "" {
		name = info.Main.Version
	}
	if name == "" {
		name = "(devel)"
	}
	return fmt.Sprintf("sfcgen %s %s %s/%s", name, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
