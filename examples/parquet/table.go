package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"github.com/sfcgen/sfcgen/examples/places"
)

// A table is a Parquet file of places. It can have any other columns.
type table struct {
	*parquet.File
	geo *geoMetadata // nil unless the file is GeoParquet

	// wkb is the column of geometries in well-known binary, or nil.
	wkb *parquet.LeafColumn
	// lo and hi are the columns whose least and greatest values bound each axis, or
	// nil. For points they are the same two columns.
	lo, hi []parquet.LeafColumn
}

func openFile(content []byte) (*parquet.File, error) {
	return parquet.OpenFile(bytes.NewReader(content), int64(len(content)))
}

// openTable finds the places: in GeoParquet's primary column, or else in a column of
// type GEOMETRY or GEOGRAPHY, or else in columns named as longitude and latitude are.
func openTable(content []byte) (*table, error) {
	file, err := openFile(content)
	if err != nil {
		return nil, err
	}
	t := &table{File: file}
	if text, ok := file.Lookup("geo"); ok {
		return t, t.findPrimaryColumn(text)
	}
	for _, path := range file.Schema().Columns() {
		leaf, _ := file.Schema().Lookup(path...)
		if len(path) == 1 && isShape(leaf.Node) {
			t.wkb = &leaf
			return t, nil
		}
	}
	for _, names := range places.ColumnNames {
		leaf, err := findCoordinate(file.Schema(), names)
		if err != nil {
			return nil, err
		}
		t.lo = append(t.lo, leaf)
	}
	t.hi = t.lo
	return t, nil
}

// findCoordinate returns the column that has the earliest of the names.
func findCoordinate(schema *parquet.Schema, names []string) (parquet.LeafColumn, error) {
	var all []string
	for _, path := range schema.Columns() {
		all = append(all, strings.Join(path, "."))
	}
	for _, name := range names {
		i := slices.IndexFunc(all, func(column string) bool { return strings.EqualFold(column, name) })
		if i < 0 {
			continue
		}
		leaf, _ := schema.Lookup(schema.Columns()[i]...)
		if !isFloat(leaf) || leaf.MaxRepetitionLevel > 0 {
			return leaf, fmt.Errorf("column %s must have one FLOAT or DOUBLE a row", all[i])
		}
		return leaf, nil
	}
	return parquet.LeafColumn{}, fmt.Errorf("the file is not GeoParquet, and no column is named any of %v; it has %v", names, all)
}

func isType[T format.LogicalTypeValue](node parquet.Node) bool {
	logical := node.Type().LogicalType()
	if logical == nil {
		return false
	}
	_, ok := logical.Value.(T)
	return ok
}

func isFloat(leaf parquet.LeafColumn) bool {
	kind := leaf.Node.Type().Kind()
	return kind == parquet.Float || kind == parquet.Double
}

// float returns NaN for a null.
func float(value parquet.Value) float64 {
	switch {
	case value.IsNull():
		return math.NaN()
	case value.Kind() == parquet.Float:
		return float64(value.Float())
	}
	return value.Double()
}

// extent returns the box around a row's place. It is empty if the row has none.
func (t *table) extent(row parquet.Row) (box, error) {
	extent := emptyBox
	for _, value := range row {
		switch {
		case value.IsNull():
		case t.wkb == nil:
			for axis, column := range t.lo {
				if value.Column() == column.ColumnIndex {
					extent.addOnAxis(axis, float(value))
				}
			}
		case value.Column() == t.wkb.ColumnIndex:
			return wkbExtent(value.ByteArray())
		}
	}
	return extent, nil
}

// groupsToRead returns the numbers of the row groups that a query for a box cannot
// skip by the file's statistics.
func (t *table) groupsToRead(query box) (groups []int) {
	for i := range t.RowGroups() {
		if t.groupBounds(i).meets(query) {
			groups = append(groups, i)
		}
	}
	return groups
}

func (t *table) groupBounds(i int) box {
	group := t.Metadata().RowGroups[i]
	if t.lo == nil {
		b := group.Columns[t.wkb.ColumnIndex].MetaData.GeospatialStatistics.BBox
		if b == (format.BoundingBox{}) || b.XMin > b.XMax { // absent, or across the antimeridian
			return everywhere
		}
		return box{lo: [2]float64{b.XMin, b.YMin}, hi: [2]float64{b.XMax, b.YMax}}
	}
	bounds, chunks := everywhere, t.RowGroups()[i].ColumnChunks()
	for axis := range 2 {
		lo := chunks[t.lo[axis].ColumnIndex].(*parquet.FileColumnChunk)
		hi := chunks[t.hi[axis].ColumnIndex].(*parquet.FileColumnChunk)
		if lo.NullCount() == lo.NumValues() {
			return emptyBox
		}
		if least, _, known := lo.Bounds(); known && !math.IsNaN(float(least)) {
			bounds.lo[axis] = float(least)
		}
		if _, greatest, known := hi.Bounds(); known && !math.IsNaN(float(greatest)) {
			bounds.hi[axis] = float(greatest)
		}
	}
	return bounds
}

// eachRow calls visit for each row of the file. The row's memory is then reused.
func eachRow(file *parquet.File, visit func(i int, row parquet.Row) error) error {
	buffer, count := make([]parquet.Row, 1024), 0
	readGroup := func(rows parquet.Rows) error {
		defer rows.Close()
		for {
			n, readErr := rows.ReadRows(buffer)
			for _, row := range buffer[:n] {
				if err := visit(count, row); err != nil {
					return fmt.Errorf("row %d: %w", count+1, err)
				}
				count++
			}
			if errors.Is(readErr, io.EOF) {
				return nil
			}
			if readErr != nil {
				return fmt.Errorf("after %d rows: %w", count, readErr)
			}
		}
	}
	for _, group := range file.RowGroups() {
		if err := readGroup(group.Rows()); err != nil {
			return err
		}
	}
	if int64(count) != file.NumRows() {
		return fmt.Errorf("read %d rows, where the footer has %d", count, file.NumRows())
	}
	return nil
}
