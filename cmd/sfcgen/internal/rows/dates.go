package rows

import (
	"errors"
	"fmt"
	"regexp"
)

// A DateOrder says whether 01/02/2026 has the day or the month first. Zero means unknown.
type DateOrder int

// The orders.
const (
	DayFirst DateOrder = iota + 1
	MonthFirst
)

// The error for a date that cannot be read wraps one of these.
var (
	ErrDateOrder = errors.New("give -dates dmy or -dates mdy")
	ErrDateForm  = errors.New("seems to be a date or a time of another form, or an angle; " +
		"write a time as in 2026-03-01 14:30:00, and an angle in decimal degrees, negative for south and west")
)

// otherDate matches dates and times such as 12/31/99, 31-Dec-1999, "Jan 5, 2020", 14:30 and
// 2026-02-30, and angles such as 01:30.5S and 1°30'.
var otherDate = regexp.MustCompile(`(?i)^\d{1,4}([/.-])\d\d?[/.-]\d\d|^-?\d{1,3}:\d\d|^\d\d?/\d{4}$|^-?\d+°\s*\d|^\d[\d.,°]*(?-i:[NSEW])$|` +
	`^(\w+,? )?(\d\d?[ /-]?)?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?[ /-]?\d`)

// A localDate is a date such as 12/31/1999 or 31.12.1999, with any time of day after it.
type localDate struct {
	first, second, year int
	rest                cursor
}

func splitLocalDate(field []byte) (d localDate, ok bool) {
	c := cursor{rest: field}
	d.first = c.oneOrTwoDigits(1, 31)
	if c.bad || len(c.rest) == 0 {
		return d, false
	}
	mark := string(c.rest[:1])
	if !c.skip("/.-") {
		return d, false
	}
	d.second = c.oneOrTwoDigits(1, 31)
	if !c.skip(mark) {
		return d, false
	}
	d.year = c.number(4, 0, 9999)
	d.rest = c
	_, ok = c.timeOn(d.year, min(d.first, d.second), max(d.first, d.second))
	return d, ok
}

// orderShownBy returns the only order that a date such as 31/12/1999 can have, or else 0.
func orderShownBy(field []byte) DateOrder {
	switch d, ok := splitLocalDate(field); {
	case ok && d.first > 12:
		return DayFirst
	case ok && d.second > 12:
		return MonthFirst
	}
	return 0
}

// seconds returns the date as seconds since 1970.
func (d localDate) seconds(order DateOrder) (float64, error) {
	month, day := d.first, d.second
	if order == DayFirst {
		month, day = day, month
	}
	seconds, ok := d.rest.timeOn(d.year, month, day)
	switch {
	case order == 0 && month != day:
		return 0, fmt.Errorf("is a date, and the first rows do not show whether the day or the month comes first; %w", ErrDateOrder)
	case !ok:
		return 0, dateOrderError{}
	}
	return seconds, nil
}

// A dateOrderError is about a date that goes against the order of its column.
type dateOrderError struct{}

func (dateOrderError) Error() string {
	return "has its day and month in another order than -dates or the dates above it; write all dates alike"
}
func (dateOrderError) Unwrap() error { return ErrDateOrder }
