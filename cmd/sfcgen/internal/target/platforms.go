package target

import (
	"bytes"
	"go/build"
	"go/build/constraint"
	"io"
	"slices"
	"strings"
)

var (
	systems       = strings.Fields("linux darwin windows aix android dragonfly freebsd illumos ios js netbsd openbsd plan9 solaris wasip1")
	architectures = strings.Fields("amd64 arm64 386 arm loong64 mips mips64 mips64le mipsle ppc64 ppc64le riscv64 s390x wasm")
)

// builtIn reports whether a file's name and constraints select it.
func (s *source) builtIn(context build.Context) bool {
	context.OpenFile = func(string) (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(s.text)), nil }
	built, _ := context.MatchFile("", s.name)
	return built
}

// builtTogether reports whether some platform builds all of the files, with no -tags or
// with those that they need.
func builtTogether(files ...*source) bool {
	var tags []string
	for _, s := range files {
		tags = append(tags, s.tags...)
	}
	return builtWith(nil, files) || tags != nil && builtWith(tags, files)
}

func builtWith(tags []string, files []*source) bool {
	context := build.Context{Compiler: "gc", ReleaseTags: build.Default.ReleaseTags, BuildTags: tags}
	for _, context.GOOS = range systems {
		for _, context.GOARCH = range architectures {
			for _, context.CgoEnabled = range []bool{true, false} {
				if !slices.ContainsFunc(files, func(s *source) bool { return !s.builtIn(context) }) {
					return true
				}
			}
		}
	}
	return false
}

// tagsWanted returns the tags that help to give expr a value, and that no platform sets.
// For "linux && fast && !debug" and true, that is fast.
func tagsWanted(expr constraint.Expr, value bool) []string {
	switch expr := expr.(type) {
	case *constraint.TagExpr:
		if value && !slices.Contains(slices.Concat(systems, architectures, []string{"unix", "cgo", "gc"}), expr.Tag) {
			return []string{expr.Tag}
		}
	case *constraint.NotExpr:
		return tagsWanted(expr.X, !value)
	case *constraint.AndExpr:
		return append(tagsWanted(expr.X, value), tagsWanted(expr.Y, value)...)
	case *constraint.OrExpr:
		return append(tagsWanted(expr.X, value), tagsWanted(expr.Y, value)...)
	}
	return nil
}

// constraint joins a file's go:build and +build lines. It is nil if there are none.
func (s *source) constraint() (all constraint.Expr) {
	for _, group := range s.syntax.Comments {
		for _, comment := range group.List {
			if expr, err := constraint.Parse(comment.Text); err == nil && comment.Pos() < s.syntax.Package {
				if all != nil {
					expr = &constraint.AndExpr{X: all, Y: expr}
				}
				all = expr
			}
		}
	}
	return all
}

// isScript reports whether a file keeps itself out of its folder's package, as a
// program for go run or a holder of directives does.
func (s *source) isScript() bool { return needsScriptTag(s.constraint()) }

func needsScriptTag(expr constraint.Expr) bool {
	switch expr := expr.(type) {
	case *constraint.TagExpr:
		return slices.Contains([]string{"ignore", "generate", "tools", "mage", "none"}, expr.Tag)
	case *constraint.AndExpr:
		return needsScriptTag(expr.X) || needsScriptTag(expr.Y)
	case *constraint.OrExpr:
		return needsScriptTag(expr.X) && needsScriptTag(expr.Y)
	}
	return false
}

// ListedByGoGenerate reports whether a running go generate can have one of
// sfcgen's files on its list. It makes the list before it runs any directive, and
// fails if a file on it has gone.
func ListedByGoGenerate(name string, content []byte) bool {
	s, context := &source{name: name, text: content}, build.Default
	// Its -tags are not passed on, and purego is the only one that can put such a file on the list.
	for _, context.BuildTags = range [][]string{{"generate"}, {"generate", "purego"}} {
		if strings.HasSuffix(name, ".go") && s.builtIn(context) {
			return true
		}
	}
	return false
}
