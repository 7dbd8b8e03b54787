package judge

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// box judges P in the trivial space, which owns only constants.
func (at place) box(p logic.Prop) verdict {
	v := at.judge(p.Arg(0))
	switch {
	case v.truth == False:
		return v
	case v.everywhere():
		return holds(footprint{})
	}
	var varying *logic.Term
	for _, need := range v.needs {
		i := slices.IndexFunc(need.terms, at.varies)
		if i < 0 {
			return undecided("`box` depends on what happens with probability 0, which the program does not settle")
		}
		varying = need.terms[i]
	}
	return at.fails(Witness{Kind: NotConstant, Prop: p, Term: varying})
}

// varies reports whether x is known to have several values.
func (at place) varies(x *logic.Term) bool {
	outcomes, err := at.space.Distribution(x)
	return err == nil && len(outcomes) > 1
}

// given judges the body at each value of positive probability. A space that owns the condition has the
// same conditional laws in all its extensions. The condition is not needed, but what the body needs at
// any one value is, since conditioning changes the measure and not the σ-algebra.
func (at place) given(p logic.Prop) verdict {
	z := p.Arg(0)
	cases, err := at.space.Given(z)
	if err != nil {
		return unknown(err)
	}
	v := all(at.each(int64(len(cases)), func(i int64) verdict {
		conditioned := at
		conditioned.space = cases[i].Space
		return conditioned.instance(p, logic.Const(cases[i].Value, z.Type()))
	}))
	if len(cases) > 1 {
		for i, way := range v.ways {
			v.ways[i] = way.whole()
		}
	}
	return v.alsoOwning(owning(z))
}

// pin judges the body at the one value that a term has.
func (at place) pin(p logic.Prop) verdict {
	x := p.Arg(0)
	var value *logic.Term
	if outcomes, err := at.space.Distribution(x); err != nil {
		irrational, notConstant := at.space.Value(x)
		if notConstant != nil {
			return unknown(err)
		}
		value = irrational
	} else if len(outcomes) > 1 {
		return at.fails(Witness{Kind: NotConstant, Prop: p, Term: x})
	} else {
		value = logic.Const(outcomes[0].Value, x.Type())
	}
	return at.under(p, value).judge(p.Open(value)).alsoOwning(footprint{faint: random([]*logic.Term{x})})
}
