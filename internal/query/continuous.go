package query

import (
	"errors"
	"math"
	"math/big"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/integrate"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A Mass is an outcome whose probability may be irrational.
type Mass struct {
	Value logic.Value
	Prob  *Number
}

// A Curve is a distribution function: its pieces in order, and some of its points at equal steps.
type Curve struct {
	Pieces []Piece
	Points [][2]float64
}

// A Piece is a formula in t, for From <= t < To. An infinite end is nil.
type Piece struct {
	From, To *Number
	Formula  string
}

// distribution gives the outcomes of a term or, of a real with infinitely many, its distribution function.
func (r *Run) distribution(t *logic.Term) (answer Answer, err error) {
	answer.Distribution, err = r.model.Distribution(t)
	refusal, ok := errors.AsType[*exact.UnsupportedError](err)
	switch {
	case ok && refusal.Cause == exact.Irrational:
		if masses, failure := r.masses(t); failure == nil {
			return Answer{Masses: masses}, nil
		}
	case ok && refusal.Cause == exact.Continuous && t.Type() == logic.RealType:
		answer.Curve, err = r.curve(t)
	}
	return answer, err
}

func (r *Run) masses(t *logic.Term) ([]Mass, error) {
	found, err := r.model.Space().Masses(t)
	masses := make([]Mass, len(found))
	for i := 0; i < len(found) && err == nil; i++ {
		masses[i].Value = found[i].Value
		masses[i].Prob, err = r.number(found[i].Weight)
	}
	return masses, err
}

func (r *Run) curve(t *logic.Term) (*Curve, error) {
	pieces, err := r.model.Space().Cumulative(t)
	if err != nil {
		return nil, err
	}
	curve, ends := new(Curve), []float64(nil)
	var from *Number
	for _, p := range pieces {
		var to *Number
		if p.Hi != nil {
			if to, err = r.number(p.Hi); err != nil {
				return nil, err
			}
			end, _ := to.Near.Float64()
			ends = append(ends, end)
		}
		curve.Pieces, from = append(curve.Pieces, Piece{from, to, formula(p.Value)}), to
	}
	curve.Points = plotter{r, pieces, ends}.points()
	return curve, nil
}

// A plotter evaluates a distribution function for display. It gives NaN where it cannot.
type plotter struct {
	run    *Run
	pieces []integrate.Piece
	ends   []float64 // between the pieces
}

func (p plotter) at(t float64) float64 {
	i, point := 0, new(big.Rat).SetFloat64(t)
	for i < len(p.ends) && p.ends[i] <= t {
		i++
	}
	if point == nil {
		return math.NaN()
	}
	value := logic.Substitute(p.pieces[i].Value, map[*logic.Term]*logic.Term{integrate.Point: logic.Rational(point)})
	x, err := algebra.Approximate(p.run.ctx, value)
	if err != nil {
		return math.NaN()
	}
	return x
}

// points samples the middles of equal steps, over a range that holds nearly all the probability.
func (p plotter) points() (points [][2]float64) {
	const steps, tail = 64, 0.02
	var lo, hi float64
	if len(p.ends) > 0 {
		lo, hi = p.ends[0], p.ends[len(p.ends)-1]
	}
	reach := func(from, direction float64, piece integrate.Piece, beyond func(float64) bool) float64 {
		step := 0.0
		if !piece.Value.Closed() {
			for step = 1.0 / 16; step < 1<<30 && beyond(p.at(from+direction*step)); {
				step *= 2
			}
		}
		return from + direction*step
	}
	lo = reach(lo, -1, p.pieces[0], func(f float64) bool { return f > tail })
	hi = reach(hi, 1, p.pieces[len(p.pieces)-1], func(f float64) bool { return f < 1-tail })
	for i := range steps {
		t := lo + (hi-lo)*(float64(i)+0.5)/steps
		f := p.at(t)
		if math.IsNaN(f) {
			return nil
		}
		points = append(points, [2]float64{t, f})
	}
	return points
}
