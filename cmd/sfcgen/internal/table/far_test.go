package table

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

type cloud [][]float64

func newCloud(n, rank int, coordinate func(i, j int) float64) cloud {
	c := make(cloud, n)
	for i := range c {
		for j := range rank {
			c[i] = append(c[i], coordinate(i, j))
		}
	}
	return c
}

// order returns the points' indexes as Sort has them.
func (c cloud) order(t *testing.T, flags string, scale Scale) (order []int, warnings string) {
	rank := len(c[0])
	columns := make([]string, rank)
	for j := range columns {
		columns[j] = fmt.Sprint("c", j)
	}
	text := []byte("id," + strings.Join(columns, ",") + "\n")
	for i, p := range c {
		text = strconv.AppendInt(text, int64(i), 10)
		for _, x := range p {
			text = strconv.AppendFloat(append(text, ','), x, 'g', -1, 64)
		}
		text = append(text, '\n')
	}
	r := newTrial(t, fmt.Sprint("-rank ", rank, " ", flags), scale, columns...)
	for _, row := range r.sorted(string(text)) {
		i, _ := strconv.Atoi(row[0])
		order = append(order, i)
	}
	return order, r.warnings
}

// tour returns the length of the path through the first n points, in the given order.
func (c cloud) tour(order []int, n int) (length float64) {
	var last []float64
	for _, i := range order {
		if i < n {
			var sum float64
			for j := range last {
				sum += (last[j] - c[i][j]) * (last[j] - c[i][j])
			}
			length, last = length+math.Sqrt(sum), c[i]
		}
	}
	return length
}

func TestFarRowsLeaveTheTourShort(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, test := range []struct {
		rank, n int
		flags   string
		scale   Scale
	}{
		{2, 900, "", Cubic}, {2, 900, "", Stretch}, {2, 900, "-side 3 -centered", Cubic}, {3, 900, "", Cubic},
		{5, 600, "-variant morton", Stretch}, {8, 450, "", Cubic}, {40, 90, "", Cubic},
	} {
		rank, n := test.rank, test.n
		clean := newCloud(n, rank, func(_, _ int) float64 { return random.Float64() })
		order, _ := clean.order(t, test.flags, test.scale)
		want := clean.tour(order, n)
		oneColumn := func(_, j int) float64 {
			if j == 1 {
				return -9999
			}
			return random.Float64()
		}
		for name, far := range map[string]cloud{
			"one row":            newCloud(1, rank, func(_, _ int) float64 { return -999999 }),
			"both ends":          newCloud(2, rank, func(i, _ int) float64 { return float64(2*i-1) * math.MaxFloat64 }),
			"fills of each size": newCloud(30, rank, func(i, _ int) float64 { return -math.Pow(10, float64(4+i)) }),
			"a third, filled":    newCloud(n/2, rank, func(_, _ int) float64 { return 1e20 }),
			"a third, scattered": newCloud(n/2, rank, func(_, _ int) float64 { return 1e7 * random.NormFloat64() }),
			"one column":         newCloud(n/2, rank, oneColumn),
			"a second cluster":   newCloud(n, rank, func(_, _ int) float64 { return 5e8 + random.Float64() }),
		} {
			all := slices.Concat(clean, far)
			order, warnings := all.order(t, test.flags, test.scale)
			if got := all.tour(order, n); got > 1.1*want || warnings != "" {
				t.Errorf("%v, %s: the tour is %.2f times as long. %s", test, name, got/want, warnings)
			}
		}
	}
}

// No cluster has enough of the rows to be set apart, so crowded cells must cure this.
func TestManyClusters(t *testing.T) {
	const n, clusters = 500, 12
	random := rand.New(rand.NewPCG(1, 2))
	for _, spread := range []float64{1e5, 3e5, 1e6, 1e12} {
		centers := newCloud(clusters, 3, func(_, _ int) float64 { return spread * random.Float64() })
		all := newCloud(n*clusters, 3, func(i, j int) float64 { return centers[i/n][j] + random.Float64() })
		alone, _ := all[:n].order(t, "", Cubic)
		order, _ := all.order(t, "", Cubic)
		if ratio := all.tour(order, n) / all.tour(alone, n); ratio > 1.1 {
			t.Errorf("%g apart: the tour is %.2f times as long", spread, ratio)
		}
	}
}

func TestEqualPointsKeepTheirOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	values := []float64{-3.4e38, -9999, 0, 5e-324, 1e-300, 1, 1 + 1e-15, 2, 3, 1e20}
	c := newCloud(20000, 3, func(_, _ int) float64 { return values[random.IntN(len(values))] })
	for _, scale := range []Scale{Cubic, Stretch} {
		order, _ := c.order(t, "", scale)
		seen := map[[3]float64]bool{}
		for k, i := range order {
			if seen[[3]float64(c[i])] && (!slices.Equal(c[i], c[order[k-1]]) || i <= order[k-1]) {
				t.Fatalf("%s: row %d does not follow the last with its point", scale, i)
			}
			seen[[3]float64(c[i])] = true
		}
		if len(order) != len(c) {
			t.Errorf("%s: %d rows of %d came out", scale, len(order), len(c))
		}
	}
}

func TestOneGridWhereItIsEnoughOrAskedFor(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, rank := range []int{2, 3, 6} {
		c := newCloud(3000, rank, func(_, _ int) float64 { return random.NormFloat64() })
		free, _ := c.order(t, "", Cubic)
		if fixed, _ := c.order(t, fmt.Sprint("-order ", 64/rank), Cubic); !slices.Equal(free, fixed) {
			t.Errorf("rank %d: clean rows are not in the order of their keys", rank)
		}
	}
	c := cloud{{9, 9}, {1, 1}, {8, 8}, {2, 2}, {1e20, 1e20}}
	for flags, want := range map[string][]int{"": {1, 3, 2, 0, 4}, "-order 32": {0, 1, 2, 3, 4}} {
		got, warnings := c.order(t, flags, Cubic)
		if !slices.Equal(got, want) || strings.Contains(warnings, "leave -order out") != (flags != "") {
			t.Errorf("with %q: got %v and %q, want %v", flags, got, warnings, want)
		}
	}
}
