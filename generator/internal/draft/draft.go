// Package draft fills the templates for an encoder, and so decides which files it has.
package draft

import (
	"fmt"
	"strings"
	"text/template"

	"github.com/sfcgen/sfcgen/generator/internal/emit"
	"github.com/sfcgen/sfcgen/generator/internal/source"
	"github.com/sfcgen/sfcgen/templates"
)

// Suffixes are all that can follow the stem in the name of an encoder's file.
var Suffixes = []string{".go", "_amd64.go", "_amd64.s", "_arm64.go", "_arm64.s", "_noasm.go", "_test.go"}

var functions = template.FuncMap{
	"add":   func(a, b int) int { return a + b },
	"sub":   func(a, b int) int { return a - b },
	"mul":   func(a, b int) int { return a * b },
	"ones":  func(n int) string { return fmt.Sprintf("%#x", uint64(1)<<n-1) },
	"upper": strings.ToUpper,
	"table": emit.Table,
	"bitRange": func(at, n int) string {
		if n == 1 {
			return fmt.Sprintf("%-11s", fmt.Sprint("bit ", at))
		}
		return fmt.Sprintf("%-11s", fmt.Sprintf("bits %d-%d", at, at+n-1))
	},
	"plural": plural,
	"doublings": func(limit int) (list []int) {
		for n := 1; n < limit; n *= 2 {
			list = append(list, n)
		}
		return list
	},
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Files returns the drafts of the encoder's files, the portable one first.
func (e *Encoder) Files() ([]source.Draft, error) {
	all, err := template.New("").Funcs(functions).ParseFS(templates.FS, "*.tmpl")
	if err != nil {
		return nil, err
	}
	var drafts []source.Draft
	add := func(suffix, constraint, name string, data any) {
		var body strings.Builder
		if err == nil {
			err = all.ExecuteTemplate(&body, name, data)
		}
		text := strings.ReplaceAll(body.String(), "\r\n", "\n") // a checkout can convert the templates' line ends
		drafts = append(drafts, source.Draft{Suffix: suffix, Constraint: constraint, Body: text})
	}

	add(".go", "", "main.tmpl", e)
	var names []string
	for _, arch := range e.Kernels {
		constraint := arch.Arch + " && gc && !purego"
		add("_"+arch.Arch+".go", constraint, "vector.tmpl", arch)
		add("_"+arch.Arch+".s", constraint, "asm.tmpl", arch)
		names = append(names, arch.Arch)
	}
	if names != nil {
		add("_noasm.go", "!("+strings.Join(names, " || ")+") || !gc || purego", "noasm.tmpl", e)
	}
	if e.Tests {
		add("_test.go", "", "test.tmpl", e)
	}
	return drafts, err
}
