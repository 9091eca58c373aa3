package rows

import (
	"bytes"
	"time"
)

// A cursor reads the parts of a time, one after another. A part that is wrong sets bad.
type cursor struct {
	rest []byte
	bad  bool
}

// skip takes one byte, if it is among those given.
func (c *cursor) skip(choices string) bool {
	for i := range len(choices) {
		if len(c.rest) > 0 && c.rest[0] == choices[i] {
			c.rest = c.rest[1:]
			return true
		}
	}
	return false
}

func (c *cursor) atDigit() bool { return len(c.rest) > 0 && c.rest[0]-'0' < 10 }

// number takes the given count of digits, whose value must be from least to most.
func (c *cursor) number(digits, least, most int) (n int) {
	for range digits {
		if !c.atDigit() {
			c.bad = true
			return 0
		}
		n, c.rest = 10*n+int(c.rest[0]-'0'), c.rest[1:]
	}
	c.bad = c.bad || n < least || n > most
	return n
}

// sixtieths takes the minutes or the seconds of a clock, if they are there.
func (c *cursor) sixtieths(most int) (n int, present bool) {
	if c.skip(":") || c.atDigit() {
		return c.number(2, 0, most), true
	}
	return 0, false
}

// oneOrTwoDigits takes a day, a month or an hour.
func (c *cursor) oneOrTwoDigits(least, most int) int {
	if len(c.rest) >= 2 && c.rest[1]-'0' < 10 {
		return c.number(2, least, most)
	}
	return c.number(1, least, most)
}

// isoTime reads 2006-01, a date such as 2006-01-02 or 2006/1/2, or a date and a time such
// as 2006-01-02T15:04:05.5+01:00 or 20060102T150405Z.
func isoTime(field []byte) (seconds float64, ok bool) {
	c := cursor{rest: field}
	year := c.number(4, 0, 9999)
	if c.bad || len(c.rest) == 0 {
		return 0, false
	}
	mark := string(c.rest[:1])
	switch {
	case !c.skip("-/"):
		month, day := c.number(2, 1, 12), c.number(2, 1, 31)
		if len(c.rest) == 0 { // a plain number
			return 0, false
		}
		return c.timeOn(year, month, day)
	case len(field) == len("2006-01") && mark == "-":
		month := c.number(2, 1, 12)
		return c.timeOn(year, month, 1)
	}
	month := c.oneOrTwoDigits(1, 12)
	if !c.skip(mark) {
		return 0, false
	}
	day := c.oneOrTwoDigits(1, 31)
	return c.timeOn(year, month, day)
}

// timeOn returns the seconds since 1970 of a date, and of any time of day in the rest of the text.
// With no zone, the time is UTC.
func (c cursor) timeOn(year, month, day int) (seconds float64, ok bool) {
	if c.bad || month > 12 {
		return 0, false
	}
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	whole, fraction := date.Unix(), 0.0
	if c.skip("Tt ") {
		var clock int
		clock, fraction = c.clock()
		whole += int64(clock - c.zone())
	}
	return float64(whole) + fraction, !c.bad && len(c.rest) == 0 && date.Day() == day
}

// clock takes a time of day, in seconds.
func (c *cursor) clock() (whole int, fraction float64) {
	hourDigits := 2
	if len(c.rest) >= 2 && c.rest[1] == ':' {
		hourDigits = 1
	}
	hour := c.number(hourDigits, 0, 24)
	minute, _ := c.sixtieths(59)
	second, hasSeconds := c.sixtieths(60) // a leap second
	if hasSeconds && c.skip(".,") {
		digits, places := c.number(1, 0, 9), 1
		for ; c.atDigit(); places++ {
			if digit := c.number(1, 0, 9); places < 9 {
				digits = 10*digits + digit
			}
		}
		fraction = float64(digits) / powersOfTen[min(places, 9)]
	}
	c.skip(" ")
	if len(c.rest) >= 2 && isOneOf(c.rest[:2], "AM", "PM") {
		c.bad, hour = c.bad || hour > 12, hour%12
		if isOneOf(c.rest[:2], "PM") {
			hour += 12
		}
		c.rest = c.rest[2:]
		c.skip(" ")
	}
	whole = 3600*hour + 60*minute + second
	c.bad = c.bad || hour == 24 && float64(whole)+fraction > 24*3600
	return whole, fraction
}

// zone takes an offset from UTC, in seconds.
func (c *cursor) zone() int {
	c.rest = bytes.TrimSuffix(c.rest, []byte("UTC"))
	sign := 1
	if c.skip("-") {
		sign = -1
	} else if !c.skip("+") {
		c.skip("Zz")
		return 0
	}
	hour := c.number(2, 0, 23)
	minute, _ := c.sixtieths(59)
	second, _ := c.sixtieths(59) // as in local mean time, before there were zones
	return sign * (3600*hour + 60*minute + second)
}
