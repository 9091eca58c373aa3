package rows

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
	"time"
)

func TestNumbersAgainstStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 50000 {
		x := (random.Float64() - 0.5) * math.Pow(10, float64(random.IntN(22)-4))
		text := strconv.FormatFloat(x, "fffe"[random.IntN(4)], random.IntN(18), 64)
		want, _ := strconv.ParseFloat(text, 64)
		if got, _, err := NumberOrTime([]byte(text)); math.Float64bits(got) != math.Float64bits(want) || err != nil {
			t.Fatalf("%s: got %v (%v), want %v", text, got, err, want)
		}
	}
}

func TestTimesAgainstPackageTime(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, layout := range []string{
		"2006-01", time.DateOnly, time.DateTime, time.RFC3339, time.RFC3339Nano, "2006-01-02T15Z07", "2006-01-02 15:04-0700",
		"2006-01-02 15:04:05,000 -07:00", "20060102T150405Z0700", "2006-01-02 15:04:05.000000 UTC",
		"2006/01/02 15:04:05-07", "2006-1-2", "2006-01-02 15:04:05-07:00:00", "2006/1/2 3:04:05 PM",
	} {
		for range 200 {
			zone := time.FixedZone("", random.IntN(86400)-43200)
			text := time.Unix(random.Int64N(2e10)-1e10, random.Int64N(1e9)).In(zone).Format(layout)
			parsed, err := time.Parse(layout, text)
			want := float64(parsed.Unix()) + float64(parsed.Nanosecond())/1e9
			if got, _, bad := NumberOrTime([]byte(text)); got != want || err != nil || bad != nil {
				t.Fatalf("%s: got %v (%v), want %v (%v)", text, got, bad, want, err)
			}
		}
	}
}

func TestWhatIsNoNumber(t *testing.T) {
	for _, text := range []string{
		"-", ".", "1.2.3", "1,2.3", "0x10", "1_0", "1e", "(5)", "5-", "12:30", "01/02/2024", "2024/01", "2024/01-02", "2024-01-02 13:00 PM",
		"2023-02-29", "2024-13-01", "2024-01-02T", "2024-01-02T24:01", "2024-01-02T10:60", "2024-01-02 10:00 CET",
	} {
		if x, _, err := NumberOrTime([]byte(text)); err == nil {
			t.Errorf("%s is read as %v", text, x)
		}
	}
}
