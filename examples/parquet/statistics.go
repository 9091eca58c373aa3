package main

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"
)

func isShape(node parquet.Node) bool {
	return isType[*format.GeometryType](node) || isType[*format.GeographyType](node)
}

// unordered returns the columns whose type has no order. The format forbids a least and a
// greatest value for them.
func (c *contents) unordered() (columns []parquet.LeafColumn) {
	for _, path := range c.schema.Columns() {
		leaf, _ := c.schema.Lookup(path...)
		if old := leaf.Node.Type().ConvertedType(); isShape(leaf.Node) || old != nil && *old == deprecated.Interval {
			columns = append(columns, leaf)
		}
	}
	return columns
}

// mendStatistics returns a written file with a new footer. parquet-go has no option to
// leave out a column's page index, or to change its box.
func (c *contents) mendStatistics(written []byte) ([]byte, error) {
	file, err := openFile(written)
	if err != nil {
		return nil, err
	}
	footer := file.Metadata()
	for _, leaf := range c.unordered() {
		rows := c.rows
		for _, group := range footer.RowGroups {
			chunk := &group.Columns[leaf.ColumnIndex]
			chunk.ColumnIndexOffset, chunk.ColumnIndexLength = 0, 0
			chunk.MetaData.Statistics = format.Statistics{NullCount: chunk.MetaData.Statistics.NullCount}
			if isShape(leaf.Node) {
				mendBox(&chunk.MetaData.GeospatialStatistics.BBox, rows[:group.NumRows], leaf.ColumnIndex)
			}
			rows = rows[group.NumRows:]
		}
	}
	encoded, err := thrift.Marshal(new(thrift.CompactProtocol), footer)

	// A file ends with its footer, the footer's length, and a mark.
	end := len(written) - 8
	start := end - int(binary.LittleEndian.Uint32(written[end:]))
	return slices.Concat(written[:start], encoded, binary.LittleEndian.AppendUint32(nil, uint32(len(encoded))), []byte("PAR1")), err
}

// mendBox replaces a row group's box if one of its shapes has a NaN, as MULTIPOINT(EMPTY, (50 50))
// does. parquet-go leaves that whole shape out of the box, so a query would miss its row.
func mendBox(stored *format.BoundingBox, rows []parquet.Row, column int) {
	extent, hasNaN := emptyBox, false
	for _, row := range rows {
		for _, value := range row {
			if value.Column() != column || value.IsNull() {
				continue
			}
			err := eachVertex(value.ByteArray(), func(vertex []float64) {
				extent.add([2]float64(vertex))
				hasNaN = hasNaN || slices.ContainsFunc(vertex, math.IsNaN)
			})
			if err != nil {
				return // parquet-go cannot read it either, and has stored no box
			}
		}
	}
	switch {
	case !extent.meets(extent): // it is empty
		*stored = format.BoundingBox{}
	case hasNaN:
		*stored = format.BoundingBox{XMin: extent.lo[0], YMin: extent.lo[1], XMax: extent.hi[0], YMax: extent.hi[1]}
	}
}
