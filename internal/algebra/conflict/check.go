package conflict

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/rat"
)

// A Step lists premises that cannot all be true, by its rule. So its suppositions cannot all be true: these are
// the premises that have no reason, and what the reasons of the others suppose.
type Step struct {
	Rule     Rule
	Premises []Premise
}

// A Premise is supposed if it has no reason. A reason is a step that may suppose the premise's opposite, and so refutes that.
type Premise struct {
	Lit
	Reason *Step
	Weight rat.Rat // for Sum
}

// A Rule is a kind of plain contradiction.
type Rule uint8

// The rules, each with its premises in order.
const (
	Opposites Rule = iota // a formula, and its negation
	Part                  // a conjunction, and the negation of a part
	Whole                 // the negation of a conjunction, and all of its parts
	Sum                   // bounds whose sum, with positive weights, is 0 < 0 or worse
)

// Check reports whether each step of the proof follows its rule, and the last supposes only what is given.
func Check(given []Lit, proof *Step) bool {
	c := checker{make(map[Lit]bool, len(given)), map[*Step]result{}}
	for _, l := range given {
		c.given[l] = true
	}
	r := c.step(proof)
	return r.valid && len(r.supposed) == 0
}

type checker struct {
	given map[Lit]bool
	seen  map[*Step]result
}

type result struct {
	valid    bool
	supposed []Lit // other than the given
}

func (c checker) step(s *Step) result {
	r, seen := c.seen[s]
	if seen || s == nil || !s.contradictory() {
		return r
	}
	c.seen[s] = result{} // a step that is its own reason is not valid
	suppose := func(l Lit) {
		if !c.given[l] && !slices.Contains(r.supposed, l) {
			r.supposed = append(r.supposed, l)
		}
	}
	for _, p := range s.Premises {
		if p.Reason == nil {
			suppose(p.Lit)
			continue
		}
		reason := c.step(p.Reason)
		if !reason.valid {
			return result{}
		}
		for _, l := range reason.supposed {
			if l != p.Not() {
				suppose(l)
			}
		}
	}
	r.valid = true
	c.seen[s] = r
	return r
}

func (s *Step) contradictory() bool {
	if len(s.Premises) == 0 {
		return false
	}
	switch first, rest := s.Premises[0], s.Premises[1:]; s.Rule {
	case Opposites:
		return len(rest) == 1 && rest[0].Lit == first.Not()
	case Part:
		return first.kind == Conjunction && !first.Negated && len(rest) == 1 && slices.Contains(first.parts, rest[0].Not())
	case Whole:
		return first.kind == Conjunction && first.Negated && slices.EqualFunc(rest, first.parts, func(p Premise, l Lit) bool { return p.Lit == l })
	case Sum:
		return absurdSum(s.Premises)
	}
	return false
}

// absurdSum checks a Farkas certificate: the forms cancel, and the limits leave no room for 0.
func absurdSum(bounds []Premise) bool {
	forms := map[*polynomial.Monomial]rat.Rat{}
	var limit rat.Rat
	anyStrict := false
	for _, b := range bounds {
		if b.kind != Bound || b.Weight.Sign() <= 0 {
			return false
		}
		c, strict := b.Limit()
		limit, anyStrict = limit.Add(b.Weight.Mul(c)), anyStrict || strict
		if b.Negated {
			b.Weight = b.Weight.Neg()
		}
		for _, x := range b.form {
			forms[x.Mono] = forms[x.Mono].Add(b.Weight.Mul(x.Coef))
		}
	}
	for _, coef := range forms {
		if coef.Sign() != 0 {
			return false
		}
	}
	return limit.Sign() < 0 || limit.Sign() == 0 && anyStrict
}
