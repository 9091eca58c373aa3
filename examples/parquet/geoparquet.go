package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"
	"github.com/twpayne/go-geom"
	"github.com/twpayne/go-geom/encoding/wkb"
	"github.com/twpayne/go-geom/encoding/wkbcommon"
)

// geoMetadata is what this program reads of a GeoParquet file's "geo" metadata. All
// of that metadata describes the file as a whole, so it stays true in any order.
type geoMetadata struct {
	Version       string `json:"version"`
	PrimaryColumn string `json:"primary_column"`
	Columns       map[string]struct {
		Encoding string `json:"encoding"`
		Edges    string `json:"edges"`
		Covering struct {
			BBox map[string][]string `json:"bbox"` // from "xmin" and the like to a column's path
		} `json:"covering"`
	} `json:"columns"`
}

// findPrimaryColumn sets the table's columns from its "geo" metadata.
func (t *table) findPrimaryColumn(metadata string) error {
	t.geo = new(geoMetadata)
	if err := json.Unmarshal([]byte(metadata), t.geo); err != nil {
		return fmt.Errorf("the GeoParquet metadata: %w", err)
	}
	name := t.geo.PrimaryColumn
	column, ok := t.geo.Columns[name]
	if !ok {
		return fmt.Errorf("the GeoParquet metadata does not describe its primary column, %q", name)
	}
	if column.Encoding != "WKB" {
		return t.findGeoArrowColumns(name, column.Encoding)
	}
	leaf, ok := t.Schema().Lookup(name)
	if !ok || leaf.Node.Type().Kind() != parquet.ByteArray || leaf.MaxRepetitionLevel > 0 {
		return fmt.Errorf("the GeoParquet metadata names %q, which is not a column of WKB", name)
	}
	t.wkb = &leaf
	if column.Covering.BBox == nil {
		return nil
	}
	var corners []parquet.LeafColumn
	for _, corner := range cornerNames {
		leaf, ok := t.Schema().Lookup(column.Covering.BBox[corner]...)
		if !ok || !isFloat(leaf) {
			return fmt.Errorf("the GeoParquet metadata has no FLOAT or DOUBLE column for %s", corner)
		}
		corners = append(corners, leaf)
	}
	t.lo, t.hi = corners[:2], corners[2:]
	return nil
}

// findGeoArrowColumns is for GeoParquet's other encodings, which hold the coordinates
// in fields x and y, inside as many lists as the kind of geometry needs.
func (t *table) findGeoArrowColumns(name, encoding string) error {
	paths := t.Schema().Columns()
	for _, axis := range []string{"x", "y"} {
		i := slices.IndexFunc(paths, func(path []string) bool { return path[0] == name && path[len(path)-1] == axis })
		if i < 0 {
			return fmt.Errorf("column %s has the encoding %q: it is not WKB, and has no field %s", name, encoding, axis)
		}
		leaf, _ := t.Schema().Lookup(paths[i]...)
		if !isFloat(leaf) {
			return fmt.Errorf("column %s must be FLOAT or DOUBLE", strings.Join(paths[i], "."))
		}
		t.lo = append(t.lo, leaf)
	}
	t.hi = t.lo
	return nil
}

func init() {
	// The library allocates what a count asks for, so a damaged count needs a limit.
	const most = 1 << 24
	wkbcommon.MaxGeometryElements = [4]int{0, most, most, most}
}

// wkbExtent returns the box around a geometry's vertices.
func wkbExtent(encoded []byte) (box, error) {
	extent := emptyBox
	err := eachVertex(encoded, func(vertex []float64) { extent.add([2]float64(vertex)) })
	return extent, err
}

// eachVertex calls visit for each vertex of a geometry. An empty point is a vertex of NaNs.
func eachVertex(encoded []byte, visit func(vertex []float64)) error {
	g, err := wkb.Unmarshal(encoded)
	if err != nil {
		return fmt.Errorf("its geometry is not ISO WKB of points, lines or polygons: %w", err)
	}
	for parts := []geom.T{g}; len(parts) > 0; parts = parts[1:] {
		if collection, ok := parts[0].(*geom.GeometryCollection); ok {
			parts = append(parts, collection.Geoms()...)
			continue
		}
		for vertex := range slices.Chunk(parts[0].FlatCoords(), parts[0].Stride()) {
			visit(vertex)
		}
	}
	return nil
}
