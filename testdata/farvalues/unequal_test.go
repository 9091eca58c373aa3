package curve

import "testing"

// The short axis is 2^-16 as long as the other. So a value on it can be far, though it is
// no greater than those on the long axis.
func TestAFarValueOnTheShortAxis(t *testing.T) {
	clean := newMaker(4).even(5000, 1)
	want := gridOverAll(clean)
	if got, _ := sortCopy(append(clean, point{clean[0][0], 1})); got != want {
		t.Errorf("the grid is %v, want %v", got, want)
	}
}
