package plan

import (
	"fmt"

	"github.com/lilac-logic/lilac/internal/logic"
)

const (
	// StepsPerRow is about the work for each row that an estimate counts.
	StepsPerRow = 16
	// StepsPerTable is about the work for a table of a few rows.
	StepsPerTable = 200
)

// A Cost is the estimated number of rows that a plan visits. It counts every combination of values, and tables
// hold only those that can occur. So it is believed only once a large table has borne it out.
type Cost float64

// Review holds the rows of one of a plan's tables against those that were expected. It gives an error if the plan
// has no hope of being completed, in a question that may take so many steps.
func (c Cost) Review(rows int, expected float64, steps int) error {
	const large, sparsest, hopeless = 1 << 15, 1.0 / 16, 6e9
	density := float64(rows) / expected
	needed := float64(c) * density * density
	if rows < large || density < sparsest || needed <= hopeless {
		return nil
	}
	amount := fmt.Sprintf("about %.0e", needed)
	if needed >= huge/1e3 {
		amount = "a vast number of"
	}
	return &logic.LimitError{Limit: steps,
		What: "steps of exact inference: too many values depend on one another at once, and the best plan found needs " + amount + " table rows"}
}
