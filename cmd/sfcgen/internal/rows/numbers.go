package rows

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// A TableError is for input that a [Reader] refuses, but a [Table] might read.
type TableError struct{ error }

func tableErrorf(format string, args ...any) error { return TableError{fmt.Errorf(format, args...)} }

// plainSign replaces the minus sign that word processors type.
func plainSign(field string) string { return strings.Replace(field, "−", "-", 1) }

// looksLikeData reports whether a field is a number, a bad one, or a missing one.
func looksLikeData(field string) bool {
	field = strings.TrimLeft(plainSign(field), `+-.(['"`)
	return field != "" && '0' <= field[0] && field[0] <= '9' ||
		slices.Contains([]string{"nan", "inf", "infinity", "na", "n/a", "#n/a", "null", "none"}, strings.ToLower(field))
}

// Integer reads a decimal integer. It allows the ".0" or ".00" of a spreadsheet,
// but not ".000", which is how some write thousands.
func Integer(field string) (*big.Int, error) {
	whole, fraction, point := strings.Cut(plainSign(field), ".")
	if x, err := strconv.ParseInt(whole, 10, 64); err == nil && !point {
		return big.NewInt(x), nil
	}
	if x, ok := new(big.Int).SetString(whole, 10); ok && (!point || fraction == "0" || fraction == "00") {
		return x, nil
	}
	if field == "" {
		return nil, tableErrorf("a value is missing")
	}
	if !strings.ContainsAny(field, "0123456789") {
		return nil, tableErrorf("%.40q is not a whole number", field)
	}
	return nil, tableErrorf("%.40q is not a whole number; write digits only, with no fraction, exponent or thousands separator", field)
}
