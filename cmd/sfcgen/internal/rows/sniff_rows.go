package rows

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// describeRows completes the dialect from the records below the title and the header.
func (r *reading) describeRows() (err error) {
	r.Fields = r.Width
	if err := r.findRowNames(); err != nil {
		return err
	}
	r.Columns, err = r.pick(r.hints.Columns)
	if err != nil {
		return err
	}
	rows := slices.DeleteFunc(slices.Clone(r.records), func(record record) bool {
		return record.used() == 0 || r.isNote(&record, r.hints.missing)
	})
	if err := cmp.Or(r.checkTabs(rows), r.measure(rows)); err != nil {
		return err
	}
	r.Null = r.Separator == '\t' && slices.ContainsFunc(rows, func(row record) bool { return row.has(null) })
	if r.Separator == blank && len(rows) > 0 && bytes.HasPrefix(rows[0].text, []byte("v ")) {
		r.Format = "OBJ"
	}

	r.Rank = len(r.Columns)
	if r.hints.wholePoints() {
		r.Rank = r.rankOfPoints(rows)
		r.warnOfDecimalCommas(rows)
		return nil
	}
	for j := range r.Columns {
		err = errors.Join(err, r.describeColumn(&r.Columns[j], rows))
	}
	return err
}

func (r *reading) warn(line int, warning error) {
	r.warnings = append(r.warnings, &LineError{line, warning})
}

// firstRowLine returns the number of the first line below the title and the header.
func (r *reading) firstRowLine() int {
	if r.Header {
		return r.Title + r.headerRecord.lines + 1
	}
	return r.Title + 1
}

// findRowNames adds a first column with no name, where R has written a name before each row and none
// in the header. It stops if the rows' extra field could as well be their last.
func (r *reading) findRowNames() error {
	if r.Names == nil || r.Format != "" || r.hints.RowNames == No {
		return nil
	}
	var rows, others, quotedNames, quotedNumbers, numberNames, usedLasts int
	for _, row := range r.records {
		if row.used() == 0 || row.startsWithHash() || r.hints.RowNames == Yes {
			continue
		}
		if len(row.fields) != r.Width+1 {
			others++
			continue
		}
		rows++
		if row.isQuoted(0) {
			quotedNames++
		}
		if isValue(row.field(0), false) {
			numberNames++
		}
		if len(row.field(r.Width)) > 0 || row.isQuoted(r.Width) {
			usedLasts++
		}
		for i := 1; i < len(row.fields); i++ {
			if row.isQuoted(i) && isValue(row.field(i), false) {
				quotedNumbers++
			}
		}
	}
	allEmpty := !slices.ContainsFunc(r.records, func(row record) bool { return !row.startsWithHash() && row.used() > r.Width })
	// R quotes the names of rows, even those that are numbers, but no other number.
	quotedAsR := rows > 0 && others == 0 && quotedNames == rows && r.Header && r.headerRecord.isQuoted(0) && (quotedNumbers == 0 || !allEmpty)
	// pandas numbers its rows, and indents its header. Rows with an empty field seem shorter than the
	// rest.
	asPandas := r.Separator == blank && numberNames == rows && r.Header && r.headerRecord.text[0] == ' '
	switch {
	case r.hints.RowNames == Yes, quotedAsR && usedLasts > 0:
		r.Names, r.Width, r.Fields = slices.Insert(r.Names, 0, ""), r.Width+1, r.Width+1
	case rows > 0 && !allEmpty && (others == 0 || asPandas), quotedAsR && numberNames == rows:
		return &LineError{r.firstRowLine(), fmt.Errorf("the row has %d fields, and the table has %d columns; give -row-names if the name that the header lacks "+
			"is the first, as R and pandas write; else add the name, or put quotes around a field that holds the separator",
			r.Width+1, r.Width)}
	}
	return nil
}

// measure sets Fields and Gap.
func (r *reading) measure(rows []record) error {
	whole := 0
	for _, row := range rows {
		if len(row.fields) < r.Width {
			continue
		}
		whole++
		if whole == 1 || len(row.fields) < r.Fields {
			r.Fields = len(row.fields)
		}
		if r.Separator == blank {
			r.Gap = max(r.Gap, row.widestGap())
		}
	}
	if r.Separator == blank {
		r.Gap = max(r.Gap, 1)
	}

	fillsGaps := func(row record) bool { return bytes.Count(row.content(), []byte(" ")) == r.Width-1 }
	switch {
	case whole == 1 && r.Fields > r.Width && rows[0].used() <= r.Width:
		r.warnings = append(r.warnings, fmt.Errorf("the only row has %d fields, and the table has %d columns; check that no field holds the separator", r.Fields, r.Width))
	case whole == 0 && len(rows) > 0 && r.Separator == blank && !allNumbers(r.hints.Columns) && !slices.ContainsFunc(rows, fillsGaps):
		return &LineError{r.firstRowLine(), fmt.Errorf("the rows have fewer fields than the %d words of the header, so a name could stand for the wrong one; "+
			"write NA in each empty field, or if no row has one before its point, give -skip %d, and -columns by number", r.Width, r.firstRowLine()-1)}
	}
	return nil
}

// rankOfPoints counts the numbers in the first point. Well-known text has rank 2, since its third
// coordinate is seldom in the unit of the others.
func (r *reading) rankOfPoints(rows []record) int {
	if r.hints.Rank > 0 {
		return r.hints.Rank
	}
	for _, row := range rows {
		if numbers, ok := appendNumbers(nil, row.field(r.Columns[0].Field)); ok {
			return len(numbers)
		}
	}
	return 2
}

// warnOfDecimalCommas warns if every whole point could also be one number, as 1,5 could.
func (r *reading) warnOfDecimalCommas(rows []record) {
	var example []byte
	for _, row := range slices.Backward(rows) {
		switch field := row.field(r.Columns[0].Field); {
		case r.hints.missing.has(field):
		case !isValue(field, false):
			return
		case isPoint(field):
			example = field
		}
	}
	if example != nil {
		r.warnings = append(r.warnings, fmt.Errorf("took %.40q for a point of two numbers; "+
			"if it is one number with a decimal comma, give -columns a column for each axis", example))
	}
}

// describeColumn sets Text and Dates.
func (r *reading) describeColumn(column *Column, rows []record) error {
	var words, values, dates bool
	for _, row := range rows {
		field := row.field(column.Field)
		words = words || !r.hints.missing.has(field)
		values = values || isValue(field, false)
		_, isDate := splitLocalDate(field)
		dates = dates || isDate
	}
	column.Text, column.Dates = words && !values, r.hints.Dates
	if !dates || column.Dates != 0 {
		return nil
	}

	// Rows in time order can have thousands of dates before the first thirteenth of a month.
	for _, row := range rows {
		column.Dates = orderShownBy(row.field(column.Field))
		if column.Dates != 0 {
			return nil
		}
	}
	var row record
	for text := r.rest; len(text) > 0 && r.lexer.split(&row, text, r.hints.final) == nil; text = text[len(row.text):] {
		column.Dates = orderShownBy(row.field(column.Field))
		if column.Dates != 0 {
			return nil
		}
	}
	return errUnsettled
}
