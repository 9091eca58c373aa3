// Package draft gathers the source of an encoder. It builds the declarations that vary
// with the curve, with jennifer, and has package bundle join them to the templates.
//
// The templates know a curve only by the names that their standin files declare. This
// package supplies each of those names for the real curve, in one of three ways:
//
//   - a flag, such as sfcCentered, decides the if statements that test it;
//   - a binding, such as sfcKey, is replaced wherever it appears, here by a type;
//   - a declaration, such as sfcKeyWords, is copied if the encoder refers to it.
package draft

import (
	"bytes"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sfcgen/sfcgen/generator/internal/bundle"
	"github.com/sfcgen/sfcgen/generator/internal/plan"
	"github.com/sfcgen/sfcgen/internal/machine"
	"github.com/sfcgen/sfcgen/sfc"
)

// An Encoder holds every decision about the code for a curve.
type Encoder struct {
	*machine.Curve
	*plan.Plan
	Reference *sfc.Curve
	With      []string // the features, as -with names them
	Assembly  bool     // whether kernels in assembly are allowed
	Kernels   []*Kernels
	Stamp     string // differs between curves, and between their kernels
}

// has reports whether a word of a template's "sfcgen:with" line holds for this encoder.
// Most are features of -with, and the rest describe the curve.
func (e *Encoder) has(feature string) bool {
	switch feature {
	case "always":
		return true
	case "plane":
		return e.Rank == 2
	case "bounded":
		return e.checksCoords()
	}
	return slices.Contains(e.With, feature)
}

// Searches reports whether the code goes through the curve a cell at a time.
func (e *Encoder) Searches() bool { return e.has("ranges") || e.has("walk") || e.has("nearby") }

// A File is one of an encoder's files, less its header and package clause.
type File struct {
	Suffix     string // what follows the stem in the file's name
	Constraint string // for a go:build line, if any
	Text       string
}

// Suffixes are all that can follow the stem in the name of an encoder's file. Only
// earlier releases wrote _noasm.go.
var Suffixes = []string{".go", "_amd64.go", "_amd64.s", "_arm64.go", "_arm64.s", "_noasm.go", "_test.go"}

var architectures = []string{"amd64", "arm64"}

// portableTags are the build tags that leave out the assembly and its Go files. The race
// detector and the sanitizers cannot see what assembly reads and writes. "go generate"
// fails if a file that it has listed is removed, as one can be by a change of flags. So
// it sees only the portable file, which every encoder has.
var portableTags = []string{"purego", "noasm", "race", "msan", "asan", "generate"}

// Files returns the encoder's files, the portable one first. name goes into every
// top-level name.
func (e *Encoder) Files(name string) ([]File, error) {
	job := bundle.Job{Flags: e.flags(), Bindings: map[string]string{}, Rank: e.Rank, Name: name}
	for standIn, code := range e.bindings() {
		job.Bindings[standIn] = code.GoString()
	}
	if e.Assembly {
		job.Architectures = architectures
	}
	sources, err := e.sources()
	if err != nil {
		return nil, err
	}
	job.Sources = sources
	bundled, err := bundle.Run(job)
	if err != nil {
		return nil, err
	}

	var files []File
	for _, f := range bundled {
		file := File{Suffix: ".go", Text: f.Text}
		switch {
		case f.Test:
			file.Suffix, file.Constraint = "_test.go", "!generate"
		case f.Architecture != "":
			file.Suffix = "_" + f.Architecture + ".go"
			file.Constraint = f.Architecture + " && gc && !" + strings.Join(portableTags, " && !")
			if f.Assembly {
				file.Suffix = "_" + f.Architecture + ".s"
			}
		}
		files = append(files, file)
	}
	return files, nil
}

// sources returns what the bundle is made from, in the order of the output.
func (e *Encoder) sources() ([]bundle.Source, error) {
	known, err := e.known()
	if err != nil {
		return nil, err
	}
	fixed, err := e.templates()
	if err != nil {
		return nil, err
	}
	return slices.Concat(
		[]bundle.Source{source("api.go", e.api()), source("known_test.go", known)},
		e.kernelSources(),
		fixed,
		[]bundle.Source{source("primitives.go", slices.Concat(e.primitives(), e.pattern(), e.slicedConstants(), e.tables()))},
	), nil
}

// source prints declarations as a file. It is not formatted, since bundle formats what it keeps.
func source(name string, decls []jen.Code) bundle.Source {
	file := jen.NewFile("encoder")
	file.NoFormat = true
	for _, decl := range decls {
		file.Add(decl).Line()
	}
	var text bytes.Buffer
	if err := file.Render(&text); err != nil {
		panic(err) // a buffer takes every write
	}
	return bundle.Source{Name: name, Text: text.String(), Root: true}
}
