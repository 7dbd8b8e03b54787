package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/prove/masking"
	"github.com/lilac-logic/lilac/internal/seq"
)

// hide proves a goal about the space, by the trades that package masking plans.
func (s *space) hide(goal prop) theorem {
	wires, prepared := wiresOf(goal), map[term]term{}
	for _, w := range wires {
		prepared[w.Term.Key()] = s.prepared(w.Term)
	}
	problem := masking.Problem{Wires: wiresOf(logic.Replace(goal, prepared)), Blocks: s.blocks(), Serial: s.serial, Constants: s.constants()}
	for _, k := range s.masks {
		problem.Sources = append(problem.Sources, k.Source)
	}
	plan, err := masking.Solve(s.ctx, problem, valuesIn{s})
	if isLimit(err, masking.MaxSteps) || !s.promising(goal, problem, budget.Must(plan, err)) {
		return none
	}
	planned, forms := map[term]term{}, map[term]term{}
	for i, w := range problem.Wires {
		if planned[w.Term.Key()] == nil {
			planned[w.Term.Key()] = plan.Forms[i]
		}
	}
	for _, w := range wires {
		forms[w.Term.Key()] = logic.Replace(prepared[w.Term.Key()], planned)
	}
	finish := s.settle(logic.Replace(goal, forms))
	if !finish.OK() || !s.establish() {
		return none
	}
	for _, t := range plan.Trades {
		s.advance(t)
	}
	var equations []theorem
	for _, w := range wires {
		equations = append(equations, s.agree(w.Term, reduce(logic.Substitute(forms[w.Term.Key()], s.back))))
	}
	return s.conclude(goal, equations, finish)
}

// prepared writes a wire in the variables of the space. A short list that is made of separate elements is spelt out.
func (s *space) prepared(wire term) term {
	simplify := valuesIn{s}.Simplify
	wire = reduce(logic.Replace(wire, s.into))
	if wire.Type().IsList() && !isBundle(wire) && has(wire, logic.OpUpdate, logic.OpArray) {
		if n, constant := simplify(logic.App(logic.OpLen, wire)).Int64(); constant && n <= maxSpelt {
			return logic.Array(wire.Type().Elem(), seq.Map(itemsOf(wire, n), simplify)...)
		}
	}
	if s.inPieces && has(wire, logic.OpUpdate) {
		return reduce(s.resolved(wire, s.ambient().Knowledge().Sure))
	}
	return wire
}

// promising reports whether a plan leaves a goal that is plainly easier.
func (s *space) promising(goal prop, problem masking.Problem, plan *masking.Plan) bool {
	before := 0
	for i, w := range problem.Wires {
		before += len(randomVars(w.Term)) - len(randomVars(plan.Forms[i]))
	}
	changed := s.inPieces || len(plan.Trades) > 0 || before > 0
	if slices.ContainsFunc(problem.Wires, func(w masking.Wire) bool { return w.Part != 0 }) {
		return plan.Separate && (changed || goal.Op() == logic.OpGiven) || plan.Clean && len(plan.Trades) > 0
	}
	return changed && (plan.Clean || goal.Op() == logic.OpCompare)
}

// settle proves a goal about the variables of the space, without masking again.
func (s *space) settle(goal prop) theorem {
	defer restore(&s.unmasked, s.unmasked)
	s.unmasked = true
	return s.tentatively(func() theorem { return s.solve(s.generic(), goal) })
}

// conclude derives H ⊢ goal from a proof about the variables of the space, and from equations that relate the
// goal's terms to what those variables stand for.
func (s *space) conclude(goal prop, equations []theorem, generic theorem) theorem {
	instance := s.cut(s.holds, s.instantiate(generic, s.back))
	return s.by(kernel.Transfer, terms(goal), s.and(equations...), s.c.theorem, instance)
}

// agree shows that a wire is almost surely equal to its form. Remainders are compared one case of a coin at a time.
func (s *space) agree(wire, form term) theorem {
	if logic.Same(wire, form) {
		return s.by(kernel.EqualRefl, terms(wire, form), s.c.theorem)
	}
	const mostCoins = 4
	c, equal := s.c, logic.Eq(wire, form)
	if coins := coinsIn(equal); len(coins) > 0 && len(coins) <= mostCoins && has(equal, logic.OpMod) {
		c = s.with(c, s.coinByCoin(c, equal, coins))
	}
	return s.by(kernel.Congruence, terms(wire, form), c.theorem)
}

// coinByCoin derives that a bool is almost surely true, as it is for each value of some bool variables.
func (p *prover) coinByCoin(c *facts, b term, coins []term) theorem {
	e := logic.Var("B", logic.FreshSerial(b), logic.BoolType, true)
	cases := terms(e)
	for _, coin := range coins {
		var both []term
		for _, each := range cases {
			both = append(both, logic.Or(coin, each), logic.Or(logic.Not(coin), each))
		}
		cases = both
	}
	all, owned, is := logic.And(cases...), logic.Tuple(e, logic.Tuple(coins...)), map[term]term{e: b}
	joined := p.by(kernel.Congruence, terms(e, logic.Bool(true)), p.assume(logic.Conj(logic.Almost(all), logic.Own(owned))))
	each := p.by(kernel.Congruence, terms(logic.Substitute(all, is), logic.Bool(true)), c.theorem)
	return p.cut(p.and(each, p.compose(c, logic.Own(logic.Substitute(owned, is)))), p.instantiate(joined, is))
}

// coinsIn lists the bool variables of a term.
func coinsIn(t term) []term {
	return filter(logic.FreeVars(t), func(x term) bool { return x.Type() == logic.BoolType })
}

// wiresOf lists the random values that a goal speaks of, with tuples and arrays taken apart.
func wiresOf(goal prop) (wires []masking.Wire) {
	seen := map[masking.Wire]bool{}
	add := func(whole term, part int, law bool) {
		logic.Walk(whole, func(t term) bool {
			if !t.Random() || !t.Type().IsData() || t.Loose() || isBundle(t) || goal.Op() == logic.OpCompare && isEvent(t) {
				return hasVars(t)
			}
			if w := (masking.Wire{Term: t, Part: part, Law: law}); !seen[w] {
				seen[w], wires = true, append(wires, w)
			}
			return false
		})
	}
	body := goal
	for ; body.Op() == logic.OpGiven; body = body.Body() {
		add(body.Arg(0), masking.Condition, false)
	}
	for i, part := range kernel.Parts(body) {
		add(part, i, part.Op() != logic.OpOwn)
	}
	return wires
}

// isEvent reports whether a term only turns the values in it into an event or a quantity.
func isEvent(t term) bool {
	switch t.Op() {
	case logic.OpToReal, logic.OpInd:
		return true
	case logic.OpAnd, logic.OpOr:
		return t.Type() == logic.BoolType
	case logic.OpEq:
		return t.Arg(0).Type() != logic.BoolType || !t.Arg(0).Random() || !t.Arg(1).Random()
	}
	return false
}

// valuesIn answers the planner's questions from the duplicable facts of a space.
type valuesIn struct{ *space }

func (v valuesIn) Simplify(t term) term { return v.surely(v.ambient().Knowledge().Sure, t) }

func (v valuesIn) Length(list term) term { return statedLength(v.ambient(), list) }

func (v valuesIn) Equal(a, b term) bool {
	return algebra.Valid(v.ctx, v.ambient().Knowledge().All(), logic.Eq(a, b)) == nil
}

func (v valuesIn) Cancels(factor, modulus term) bool {
	factor = reduce(factor)
	return v.shows(v.ambient(), kernel.Coprime(factor, modulus, inverses(v.ambient(), factor)))
}

// inverses suggests witnesses that a factor is a unit: the residues of a small constant, or else the parameters.
func inverses(c *facts, factor term) (list []term) {
	const most = 32
	if a, constant := factor.Int64(); constant {
		for w := int64(1); w < min(max(a, -a), most); w++ {
			list = append(list, logic.Int(w))
		}
		return list
	}
	list = filter(logic.FreeVars(c.pure()), func(x term) bool { return x.Type() == logic.IntType && !x.Random() })
	return list[:min(len(list), most)]
}

// constants lists the deterministic terms that something random is almost surely equal to.
func (s *space) constants() (list []term) {
	for _, t := range conjunctsOf(s.ambient().Knowledge().Almost...) {
		if t.Op() == logic.OpEq && t.Arg(0).Random() != t.Arg(1).Random() {
			list = append(list, filter(t.Args(), func(side term) bool { return !side.Random() })...)
		}
	}
	if len(s.ambient().Knowledge().Almost) > 0 {
		list = append(list, logic.Bool(false))
	}
	return logic.Distinct(list)
}
