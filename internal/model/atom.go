package model

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// An atom is the meaning of a proposition without connectives, under one measure. It has the given truth
// in the spaces that contain its footprint, and is false in the others.
type atom struct {
	footprint partition
	truth     Truth
}

func isAtom(p logic.Prop) bool { return logic.OpFact <= p.Op() && p.Op() <= logic.OpCompare }

func (u *universe) atom(p logic.Prop, weights measure) atom {
	q := question{p, Space{weights: weights}.key()}
	a, known := u.atoms[q]
	if !known {
		e := &evaluator{universe: u, weights: weights, footprint: trivial(u.size)}
		holds := e.atom(p)
		if a = (atom{e.footprint, truthOf(holds)}); e.inexact {
			a = atom{trivial(u.size), Unknown}
		}
		u.atoms[q] = a
	}
	return a
}

// atom sets the footprint of p, and reports whether the measure bears p out.
func (e *evaluator) atom(p logic.Prop) bool {
	if p.Op() == logic.OpCompare {
		return e.value(p.Arg(0), nil).Bool() && !e.undefined
	}
	x := e.everywhere(p.Arg(0), nil)
	switch p.Op() {
	case logic.OpFact:
		return !slices.ContainsFunc(x, func(v logic.Value) bool { return !v.Bool() })
	case logic.OpEqual:
		return e.almostEqual(p.Arg(0), p.Arg(1))
	}
	e.footprint = generatedBy(x)
	switch {
	case p.Op() != logic.OpLaw:
		return true
	case e.isStandardUniform(p.Arg(1), nil):
		return isUniform(x, e.weights)
	}
	return e.run(p.Arg(1), nil).equal(lawOf(x, e.weights))
}

// almostEqual asks for the event F that a and b agree, with probability 1, and for its union with
// every event about the pair. Those generate the cell F, and outside it one cell for each pair of values.
func (e *evaluator) almostEqual(a, b *logic.Term) bool {
	x, y, agree := e.everywhere(a, nil), e.everywhere(b, nil), e.everywhere(logic.Eq(a, b), nil)
	e.footprint = partitionBy(e.size, func(i, j int) bool {
		return agree[i].Bool() && agree[j].Bool() || x[i].Equal(x[j]) && y[i].Equal(y[j])
	})
	return e.weights.given(func(i int) bool { return !agree[i].Bool() }).total() == 0
}
