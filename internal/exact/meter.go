package exact

import "github.com/lilac-logic/lilac/internal/budget"

// A meter counts the work of one question.
type meter struct {
	budget.Meter
	room      scratch
	allowance int   // the steps that a question starts with
	earlier   int64 // the steps of the questions before this one
}

// renew starts the next question.
func (w *meter) renew() {
	w.earlier += int64(w.Used())
	w.Restart(w.allowance)
}

// foresee hears of work that will take about so many steps, and doubles a full budget if that is likely
// to be both needed and enough. So hopeless questions are still refused early.
func (w *meter) foresee(steps float64) {
	if w.allowance == MaxWork && MaxWork/2 < steps && steps < 2*MaxWork {
		w.Raise(2 * MaxWork)
	}
}

// cacheMisses is the extra cost of one look-up among so many entries.
func cacheMisses(entries int) int { return min(entries>>13, 20) }
