package main

import (
	"fmt"
	"math"
	"strings"
	"time"
	"unicode/utf8"
)

// A race is cases that are timed in turns.
type race []*timing

// A timing is a case, and its best time for each item.
type timing struct {
	run   func()
	items int
	calls int
	ns    float64
}

// add enters a function that handles so many items a call.
func (r *race) add(items int, run func()) *timing {
	t := &timing{run: run, items: items, calls: 1, ns: math.Inf(1)}
	*r = append(*r, t)
	return t
}

func (r race) run() {
	const turn = 2 * time.Millisecond
	for range *rounds {
		for _, t := range r {
			t.run() // warm the caches
			start := time.Now()
			for range t.calls {
				t.run()
			}
			each := max(time.Since(start)/time.Duration(t.calls), 1)
			t.ns, t.calls = min(t.ns, float64(time.Since(start))/float64(t.calls*t.items)), max(1, int(turn/each))
		}
	}
}

// number has three digits, or more if they are whole.
func number(x float64) string {
	return fmt.Sprintf("%.*f", max(0, 2-max(0, int(math.Log10(x)))), x)
}

// against returns t's time, and its speed as a multiple of the peer's.
func (t *timing) against(peer *timing) string {
	if t == nil {
		return ""
	}
	return fmt.Sprintf("%s (%sx)", number(t.ns), number(peer.ns/t.ns))
}

// printTable prints Markdown. The first row is the header.
func printTable(title string, rows [][]string) {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	fmt.Printf("%s\n\n", title)
	for n, row := range rows {
		row = append(row, make([]string, len(widths)-len(row))...)
		for i, cell := range row {
			fmt.Printf("| %-*s ", widths[i], cell)
		}
		if fmt.Println("|"); n == 0 {
			for _, width := range widths {
				fmt.Print("|", strings.Repeat("-", width+2))
			}
			fmt.Println("|")
		}
	}
}
