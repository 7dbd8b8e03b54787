package model

import (
	"fmt"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
)

// A Report is the result of a search for a countermodel.
type Report struct {
	Trials int
	// Held counts the trials in which the hypothesis held, and Confirmed those of them in which the
	// conclusion was not Unknown, and held too.
	Held, Confirmed int
	// Countermodel describes the first one, at which the search ended. It is empty if there was none.
	Countermodel string
}

func (r Report) String() string {
	return fmt.Sprintf("%d trials, %d with the hypothesis, %d with the conclusion too\n%s", r.Trials, r.Held, r.Confirmed, r.Countermodel)
}

// Entails looks in so many worlds for a space that satisfies the hypothesis and not the conclusion.
func Entails(trials int, size Size, hypothesis, conclusion logic.Prop) Report {
	return Search(trials, size, func(*Generator) (_, _ logic.Prop) { return hypothesis, conclusion })
}

// Search is like [Entails], with a new entailment for each world. Trial number i has the seed i.
// If instance gives nil, the hypothesis counts as not having held.
func Search(trials int, size Size, instance func(*Generator) (hypothesis, conclusion logic.Prop)) (r Report) {
	for ; r.Trials < trials && r.Countermodel == ""; r.Trials++ {
		g := NewGenerator(uint64(r.Trials), size)
		if hypothesis, conclusion := instance(g); hypothesis != nil {
			r.try(g.World, hypothesis, conclusion)
		}
	}
	return r
}

// try judges the conclusion in the least spaces that satisfy the hypothesis, where it is hardest to meet.
func (r *Report) try(w *World, hypothesis, conclusion logic.Prop) {
	u := w.inquire(hypothesis, conclusion)
	least := u.support(hypothesis, w.Full()).least
	if len(least) == 0 {
		return
	}
	r.Held++
	worst := Yes
	for _, f := range least {
		s := w.Full().with(f)
		if worst = min(worst, u.holds(conclusion, s)); worst == No {
			printer := notation.NewPrinter()
			r.Countermodel = fmt.Sprintf("%s\nfails with seed %d, in the space %v\n%s",
				printer.Statement("refuted", hypothesis, conclusion), r.Trials, s, w.describe(printer, u.variables))
			return
		}
	}
	if worst == Yes {
		r.Confirmed++
	}
}
