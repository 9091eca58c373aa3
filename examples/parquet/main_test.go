package main

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"
)

// A record has columns that the example must carry along, and can lack a longitude.
type record struct {
	ID   int64    `parquet:"id"`
	Tags []string `parquet:"tags,list"`
	Lat  float32  `parquet:"Latitude"`
	Lon  *float64 `parquet:"Longitude,optional"`
}

func fileOf[Row any](t *testing.T, rows []Row, options ...parquet.WriterOption) []byte {
	var file bytes.Buffer
	if err := parquet.Write(&file, rows, options...); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// clusteredRecords returns 6,400 records spread over the globe, and their clustered file.
func clusteredRecords(t *testing.T) ([]record, table) {
	random := rand.New(rand.NewPCG(1, 1))
	records := make([]record, 6400)
	for i := range records {
		lon := 360*random.Float64() - 180
		records[i] = record{ID: int64(i), Tags: []string{fmt.Sprint(i), "b", "c"}[:1+i%3], Lat: 180*random.Float32() - 90, Lon: &lon}
		if i%100 == 7 {
			records[i].Lon = nil
		}
	}
	input := fileOf(t, records, parquet.MaxRowsPerRowGroup(100), parquet.KeyValueMetadata("credit", "kept"))
	clustered, err := run(io.Discard, input, 100, switzerland)
	if err != nil {
		t.Fatal(err)
	}
	after, err := openTable(clustered)
	if err != nil {
		t.Fatal(err)
	}
	return records, after
}

func recordsOf(t *testing.T, groups []parquet.RowGroup) (all []record) {
	for _, group := range groups {
		records := make([]record, group.NumRows())
		if n, err := parquet.NewGenericRowGroupReader[record](group).Read(records); n != len(records) {
			t.Fatalf("read %d of %d rows: %v", n, len(records), err)
		}
		all = append(all, records...)
	}
	return all
}

func TestRowsAreKept(t *testing.T) {
	want, after := clusteredRecords(t)
	got := recordsOf(t, after.RowGroups())
	if first := slices.IndexFunc(got, func(r record) bool { return r.Lon == nil }); first != len(want)-64 {
		t.Errorf("the 64 rows with no longitude start at row %d of %d", first, len(got))
	}
	slices.SortFunc(got, func(a, b record) int { return cmp.Compare(a.ID, b.ID) })
	if !reflect.DeepEqual(got, want) {
		t.Error("the rows have changed")
	}
	if credit, _ := after.Lookup("credit"); credit != "kept" {
		t.Errorf("the metadata has become %q", credit)
	}
}

func TestQueriesReadFewGroupsAndMissNothing(t *testing.T) {
	records, after := clusteredRecords(t)
	random := rand.New(rand.NewPCG(2, 2))
	const queries = 50
	read := 0
	for range queries {
		lon, lat := 340*random.Float64()-180, 170*random.Float64()-90
		b := box{lo: [2]float64{lon, lat}, hi: [2]float64{lon + 20, lat + 10}}
		hits := func(list []record) (n int) {
			for _, r := range list {
				if r.Lon != nil && b.lo[0] <= *r.Lon && *r.Lon <= b.hi[0] && b.lo[1] <= float64(r.Lat) && float64(r.Lat) <= b.hi[1] {
					n++
				}
			}
			return n
		}
		groups := after.groupsToRead(b)
		if got, want := hits(recordsOf(t, groups)), hits(records); got != want {
			t.Fatalf("%v: found %d of %d rows", b, got, want)
		}
		read += len(groups)
	}
	// The box is smaller than a group's share of the globe, so it meets about four at most.
	if read > 4*queries {
		t.Errorf("%d queries read %d groups", queries, read)
	}
}

func TestUnusableFiles(t *testing.T) {
	type unnamed struct{ A, B float64 }
	type text struct{ Lon, Lat string }
	for want, input := range map[string][]byte{
		"the file has [A B]":       fileOf(t, []unnamed{{1, 2}}),
		"column Lon must have one": fileOf(t, []text{{"1", "2"}}),
		"invalid magic header":     []byte("lon,lat\n1,2\n"),
	} {
		if _, err := run(io.Discard, input, 10, switzerland); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestBoxFlag(t *testing.T) {
	var b box
	if err := b.parse("5.9,45.8,10.5,47.8"); err != nil || b != switzerland {
		t.Errorf("got %v, %v", b, err)
	}
	for _, bad := range []string{"", "1,2,3", "1,2,3,4,5", "3,2,1,4", "NaN,2,3,4"} {
		if b.parse(bad) == nil {
			t.Errorf("%q is accepted", bad)
		}
	}
}

func TestSwitzerlandAmongTheCities(t *testing.T) {
	const cities = "../../../shared/data/cities.csv.gz"
	if _, err := os.Stat(cities); err != nil {
		t.Skip("the cities are no part of the project:", err)
	}
	input, err := load([]string{cities}, 1000)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if _, err := run(&out, input, 1000, switzerland); err != nil || !strings.Contains(out.String(), "clustered: reads 6 of 172 ") {
		t.Errorf("got %s, %v", &out, err)
	}
}
