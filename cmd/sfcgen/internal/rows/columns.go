package rows

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// numbered returns the wanted columns if all are given as numbers, and else nil.
func numbered(wanted []string) (columns []Column) {
	for _, text := range wanted {
		n, err := strconv.Atoi(text)
		if err != nil || n < 1 {
			return nil
		}
		columns = append(columns, Column{Field: n - 1})
	}
	return columns
}

func allNumbers(wanted []string) bool { return numbered(wanted) != nil }

// byNumber reports whether all the wanted columns are given as numbers within the table's width. A
// greater number, such as 2020, can be a name.
func (r *reading) byNumber() bool {
	columns := numbered(r.hints.Columns)
	return columns != nil && !slices.ContainsFunc(columns, func(c Column) bool { return c.Field >= r.Width })
}

// names are the fields of a header.
type names []string

// commentMarks can stand before the first name, as in "# lon,lat" or "//X,Y,Z".
const commentMarks = "#/% "

func bareName(name string) string { return strings.Trim(strings.TrimLeft(name, commentMarks), `"`) }

func (r *reading) namesIn(header *record) (list names) {
	for i := range header.fields {
		list = append(list, readable(header.field(i)))
	}
	if r.Separator != blank || strings.IndexAny(list[0], commentMarks) != 0 {
		return list
	}
	if bareName(list[0]) == "" { // as in "# x y z"
		list = list[1:]
	}
	if len(list) == r.Width+1 && strings.HasSuffix(list[0], ":") { // as in "# Columns: x y z"
		list = list[1:]
	}
	return list
}

// readable returns a name as UTF-8. Other bytes are read as Latin-1, the commonest code page.
func readable(name []byte) string {
	if utf8.Valid(name) {
		return string(name)
	}
	var text []byte
	for _, c := range name {
		text = utf8.AppendRune(text, rune(c))
	}
	return string(text)
}

// find returns the fields that match a wanted column. It tries a column number, the exact name, the
// name in any case, and last the name without comment marks.
func (list names) find(wanted string, width int) (fields []int) {
	if n, err := strconv.Atoi(wanted); err == nil && 1 <= n && n <= width {
		return []int{n - 1}
	}
	for _, same := range []func(name string) bool{
		func(name string) bool { return name == wanted },
		func(name string) bool { return strings.EqualFold(name, wanted) },
		func(name string) bool { return strings.EqualFold(bareName(name), wanted) },
	} {
		for i, name := range list {
			if same(name) {
				fields = append(fields, i)
			}
		}
		if fields != nil {
			break
		}
	}
	return fields
}

// pick finds the wanted columns.
func (d *Dialect) pick(wanted []string) (columns []Column, err error) {
	for _, text := range wanted {
		fields := names(d.Names).find(text, d.Width)
		switch {
		case fields == nil:
			return nil, d.noColumn(text)
		case len(fields) > 1:
			return nil, fmt.Errorf("more than one column is named %.40q; give its number, such as %d", text, fields[0]+1)
		}
		column := Column{Field: fields[0]}
		if k := slices.Index(columns, column); k >= 0 {
			return nil, fmt.Errorf("%.40q and %.40q are the same column", wanted[k], text)
		}
		columns = append(columns, column)
	}
	return columns, nil
}

func (d *Dialect) noColumn(wanted string) error {
	switch {
	case d.Width == 0:
		return errors.New("there is no header and no row")
	case d.Width == 1:
		return fmt.Errorf("there is no column %.40q: the table has only one; if another character separates its fields, give -separator", wanted)
	case allNumbers([]string{wanted}):
		return fmt.Errorf("there is no column %.40s: the table has only %d columns, separated by %q", wanted, d.Width, d.Separator)
	case d.Names == nil:
		return fmt.Errorf("there is no column %.40q; the table has no header, so give numbers from 1 to %d", wanted, d.Width)
	}
	const most = 100
	var list []string
	for _, name := range d.Names[:min(most, len(d.Names))] {
		list = append(list, fmt.Sprintf("%.40q", name))
	}
	if len(d.Names) > most {
		list = append(list, fmt.Sprint("and ", len(d.Names)-most, " more"))
	}
	return fmt.Errorf("there is no column %.40q; the columns are %s", wanted, strings.Join(list, ", "))
}
