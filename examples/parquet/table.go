package main

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"

	"github.com/sfcgen/sfcgen/examples/places"
)

// A table is a Parquet file of places. It can have any other columns.
type table struct {
	*parquet.File
	columns [2]int // of longitude and latitude
}

func openTable(content []byte) (table, error) {
	file, err := parquet.OpenFile(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return table{}, err
	}
	t := table{File: file}
	for axis, names := range places.ColumnNames {
		if t.columns[axis], err = findColumn(file.Schema(), names); err != nil {
			return table{}, err
		}
	}
	return t, nil
}

// findColumn returns the index of the first column that has one of the names.
func findColumn(schema *parquet.Schema, names []string) (int, error) {
	var others []string
	for _, path := range schema.Columns() {
		name := strings.Join(path, ".")
		if !slices.Contains(names, strings.ToLower(name)) {
			others = append(others, name)
			continue
		}
		leaf, _ := schema.Lookup(path...)
		if kind := leaf.Node.Type().Kind(); kind != parquet.Float && kind != parquet.Double || leaf.MaxRepetitionLevel > 0 {
			return 0, fmt.Errorf("column %s must have one FLOAT or DOUBLE a row", name)
		}
		return leaf.ColumnIndex, nil
	}
	return 0, fmt.Errorf("no column is named any of %v; the file has %v", names, others)
}

// A box includes its edges.
type box struct{ lo, hi [2]float64 }

// groupsToRead returns the row groups that a query for a box cannot skip. A query
// engine skips a group if a column's least and greatest values rule it out.
func (t table) groupsToRead(b box) (groups []parquet.RowGroup) {
	for _, group := range t.RowGroups() {
		skip := false
		for axis, column := range t.columns {
			least, most, known := group.ColumnChunks()[column].(*parquet.FileColumnChunk).Bounds()
			if known && (float(most) < b.lo[axis] || float(least) > b.hi[axis]) {
				skip = true
			}
		}
		if !skip {
			groups = append(groups, group)
		}
	}
	return groups
}

// fromPoints returns a Parquet file of the points, in the order that they are in.
func fromPoints(points [][2]float64, groupRows int64) ([]byte, error) {
	type place struct {
		Lon float64 `parquet:"lon"`
		Lat float64 `parquet:"lat"`
	}
	rows := make([]place, len(points))
	for i, p := range points {
		rows[i] = place{Lon: p[0], Lat: p[1]}
	}
	var file bytes.Buffer
	err := parquet.Write(&file, rows, parquet.MaxRowsPerRowGroup(groupRows))
	return file.Bytes(), err
}
