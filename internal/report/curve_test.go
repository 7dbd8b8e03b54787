package report

import (
	"strings"
	"testing"

	"github.com/lilac-logic/lilac"
)

func TestPlotOfAStep(t *testing.T) {
	points := make([]lilac.PlotPoint, 20)
	for i := range points {
		points[i] = lilac.PlotPoint{T: (float64(i) + 0.5) / 10, Probability: []float64{0.3125, 1}[i/10]}
	}
	var b strings.Builder
	Stream{Writer: &b, Terminal: true}.plot(points)
	const want = `  1 ┤          ██████████
    │          ██████████
    │          ██████████
    │          ██████████
    │          ██████████
    │▄▄▄▄▄▄▄▄▄▄██████████
    │████████████████████
  0 ┤████████████████████
     0                  2
`
	if b.String() != want {
		t.Errorf("got\n%s", b.String())
	}
}
