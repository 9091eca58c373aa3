package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/csv"
	"flag"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/examples/places"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func checkError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

// command runs the program with its own flags, in the current folder.
func command(t *testing.T, args ...string) (out, notes string, err error) {
	var j job
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	j.addFlags(flags)
	check(t, flags.Parse(args))
	var stdout, stderr strings.Builder
	err = j.run(t.Context(), &stdout, &stderr)
	return stdout.String(), stderr.String(), err
}

// inFolder moves to a new folder, which has the files in "in".
func inFolder(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	check(t, os.Mkdir("in", 0o777))
	for name, text := range files {
		check(t, os.WriteFile(filepath.Join("in", name), []byte(text), 0o666))
	}
}

func zipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	io.WriteString(w, text)
	w.Close()
	return out.String()
}

const header = "id,note,lon,lat,cost"

// A place is a row of the input. Its id is its index.
type place struct {
	point [2]float64 // NaN if it has none
	cost  float64
	text  string
}

// scatter writes the points to five files of unequal size, in the forms that files take.
func scatter(t *testing.T, points [][2]float64, cost func(p [2]float64) float64) (all []place) {
	texts := slices.Repeat([]string{header + "\n"}, 5)
	var parts [5]strings.Builder
	for id, p := range points {
		note := []string{"plain", `"a, b"`, "\"two\nlines\"", `""`, `"say ""hi"""`}[id%5]
		lon := strconv.FormatFloat(p[0], 'f', -1, 64)
		if math.IsNaN(p[0]) {
			lon = []string{"", "NA", `\N`, "NaN"}[id%4]
		}
		all = append(all, place{p, cost(p), fmt.Sprintf("%d,%s,%s,%v,%v", id, note, lon, p[1], cost(p))})
		part := int(5 * math.Pow(float64(id)/float64(len(points)), 2))
		parts[part].WriteString(all[id].text + []string{"\n", "\r\n", "\n\n", "\n", "\n"}[part])
	}
	for i := range texts {
		texts[i] += parts[i].String()
	}
	inFolder(t, map[string]string{
		"a.csv": texts[0], "b.csv": "\ufeff" + texts[1], "c.csv": texts[2], "d.csv.gz": zipped(texts[3]),
		"e.csv": strings.TrimSuffix(texts[4], "\n"), "_SUCCESS": "", "f.csv": header,
	})
	return all
}

// idsOf returns the ids in a CSV text, and checks that each row is as the input had it.
func idsOf(t *testing.T, text string, all []place) (ids []int) {
	t.Helper()
	records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	check(t, err)
	var want strings.Builder
	want.WriteString(header + "\n")
	for _, fields := range records[1:] {
		id, err := strconv.Atoi(fields[0])
		check(t, err)
		ids = append(ids, id)
		want.WriteString(all[id].text + "\n")
	}
	if text != want.String() {
		t.Error("the text of the rows has changed")
	}
	return ids
}

// textbookKey is the usual loop for the Hilbert curve, on the default grid.
func textbookKey(p [2]float64) (key uint64) {
	cell := func(v, half float64) uint32 { return uint32(min((v+half)/(2*half)*(1<<32), math.MaxUint32)) }
	x, y := cell(p[0], 180), cell(p[1], 90)
	for bit := 31; bit >= 0; bit-- {
		right, up := x>>bit&1, y>>bit&1
		key = key<<2 | uint64(3*right^up)
		if up == 0 && right == 1 {
			x, y = ^y, ^x
		} else if up == 0 {
			x, y = y, x
		}
	}
	return key
}

// checkShards holds the folder "out" against the input, and returns each shard's ids.
func checkShards(t *testing.T, all []place, count int) (shards [][]int) {
	t.Helper()
	m, err := readManifest(t.Context(), "out")
	check(t, err)
	entries, err := os.ReadDir("out")
	check(t, err)
	if len(m.Shards) != count || len(entries) != count+1 {
		t.Fatalf("the manifest has %d shards, and the folder has %v", len(m.Shards), entries)
	}
	var weights []float64
	for _, got := range m.Shards {
		text, err := os.ReadFile(filepath.Join("out", got.File))
		check(t, err)
		ids := idsOf(t, string(text), all)
		want := shard{File: got.File, Rows: int64(len(ids)), FirstKey: math.MaxUint64, LastKey: math.MaxUint64}
		for i, id := range ids {
			want.Weight += all[id].cost
			switch p := all[id].point; {
			case math.IsNaN(p[0]):
				want.Unplaced++
			case i == 0:
				want.FirstKey, want.LastKey = textbookKey(p), textbookKey(p)
			default:
				want.LastKey = textbookKey(p)
			}
		}
		if got != want {
			t.Errorf("the manifest has %+v, and the file %+v", got, want)
		}
		shards, weights = append(shards, ids), append(weights, want.Weight)
	}
	ratio := slices.Max(weights) / slices.Min(weights)
	t.Logf("the heaviest shard is %.3f times the lightest", ratio)
	if ratio > 1.1 {
		t.Errorf("the shards weigh %v", weights)
	}

	// Together the shards are a stable sort of the input, with the unplaced rows last.
	var placed, unplaced []int
	keys := make([]uint64, len(all))
	for id, p := range all {
		if math.IsNaN(p.point[0]) {
			unplaced = append(unplaced, id)
		} else {
			placed, keys[id] = append(placed, id), textbookKey(p.point)
		}
	}
	slices.SortStableFunc(placed, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
	if !slices.Equal(slices.Concat(shards...), append(placed, unplaced...)) {
		t.Error("the shards do not have each row once, in curve order")
	}
	return shards
}

// checkQuery holds a query against a full scan, and returns how many shards it read.
func checkQuery(t *testing.T, all []place, west, south, east, north float64) (read int) {
	t.Helper()
	out, notes, err := command(t, "-folder", "out", "-query", fmt.Sprintf("%v,%v,%v,%v", west, south, east, north))
	check(t, err)
	var want []int
	for id, p := range all {
		lon, lat := p.point[0], p.point[1]
		if south <= lat && lat <= north && (west <= lon && lon <= east || west > east && (west <= lon || lon <= east)) {
			want = append(want, id)
		}
	}
	if got := slices.Sorted(slices.Values(idsOf(t, out, all))); !slices.Equal(got, want) {
		t.Errorf("%v,%v,%v,%v: got %d rows, want %d", west, south, east, north, len(got), len(want))
	}
	_, err = fmt.Sscanf(notes, "read %d of", &read)
	check(t, err)
	return read
}

func one([2]float64) float64 { return 1 }

func TestCities(t *testing.T) {
	needPrism(t)
	points, _, err := places.Cities()
	check(t, err)
	points = append(points, [2]float64{math.NaN(), 5}, places.NorthEast, places.SouthWest, [2]float64{180, -90})
	all := scatter(t, points, one)
	_, _, err = command(t, "-input", "in/*", "-folder", "out", "-shards", "16")
	check(t, err)
	shards := checkShards(t, all, 16)

	t.Logf("Switzerland is in %d shards", checkQuery(t, all, 5.9, 45.8, 10.5, 47.8))
	checkQuery(t, all, 170, -25, -175, 70)
	checkQuery(t, all, -180, -90, 180, 90)
	if read := checkQuery(t, all, 200, 0, 210, 10); read != 0 {
		t.Errorf("a box off the grid reads %d shards", read)
	}
	const queries = 40
	random, read := rand.New(rand.NewPCG(1, 1)), 0
	for range queries {
		p := points[random.IntN(len(points)-4)]
		read += checkQuery(t, all, p[0], p[1], p[0]+random.Float64(), p[1]+random.Float64())
	}
	if read > 2*queries {
		t.Errorf("%d small queries read %d shards", queries, read)
	}

	// A query opens no shard that it does not need.
	for i := range shards {
		if i != 9 {
			check(t, os.Remove(fmt.Sprintf("out/shard-%04d.csv", i)))
		}
	}
	p := points[shards[9][len(shards[9])/2]]
	checkQuery(t, all, p[0], p[1], p[0], p[1])
}

// A third of the rows share one point, and a quarter have none.
func TestCrowdsAreCutToo(t *testing.T) {
	needPrism(t)
	points := places.MadeUp(9000)
	for i := range points {
		switch {
		case i%3 == 0:
			points[i] = [2]float64{0, 0}
		case i%8 < 3:
			points[i][0] = math.NaN()
		}
	}
	all := scatter(t, points, one)
	_, _, err := command(t, "-input", "in/*", "-folder", "out", "-shards", "10")
	check(t, err)
	checkShards(t, all, 10)
	checkQuery(t, all, 0, 0, 0, 0)
	if read := checkQuery(t, all, -180, -90, 180, 90); read != 8 {
		t.Errorf("the globe reads %d shards, where two of ten have no places", read)
	}
}

func TestWeights(t *testing.T) {
	needPrism(t)
	all := scatter(t, places.MadeUp(9000), func(p [2]float64) float64 {
		switch {
		case p[1] < 0:
			return 0
		case p[0] > 130:
			return 200
		}
		return 1 + math.Floor(p[1]/10)
	})
	_, _, err := command(t, "-input", "in/*", "-folder", "out", "-shards", "6", "-weight", "cost")
	check(t, err)
	checkShards(t, all, 6)
}

func TestOneShard(t *testing.T) {
	needPrism(t)
	all := scatter(t, places.MadeUp(300), one)
	_, _, err := command(t, "-input", "in/*", "-folder", "out", "-shards", "1")
	check(t, err)
	checkShards(t, all, 1)
}

func TestFewRowsOnAClampedGrid(t *testing.T) {
	needPrism(t)
	inFolder(t, map[string]string{"a": "x,y\n9,9\n1e20,1e20\n1,1\n"})
	out, _, err := command(t, "-input", "in/*", "-folder", "out", "-columns", "x,y", "-grid", "0:10,0:10 clamped")
	if strings.Count(out, ": 1 rows") != 3 || err != nil {
		t.Errorf("got %s, %v", out, err)
	}
	out, _, err = command(t, "-folder", "out", "-query", "100,100,1e30,1e30")
	if out != "x,y\n1e20,1e20\n" || err != nil {
		t.Errorf("got %s, %v", out, err)
	}
}

func TestABadRowStopsTheJob(t *testing.T) {
	needPrism(t)
	many := "lon,lat\n" + strings.Repeat("1,2\n", batchRows+10)
	for want, text := range map[string]string{
		`in/b.csv: line 3: lat is "north"`:                                   "lon,lat\n1,2\n3,north\n",
		fmt.Sprintf("in/b.csv: line %d: the point is outside", batchRows+13): many + ",\n40,140\n1,2\n",
		"in/b.csv has the header":                                            "lat,lon\n1,2\n",
		"none of the 2 rows has a place":                                     "lon,lat\n,\n",
	} {
		inFolder(t, map[string]string{"a.csv": "lon,lat\n,\n", "b.csv": text})
		_, _, err := command(t, "-input", "in/*", "-folder", "out")
		checkError(t, err, want)
		_, _, err = command(t, "-folder", "out", "-query", "0,0,9,9")
		checkError(t, err, "not the folder of a finished job")
	}
}

func TestFlagsAreCheckedBeforeTheJobStarts(t *testing.T) {
	needPrism(t) // in case one starts after all
	inFolder(t, map[string]string{"a.csv": "lon,lat\n1,2\n", "empty": ""})
	for args, want := range map[string]string{
		"-folder out":                           "either -input or -query",
		"-folder out -input none*":              "no file matches",
		"-folder out -input in/empty":           "have no rows",
		"-folder in -input in/*":                "must be new or empty",
		"-folder run[1] -input in/*":            "as a pattern",
		"-folder out -input in/[!b].csv":        "[^ to negate",
		"-folder out? -input in/*":              "as a pattern",
		"-folder out -input **/a.csv":           "a * for each level",
		"-folder out -input in/* -shards 0":     "from 1 to",
		"-folder out -input in/* -columns x,y":  `one column named "x"`,
		"-folder out -input in/* -columns lon":  "two different names",
		"-folder out -input in/* -weight cost":  "for -weight",
		"-folder out -input in/* -grid 9:0,0:9": "-grid",
		"-folder out -query 0,9,9,0":            "give west,south,east,north",
		"-folder out -query NaN,0,9,9":          "give west,south,east,north",
		"-folder nowhere://out -input in/a.csv": "not registered",
	} {
		_, _, err := command(t, strings.Fields(args)...)
		checkError(t, err, want)
	}
}
