// Store keeps places in bbolt under their curve keys, and answers box queries by
// capped ranges and by seeking. It checks each answer against a full scan.
//
//	go run ./store [FILE.csv | FILE.csv.gz]
package main

import (
	"fmt"
	"io"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"text/tabwriter"
	"time"

	bolt "go.etcd.io/bbolt"

	"github.com/sfcgen/sfcgen/examples/places"
)

func main() {
	log.SetFlags(0)
	points, err := places.Load(os.Args[1:])
	if err == nil {
		err = run(os.Stdout, points)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func run(out io.Writer, points [][2]float64) error {
	all, err := curves()
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "store-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	db, err := bolt.Open(filepath.Join(dir, "places.db"), 0o600, nil)
	if err != nil {
		return err
	}
	defer db.Close()
	for _, c := range all {
		if err := db.Update(func(tx *bolt.Tx) error { return fill(tx, c, points) }); err != nil {
			return err
		}
	}

	return db.View(func(tx *bolt.Tx) error {
		for _, b := range []box{{[2]float64{5.9, 45.8}, [2]float64{10.5, 47.8}}, {[2]float64{139, 35}, [2]float64{141, 36.5}}} {
			title := fmt.Sprintf("longitude %v to %v, latitude %v to %v", b.lo[0], b.hi[0], b.lo[1], b.hi[1])
			if err := compare(out, tx, methods(all), title, []box{b}); err != nil {
				return err
			}
		}
		return compare(out, tx, methods(all), "1000 random boxes", randomBoxes(points, 1000))
	})
}

// A method is a way to answer a query from a bucket.
type method struct {
	bucket, name string
	answer       func(*query, box) error
}

// best repeats a query for a while, and returns its shortest time.
func (m method) best(tx *bolt.Tx, b box, while time.Duration) (q query, took time.Duration, err error) {
	took = math.MaxInt64
	for first := time.Now(); q.cursor == nil || err == nil && time.Since(first) < while; {
		start := time.Now()
		q = query{cursor: tx.Bucket([]byte(m.bucket)).Cursor()}
		err = m.answer(&q, b)
		took = min(took, time.Since(start))
	}
	return q, took, err
}

// methods starts with the full scan.
func methods(all []curve) []method {
	list := []method{{all[0].name, "full scan", func(q *query, b box) error { q.scanAll(b); return nil }}}
	for _, c := range all {
		for _, limit := range []int{1, 4, 16} {
			list = append(list, method{c.name, fmt.Sprintf("%s, ranges, limit %d", c.name, limit), func(q *query, b box) error {
				q.scanRanges(c, b, limit)
				return nil
			}})
		}
		list = append(list, method{c.name, c.name + ", seeking", func(q *query, b box) error { return q.skipGaps(c, b) }})
	}
	return list
}

// randomBoxes are 0.1 to 10 degrees a side. Each has a place exactly on a corner.
func randomBoxes(points [][2]float64, n int) []box {
	random, boxes := rand.New(rand.NewPCG(1, 1)), make([]box, n)
	for i := range boxes {
		for j, x := range points[random.IntN(len(points))] {
			other := x + math.Pow(10, 2*random.Float64()-1)*float64(2*random.IntN(2)-1)
			boxes[i].lo[j], boxes[i].hi[j] = max(min(x, other), places.SouthWest[j]), min(max(x, other), places.NorthEast[j])
		}
	}
	return boxes
}

func compare(out io.Writer, tx *bolt.Tx, methods []method, title string, boxes []box) error {
	want := make([][]int, len(boxes))
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for n, m := range methods {
		var read, returned int
		var elapsed time.Duration
		for i, b := range boxes {
			q, took, err := m.best(tx, b, 100*time.Millisecond/time.Duration(len(boxes)))
			if err != nil {
				return err
			}
			elapsed, read, returned = elapsed+took, read+q.read, returned+len(q.ids)
			if slices.Sort(q.ids); n == 0 {
				want[i] = q.ids
			} else if !slices.Equal(q.ids, want[i]) {
				return fmt.Errorf("%s finds %d places in %v, and a full scan %d", m.name, len(q.ids), b, len(want[i]))
			}
		}
		if n == 0 {
			fmt.Fprintf(table, "%s: %d places\n\trows read per row returned\tµs a query\n", title, returned)
		}
		fmt.Fprintf(table, "%s\t%.2f\t%.1f\n", m.name, float64(read)/float64(max(returned, 1)), elapsed.Seconds()*1e6/float64(len(boxes)))
	}
	fmt.Fprintln(table)
	return table.Flush()
}
