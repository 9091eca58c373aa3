package main

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"
)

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

// printTable prints Markdown. The first row is the header, and alone prints nothing.
func printTable(title string, rows [][]string) {
	if len(rows) < 2 {
		return
	}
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
	fmt.Println()
}
