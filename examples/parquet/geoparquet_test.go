package main

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	arrow "github.com/apache/arrow-go/v18/parquet"
	"github.com/apache/arrow-go/v18/parquet/schema"
)

// The kinds of geometry, as WKB numbers them.
const point, lineString, multiPoint, collection = 1, 2, 4, 7

// wkbOf returns a geometry in big-endian WKB. The count is left out for a point.
func wkbOf(kind, count uint32, coords ...float64) []byte {
	b := binary.BigEndian.AppendUint32([]byte{0}, kind)
	if kind != point {
		b = binary.BigEndian.AppendUint32(b, count)
	}
	for _, x := range coords {
		b = binary.BigEndian.AppendUint64(b, math.Float64bits(x))
	}
	return b
}

func geometries(logical schema.LogicalType, value func(row int) []byte) column {
	return leaf("geometry", logical, arrow.Types.ByteArray, func(row int) (arrow.ByteArray, bool) { return value(row), true })
}

// geo returns metadata for a column named geometry.
func geo(version, column string) map[string]string {
	return map[string]string{"geo": fmt.Sprintf(`{"version": %q, "primary_column": "geometry", "columns": {"geometry": {%s}}}`, version, column)}
}

// The lattice is in meters, far from any longitude and latitude.
func easting(row int) float64  { return 500_000 + float64(row*77%16) }
func northing(row int) float64 { return 5_200_000 + float64(row*77%256/16) }

func TestEachWayToStoreAPlace(t *testing.T) {
	ids := doubles("id", func(row int) float64 { return float64(row) })
	points := func(row int) []byte { return wkbOf(point, 0, easting(row), northing(row)) }
	lines := func(row int) []byte { // in a collection in a collection
		x, y := easting(row), northing(row)
		return slices.Concat(wkbOf(collection, 1), wkbOf(collection, 1), wkbOf(lineString, 2, x-0.25, y, x+0.25, y))
	}
	covering := `"encoding": "WKB", "covering": {"bbox": {"xmin": ["b", "w"], "ymin": ["b", "s"], "xmax": ["b", "e"], "ymax": ["b", "n"]}}`
	boxes := structOf("b", doubles("w", easting), doubles("s", northing), doubles("e", easting), doubles("n", northing))
	plain := schema.NoLogicalType{}
	for name, c := range map[string]struct {
		metadata map[string]string
		columns  []column
		printed  string
	}{
		"WKB points":  {geo("1.0.0", `"encoding": "WKB"`), []column{ids, geometries(plain, points)}, "-add-bbox"},
		"WKB lines":   {geo("1.0.0", `"encoding": "WKB"`), []column{ids, geometries(plain, lines)}, "-add-bbox"},
		"a covering":  {geo("1.1.0", covering), []column{ids, geometries(plain, points), boxes}, "clustered: reads 1 of 16"},
		"GeoArrow":    {geo("1.1.0", `"encoding": "point"`), []column{ids, structOf("geometry", doubles("x", easting), doubles("y", northing))}, "clustered: reads 1 of 16"},
		"native type": {nil, []column{ids, geometries(schema.GeometryLogicalType{Crs: "srid:32632"}, points)}, "clustered: reads 1 of 16"},
	} {
		t.Run(name, func(t *testing.T) {
			input := arrowFile(t, 256, c.metadata, c.columns)
			query := box{lo: [2]float64{500_005, 5_200_005}, hi: [2]float64{500_006, 5_200_006}}
			after, printed := clusterFile(t, input, options{groupRows: 16, query: query})
			checkKept(t, readDump(t, input, false), after)
			if !strings.Contains(printed, c.printed) {
				t.Errorf("printed %s, want %q", printed, c.printed)
			}
			// On a full lattice, each step of a Hilbert curve is to a neighbor.
			for i := 1; i < len(after.rows); i++ {
				a, b := int(number(after.rows[i-1][0])), int(number(after.rows[i][0]))
				if math.Hypot(easting(a)-easting(b), northing(a)-northing(b)) != 1 {
					t.Fatalf("rows %d and %d are not neighbors", i, i+1)
				}
			}
		})
	}
}

// duckDBsBox returns the box of a geometry that testdata/duckdb.sql makes.
func duckDBsBox(id int) (b box, placed bool) {
	x, y, reach := float64(id*7%16*20-150), float64(id*13%64/4*10-75), float64(min(id%4, 1))
	return box{lo: [2]float64{x - reach, y - reach}, hi: [2]float64{x + reach, y + reach}}, id%20 != 3 && id != 8
}

func TestNativeStatisticsHoldTheGeometries(t *testing.T) {
	input := readFile(t, "testdata/duckdb_geoparquet2.parquet")
	after, _ := clusterFile(t, input, options{groupRows: 8})
	checkKept(t, readDump(t, input, false), after)
	for i, row := range after.rows {
		want, placed := duckDBsBox(int(number(row[0])))
		if placed != (i < 59) {
			t.Fatalf("row %d is %v; the five with no place should be last", i, row)
		}
		chunk, err := after.RowGroup(after.groups[i]).ColumnChunk(1)
		check(t, err)
		got := chunk.GeoStatistics()
		if placed && !(got.XMin() <= want.lo[0] && got.YMin() <= want.lo[1] && want.hi[0] <= got.XMax() && want.hi[1] <= got.YMax()) {
			t.Errorf("row %d is in %v, and its group claims %v", i, want, got)
		}
	}
}

func TestAddBBox(t *testing.T) {
	input := readFile(t, "testdata/duckdb_geoparquet1.parquet")
	before := readDump(t, input, false)
	after, printed := clusterFile(t, input, options{groupRows: 8, query: box{lo: [2]float64{-150, -75}, hi: [2]float64{-149, -74}}, addBBox: true})
	if !strings.Contains(printed, "64 rows, 59 with a place") || !strings.Contains(printed, "clustered: reads 1 of 8") {
		t.Errorf("printed %s", printed)
	}
	for i, name := range []string{"xmin", "ymin", "xmax", "ymax"} {
		if !strings.HasPrefix(after.types[2+i], "bbox."+name+" DOUBLE None 1 0") {
			t.Errorf("the columns are %q", after.types)
		}
	}
	for _, row := range after.rows {
		id := int(number(row[0]))
		b, _ := duckDBsBox(id)
		want := fmt.Sprint([]float64{b.lo[0], b.lo[1], b.hi[0], b.hi[1]})
		switch {
		case id == 8:
			want = "[+Inf +Inf -Inf -Inf]"
		case id%20 == 3:
			want = fmt.Sprint(slices.Repeat([]string{"null at level 0"}, 4))
		}
		if !slices.Equal(row[:2], before.rows[id]) || fmt.Sprint(row[2:]) != want {
			t.Errorf("got %v, want %v and %s", row, before.rows[id], want)
		}
	}

	const covering = `"covering":{"bbox":{"xmin":["bbox","xmin"],"ymin":["bbox","ymin"],"xmax":["bbox","xmax"],"ymax":["bbox","ymax"]}},`
	expected := strings.NewReplacer(`"1.0.0"`, `"1.1.0"`, `"encoding"`, covering+`"encoding"`).Replace(pairs(before)["geo"])
	var got, want any
	check(t, json.Unmarshal([]byte(pairs(after)["geo"]), &got))
	check(t, json.Unmarshal([]byte(expected), &want))
	if !reflect.DeepEqual(got, want) {
		t.Errorf("the metadata is %v, want %v", got, want)
	}
}

func TestUnusableGeometries(t *testing.T) {
	all := func(logical schema.LogicalType, wkb []byte) []column {
		return []column{geometries(logical, func(int) []byte { return wkb })}
	}
	plain, line := schema.NoLogicalType{}, wkbOf(lineString, 2, 0, 50, 90, 50)
	wkb := geo("1.0.0", `"encoding": "WKB"`)
	for want, input := range map[string][]byte{
		"row 1: its geometry is not ISO WKB": arrowFile(t, 2, wkb, all(plain, line[:20])),
		"number of elements":                 arrowFile(t, 2, wkb, all(plain, wkbOf(lineString, math.MaxInt32))),
		"not a column of WKB":                arrowFile(t, 2, wkb, lonLat()),
		"the GeoParquet metadata: invalid":   arrowFile(t, 2, geo("1.0.0", "?"), all(plain, line)),
		`the encoding "WKT"`:                 arrowFile(t, 2, geo("1.0.0", `"encoding": "WKT"`), all(plain, line)),
		"its statistics would be wrong":      arrowFile(t, 2, nil, all(schema.GeographyLogicalType{}, line)),
		"curved edges":                       arrowFile(t, 2, geo("1.0.0", `"encoding": "WKB", "edges": "spherical"`), all(plain, line)),
		"has a column named bbox":            arrowFile(t, 2, wkb, append(all(plain, line), doubles("bbox", easting))),
		"too old":                            arrowFile(t, 2, geo("0.4.0", `"encoding": "WKB"`), all(plain, line)),
	} {
		_, _, err := runOn(t, input, options{groupRows: 10, addBBox: true})
		checkError(t, err, want)
	}

	nested := slices.Concat(wkbOf(collection, 1), wkbOf(collection, 1), line)
	_, _, err := runOn(t, arrowFile(t, 2, nil, all(schema.GeometryLogicalType{}, nested)), options{groupRows: 10})
	checkError(t, err, "parquet-go cannot copy")
}
