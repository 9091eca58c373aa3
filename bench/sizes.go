package main

import "fmt"

func init() { register("sizes", sizesTable) }

// A cost is what package generate measured when it ran the command.
type cost struct {
	assemblyBytes int64 // for all architectures
	seconds       float64
	peakBytes     int64 // 0 if unknown
}

func (c cost) kilobytes() string { return fmt.Sprintf("%.0f", float64(c.assemblyBytes)/1e3) }

func sizesTable() {
	rows := [][]string{{"Curve", "Assembly, KB", "Seconds to generate", "Peak memory, MB"}}
	for _, c := range featured() {
		e := current[c.Name]
		row := []string{c.String(), e.kilobytes(), number(e.seconds)}
		if e.peakBytes > 0 {
			row = append(row, fmt.Sprintf("%.0f", float64(e.peakBytes)/1e6))
		}
		rows = append(rows, row)
	}
	printTable("What an encoder with default flags takes", rows)
}
