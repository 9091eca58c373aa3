package rows

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// The error for a field that is not a number wraps one of these.
var (
	ErrText      = errors.New("is not a number or a time")
	ErrThousands = errors.New("seems to have thousands separators; save the numbers without them")
)

// isMissing reports whether a field is one of the usual ways to write that there is no value.
func isMissing(field []byte) bool {
	return len(field) == 0 || string(field) == null || isOneOf(field, "NA", "NULL", "NaN", "-NaN") || isMissingNumber(field)
}

// isMissingNumber reports whether a field is a word that means missing only in a column of numbers.
func isMissingNumber(field []byte) bool { return isOneOf(field, "N/A", "#N/A", "None", "<NA>", "NaT") }

// missing holds the values of -missing.
type missing struct {
	texts   []string
	numbers []float64 // so that -9999 also covers -9999.0
}

func newMissing(texts []string) missing {
	m := missing{texts: texts}
	for _, text := range texts {
		if x, isTime, err := NumberOrTime([]byte(text)); err == nil && !isTime {
			m.numbers = append(m.numbers, x)
		}
	}
	return m
}

// has reports whether a field is listed, or is one of the usual missing values.
func (m missing) has(field []byte) bool { return isMissing(field) || m.isListed(field) }

func (m missing) isListed(field []byte) bool {
	if slices.Contains(m.texts, string(field)) {
		return true
	}
	if m.numbers == nil {
		return false
	}
	x, isTime, err := NumberOrTime(field)
	return err == nil && !isTime && m.hasNumber(x)
}

func (m missing) hasNumber(x float64) bool { return slices.Contains(m.numbers, x) }

// isValue reports whether a field is a number or a time, or with wholePoint, a point. It is false for
// a missing value.
func isValue(field []byte, wholePoint bool) bool {
	if wholePoint {
		return isPoint(field)
	}
	if x, _, err := NumberOrTime(field); err == nil {
		return !math.IsNaN(x)
	}
	_, isDate := splitLocalDate(field)
	return isDate
}

// NumberOrTime reads a decimal number, with a point or a comma, or a time whose year is
// first, as seconds since 1970. It can be infinite. A missing value is NaN.
func NumberOrTime(field []byte) (x float64, isTime bool, err error) {
	if x, _, ok := shortDecimal(field); ok {
		return x, false, nil
	}
	if isMissing(field) {
		return math.NaN(), false, nil
	}
	if x, ok := isoTime(field); ok {
		return x, true, nil
	}
	if !bytes.ContainsAny(field, "xX_") { // ParseFloat would take 0x10 and 1_0
		x, err := strconv.ParseFloat(strings.Replace(plainSign(string(field)), ",", ".", 1), 64)
		if err == nil || errors.Is(err, strconv.ErrRange) {
			return x, false, nil
		}
	}
	return 0, false, ErrText
}

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// shortDecimal reads up to 15 digits with no exponent. The digits and the power of
// ten are then exact floats, so their quotient is rounded as strconv would round it.
// It also returns the decimal mark, or 0.
func shortDecimal(field []byte) (x float64, mark byte, ok bool) {
	if len(field) == 0 {
		return 0, 0, false
	}
	minus := 0
	if field[0] == '-' {
		minus = 1
	}
	field = field[minus:]
	var digits int64
	count, places := len(field), 0
	for i, c := range field {
		if c-'0' < 10 {
			digits = digits*10 + int64(c-'0')
		} else if (c == '.' || c == ',') && mark == 0 {
			count, places, mark = count-1, len(field)-1-i, c
		} else {
			return 0, 0, false
		}
	}
	if count == 0 || count >= len(powersOfTen) {
		return 0, 0, false
	}
	return float64(1-2*minus) * float64(digits) / powersOfTen[places], mark, true
}

var (
	oneGroup = regexp.MustCompile(`^(\+|-|−)?[1-9]\d{0,2}[.,]\d{3}$`)
	groups   = regexp.MustCompile(`^(\+|-|−)?[1-9]\d{0,2}([.,' \x{a0}\x{202f}]\d{3})+([.,]\d+)?$`)
)

// A mark records how a file uses the dot, or the comma, in numbers. In 1,234 the comma could start
// decimals or separate thousands, and only another number such as 1,5 tells which.
type mark struct {
	decimal  bool   // whether some number shows that it starts decimals
	doubtful string // if not, the first number that has it
	line     int    // the line of that number
}

type marks struct{ point, comma mark }

// isDecimal reports whether mark c is known to start decimals. It is true for 0, which is no mark.
func (m *marks) isDecimal(c byte) bool {
	return c == 0 || c == '.' && m.point.decimal || c == ',' && m.comma.decimal
}

// note records the marks in a number.
func (m *marks) note(field []byte, line int) {
	if !m.point.decimal {
		m.point.note('.', field, line)
	}
	if !m.comma.decimal {
		m.comma.note(',', field, line)
	}
}

func (m *mark) note(c byte, field []byte, line int) {
	at := bytes.IndexByte(field, c)
	switch {
	case at < 0:
	case m.doubtful != "" && at == len(field)-4 && at <= 3 && field[0] > '0' && !bytes.ContainsAny(field, "eE"): // spares the regexp
	case !oneGroup.Match(field):
		m.decimal, m.doubtful = true, ""
	case m.doubtful == "":
		m.doubtful, m.line = string(field), line
	}
}

// join adds what later rows show of the mark.
func (m *mark) join(later mark) {
	if later.decimal || !m.decimal && m.doubtful == "" {
		*m = later
	}
}

// check fails on a number such as 1,234 if other numbers have a decimal point, and the other way
// round.
func (m *marks) check(separator byte) error {
	doubt := &m.comma
	switch {
	case m.comma.doubtful != "" && (m.point.decimal || m.point.doubtful != "" || separator == ','):
	case m.point.doubtful != "" && m.comma.decimal:
		doubt = &m.point
	default:
		return nil
	}
	return &LineError{doubt.line, fmt.Errorf("%q could have a thousands separator; save the numbers without any, and with one kind of decimal mark", doubt.doubtful)}
}
