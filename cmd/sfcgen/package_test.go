package main

import (
	"go/format"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/internal/testing/scratch"
)

// inPackage moves the test to a folder p with the given files.
func inPackage(t *testing.T, files map[string]string) {
	inEmptyFolder(t, "p")
	for name, content := range files {
		write(t, name, content)
	}
}

func TestPackageChosen(t *testing.T) {
	const script = "//go:build ignore\n\npackage main\n"
	for name, test := range map[string]struct {
		files                   map[string]string
		goPackage, output, want string
	}{
		"the folder's name":        {nil, "", "my-tiles/a.go", "mytiles"},
		"$GOPACKAGE":               {nil, "given", "../p/a.go", "given"},
		"$GOPACKAGE elsewhere":     {nil, "given", "deep/er/a.go", "er"},
		"an external test":         {map[string]string{"gen_test.go": "package lib_test\n"}, "", "a.go", "lib"},
		"a script in a library":    {map[string]string{"gen.go": script, "lib.go": "package lib\n"}, "main", "a.go", "lib"},
		"a script alone":           {map[string]string{"gen.go": script}, "main", "a.go", "p"},
		"a script's own package":   {map[string]string{"gen.go": "//go:build generate\n\npackage lib\n"}, "lib", "a.go", "lib"},
		"a command behind a tag":   {map[string]string{"gen.go": "//go:build demo\n\npackage main\n"}, "main", "a.go", "main"},
		"another platform's files": {map[string]string{"gen.go": script, "lib_plan9.go": "package lib\n"}, "", "a.go", "lib"},
	} {
		t.Run(name, func(t *testing.T) {
			inPackage(t, test.files)
			t.Setenv("GOPACKAGE", test.goPackage)
			t.Setenv("GOFILE", "gen.go")
			succeed(t, "", "-order 1 -asm=false -o "+test.output)
			if text, _ := os.ReadFile(test.output); !strings.Contains(string(text), "\npackage "+test.want+"\n") {
				t.Errorf("the file is not in package %s:\n%.600s", test.want, text)
			}
		})
	}
}

func TestEncodersFollowARename(t *testing.T) {
	inPackage(t, nil)
	for _, pkg := range []string{"old", "renamed"} {
		write(t, "z.go", "package "+pkg+"\n")
		succeed(t, "", "-order 1 -asm=false -name A")
		succeed(t, "", "-order 1 -asm=false -name B")
		for name, text := range folder(t, ".") {
			if !strings.Contains(text, "package "+pkg+"\n") {
				t.Errorf("%s is not in package %s", name, pkg)
			}
		}
	}
	wantFailure(t, "-order 1 -name A -o other.go", "a_gen.go:", "another encoder declares ARank", "-name")
}

func TestClashes(t *testing.T) {
	for _, test := range []struct{ file, content, flags, says string }{
		{"a.go", "package p\n\nfunc Encode() {}", "", "a.go:3: Encode is declared here"},
		{"a_windows.go", "package p\nconst x, Rank = 1, 2", "", "a_windows.go:2: Rank is"},
		{"a_test.go", "package p\ntype TileRange int", "-name Tile -with ranges", "a_test.go:2: TileRange is"},
		{"a.go", "package p\nfunc (*Grid) Key() {}", "-with grid", "a.go:2: Grid.Key is declared here, and by the encoder too; rename this method"},
		{"a.go", "package p\nfunc (Range) Lo() {}", "-with ranges", "a.go:2: Range.Lo is"},
		{"a.go", "package p\nimport . \"slices\"", "-with grid", "a.go:2: this dot import brings in Sort"},
		{"a.go", "package p\nimport Side \"os\"", "", "a.go:2: this import is named Side"},
		{"a.go", "package p\nvar len int", "", "a.go:2: this hides Go's own len"},
		{"a.go", "package p\ntype error struct{}", "", "a.go:2: this hides Go's own error"},
		{"a.go", "package p\nimport \"C\"", "-asm", "a.go:2: a package that uses cgo cannot have Go assembly"},
		{"a.go", "package p\nfunc Encode() {}", "-constraint fast&&!debug", "a.go:2: Encode is"},
		{"a.go", "//go:build fast\n\npackage p\nfunc Encode() {}", "-constraint fast", "a.go:4: Encode is"},
		{"a.go", "package q", "-package p", "a.go:1: this file is in package q"},
		{"Tile.go", "package p", "-o tile.go", "tile.go differs only in case from Tile.go"},
		{"SFC_gen_arm64.s", "", "", "differs only in case"},
		{"Sub", "", "-o sub/a.go", "sub differs only in case from Sub"},
		{"a.go", "package p", "-o aux.go", "aux is a device on Windows"},
		{"a.go", "package p", "-o COM1.gen.go", "COM1 is a device on Windows"},
		{"a.go", "package p", "-o nul/b/a.go", "nul is a device on Windows"},
		{"a.go", "package p", "-o r².go", `because of the "²"`},
	} {
		inPackage(t, map[string]string{test.file: test.content})
		wantFailure(t, "-order 4 "+test.flags, test.says)
	}
}

func TestWhatIsNoClash(t *testing.T) {
	inPackage(t, map[string]string{
		"a.go":      "package p\nimport \"C\"\nimport . \"strings\"\nfunc init() {}\nvar _ int\nfunc (T) Encode() {}\nfunc println() {}\nvar real, complex int",
		"a_test.go": "package p_test\nfunc Encode() {}",
		"b.go":      "//go:build ignore\n\npackage main\nfunc Encode() {}",
		"c.go":      "//go:build slow\n\npackage p\nfunc Encode() {}",
		"d.go":      "//go:build !go1.18\n\npackage p\nfunc len() {}",
		"_e.go":     "package q",
		"f.go":      "package p\nfunc broken(",
	})
	succeed(t, "", "-order 4 -with all -o auxiliary.go")
}

func TestAFallbackUnderTheOppositeConstraint(t *testing.T) {
	for _, expr := range []string{"fast", "linux", "cgo", "(linux&&!386||fast)"} {
		inPackage(t, map[string]string{"a.go": "//go:build !" + expr + "\n\npackage p\nfunc Encode() {}"})
		succeed(t, "", "-order 1 -asm=false -constraint "+expr)
	}
}

func TestCgoLeavesAssemblyOut(t *testing.T) {
	for constraint, want := range map[string]bool{"cgo": false, "windows": false, "sqlite": false, "386": true, "ignore": true} {
		inPackage(t, map[string]string{"a.go": "//go:build " + constraint + "\n\npackage p\nimport \"C\""})
		succeed(t, "", "-order 4")
		if _, got := folder(t, ".")["sfc_gen_amd64.s"]; got != want {
			t.Errorf("with cgo under %s, there is assembly: %t", constraint, got)
		}
	}
}

// One module has all that sfcgen must work around, since the go command is slow.
func TestPackageBuilds(t *testing.T) {
	tool, m := scratch.Tool(t), scratch.Empty(t)
	m.Write("go.mod", "module user\n\ngo 1.20\n")
	m.Write("names.go", "package user\n\nvar errors, stderrors, fmt, math, slices int\n\nconst bits = 1\n\nfunc any() {}\n\nfunc copy() {}\n\nvar min, max, clear int\n")
	m.Write("methods.go", "package user\n\nfunc (Grid) Cubic() {}\n\nfunc (*Grid) Cell() {}\n\nfunc (Grid) clamped() {}\n\nfunc (Grid) kernelCall() {}\n")
	m.Write("names_test.go", "package user\n\nfunc rand() {}\n\nvar testing int\n")
	generate := func(flags string) map[string]string {
		t.Helper()
		m.Write("gen.go", "//go:build generate\n\npackage main\n\n//go:"+"generate "+filepath.ToSlash(tool)+" -order 4 "+flags+"\n")
		m.Go(nil, "generate")
		m.Run(nil, append([]string{tool, "-check", "-order", "4"}, strings.Fields(flags)...)...)
		return folder(t, m.Dir)
	}

	for name, text := range generate("-with all,sort,quantiles,regions") {
		if formatted, _ := format.Source([]byte(text)); filepath.Ext(name) == ".go" && string(formatted) != text {
			t.Errorf("%s is not formatted", name)
		}
	}
	m.Go(nil, "test")

	m.Go(nil, "vet", "-tags=generate", "sfc_gen.go") // it needs none of the files that this tag hides

	m.Write("methods.go", "package user\n")
	wantOneFile := func(files map[string]string) {
		t.Helper()
		maps.DeleteFunc(files, func(name, _ string) bool { return !strings.HasPrefix(name, "sfc_gen") })
		if len(files) != 1 {
			t.Errorf("-asm=false leaves %v", slices.Sorted(maps.Keys(files)))
		}
	}
	wantOneFile(generate("-asm=false"))

	// The first release's files were all on go generate's list, and so take two runs to go.
	const header = "// Code generated by \"sfcgen -order 4\"; DO NOT EDIT.\n\n"
	m.Write("sfc_gen_test.go", header+"package user\n\nvar _ = gone\n")
	m.Write("sfc_gen_amd64.go", header+"//go:build amd64 && gc && !purego\n\npackage user\n\nvar _ = gone\n")
	m.Write("sfc_gen_noasm.go", header+"//go:build !amd64 || purego\n\npackage user\n\nvar _ = gone\n")
	generate("-asm=false")
	m.Go(nil, "vet")
	wantOneFile(generate("-asm=false"))
}
