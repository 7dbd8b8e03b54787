package report

import (
	"io"
	"math"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/lilac-logic/lilac"
	"github.com/lilac-logic/lilac/internal/phrase"
)

const (
	widestColumn = 60 // a longer entry sticks out, so that it does not pad every other row
	longestBar   = 40
	shortestBar  = 8
)

// chart writes a distribution as a table of outcomes, fractions and decimals, with bars on a terminal.
func (s Stream) chart(outcomes []lilac.Outcome) {
	rows := make([][3]string, len(outcomes))
	var widths [3]int
	tallest := 0.0
	for i, o := range outcomes {
		var digits string
		if o.Probability.Exact() {
			digits, _ = leading(o.Probability)
		}
		rows[i] = [3]string{s.abbreviate(phrase.Escape(o.Value.String())), s.abbreviate(o.Probability.String()), digits}
		for j, entry := range rows[i] {
			widths[j] = max(widths[j], min(uniseg.StringWidth(entry), widestColumn))
		}
		tallest = max(tallest, o.Probability.Float64())
	}
	room := s.columns() - 2*(len(widths)+1) - widths[0] - widths[1] - widths[2] - 1
	for i, row := range rows {
		line := "  "
		for j, entry := range row {
			padding := strings.Repeat(" ", max(0, widths[j]-uniseg.StringWidth(entry)))
			if kind := outcomes[i].Value.Kind(); j == 0 && (kind == lilac.Int || kind == lilac.Real) {
				line += padding + entry + "  "
			} else {
				line += entry + padding + "  "
			}
		}
		if s.Terminal && room >= shortestBar {
			line += s.paint(magenta, bar(outcomes[i].Probability.Float64()/tallest*float64(min(room, longestBar))))
		}
		io.WriteString(s, strings.TrimRight(line, " ")+"\n")
	}
}

// bar draws a length in columns, to the nearest eighth of one.
func bar(length float64) string {
	eighths := int(math.Round(8 * length))
	return strings.Repeat("█", eighths/8) + [...]string{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"}[eighths%8]
}
