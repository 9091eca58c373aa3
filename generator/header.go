package generator

import (
	"crypto/sha256"
	"fmt"
	"go/build/constraint"
	"go/version"
	"strings"

	"github.com/sfcgen/sfcgen/generator/internal/draft"
	"github.com/sfcgen/sfcgen/internal/preamble"
	"github.com/sfcgen/sfcgen/sfc"
)

func (c Config) notice() (string, error) {
	if c.Copyright == "" {
		return "", nil
	}
	notice, err := preamble.Notice(c.Copyright)
	if err != nil {
		return "", configError("Copyright", "%v", err)
	}
	return notice, nil
}

// constraint returns nil if the Config has none.
func (c Config) constraint() (constraint.Expr, error) {
	if c.Constraint == "" {
		return nil, nil
	}
	expr, err := constraint.Parse("//go:build " + c.Constraint)
	if err == nil {
		_, err = constraint.Parse("//go:build " + expr.String()) // !(!a) prints as !!a, which is not allowed
	}
	if err != nil {
		return nil, configError("Constraint", "%.60q: %v; give what follows //go:build, such as \"linux && !386\"", c.Constraint, err)
	}
	return expr, nil
}

// constrained gives a file its own build constraint and the Config's, if there are any.
func constrained(content []byte, own string, wanted constraint.Expr) []byte {
	if expr, err := constraint.Parse("//go:build " + own); err == nil {
		content = preamble.Constrain(content, expr)
	}
	if wanted == nil {
		return content
	}
	// A tag such as go1.21 also sets the file's language, which would be too old.
	if v := constraint.GoVersion(wanted); v != "" && version.Compare(v, preamble.Language) < 0 {
		wanted = &constraint.AndExpr{X: wanted, Y: &constraint.TagExpr{Tag: preamble.Language}}
	}
	return preamble.Constrain(content, wanted)
}

// flags returns the header's command line, with its defaults spelled out, and no paths.
func flags(config Config, spec sfc.Spec, wanted constraint.Expr) string {
	var command strings.Builder
	flag := func(given bool, format string, args ...any) {
		if given {
			fmt.Fprintf(&command, " "+format, args...)
		}
	}
	flag(spec.Path != nil, "-cell FILE")
	flag(spec.Path == nil, "-variant %s -rank %d -side %d", spec.Variant, spec.Rank, spec.Side)
	flag(spec.Orders == nil, "-order %d", spec.Order)
	flag(spec.Orders != nil, "-order %s", commaList(spec.Orders))
	if spec.Precession != nil {
		flag(true, "-precession %d", (*spec.Precession%spec.Rank+spec.Rank)%spec.Rank)
	}
	flag(spec.Anchor == sfc.Origin, "-anchor origin")
	flag(spec.Anchor == sfc.Centered, "-centered")
	flag(spec.Axes != nil, "-axes %s", commaList(spec.Axes))
	flag(true, "-package %s", config.Package)
	flag(config.Name != "", "-name %s", config.Name)
	flag(config.With != 0, "-with %s", config.With)
	flag(config.NoAssembly, "-asm=false")
	flag(config.TableBytes != defaultTableBytes, "-table-bytes %d", max(config.TableBytes, 0))
	flag(config.Copyright != "", "-copyright NOTICE")
	flag(wanted != nil, "-constraint '%s'", wanted)
	return command.String()
}

func commaList(list []int) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(list), "[]"), " ", ",")
}

// comment returns the lines below the portable file's header: what its command
// leaves unsaid, and what the encoder costs. Package preamble must know how each
// line starts, or the next run takes it for a notice that was added by hand.
func comment(e *draft.Encoder, spec sfc.Spec) string {
	var lines []string
	if spec.Path != nil {
		lines = append(lines, fmt.Sprintf("FILE lists a cell of rank %d and side %d. Its fingerprint is %s.", spec.Rank, spec.Side, fingerprint(spec.Path)), "")
	}
	if spec.Permutations != nil {
		lines = append(lines, "The nodes have permutations of their own, which only package generator can give.",
			fmt.Sprintf("Their fingerprint is %s.", fingerprint(spec.Permutations)), "")
	}
	lines = append(lines, `The curve is from Aubrey Jaffer, "Recurrence for Pandimensional Space-Filling Functions".`, "")
	lines = append(lines, strings.Split(costOf(e).String(), "\n")...)
	return "//\n// " + strings.ReplaceAll(strings.Join(lines, "\n// "), "// \n", "//\n") + "\n"
}

// stamp returns a short name for a curve and its kernels.
func stamp(e *draft.Encoder, spec sfc.Spec) string {
	hash := sha256.New()
	fmt.Fprintln(hash, flags(Config{}, spec, nil), fingerprint(spec.Path), fingerprint(spec.Permutations))
	for _, k := range e.Kernels {
		fmt.Fprintln(hash, k.Assembly)
	}
	return fmt.Sprintf("%.4X", hash.Sum(nil))
}

func fingerprint[T int | uint64](rows [][]T) string {
	hash := sha256.New()
	for _, row := range rows {
		fmt.Fprintln(hash, row)
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:8])
}
