// Package target fits an encoder into the Go package that it is written to. It reads
// that package by syntax alone, so the package need not build yet, and the answers
// are the same on every platform.
package target

import (
	"go/ast"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sfcgen/sfcgen/generator"
	"github.com/sfcgen/sfcgen/internal/preamble"
)

// A Folder is the Go files of a folder, which need not exist yet.
type Folder struct {
	dir     string
	fset    *token.FileSet
	sources []*source
}

// A source is a Go file, from the folder or from the generator.
type source struct {
	name   string
	text   []byte
	syntax *ast.File
	tags   []string // the -tags that one of sfcgen's files needs, by -constraint

	resolved *resolution // once that is asked
	edited   bool        // whether the syntax no longer matches the text
}

// Read reads a folder. It passes over what the go command would report itself,
// such as a file that cannot be opened.
func Read(dir string) *Folder {
	f := &Folder{dir: dir, fset: token.NewFileSet()}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		name := entry.Name()
		if filepath.Ext(name) != ".go" || name[0] == '.' || name[0] == '_' {
			continue
		}
		path := filepath.Join(dir, name)
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
			continue
		}
		text, _ := os.ReadFile(path)
		if s := f.parse(name, text); s.syntax.Name.Name != "" && s.syntax.Name.Name != "documentation" {
			f.sources = append(f.sources, s)
		}
	}
	return f
}

// parse keeps what it can of a file with syntax errors.
func (f *Folder) parse(name string, text []byte) *source {
	syntax, _ := parser.ParseFile(f.fset, filepath.Join(f.dir, name), string(text), parser.ParseComments|parser.SkipObjectResolution)
	s := &source{name: name, text: text, syntax: syntax}
	if preamble.HasHeader(text) && !preamble.IsStub(text) {
		s.tags = tagsWanted(s.constraint(), true)
	}
	return s
}

// pkg returns the package that a file is in, or is an external test of.
func (s *source) pkg() string {
	if strings.HasSuffix(s.name, "_test.go") {
		return strings.TrimSuffix(s.syntax.Name.Name, "_test")
	}
	return s.syntax.Name.Name
}

// Package returns the package that a new file should be in. The arguments are what
// go generate says of the directive's file, if that is in this folder.
func (f *Folder) Package(goPackage, goFile string) string {
	goPackage = strings.TrimSuffix(goPackage, "_test")
	isScript := slices.ContainsFunc(f.sources, func(s *source) bool { return s.name == goFile && s.isScript() })
	if goPackage != "" && !isScript {
		return goPackage
	}
	// Files that people wrote come first, so that generated ones follow a rename.
	for _, decides := range []func(*source) bool{
		func(s *source) bool { return !ast.IsGenerated(s.syntax) && builtTogether(s) },
		func(s *source) bool { return !preamble.HasHeader(s.text) && !s.isScript() },
		func(s *source) bool { return s.name == goFile && s.pkg() != "main" },
		func(s *source) bool { return !s.isScript() },
	} {
		if i := slices.IndexFunc(f.sources, decides); i >= 0 {
			return f.sources[i].pkg()
		}
	}
	name := strings.NewReplacer("-", "", ".", "", " ", "").Replace(filepath.Base(absolute(f.dir)))
	if name != "" && '0' <= name[0] && name[0] <= '9' {
		name = "sfc" + name
	}
	return name
}

func absolute(dir string) string {
	if path, err := filepath.Abs(dir); err == nil {
		return path
	}
	return dir
}

// Fit returns an encoder's files, changed as far as they must be to build in the
// folder. Where no change would do, the error gives the place and the way out.
func (f *Folder) Fit(files []generator.File) ([]generator.File, error) {
	if err := checkPaths(f.dir, files); err != nil {
		return nil, err
	}
	p := &merger{Folder: f}
	siblings := generator.Siblings(files[0].Name)
	for _, s := range f.sources {
		if slices.Contains(siblings, s.name) && preamble.HasHeader(s.text) {
			p.replacing = true
		} else {
			p.theirs = append(p.theirs, s)
		}
	}
	for _, file := range files {
		if filepath.Ext(file.Name) == ".go" {
			p.ours = append(p.ours, f.parse(file.Name, file.Content))
		} else {
			p.assembly = true
		}
	}
	if err := p.checkPackage(); err != nil {
		return nil, err
	}
	p.collectNames()
	p.yieldMembers()
	for _, check := range []func() error{p.checkCgo, p.checkDeclared, p.checkPredeclared} {
		if err := check(); err != nil {
			return nil, err
		}
	}

	fitted := slices.Clone(files)
	for _, s := range p.ours {
		content, err := p.avoidTakenNames(s)
		if err != nil {
			return nil, err
		}
		fitted[slices.IndexFunc(files, func(file generator.File) bool { return file.Name == s.name })].Content = content
	}
	if hasOldLanguage(f.dir) { // a constraint gives one file a newer language
		for i := range fitted {
			fitted[i].Content = preamble.Constrain(fitted[i].Content, &constraint.TagExpr{Tag: preamble.Language})
		}
	}
	return fitted, nil
}
