package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

// A scope rewrites terms to normal forms that equal them wherever its facts and definitions hold.
type scope struct {
	*engine
	facts []*term // in normal form
	// definitions gives values to atoms. All the scopes that come from one set of hypotheses share it.
	definitions map[*term]*term
	// dormant has the equations that define quantities, by head. They matter only beside another with that head.
	dormant  map[*term][]*term
	patterns []pattern
	// plain has the definitions and no facts, and never searches.
	plain    *scope
	searches bool
	branches int // how many conditions of enclosing conditionals are among the facts
	// granted, unless nil, collects side conditions, which are then taken to hold.
	granted *[]*term

	memo    map[*term]rewritten
	answers map[question]bool
}

// assume gives the scope of some hypotheses.
func (e *engine) assume(hyps []*term) *scope {
	plain := &scope{engine: e, definitions: map[*term]*term{}, dormant: map[*term][]*term{}, memo: map[*term]rewritten{}}
	plain.plain = plain
	var simple, others, facts []*term
	for _, h := range hyps {
		if (h.Op() == logic.OpLe || h.Op() == logic.OpLt) && measure(h, 8) < 8 {
			simple = append(simple, h)
		} else {
			others = append(others, h)
		}
	}
	first := plain.given(mapped(simple, plain.rewrite)...)
	for _, h := range others {
		facts = append(facts, first.define(h)...)
	}
	facts = append(facts, mapped(simple, plain.rewrite)...)
	var doubtful []*term
	for _, h := range others {
		before := e.doubts
		f := first.rewrite(h)
		if facts = append(facts, f); e.doubts != before && f != yes {
			doubtful = append(doubtful, h)
		}
	}
	s := plain.searching(facts)
	if len(doubtful) == 0 {
		return s
	}
	// A hypothesis may simplify itself away here, so its first form stays, unless it is a quantifier that has a new one.
	for _, h := range doubtful {
		before, after := first.rewrite(h), s.rewrite(h)
		if before.Op() == logic.OpAll && after.Op() == logic.OpAll {
			facts = slices.DeleteFunc(facts, func(f *term) bool { return f == before })
		}
		facts = append(facts, after)
	}
	e.wasted = 0
	return plain.searching(facts)
}

func (s *scope) searching(facts []*term) *scope {
	s = s.given(facts...)
	s.searches = true
	for _, f := range s.facts {
		if f.Op() == logic.OpAll {
			s.addPattern(f.Arg(0))
		}
	}
	return s
}

// given gives a scope with more facts, which are in normal form.
func (s *scope) given(facts ...*term) *scope {
	s.Spend(8 + len(s.facts)/4)
	inner := *s
	inner.facts, inner.memo, inner.answers = slices.Clip(s.facts), map[*term]rewritten{}, map[question]bool{}
	for _, f := range conjuncts(facts...) {
		if !slices.Contains(s.facts, f) {
			inner.facts = append(inner.facts, f)
		}
	}
	return &inner
}

// define solves a hypothesis for an atom, if it can. It gives the equations that are still needed: an
// atom that is no name may turn up again with its arguments in another form.
func (s *scope) define(h *term) (equations []*term) {
	inner, _ := unsigned(h)
	var x, value *term
	switch {
	case h.Op() == logic.OpEq && !h.Arg(0).Type().IsNumber() && h.Arg(0).Type() != logic.BoolType:
		x, value = s.rewrite(h.Arg(0)), s.rewrite(h.Arg(1))
		if !s.canDefine(x, value) {
			x, value = value, x
		}
	case h.Op() == logic.OpEq || inner.Op() == logic.OpXor || inner.Op() == logic.OpEq && inner.Arg(0).Type() == logic.BoolType || inner.Op() == logic.OpVar:
		x, value = s.solve(s.rewrite(h))
	}
	if x == nil || !s.canDefine(x, value) {
		return nil
	}
	if isQuantity(x) {
		head, _ := s.application(x)
		if s.dormant[head] = append(s.dormant[head], s.rewrite(h)); head != nil && len(s.dormant[head]) > 1 {
			equations = s.dormant[head]
		}
	} else if !isName(x) {
		equations = []*term{s.rewrite(h)}
	}
	s.definitions[x] = value
	clear(s.memo)
	clear(s.plain.memo)
	return equations
}

// isName reports whether t is a variable or a field of one.
func isName(t *term) bool {
	return t.Op() == logic.OpVar || t.Op() == logic.OpField && isName(t.Arg(0))
}

// eagerness says how gladly each form of atom is replaced by its value.
var eagerness = map[logic.Op]int{
	logic.OpLen: 4, logic.OpExpect: 3, logic.OpVariance: 3, logic.OpVar: 2, logic.OpField: 1, logic.OpIndex: 1,
}

// canDefine keeps random values and quantities out of places where they cannot stand.
func (s *scope) canDefine(x, value *term) bool {
	return eagerness[x.Op()] > 0 && (x.Random() || !value.Random() || s.pointwise) && (x.Stateful() || !value.Stateful()) &&
		!s.contains(value, x)
}

// solve gives an atom and a value that it has where the normal form f is true, or nils.
func (s *scope) solve(f *term) (x, value *term) {
	const longest = 64
	var p poly // is 0 where f is true
	isNumber := f.Op() == logic.OpEq && isComparison(f)
	if isNumber {
		p = s.difference(f)
	} else {
		p = s.bits(not(f))
	}
	tried := 0
	for _, part := range p {
		if part.Mono.Degree() != 1 {
			continue
		}
		if tried++; tried > longest {
			break
		}
		y := part.Mono.First.Term
		if eagerness[y.Op()] == 0 || x != nil && (eagerness[y.Op()]-eagerness[x.Op()])<<32+y.Serial()-x.Serial() <= 0 {
			continue
		}
		var v *term
		switch rest := s.Scale(s.Sub(poly{part}, p), part.Coef.Inv()); {
		case !isNumber:
			v = s.renderBits(s.modTwo(rest))
		case y.Type() == logic.RealType || rest.Integral():
			v = s.Render(rest, y.Type())
		}
		if v != nil && s.canDefine(y, v) {
			x, value = y, v
		}
	}
	return x, value
}

// needs reports whether a side condition holds.
func (s *scope) needs(condition *term) bool {
	c := s.rewrite(condition)
	if s.granted != nil && c != no {
		*s.granted = append(*s.granted, condition)
		return true
	}
	if s.search(c, conditionEffort) {
		return true
	}
	if c != no {
		s.doubts++
	}
	return false
}

// decide rewrites a bool, to a literal if the facts settle it.
func (s *scope) decide(condition *term) *term {
	switch c := s.rewrite(condition); {
	case s.follows(c):
		return yes
	case s.follows(not(c)):
		return no
	default:
		s.doubts++
		return c
	}
}

// follows reports whether a normal form plainly follows from the facts.
func (s *scope) follows(c *term) bool { return s.search(c, glanceEffort) }

type question struct {
	goal *term
	effort
}

// search reports whether a normal form is found to follow from the nearest facts. It tries less once
// failures have cost several times the effort.
func (s *scope) search(c *term, limit effort) bool {
	if c == yes || c == no || !s.searches || s.wasted > maxSteps/8 {
		return c == yes
	}
	if s.wasted > 10*limit.steps {
		limit = leastEffort
	}
	answer, ok := s.answers[question{c, limit}]
	if !ok {
		const hops = 3
		steps, spent, doubts := s.Used(), s.wasted, s.doubts
		s.answers[question{c, limit}] = false // the search may come back to this question
		near, _ := s.connected(s.facts, c, hops)
		answer = s.refutes(append([]*term{not(c)}, near...), limit)
		s.answers[question{c, limit}], s.doubts = answer, doubts
		if !answer {
			s.wasted = spent + s.Used() - steps
		}
	}
	return answer
}

// known gives a literal for a bool atom that one fact settles, and otherwise the atom.
func (s *scope) known(t *term) *term {
	s.Spend(len(s.facts) / 16)
	for _, f := range s.facts {
		fact, positive := unsigned(f)
		if fact == t {
			return truth(positive)
		}
		if !isComparison(t) || !isComparison(fact) || fact.Arg(0) != t.Arg(0) {
			continue
		}
		// The two constants cut the line into five pieces, on each of which both comparisons are constant.
		a, b := rat.Of(fact.Arg(1)), rat.Of(t.Arg(1))
		var canBe [2]bool
		gap := a.Sub(b).Abs().Add(rat.One)
		for _, x := range [...]rat.Rat{a.Sub(gap), a, a.Add(b).Quo(rat.Int(2)), b, a.Add(gap)} {
			if satisfies(fact.Op(), x.Cmp(a)) == positive {
				holds := satisfies(t.Op(), x.Cmp(b))
				canBe[0], canBe[1] = canBe[0] || !holds, canBe[1] || holds
			}
		}
		if canBe[0] != canBe[1] {
			return truth(canBe[1])
		}
	}
	return t
}

// satisfies reports whether a comparison is true of sides whose difference has this sign.
func satisfies(op logic.Op, sign int) bool {
	return sign == 0 && op != logic.OpLt || sign < 0 && op != logic.OpEq
}
