package generator

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/sfcgen/sfcgen/internal/machine"
	"github.com/sfcgen/sfcgen/sfc"
)

// A Config describes an encoder. Only Package must be set.
type Config struct {
	// Curve must have an order at which a coordinate fits 64 bits. If it is
	// centered, a key must too.
	Curve sfc.Spec
	// Package is the name in the files' package clause.
	Package string
	// Name goes into every top-level name, so that encoders can share a package.
	// If it begins with a lower-case letter, nothing is exported.
	Name string
	// File is the name of the portable file; the others share its stem. The default
	// is the Name in lower case, or "sfc", and then "_gen.go".
	File string
	// With selects the optional parts.
	With Features
	// NoAssembly leaves out the vector kernels.
	NoAssembly bool
	// TableBytes is the most that the portable code's tables may take, for each of
	// encoding, decoding and queries. 0 means 32768, and a negative number none.
	TableBytes int
	// Copyright is the text of a notice for the top of every file. Plain text becomes //
	// comments, and comments stay as gofmt leaves them. It must not hold a directive.
	Copyright string
	// Constraint is a build constraint, such as "linux && !386", that every file has
	// beside its own.
	Constraint string
}

// Features is a set of an encoder's optional parts.
type Features uint

// The optional parts. One brings in those that it needs.
const (
	Ranges    Features = 1 << iota // box queries
	Grid                           // float coordinates, and sorting items by key
	Walk                           // iteration, levels and neighbors
	Tests                          // a file of tests and benchmarks
	Sort                           // sorting keys and points; needs Grid
	Quantiles                      // coordinates by rank, for skewed values and text
	Regions                        // circles, polygons and nearest neighbors; needs Ranges and Grid
	Nearby                         // rows of any ordered store, nearest first; needs Grid
	Globe                          // meters, boxes and areas in longitude and latitude; needs rank 2, Nearby and Regions

	allFeatures = Globe<<1 - 1
)

var featureNames = []string{"ranges", "grid", "walk", "tests", "sort", "quantiles", "regions", "nearby", "globe"}

// String returns the features as the command's -with flag takes them.
func (f Features) String() string { return strings.Join(f.names(), ",") }

func (f Features) names() (names []string) {
	for i, name := range featureNames {
		if f>>i&1 == 1 {
			names = append(names, name)
		}
	}
	return names
}

// completed adds the features that those in f need.
func (f Features) completed() Features {
	if f&Globe != 0 {
		f |= Nearby | Regions
	}
	if f&(Sort|Nearby) != 0 {
		f |= Grid
	}
	if f&Regions != 0 {
		f |= Ranges | Grid
	}
	return f
}

// A ConfigError says why a [Config] cannot be met.
type ConfigError struct {
	Field  string // the Config's field at fault, such as "Name"
	Reason string // what is wrong, and what would work
}

func (e *ConfigError) Error() string { return "generator: " + e.Field + ": " + e.Reason }

func configError(field, format string, args ...any) error {
	return &ConfigError{field, fmt.Sprintf(format, args...)}
}

const (
	defaultTableBytes = 32768
	// maxSearchedNodes bounds a query's search of a cell whose path has no structure.
	maxSearchedNodes = 1 << 16
)

func (c Config) withDefaults() Config {
	if c.TableBytes == 0 {
		c.TableBytes = defaultTableBytes
	}
	if c.File == "" && c.Name == "" {
		c.File = "sfc_gen.go"
	} else if c.File == "" {
		c.File = strings.ToLower(c.Name) + "_gen.go"
	}
	return c
}

func (c Config) stem() string { return strings.TrimSuffix(c.File, ".go") }

func (c Config) checkOrder(spec sfc.Spec) error {
	digits, side := 0, new(big.Int).SetUint64(spec.Side)
	for size, limit := new(big.Int).Set(side), new(big.Int).Lsh(big.NewInt(1), 64); size.Cmp(limit) <= 0; digits++ {
		size.Mul(size, side)
	}
	var reason string
	switch {
	case spec.Order == sfc.Unbounded:
		reason = fmt.Sprintf("generated code has a fixed order; use 1 to %d", digits)
	case spec.Anchor == sfc.Centered && spec.Order > digits/spec.Rank:
		reason = fmt.Sprintf("a generated centered key has at most 64 bits; use an order up to %d", digits/spec.Rank)
	case spec.Order > digits:
		reason = fmt.Sprintf("a generated coordinate has at most 64 bits; use an order up to %d", digits)
	default:
		return nil
	}
	return &sfc.SpecError{Field: "Order", Node: -1, Reason: reason}
}

func (c Config) checkFeatures(curve *machine.Curve) error {
	searches := c.With.completed() & (Ranges | Nearby)
	switch {
	case c.With&^allFeatures != 0:
		return configError("With", "unknown features %#x; use the constants from Ranges to Globe", uint(c.With&^allFeatures))
	case c.With&Globe != 0 && curve.Rank != 2:
		return configError("With", "globe needs rank 2, for longitude and latitude, and this curve has rank %d; "+
			"use nearby and regions, which suit any rank", curve.Rank)
	case searches != 0 && curve.Rule == machine.Listed && curve.LastNode >= maxSearchedNodes:
		return configError("With", "%s would try all %d nodes of this cell at every level; "+
			"leave %[1]s out, or use a listed cell of at most %[3]d nodes", searches, curve.LastNode+1, maxSearchedNodes)
	}
	return nil
}
