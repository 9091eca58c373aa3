package generator

import (
	"go/token"
	"regexp"
	"slices"
	"strings"
)

// Only plain words are accepted, so nothing that a user types can become code.
var (
	identifier = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)
	fileName   = regexp.MustCompile(`^[\pL\pN][\pL\pN_.+ -]*\.go$`)
)

// maxName leaves room for suffixes in a file name of 255 bytes.
const maxName = 200

// reserved are the ends of a file's name that the go command gives a meaning to,
// and the one that sfcgen does.
var reserved = strings.Fields(`test noasm
	aix android darwin dragonfly freebsd hurd illumos ios js linux nacl netbsd openbsd plan9 solaris wasip1 windows zos
	386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 mips64le mips64p32 mips64p32le
	ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm`)

func (c Config) checkNames() error {
	for _, name := range []struct{ field, value, example string }{{"Name", c.Name, "Tile"}, {"Package", c.Package, "tiles"}} {
		switch {
		case name.field == "Name" && name.value == "":
		case token.IsKeyword(name.value):
			return configError(name.field, "%q is a Go keyword; use a word such as %s", name.value, name.example)
		case !identifier.MatchString(name.value) || len(name.value) > maxName:
			return configError(name.field, "%.40q is not a name; use up to %d ASCII letters, digits and _, starting with a letter, such as %s",
				name.value, maxName, name.example)
		}
	}
	if strings.HasSuffix(c.Package, "_test") {
		return configError("Package", "%s is for test files only; use %s", c.Package, strings.TrimSuffix(c.Package, "_test"))
	}
	if c.Package == "documentation" {
		return configError("Package", "the go command ignores a package named documentation; use another name")
	}
	if !fileName.MatchString(c.File) || len(c.stem()) > maxName+len("_gen") {
		return configError("File", "%.40q is not a name for a Go file; use up to %d letters, digits and _.+- "+
			"that start with a letter or digit and end in .go, such as tile_gen.go", c.File, maxName)
	}
	// The go command looks for a platform before the first dot, and for a test before the last.
	first, _, _ := strings.Cut(c.File, ".")
	for _, stem := range []string{first, c.stem()} {
		if i := strings.LastIndex(stem, "_"); i >= 0 && slices.Contains(reserved, stem[i+1:]) {
			return configError("File", "a file name that ends in %s is not built everywhere; use a name such as %s_gen.go", stem[i:], stem[:i])
		}
	}
	return nil
}
