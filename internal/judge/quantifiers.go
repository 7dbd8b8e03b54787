package judge

import (
	"iter"
	"slices"

	"github.com/lilac-logic/lilac/internal/guess"

	"github.com/lilac-logic/lilac/internal/logic"
)

// forall and exists judge the body at some values. Any values can refute a forall or prove an exists;
// the other verdict needs values that stand for all.

func (at place) forall(p logic.Prop) verdict {
	c := at.candidates(p)
	v := all(at.instances(p, c))
	switch {
	case v.truth == False:
		return v
	case !c.complete:
		return v.doubted("no counterexample was found, but " + p.Hint(0) + " has too many values to try them all")
	case c.exhaustive:
		return v
	}
	// The values that were not tried have footprints too.
	v.ways = nil
	if v.truth == True {
		v.ways = []footprint{mentions(p)}
	}
	return v
}

func (at place) exists(p logic.Prop) verdict {
	c := at.candidates(p)
	v := at.some(p, at.instances(p, c))
	if v.truth == False && !c.complete {
		v = v.doubted("no value of " + p.Hint(0) + " was found, but it has too many to try them all")
	}
	if !c.exhaustive && !c.confined {
		v.needs = nothing()
	}
	return v
}

func (at place) instances(p logic.Prop, c candidates) verdicts {
	return at.each(int64(len(c.values)), func(i int64) verdict { return at.instance(p, c.values[i]) })
}

// candidates are values for a quantifier's variable.
type candidates struct {
	values []*logic.Term
	// complete says that at any other value the body has the truth that it has at one of these, or the
	// truth that leaves the quantifier's alone. confined says the latter. exhaustive says that there is
	// no other value, or that the body does not mention the variable.
	complete, confined, exhaustive bool
}

// mostCandidates bounds the values that are listed for one variable.
const mostCandidates = 1 << 16

func (at place) candidates(p logic.Prop) candidates {
	typ := p.Attr().Type
	x := p.Fresh(p.Serial() + 1)
	body := at.open(p, x)
	fallback := logic.DefaultTerm(typ)
	switch {
	case !has(body, x):
		return candidates{values: []*logic.Term{fallback}, complete: true, exhaustive: true}
	case x.Random():
		return candidates{values: at.guesses(p, x, guess.Terms(x, body, mentions(p).terms), guess.Landmarks(x, body))}
	}
	if values, ok := inhabitants(typ); ok {
		return candidates{values: values, complete: true, exhaustive: true}
	}
	s := solver{at, x}
	bound := s.confine(body)
	if p.Op() == logic.OpForall {
		bound = s.confineFailure(body)
	}
	if values, ok := bound.list(typ); ok {
		return candidates{values: values, complete: true, confined: true}
	}
	if values, ok := at.representatives(x, body); ok {
		return candidates{values: values, complete: true}
	}
	return candidates{values: at.guesses(p, x, bound.hints, guess.Landmarks(x, body))}
}

// has reports whether t mentions x, which has the largest serial number of all its variables.
func has(t, x *logic.Term) bool { return t.Serial() >= x.Serial() }

// guesses gives values for x, the variable of the quantifier p: the terms, and constants at and around the values
// of the landmarks. It drops those that can't stand for x. A random one must be among the terms that p mentions,
// since a verdict on p is taken to hold in any space that owns those.
func (at place) guesses(p logic.Prop, x *logic.Term, terms []*logic.Term, landmarks iter.Seq[*logic.Term]) []*logic.Term {
	constants, finite := inhabitants(x.Type())
	if !finite {
		constants = at.near(landmarks, x.Type())
	}
	mentioned := mentions(p).terms
	return slices.DeleteFunc(logic.Distinct(slices.Concat(terms, constants)), func(t *logic.Term) bool {
		return t.Type() != x.Type() || t.Loose() || t.Stateful() || has(t, x) ||
			t.Random() && !(x.Random() && slices.Contains(mentioned, t))
	})
}
