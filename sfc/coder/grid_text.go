package coder

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

const clampedMark = " clamped"

// MarshalText returns the text that generated code stores for the same grid: each axis's
// bounds, as in "-180:180,-90:90", and then " clamped" for a clamped grid. The bounds are
// exact. The text does not name the curve, so store that too. [Coder.ParseGrid] reads it.
func (g Grid) MarshalText() ([]byte, error) {
	if g.axes == nil {
		return nil, errZero
	}
	var text []byte
	for _, axis := range g.axes {
		text = fmt.Appendf(text, ",%g:%g", axis.Min, axis.Max)
	}
	if g.clamped {
		text = append(text, clampedMark...)
	}
	return text[len(","):], nil
}

// ParseGrid returns the grid that [Grid.MarshalText] or generated code has stored.
func (c *Coder) ParseGrid(text string) (*Grid, error) {
	list, clamped := strings.CutSuffix(strings.TrimSpace(text), clampedMark)
	var lows, highs []float64
	for bounds := range strings.SplitSeq(list, ",") {
		lowText, highText, _ := strings.Cut(bounds, ":")
		low, lowErr := strconv.ParseFloat(strings.TrimSpace(lowText), 64)
		high, highErr := strconv.ParseFloat(strings.TrimSpace(highText), 64)
		if errors.Join(lowErr, highErr) != nil {
			return nil, fmt.Errorf("grid %.80q: axis %d is not two numbers, as in -90:90", text, len(lows))
		}
		lows, highs = append(lows, low), append(highs, high)
	}
	if len(lows) != c.Rank() {
		return nil, fmt.Errorf("grid %.80q: it needs min:max for each of %d axes, with commas between them", text, c.Rank())
	}
	g, err := c.NewGrid(lows, highs)
	if err != nil {
		return nil, fmt.Errorf("grid %.80q: %w", text, err)
	}
	g.clamped = clamped
	return g, nil
}
