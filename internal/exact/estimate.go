package exact

import (
	"fmt"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A plan's estimate counts every combination of values, and its tables hold only those that can occur. So
// an estimate is believed only once a large table has borne it out.

// stepsPerRow is about the work for each row that an estimate counts.
const stepsPerRow = 16

// stepsPerTable is about the work for a table of a few rows.
const stepsPerTable = 200

// adopt records the estimated rows of the plan that will be followed.
func (e *engine[W]) adopt(rows float64) {
	if e.estimate = rows; e.bound > 0 && rows > e.bound {
		e.refuseEstimate(rows)
	}
}

// review holds a table against its estimated rows, and refuses a plan that has no hope of being completed.
func (e *engine[W]) review(t *table[W], estimated float64) {
	const large, sparsest, margin = 1 << 15, 1.0 / 16, 100
	if density := float64(t.rows()) / estimated; t.rows() >= large && density >= sparsest {
		if rows := e.estimate * density * density; rows > margin*MaxWork {
			e.refuseEstimate(rows)
		}
	}
}

func (e *engine[W]) refuseEstimate(rows float64) {
	amount := fmt.Sprintf("about %.0e", rows)
	if rows >= huge/1e3 {
		amount = "a vast number of"
	}
	budget.Fail(&logic.LimitError{Limit: e.m.allowance,
		What: "steps of exact inference: too many values depend on one another at once, and the best plan found needs " + amount + " table rows"})
}
