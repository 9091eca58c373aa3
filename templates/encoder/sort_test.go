package encoder

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
)

func TestSortKeysRefuses(t *testing.T) {
	keys, order := []sfcKey{2, 1}, []uint32{7}
	if err := SortKeys(keys, order); err == nil || !strings.Contains(err.Error(), "2 keys and 1 places") || keys[0] != 2 || order[0] != 7 {
		t.Errorf("unequal lengths give %v, %v, %v", keys, order, err)
	}
	if err := sfcCheckOrder(1<<32, 1<<32); err != nil {
		t.Error(err)
	}
	if err := sfcCheckOrder(1<<32+1, 1<<32+1); !errors.Is(err, ErrRange) {
		t.Errorf("one key too many gives %v", err)
	}
}

func TestEachWayOfSortingItems(t *testing.T) {
	checkSortsItems(t, sfcSortItems[[1]byte])
	checkSortsItems(t, sfcSortItems[[100]byte])
	checkSortsItems(t, sfcSortByComparing[[1]byte])
}

func checkSortsItems[T [1]byte | [100]byte](t *testing.T, sort func([]T, []sfcKey)) {
	items, keys := make([]T, 26), make([]sfcKey, 26)
	for i := range keys {
		items[i][0], keys[i] = 'a'+byte(i), sfcKey(2-i%3)
	}
	sort(items, keys)
	var letters []byte
	for _, item := range items {
		letters = append(letters, item[0])
	}
	if string(letters) != "cfiloruxbehknqtwzadgjmpsvy" || !slices.IsSorted(keys) {
		t.Errorf("items of type %T: got %s, with keys %v", items[0], letters, keys)
	}
}

func TestSortPointsAtTheEdges(t *testing.T) {
	const huge = math.MaxFloat64
	nan, inf := math.NaN(), math.Inf(1)
	for name, c := range map[string]struct {
		points [][Rank]float64
		want   []int
	}{
		"none":                  {nil, nil},
		"one":                   {[][Rank]float64{{3, 4}}, []int{0}},
		"all equal":             {[][Rank]float64{{3, 4}, {3, 4}, {3, 4}}, []int{0, 1, 2}},
		"all missing":           {[][Rank]float64{{nan, 1}, {nan, nan}, {0, nan}}, []int{0, 1, 2}},
		"nothing finite":        {[][Rank]float64{{nan, nan}, {inf, -inf}}, []int{1, 0}},
		"NaN and the last cell": {[][Rank]float64{{nan, 0}, {1, 0}, {0, nan}, {0, 0}, {1, 0}}, []int{3, 1, 4, 0, 2}},
		"every float":           {[][Rank]float64{{huge, -huge}, {huge, huge}, {-huge, huge}, {-huge, -huge}}, []int{3, 2, 1, 0}},
		"the least floats":      {[][Rank]float64{{5e-324, 0}, {0, 0}}, []int{1, 0}},
	} {
		ids := []int{0, 1, 2, 3, 4}[:len(c.points)]
		grid, keys := SortPoints(ids, func(id *int) [Rank]float64 { return c.points[*id] })
		if _, err := grid.Key([Rank]float64{-9, 9}); err != nil || !slices.Equal(ids, c.want) || len(keys) != len(ids) {
			t.Errorf("%s: got %v with keys %v, %v; want %v", name, ids, keys, err, c.want)
		}
	}
}
