package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sfcgen/sfcgen/cmd/sfcgen/internal/offsets"
	"github.com/sfcgen/sfcgen/cmd/sfcgen/internal/rows"
	"github.com/sfcgen/sfcgen/cmd/sfcgen/internal/table"
	"github.com/sfcgen/sfcgen/sfc"
)

// mappingFlags are the curve flags, and those that say how floats become its points.
// The commands that share them give a point the same key.
type mappingFlags struct {
	*curveFlags
	mapping table.Mapping
}

// newMappingFlags takes the command's scales, its default first.
func newMappingFlags(command string, scales ...table.Scale) *mappingFlags {
	f := &mappingFlags{newCurveFlags(command), table.Mapping{Scale: scales[0]}}
	m := &f.mapping
	f.value("scale", func(text string) error {
		m.Scale = table.Scale(text)
		if !slices.Contains(scales, m.Scale) {
			return fmt.Errorf("%s takes one of %s", command, strings.Trim(fmt.Sprint(scales), "[]"))
		}
		return nil
	})
	f.value("bounds", func(text string) (err error) {
		// Grid.MarshalText ends the text of a clamped grid so.
		list, clamped := strings.CutSuffix(strings.TrimSpace(text), " clamped")
		m.Bounds, err = parseBounds(list)
		if !f.given["clamp"] {
			m.Clamp = clamped
		}
		return err
	})
	f.toggle("clamp", &m.Clamp)
	return f
}

// addSigned adds the flag of the commands that write keys.
func (f *mappingFlags) addSigned() { f.toggle("signed", &f.mapping.Signed) }

var errBackwards = errors.New("is backwards; put the least first")

// parseBounds reads MIN:MAX for each axis. Its error wraps errBackwards if that is the fault.
func parseBounds(list string) (bounds []table.Bound, err error) {
	for field := range strings.SplitSeq(list, ",") {
		bound, err := parseBound(strings.TrimSpace(field))
		if err != nil {
			return nil, err
		}
		bounds = append(bounds, bound)
	}
	return bounds, nil
}

// parseBound tries each colon, since a time has its own.
func parseBound(text string) (table.Bound, error) {
	for i := range len(text) {
		if text[i] != ':' {
			continue
		}
		lo, loIsTime, loErr := rows.NumberOrTime([]byte(strings.TrimSpace(text[:i])))
		hi, hiIsTime, hiErr := rows.NumberOrTime([]byte(strings.TrimSpace(text[i+1:])))
		finite := math.Abs(lo) <= math.MaxFloat64 && math.Abs(hi) <= math.MaxFloat64
		switch {
		case loErr != nil || hiErr != nil || !finite || loIsTime != hiIsTime:
		case lo > hi:
			return table.Bound{}, fmt.Errorf("%.80s %w", text, errBackwards)
		default:
			return table.Bound{Interval: table.Interval{Min: lo, Max: hi}, Text: text, IsTime: loIsTime}, nil
		}
	}
	return table.Bound{}, errors.New("give MIN:MAX for each axis, as two finite numbers or two ISO 8601 times, as in -180:180,-90:90")
}

// resolveMapping completes the mapping, once the flags are parsed. source says in errors
// where the rank comes from, as in "-columns lists".
func (f *mappingFlags) resolveMapping(c console, rank int, source string) (*sfc.Curve, error) {
	m := &f.mapping
	switch {
	case f.given["rank"] && f.spec.Rank != rank:
		return nil, usagef("-rank is %d, and %s %d; leave -rank out", f.spec.Rank, source, rank)
	case f.spec.Orders != nil && len(f.spec.Orders) != rank:
		return nil, usagef("-order lists %d orders, and %s %d; give one order, or one for each axis", len(f.spec.Orders), source, rank)
	case m.Bounds != nil && m.Scale == table.Quantile:
		return nil, usagef("-scale quantile goes by rank, and needs no bounds; leave -bounds out")
	case m.Bounds != nil && len(m.Bounds) != rank:
		return nil, usagef("-bounds lists %d, and %s %d; give MIN:MAX for each axis", len(m.Bounds), source, rank)
	case m.Bounds == nil && m.Clamp:
		return nil, usagef("-clamp moves points into -bounds; give those too, as in -bounds -180:180,-90:90")
	}
	if err := f.resolve(c, false); err != nil {
		return nil, err
	}
	if path := f.spec.Path; len(path) > 0 && len(path[0]) != rank {
		return nil, usagef("-cell has rank %d, and %s %d; give one for each axis", len(path[0]), source, rank)
	}
	f.spec.Rank = rank
	curve, err := f.curve()
	if err != nil {
		return nil, err
	}
	m.Coder, err = offsets.New(curve.Spec())
	m.Curve = curve
	switch {
	case err != nil:
		return nil, usagef("-order: %v", err)
	case m.Signed && f.centered:
		return nil, usagef("the keys of a -centered curve are signed already; leave -signed out")
	case m.Signed && m.Coder.Words > 1:
		return nil, usagef("-signed is for keys of up to 64 bits; give a lower -order, or leave -signed out")
	}
	return curve, nil
}

// int64Advice returns a warning for keys that an SQL integer cannot hold, or nil.
func (f *mappingFlags) int64Advice() error {
	switch {
	case !f.mapping.PassesInt64():
		return nil
	case f.mapping.Coder.Words == 1:
		return errors.New("keys can pass 2^63, which an SQL integer column turns into floats or refuses; for such a column, give -signed")
	}
	return errors.New("keys can pass 2^63, which an SQL integer column turns into floats or refuses; for such a column, give a lower -order")
}
