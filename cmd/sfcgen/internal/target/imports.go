package target

import (
	"go/ast"
	"go/build"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// namesImported returns the names that an import spells out, or brings in with a dot.
// It has none for a package that it cannot find.
func (f *Folder) namesImported(spec *ast.ImportSpec) (names []string) {
	if spec.Name == nil {
		return nil
	} else if spec.Name.Name != "." {
		return []string{spec.Name.Name}
	}
	for _, s := range Read(f.findPackage(importPath(spec))).sources {
		if strings.HasSuffix(s.name, "_test.go") || !builtTogether(s) {
			continue
		}
		for _, d := range s.declarations() {
			if ast.IsExported(d.name) && !strings.Contains(d.name, ".") {
				names = append(names, d.name)
			}
		}
	}
	return names
}

// findPackage returns the folder of an import, or "". It downloads nothing.
func (f *Folder) findPackage(path string) string {
	if root := build.Default.GOROOT; root != "" {
		dir := filepath.Join(root, "src", path)
		if _, err := os.Stat(dir); err == nil {
			return dir
		}
	}
	list := exec.Command("go", "list", "-e", "-find", "-f", "{{.Dir}}", "--", path)
	list.Dir, list.Env = f.dir, append(os.Environ(), "GOPROXY=off", "GONOPROXY=none")
	dir, _ := list.Output()
	return strings.TrimSpace(string(dir))
}
