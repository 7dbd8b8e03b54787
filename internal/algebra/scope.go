package algebra

import (
	"math"
	"slices"

	"github.com/lilac-logic/lilac/internal/algebra/rat"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A scope rewrites terms to normal forms that equal them wherever its facts and definitions hold.
type scope struct {
	*engine
	facts []*term // in normal form
	// definitions gives values to atoms. All the scopes that come from one set of hypotheses share it.
	definitions map[*term]*term
	// plain has the definitions and no facts, and never searches.
	plain    *scope
	searches bool
	branches int // how many conditions of enclosing conditionals are among the facts
	// granted, unless nil, collects side conditions, which are then taken to hold.
	granted *[]*term

	memo    map[*term]rewritten
	answers map[question]bool
}

// valid reports whether the hypotheses imply the goal. Those that share no variable with it, even
// through others, can only help by contradicting each other, so they get a brief look at the end.
func (e *engine) valid(hyps []*term, goal *term) bool {
	goals := slices.DeleteFunc(conjuncts(goal), func(g *term) bool {
		return slices.Contains(hyps, g) || g.Op() == logic.OpEq && g.Arg(0) == g.Arg(1)
	})
	if len(goals) == 0 {
		return true
	}
	near, far := e.connected(hyps, goal, math.MaxInt)
	if e.proves(near, goals) {
		return true
	}
	if goal.Closed() {
		return len(far) > 0 && e.proves(hyps, []*term{no})
	}
	const most, largest = 32, 32
	far = slices.DeleteFunc(far[max(0, len(far)-most):], func(h *term) bool { return measure(h, largest) >= largest })
	s := e.assume(nil).plain
	return len(far) > 0 && s.refutes(mapped(far, s.rewrite), glanceEffort)
}

// manageable splits hypotheses, and drops those so much larger than t that they would use up its steps.
func manageable(hyps []*term, t *term) []*term {
	const large = 1000
	limit := 0
	return slices.DeleteFunc(conjuncts(hyps...), func(h *term) bool {
		if measure(h, large) < large {
			return false
		}
		if limit == 0 {
			limit = large + 4*measure(t, maxSteps)
		}
		return measure(h, limit) >= limit
	})
}

// proves moves the premises of each goal among the hypotheses, where rewriting can use them.
func (e *engine) proves(hyps, goals []*term) bool {
	var s *scope
	for _, goal := range goals {
		if premise, rest := e.premise(goal); premise != nil {
			if !e.proves(conjuncts(append(slices.Clip(hyps), premise)...), conjuncts(rest)) {
				return false
			}
			continue
		}
		if s == nil {
			s = e.assume(hyps)
		}
		for _, g := range conjuncts(s.rewrite(goal)) {
			if !s.plain.refutes(append([]*term{not(g)}, s.facts...), goalEffort) {
				return false
			}
		}
	}
	return true
}

// premise writes a disjunction, or a statement about a whole range, as an implication.
func (e *engine) premise(goal *term) (premise, rest *term) {
	switch args := goal.Args(); {
	case goal.Op() == logic.OpOr && len(args) > 1:
		return and(mapped(args[:len(args)-1], not)...), args[len(args)-1]
	case goal.Op() == logic.OpAll && args[0].Op() == logic.OpTabulate:
		j := e.fresh()
		return inRange(args[0], j), element(args[0], j)
	}
	return nil, nil
}

// assume gives the scope of some hypotheses.
func (e *engine) assume(hyps []*term) *scope {
	plain := &scope{engine: e, definitions: map[*term]*term{}, memo: map[*term]rewritten{}}
	plain.plain = plain
	var facts, doubtful []*term
	for _, h := range hyps {
		if equation := plain.define(h); equation != nil {
			facts = append(facts, equation)
		}
	}
	for _, h := range hyps {
		before := e.doubts
		if facts = append(facts, plain.rewrite(h)); e.doubts != before {
			doubtful = append(doubtful, h)
		}
	}
	s := plain.given(facts...)
	s.searches = true
	if len(doubtful) == 0 {
		return s
	}
	// A hypothesis may simplify itself away here, which is why its first form stays.
	return s.given(mapped(doubtful, s.rewrite)...)
}

// given gives a scope with more facts, which are in normal form.
func (s *scope) given(facts ...*term) *scope {
	s.spend(8 + len(s.facts)/4)
	inner := *s
	inner.facts, inner.memo, inner.answers = slices.Clip(s.facts), map[*term]rewritten{}, map[question]bool{}
	for _, f := range conjuncts(facts...) {
		if !slices.Contains(s.facts, f) {
			inner.facts = append(inner.facts, f)
		}
	}
	return &inner
}

// define solves a hypothesis for an atom, if it can. It gives the equation if that is still needed,
// as it is unless the atom is a variable: the atom may turn up again with its arguments in another form.
func (s *scope) define(h *term) (equation *term) {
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
	if x.Op() != logic.OpVar {
		equation = s.rewrite(h)
	}
	s.definitions[x] = value
	clear(s.memo)
	return equation
}

// eagerness says how gladly each form of atom is replaced by its value.
var eagerness = map[logic.Op]int{
	logic.OpLen: 4, logic.OpExpect: 3, logic.OpVariance: 3, logic.OpVar: 2, logic.OpField: 1, logic.OpIndex: 1,
}

// canDefine keeps random values and quantities out of places where they cannot stand.
func (s *scope) canDefine(x, value *term) bool {
	return eagerness[x.Op()] > 0 && (x.Random() || !value.Random()) && (x.Stateful() || !value.Stateful()) &&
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
	for _, part := range p[:min(len(p), longest)] {
		if part.mono.degree() != 1 {
			continue
		}
		y := part.mono.first.term
		if eagerness[y.Op()] == 0 || x != nil && (eagerness[y.Op()]-eagerness[x.Op()])<<32+y.Serial()-x.Serial() <= 0 {
			continue
		}
		var v *term
		switch rest := s.scale(s.sub(poly{part}, p), part.coef.Inv()); {
		case !isNumber:
			v = s.renderBits(s.modTwo(rest))
		case y.Type() == logic.RealType || rest.integral():
			v = s.render(rest, y.Type())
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

// search reports whether a normal form is found to follow from the nearest facts.
func (s *scope) search(c *term, limit effort) bool {
	if c == yes || c == no || !s.searches || s.sideSpent > maxSideSteps {
		return c == yes
	}
	answer, ok := s.answers[question{c, limit}]
	if !ok {
		const hops = 3
		steps, doubts := s.steps, s.doubts
		near, _ := s.connected(s.facts, c, hops)
		answer = s.plain.refutes(append([]*term{not(c)}, near...), limit)
		s.answers[question{c, limit}], s.doubts = answer, doubts
		s.sideSpent += s.steps - steps
	}
	return answer
}

// known gives a literal for a bool atom that one fact settles, and otherwise the atom.
func (s *scope) known(t *term) *term {
	s.spend(len(s.facts) / 16)
	for _, f := range s.facts {
		fact, positive := unsigned(f)
		if fact == t {
			return truth(positive)
		}
		if !isComparison(t) || !isComparison(fact) || fact.Arg(0) != t.Arg(0) {
			continue
		}
		// The two constants cut the line into five pieces, on each of which both comparisons are constant.
		a, b := valueOf(fact.Arg(1)), valueOf(t.Arg(1))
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
