package main

import (
	"bytes"
	"math"
	"slices"
	"testing"

	"github.com/apache/arrow-go/v18/parquet/file"
	"github.com/apache/arrow-go/v18/parquet/schema"
)

func TestTheBoxHoldsAShapeThatHasANaN(t *testing.T) {
	nan := math.NaN()
	empty, far := wkbOf(point, 0, nan, nan), wkbOf(point, 0, 50, 50)
	for name, shape := range map[string][]byte{
		"a multipoint": slices.Concat(wkbOf(multiPoint, 2), empty, far),
		"a collection": slices.Concat(wkbOf(collection, 2), far, empty),
		"a line":       wkbOf(lineString, 3, 3, nan, 50, 50, 4, 4),
	} {
		shapes := [][]byte{wkbOf(point, 0, 1, 1), wkbOf(point, 0, 2, 2), shape, empty}
		shaped := geometries(schema.GeometryLogicalType{}, func(row int) []byte { return shapes[row] })
		after, _ := clusterFile(t, arrowFile(t, len(shapes), nil, []column{shaped}), options{groupRows: 3})
		chunk, err := after.RowGroup(0).ColumnChunk(0)
		check(t, err)
		if b := chunk.GeoStatistics(); b.XMin() != 1 || b.YMin() != 1 || b.XMax() != 50 || b.YMax() != 50 {
			t.Errorf("%s: the box is %v, want 1 to 50", name, b)
		}
		if b := after.RowGroups[1].Columns[0].MetaData.GeospatialStatistics.Bbox; b != nil {
			t.Errorf("%s: a group with only an empty point has the box %v", name, b)
		}
	}
}

func TestTypesWithNoOrderHaveNoLeastOrGreatest(t *testing.T) {
	for name, unordered := range map[string]string{"duckdb_types.parquet": "span", "duckdb_geoparquet2.parquet": "geometry"} {
		output, _, err := runOn(t, readFile(t, "testdata/"+name), options{groupRows: 64})
		check(t, err)
		reader, err := file.NewParquetReader(bytes.NewReader(output))
		check(t, err)
		// Both files start with a column of integers, which must keep its bounds.
		for column, want := range map[int]bool{0: true, reader.MetaData().Schema.ColumnIndexByName(unordered): false} {
			chunk := reader.MetaData().RowGroups[0].Columns[column]
			pages, err := reader.RowGroup(0).GetColumnPageReader(column)
			check(t, err)
			inPage := false
			for pages.Next() {
				if page, ok := pages.Page().(file.DataPage); ok {
					inPage = inPage || page.Statistics().HasMin || page.Statistics().HasMax
				}
			}
			s := chunk.MetaData.Statistics
			inFooter := s != nil && len(s.Min)+len(s.Max)+len(s.MinValue)+len(s.MaxValue) > 0
			if inIndex := chunk.IsSetColumnIndexOffset(); inFooter != want || inIndex != want || inPage != want {
				t.Errorf("%v has bounds in the footer: %v, the index: %v, a page: %v", chunk.MetaData.PathInSchema, inFooter, inIndex, inPage)
			}
		}
	}
}
