package main

import (
	"fmt"
	"go/format"
	"maps"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/internal/testing/scratch"
)

func TestNoticeAndConstraintFromAFreshModule(t *testing.T) {
	tool, m := scratch.Tool(t), scratch.Empty(t)
	m.Write("go.mod", "module user\n\ngo 1.20\n")
	m.Write("plain.txt", "Copyright 2026 Acme.\n")
	m.Write("block.txt", "/*\nCopyright 2027 Acme.\n*/\n")
	generate := func(flags string) map[string]string {
		t.Helper()
		m.Write("main.go", "package main\n\n//go:"+"generate "+filepath.ToSlash(tool)+" -order 4 "+flags+
			"\n\nvar errors int\n\nfunc main() { println(Encode(7, 11), Implementation()) }\n")
		m.Go(nil, "generate", "./...")
		files := folder(t, m.Dir)
		maps.DeleteFunc(files, func(name, _ string) bool { return !strings.HasPrefix(name, "sfc_gen") })
		for name, text := range files {
			if formatted, _ := format.Source([]byte(text)); filepath.Ext(name) == ".go" && string(formatted) != text {
				t.Errorf("%s: %s is not formatted", flags, name)
			}
			if strings.Contains(text, ".txt") || strings.Contains(text, "2026 Acme") != strings.Contains(flags, "plain") ||
				strings.Contains(text, "2027 Acme") != strings.Contains(flags, "block") {
				t.Errorf("%s: %s has a path, or the wrong notice:\n%.400s", flags, name, text)
			}
		}
		return files
	}
	wantRun := func(tags, want string) {
		t.Helper()
		if got, _ := m.Try(nil, "go", "run", "-tags="+tags, "."); !strings.Contains(got, want) {
			t.Errorf("with the tags %q: got %s, want %s", tags, got, want)
		}
	}

	first := generate("")
	generate(fmt.Sprintf(`-copyright %q -constraint "%s && !slow" -with tests`, filepath.Join(m.Dir, "plain.txt"), runtime.GOOS))
	wantRun("", "112 "+scratch.BestPath())
	wantRun("noasm", "112 go")
	wantRun("slow", "undefined: Encode")

	generate(`-copyright block.txt -constraint !` + runtime.GOOS)
	wantRun("", "undefined: Encode")
	if files := generate(`-copyright block.txt -constraint "generate || fast" -asm=false`); len(files) != 1 {
		t.Errorf("-asm=false leaves %d files", len(files))
	}
	wantRun("fast", "112 go")
	if !maps.Equal(generate(""), first) {
		t.Error("dropping the flags does not give the first files again")
	}
}

func TestNoticeAndConstraintCountForCheck(t *testing.T) {
	inPackage(t, map[string]string{"a.txt": "Acme", "same.txt": "\uFEFF// Acme\r\n", "b.txt": "Bolt", "empty.txt": "",
		"long.txt": strings.Repeat("a", maxNoticeBytes+1)})
	const flags = "-order 1 -asm=false "
	succeed(t, "", flags+"-copyright a.txt -constraint linux")
	succeed(t, "", flags+"-copyright same.txt -constraint (linux) -check")
	for _, other := range []string{"-copyright b.txt -constraint linux", "-copyright a.txt -constraint unix", "-copyright a.txt", "-constraint linux"} {
		wantFailure(t, flags+other+" -check", "sfc_gen.go is stale")
	}
	if got := succeed(t, "", flags+"-copyright a.txt -constraint linux -o -"); got != folder(t, ".")["sfc_gen.go"] {
		t.Errorf("-o - gives other text:\n%.400s", got)
	}
	for file, says := range map[string]string{
		"missing.txt": "missing.txt", "empty.txt": "empty.txt: the notice is empty", "long.txt": "1 MiB", "sfc_gen.go": "own header",
	} {
		wantFailure(t, flags+"-copyright "+file, "-copyright: ", says)
	}
}

func TestANoticeAddedByHandIsNeverErased(t *testing.T) {
	const notice = "/* 版权所有 Acme */\n"
	for _, flags := range []string{"-order 1", "-order 1 -copyright other.txt"} {
		inPackage(t, map[string]string{"other.txt": "Bolt", "both.txt": "Bolt\n\n版权所有\nAcme"})
		succeed(t, "", flags)
		written := folder(t, ".")
		for name, above := range map[string][]string{
			"sfc_gen.go":      {"", "// Code generated", "//\n// The curve", "\npackage p", "import ("},
			"sfc_gen_arm64.s": {"", "//go:build", "#include"},
		} {
			for _, next := range above {
				write(t, name, strings.Replace(written[name], next, notice+next, 1))
				line := strings.Count(written[name][:strings.Index(written[name], next)], "\n") + 1
				wantFailure(t, flags+" -asm=false", name+":", "added by hand", "-copyright")
				wantFailure(t, "-order 1 -copyright other.txt -asm=false -check", fmt.Sprintf("%s:%d: ", name, line))

				succeed(t, "", "-order 1 -asm=false -copyright both.txt") // the error's advice
				succeed(t, "", flags)
			}
		}
	}
}

func TestOtherEditsAtTheTop(t *testing.T) {
	inPackage(t, map[string]string{"a.txt": "Acme 2026"})
	const flags = "-order 1 -asm=false "
	edit := func(old, new string) {
		write(t, "sfc_gen.go", strings.Replace(folder(t, ".")["sfc_gen.go"], old, new, 1))
	}

	succeed(t, "", flags)
	edit("\npackage p", "\n//nolint:all\n//lint:file-ignore U1000 generated\n// coverage:ignore\n//go:build linux\n\npackage p")
	succeed(t, "", flags)

	edit("\npackage p", "\npackage p // Acme 2026")
	wantFailure(t, flags, "Acme 2026", "-copyright")
	edit(" // Acme 2026", "")

	edit("", "//go:build linux\n\n")
	wantFailure(t, flags, "-constraint")
	succeed(t, "", flags+"-constraint linux -copyright a.txt")

	// A tool moves the year on, first in the Go files alone.
	edit("2026", "2027")
	wantFailure(t, flags+"-copyright a.txt", "Acme 2027")
	write(t, "a.txt", "Acme 2027")
	succeed(t, "", flags+"-copyright a.txt")

	write(t, "sfc_gen.go", "package p\n\nconst sample = `\n// Code generated by \"sfcgen\"; DO NOT EDIT.\n`\n")
	wantFailure(t, flags, "is in the way")
}

// These are all the kinds of line that the releases have put at the top of a file.
func TestFilesFromEarlierReleasesAreReplaced(t *testing.T) {
	const header = "// Code generated by \"sfcgen -cell FILE -order 4 -package p\"; DO NOT EDIT.\r\n"
	inPackage(t, map[string]string{
		"sfc_gen.go": "\uFEFF" + header + `//
// FILE lists a cell of rank 3 and side 3. Its fingerprint is 0123456789abcdef.
//
// The nodes have permutations of their own, which only package generator can give.
// Their fingerprint is 0123456789abcdef.
//
// The curve is from Aubrey Jaffer, "Recurrence for Pandimensional Space-Filling Functions".
//
// Portable encoding: 2048 table bytes, 1 lookups a point.
// Portable decoding: no table.
// Queries and walks: 216 table bytes.
// Batches on avx2: 3.6 instructions a point to encode, 3.4 to decode.
// Batches run the portable code on every CPU.
// Their assembly: 35 KB.

//go:build go1.23

package p

import "errors"

// Rank is the number of axes.
const Rank = 3
`,
		"sfc_gen_arm64.go": header + "\n//go:build arm64 && gc && !purego\n\npackage p\n\n// sfcPath is a path.\nconst sfcPath = 1\n",
		"sfc_gen_arm64.s":  header + "\n//go:build arm64 && gc && !purego\n\n#include \"textflag.h\"\n\n// func sfcEncodeNEON()\n",
		"sfc_gen_noasm.go": header + "\n//go:build ignore\n\n// This file is no longer needed, but go generate would have failed had it gone\n" +
			"// while that ran. The next run removes it, or you can.\n\npackage p\n",
	})
	succeed(t, "", "-order 4 -asm=false")
	wantFiles(t, "sfc_gen.go")
}

func TestAClashWithAConstrainedEncoder(t *testing.T) {
	inPackage(t, map[string]string{"a.go": "package p\n"})
	succeed(t, "", "-order 1 -asm=false -constraint fast -o a_gen.go")
	wantFailure(t, "-order 2 -asm=false -o b_gen.go", "a_gen.go:", "another encoder declares Rank")
	succeed(t, "", "-order 2 -asm=false -constraint !fast -o b_gen.go")
}
