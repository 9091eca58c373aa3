package rows

import (
	"bytes"
	"errors"
	"slices"
)

// wrongReading compares the reading in which each tab ends a field with the one in which
// any run of tabs and spaces does. It returns the one that the header shows to be wrong,
// or nil. With → for a tab:
//
//	lon→→lat→depth        id→z→x→y
//	10.5→20.5→80          2→→70→80
//	tabs is wrong         blanks is wrong
func wrongReading(tabs, blanks *reading) (*reading, error) {
	t, b := tabs.belowTabbedHeader(), blanks.belowTabbedHeader()
	if t == nil && b == nil {
		return wrongWithNoHeader(tabs, blanks)
	}
	if t == nil || b == nil || b.Columns == nil || t.Title != b.Title || len(t.records) != len(b.records) {
		return nil, nil
	}
	var tabsFit, tabsFail, tabsInDoubt, tabsFindPoint, blanksFail, itMatters bool // each is true if it is so in any row
	for i := range t.records {
		byTabs, byBlanks := &t.records[i], &b.records[i]
		if byBlanks.used() == 0 || byBlanks.startsWithHash() {
			continue
		}
		pointMoves := hasValues(byBlanks, b.Columns) && !slices.EqualFunc(t.Columns, b.Columns, func(ct, cb Column) bool {
			return bytes.Equal(byTabs.field(ct.Field), byBlanks.field(cb.Field))
		})
		lacksPoint := t.Columns == nil || slices.ContainsFunc(t.Columns, func(c Column) bool {
			return c.Field >= len(byTabs.fields) || t.isText(byTabs.field(c.Field))
		})
		isWide, isShort := byTabs.used() > t.Width, len(byTabs.fields) < t.Width
		isLinedUp := t.firstGap() >= 0 && isShort
		tabsInDoubt = tabsInDoubt || t.firstGap() >= 0 && pointMoves && byTabs.used() == t.Width
		tabsFindPoint = tabsFindPoint || hasValues(byTabs, t.Columns)
		tabsFit, tabsFail = tabsFit || t.fits(byTabs), tabsFail || isWide || isLinedUp || pointMoves && lacksPoint
		blanksFail, itMatters = blanksFail || !b.fits(byBlanks), itMatters || pointMoves || isWide
	}
	hasRowNames := t.hints.RowNames == Yes || t.Header && t.headerRecord.isQuoted(0) // so rows can be wide, as R writes them
	switch {
	case tabsFit && !tabsFail && !tabsInDoubt:
		return blanks, nil
	case blanksFail || !itMatters || hasRowNames:
		return nil, nil
	case tabsFail, tabsInDoubt && !tabsFindPoint:
		return tabs, nil
	}
	return nil, eitherSeparator(tabs, blanks)
}

// wrongWithNoHeader is wrongReading for rows that all have their point by tabs, but not the same
// number of fields. A space in a name can then make the rows look more even by blanks:
//
//	1→Rome→62→17
//	37→New York→30
func wrongWithNoHeader(tabs, blanks *reading) (*reading, error) {
	columns := numbered(tabs.hints.Columns)
	hasEveryPoint := func(r *reading) bool {
		return !slices.ContainsFunc(r.records, func(row record) bool { return !row.isBlank() && !hasValues(&row, columns) })
	}
	mayBeLinedUp := slices.ContainsFunc(tabs.records, func(row record) bool { return bytes.Contains(row.text, []byte("\t\t")) })
	switch {
	case columns == nil || mayBeLinedUp || !hasEveryPoint(tabs) || tabs.uneven() <= blanks.uneven() || tabs.hasSameValues(blanks):
		return nil, nil
	case hasEveryPoint(blanks):
		return nil, eitherSeparator(tabs, blanks)
	}
	return blanks, nil
}

// belowTabbedHeader returns a copy of r that has taken its header, or nil if it has no
// header with a tab between two names.
func (r reading) belowTabbedHeader() *reading {
	hasTab := func(line *record) bool { return bytes.Contains(bytes.TrimSpace(line.text), []byte("\t")) }
	var header *record
	if columns := numbered(r.hints.Columns); columns == nil {
		header = r.namingRecord()
	} else {
		r.records = slices.Concat(r.skipped, r.records)
		for i := 0; i < len(r.records) && !hasValues(&r.records[i], columns); i++ {
			if line := &r.records[i]; hasTab(line) && !slices.ContainsFunc(r.namesIn(line), looksLikeData) {
				header = line
			}
		}
	}
	if header == nil || !hasTab(header) || r.hints.Header == No {
		return nil
	}
	r.takeHeader(header)
	r.Columns, _ = r.pick(r.hints.Columns) // nil if one is not there
	return &r
}

// firstGap returns the first column that has no name and lies between named ones, or -1.
func (d *Dialect) firstGap() int {
	for i := 1; i+1 < len(d.Names); i++ {
		if d.Names[i] == "" && d.Names[i+1] != "" {
			return i
		}
	}
	return -1
}

// checkTabs fails if tabs that only line up the columns could have moved a wanted one. One sign is
// that the column is empty in every row, with a number after it. The other is an unnamed column to its
// left that has values only in short rows.
func (r *reading) checkTabs(rows []record) error {
	if r.Separator != '\t' || r.hints.Separator != 0 || len(rows) == 0 {
		return nil
	}
	const doubt = "two tabs in a row could enclose an empty field, or only line up the columns; give -separator tab for an empty field, or else "
	gap := r.firstGap()
	fillsGap := func(isWhole bool) bool {
		return slices.ContainsFunc(rows, func(row record) bool { return r.fits(&row) == isWhole && len(row.field(gap)) > 0 })
	}
	for _, c := range r.Columns {
		isInPlace := func(row record) bool {
			next := c.Field
			for next < len(row.fields) && len(row.field(next)) == 0 {
				next++
			}
			return next == c.Field || next >= len(row.fields) || r.isText(row.field(next))
		}
		switch isEmpty := len(rows) > 1 && c.Field > 0 && !slices.ContainsFunc(rows, isInPlace); {
		case isEmpty && r.Names == nil && r.belowTabbedHeader() == nil:
			return errors.New(doubt + "-separator space if no field holds a space")
		case isEmpty && gap >= 0, 0 <= gap && gap < c.Field && !r.byNumber() && fillsGap(false) && !fillsGap(true):
			return errors.New(doubt + "take out the extra tabs") // wrongReading has tried blanks
		}
	}
	return nil
}
