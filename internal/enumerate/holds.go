package enumerate

import (
	"errors"
	"math/big"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A space is a finite probability space that owns every variable in scope. A larger space gives them
// the same joint law, so it agrees on each form that is decided here, and implication is the plain one.
type space struct {
	paths []path
	// partial says that there may also be points of probability 0.
	partial bool
}

func (s space) with(v logic.Value) space {
	paths := make([]path, len(s.paths))
	for i, at := range s.paths {
		paths[i] = path{at.with(v), at.p}
	}
	return space{paths, s.partial}
}

// anywhere is a scope for deterministic terms.
func (s space) anywhere() scope { return s.paths[0].scope }

func (in *Interpreter) holds(p logic.Prop, s space) (bool, error) {
	if err := in.spend(1 + len(s.paths)); err != nil {
		return false, err
	}
	part := func(q logic.Prop) (bool, error) { return in.holds(q, s) }
	instance := func(v logic.Value) (bool, error) { return in.holds(p.Body(), s.with(v)) }
	quantify := every[logic.Value]
	if p.Op() == logic.OpSomeIn || p.Op() == logic.OpExists {
		quantify = some
	}
	switch p.Op() {
	case logic.OpOwn, logic.OpIntegrable:
		return true, nil
	case logic.OpFact:
		return in.fact(p.Arg(0), s)
	case logic.OpEqual:
		return every(s.paths, func(at path) (bool, error) {
			sides, err := in.values(p.Args(), at.scope)
			return err == nil && sides[0].Equal(sides[1]), err
		})
	case logic.OpLaw:
		return in.hasLaw(p.Arg(0), p.Arg(1), s)
	case logic.OpCompare:
		b, err := in.quantity(p.Arg(0), s)
		if errors.Is(err, errNoQuantity) {
			return false, nil
		}
		return b.Bool(), err
	case logic.OpConj:
		return every(p.Args(), part)
	case logic.OpDisj:
		return some(p.Args(), part)
	case logic.OpImplies:
		if premise, err := part(p.Arg(0)); err != nil || !premise {
			return true, err
		}
		return part(p.Arg(1))
	case logic.OpAllIn, logic.OpSomeIn:
		indices, err := in.indices(p, s.anywhere())
		if err != nil {
			return false, err
		}
		return quantify(indices, instance)
	case logic.OpForall, logic.OpExists:
		if a := p.Attr(); a.Type == logic.BoolType && !a.Random {
			return quantify([]logic.Value{logic.BoolValue(false), logic.BoolValue(true)}, instance)
		}
	case logic.OpStar, logic.OpSepIn:
		return in.separately(p, s)
	case logic.OpGiven:
		return in.given(p, s)
	case logic.OpWp:
		paths, err := in.run(p.Arg(0), s.paths)
		if err != nil {
			return false, err
		}
		return in.holds(p.Arg(1), space{paths, true})
	case logic.OpPin:
		law, err := in.distribution(p.Arg(0), s.paths)
		if err != nil || len(law) > 1 {
			return false, err
		}
		return instance(law[0].Value)
	}
	return false, ErrUnsupported
}

// every is conjunction. One false item settles it, even if the form of another is declined.
func every[T any](items []T, holds func(T) (bool, error)) (_ bool, declined error) {
	for _, item := range items {
		switch b, err := holds(item); {
		case errors.Is(err, ErrUnsupported):
			declined = err
		case err != nil || !b:
			return false, err
		}
	}
	return true, declined
}

// some is disjunction: not every item fails.
func some[T any](items []T, holds func(T) (bool, error)) (bool, error) {
	none, err := every(items, func(item T) (bool, error) {
		b, err := holds(item)
		return !b, err
	})
	return !none, err
}

func (in *Interpreter) fact(b *logic.Term, s space) (bool, error) {
	if !b.Random() {
		s = space{paths: s.paths[:1]}
	}
	holds, err := every(s.paths, func(at path) (bool, error) {
		v, err := in.value(b, at.scope)
		return v.Bool(), err
	})
	if holds && err == nil && s.partial {
		return false, ErrUnsupported
	}
	return holds, err
}

func (in *Interpreter) hasLaw(x *logic.Term, m logic.Comp, s space) (bool, error) {
	got, err := in.distribution(x, s.paths)
	if err != nil {
		return false, err
	}
	want, err := in.law(m, s.anywhere())
	return Same(got, want), err
}

func (in *Interpreter) given(p logic.Prop, s space) (bool, error) {
	values, err := each(s.paths, func(at path) (logic.Value, error) { return in.value(p.Arg(0), at.scope) })
	if err != nil {
		return false, err
	}
	law, err := in.lawOf(values, s)
	if err != nil {
		return false, err
	}
	conditioned := make([][]path, len(law))
	for i, at := range s.paths {
		k, _ := Find(law, values[i])
		conditioned[k] = append(conditioned[k], path{at.with(values[i]), new(big.Rat).Quo(at.p, law[k].P)})
	}
	return every(conditioned, func(paths []path) (bool, error) { return in.holds(p.Arg(1), space{paths, true}) })
}

// lawOf gives the law of a variable that has one value on each path.
func (in *Interpreter) lawOf(values []logic.Value, s space) ([]Outcome, error) {
	outcomes := make([]Outcome, len(values))
	for i, v := range values {
		outcomes[i] = Outcome{v, s.paths[i].p}
	}
	return in.merge(outcomes)
}
