package lilac

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/query"
)

// An Answer is the reply to one query. Exactly one of Number, Distribution, Cumulative and Result is set.
type Answer struct {
	Query string
	// Number is the value of a quantity, such as E[S] / 2.
	Number *Number
	// Distribution is the law of an expression: its outcomes of positive probability, in ascending order.
	Distribution []Outcome
	// Cumulative is the law of a real expression that has infinitely many outcomes.
	Cumulative *Cumulative
	// Result is the verdict of an assertion. Any other query that has no exact answer gets Unknown here.
	Result *Result
	// Warnings are what is doubtful about the query or its answer.
	Warnings []Diagnostic
}

// An Outcome is one value of an expression.
type Outcome struct {
	Value       Value
	Probability Number
}

// A Cumulative is the distribution function of a real X that has infinitely many outcomes: Pr[X <= t].
type Cumulative struct {
	// Pieces cover all t, in ascending order.
	Pieces []Piece
	// Plot has rounded points of the function, at the middles of equal steps that span nearly all the
	// probability. It is empty if they are too costly to find.
	Plot []PlotPoint
}

// A Piece is an exact formula in t, in the language's syntax, that holds where From < t < To. At From the
// function has its limit from the right. An infinite end is nil.
type Piece struct {
	From, To *Number
	Formula  string
}

// A PlotPoint says that Pr[X <= T] is about Probability.
type PlotPoint struct{ T, Probability float64 }

// fill sets the answer to a query that is no assertion.
func (a *asker) fill(answer *Answer, found query.Answer, typ *logic.Type) {
	switch {
	case found.Reason != "":
		answer.Result = &Result{Reason: found.Reason}
	case found.Number != nil:
		answer.Number = a.number(found.Number)
	case found.Curve != nil:
		answer.Cumulative = a.cumulative(found.Curve)
	}
	for _, m := range found.Masses {
		answer.Distribution = append(answer.Distribution, Outcome{Value{typ: typ, exact: m.Value}, Number{m.Prob.Near, m.Prob.Form, a.float}})
	}
	for _, o := range found.Distribution {
		answer.Distribution = append(answer.Distribution, Outcome{Value{typ: typ, exact: o.Value}, Number{near: o.Prob, rounded: a.float}})
	}
}

func (a *asker) number(n *query.Number) *Number {
	if n == nil {
		return nil
	}
	return &Number{n.Near, n.Form, a.float}
}

func (a *asker) cumulative(curve *query.Curve) *Cumulative {
	c := new(Cumulative)
	for _, p := range curve.Pieces {
		c.Pieces = append(c.Pieces, Piece{a.number(p.From), a.number(p.To), p.Formula})
	}
	for _, p := range curve.Points {
		c.Plot = append(c.Plot, PlotPoint{p[0], p[1]})
	}
	return c
}
