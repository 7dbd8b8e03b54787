package report

import (
	"fmt"
	"math"
	"strings"

	"github.com/lilac-logic/lilac"
)

// curve writes a distribution function as a table of ranges and formulas, with a plot on a terminal.
func (s Stream) curve(c *lilac.Cumulative) {
	ranges, width := make([]string, len(c.Pieces)), 0
	for i, p := range c.Pieces {
		ranges[i] = s.abbreviate(rangeOf(p))
		width = max(width, min(len(ranges[i]), widestColumn))
	}
	for i, p := range c.Pieces {
		fmt.Fprintf(s, "  %-*s  %s\n", width, ranges[i], s.abbreviate(p.Formula))
	}
	if s.Terminal && len(c.Plot) > 1 {
		s.plot(c.Plot)
	}
}

func rangeOf(p lilac.Piece) string {
	switch {
	case p.From == nil && p.To == nil:
		return "every t"
	case p.From == nil:
		return "t < " + p.To.String()
	case p.To == nil:
		return "t > " + p.From.String()
	}
	return p.From.String() + " < t < " + p.To.String()
}

// plot fills the area under the points, to the nearest eighth of a row.
func (s Stream) plot(points []lilac.PlotPoint) {
	const rows, margin = 8, 6
	width := min(len(points), s.columns()-margin)
	if width < 2*shortestBar {
		return
	}
	blocks := []rune(" ▁▂▃▄▅▆▇█")
	for row := rows - 1; row >= 0; row-- {
		line := make([]rune, width)
		for i := range line {
			eighths := int(math.Round(8 * rows * points[(2*i+1)*len(points)/(2*width)].Probability))
			line[i] = blocks[max(0, min(eighths-8*row, 8))]
		}
		axis := "  │"
		switch row {
		case rows - 1:
			axis = "1 ┤"
		case 0:
			axis = "0 ┤"
		}
		fmt.Fprintf(s, "  %s%s\n", axis, s.paint(magenta, strings.TrimRight(string(line), " ")))
	}
	half := (points[1].T - points[0].T) / 2
	label := func(t float64) string {
		if math.Abs(t) < half/1e6 { // what rounding leaves of 0
			t = 0
		}
		return fmt.Sprintf("%.4g", t)
	}
	left := label(points[0].T - half)
	fmt.Fprintf(s, "     %s %*s\n", left, width-len(left)-1, label(points[len(points)-1].T+half))
}
