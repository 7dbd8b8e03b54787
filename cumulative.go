package lilac

import "github.com/lilac-logic/lilac/internal/query"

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

func cumulativeOf(curve *query.Curve, rounded bool) *Cumulative {
	end := func(n *query.Number) *Number {
		if n == nil {
			return nil
		}
		return &Number{n.Near, n.Form, rounded}
	}
	c := new(Cumulative)
	for _, p := range curve.Pieces {
		c.Pieces = append(c.Pieces, Piece{end(p.From), end(p.To), p.Formula})
	}
	for _, p := range curve.Points {
		c.Plot = append(c.Plot, PlotPoint{p[0], p[1]})
	}
	return c
}
