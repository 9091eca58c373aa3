// Package generator writes Go source for a space-filling curve. It is what the
// sfcgen command calls: a [Config] goes in, and files in memory come out.
package generator

import (
	"errors"
	"strings"

	"github.com/sfcgen/sfcgen/generator/internal/draft"
	"github.com/sfcgen/sfcgen/generator/internal/plan"
	"github.com/sfcgen/sfcgen/internal/machine"
	"github.com/sfcgen/sfcgen/internal/preamble"
	"github.com/sfcgen/sfcgen/sfc"
)

// A File is one of an encoder's files.
type File struct {
	Name    string // with no folder
	Content []byte
}

// Generate returns the files of an encoder, the portable one first. The same
// Config gives the same bytes on every machine. A Config that cannot be met gives
// an [*sfc.SpecError] or a [*ConfigError].
func Generate(config Config) ([]File, error) {
	config = config.withDefaults()
	if err := config.checkNames(); err != nil {
		return nil, err
	}
	notice, err := config.notice()
	if err != nil {
		return nil, err
	}
	wanted, err := config.constraint()
	if err != nil {
		return nil, err
	}
	e, err := design(config)
	if err != nil {
		return nil, err
	}
	spec := e.Reference.Spec()
	e.Stamp = stamp(e, spec)
	drafts, err := e.Files(config.Name)
	if err != nil {
		return nil, err
	}
	files := make([]File, len(drafts))
	for i, d := range drafts {
		top := preamble.Header(notice, flags(config, spec, wanted))
		if i == 0 {
			top += comment(e, spec)
		}
		if strings.HasSuffix(d.Suffix, ".go") {
			top += "\npackage " + config.Package + "\n"
		}
		files[i] = File{Name: config.stem() + d.Suffix, Content: constrained([]byte(top+"\n"+d.Text), d.Constraint, wanted)}
	}
	return files, nil
}

// design makes every decision about an encoder.
func design(config Config) (*draft.Encoder, error) {
	reference, err := sfc.New(config.Curve)
	if err != nil {
		return nil, err
	}
	if err := config.checkOrder(reference.Spec()); err != nil {
		return nil, err
	}
	e := &draft.Encoder{
		Curve: machine.NewCurve(reference), Reference: reference,
		With: config.With.completed().names(), Assembly: !config.NoAssembly,
	}
	if err := config.checkFeatures(e.Curve); err != nil {
		return nil, err
	}
	var budget *plan.BudgetError
	e.Plan, err = plan.New(e.Curve, max(config.TableBytes, 0), e.Searches())
	if errors.As(err, &budget) {
		return nil, &ConfigError{"TableBytes", err.Error()}
	} else if err != nil {
		return nil, &sfc.SpecError{Field: "Permutations", Node: -1, Reason: err.Error()}
	}
	if e.Assembly {
		e.AddKernels()
	}
	return e, nil
}

// Siblings returns the name of every file that an encoder can have, given the
// name of its portable one. Those that [Generate] no longer returns are left over
// from an earlier Config, if [IsGenerated] says so.
func Siblings(file string) []string {
	names := make([]string, len(draft.Suffixes))
	for i, suffix := range draft.Suffixes {
		names[i] = strings.TrimSuffix(file, ".go") + suffix
	}
	return names
}

// IsGenerated reports whether a file's content starts with sfcgen's header, or with the
// notice that [Generate] put above that header.
func IsGenerated(content []byte) bool { return preamble.StartsAsWritten(content) }
