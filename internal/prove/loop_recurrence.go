package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A recurrence is a fold whose closed form is sought, one component of its state at a time.
type recurrence struct {
	*prover
	fold, loop term
	i, x       term // the index and the state at the start of a round
	pure       prop
	round      *facts // what is known in a round
	solved     []solution
	steps      []theorem // that a round keeps each of those true
	serial     int
}

// A solution says that part, of the state, is value before the round i.
type solution struct{ part, value term }

// A component is a part of the state that is not a tuple.
type component struct {
	part, init, step term
}

// components takes a state apart, beside its value at the start and after a round.
func components(part, init, step term) (list []component) {
	if !part.Type().IsTuple() {
		return []component{{part, reduce(init), reduce(step)}}
	}
	for k := range part.Type().Fields() {
		list = append(list, components(logic.Field(part, k), logic.Field(init, k), logic.Field(step, k))...)
	}
	return list
}

// closeForms restates the triple of a loop with the closed forms that induction confirms.
func (p *prover) closeForms(whole theorem) theorem {
	t, _ := whole.Triple()
	post, serial := p.assuming(t.Post), t.Serial()+1
	loop := t.Value.Arg(0)
	e := &recurrence{prover: p, fold: t.Value, loop: loop, pure: post.pure(), serial: serial + 2}
	e.i, e.x = logic.Var(loop.Hint(0), serial, logic.IntType, false), logic.Var(loop.Hint(1), serial+1, loop.Arg(2).Type(), true)
	e.round = p.assuming(logic.Conj(e.pure, kernel.InRange(loop, e.i)))
	all := components(e.x, loop.Arg(2), loop.Round(e.i, e.x).Arg(0))
	open := slices.Clone(all)
	for before := -1; before != len(open); {
		if before, open = len(open), slices.DeleteFunc(open, func(c component) bool { return e.solveAlone(c, all) }); before == len(open) && e.solveTogether(open) {
			solved := replacements(e.solved)
			open = slices.DeleteFunc(open, func(c component) bool { return solved[c.part.Key()] != nil })
		}
	}
	for _, c := range open {
		if c.part.Type().IsList() {
			e.confirm(solution{logic.App(logic.OpLen, c.part), e.length(e.round, c.init)})
		}
	}
	if len(e.solved) == 0 {
		return none
	}
	return e.finish(whole, p.cut(p.leaf(post, e.pure), e.induct()))
}

// solveAlone keeps the first guess at a component that is confirmed.
func (e *recurrence) solveAlone(c component, all []component) bool {
	for _, guess := range e.guesses(c, all) {
		if e.confirm(solution{c.part, reduce(guess)}) {
			return true
		}
	}
	return false
}

// solveTogether finds a best key that the first round always sets, alone or with another component.
func (e *recurrence) solveTogether(open []component) bool {
	for _, best := range open {
		for _, other := range open {
			if other.part != best.part && !uses(best.step, other.part) {
				continue
			}
			if slices.ContainsFunc(e.opened(best, other), func(guess []solution) bool { return e.confirm(guess...) }) {
				return true
			}
		}
	}
	return false
}

// confirm keeps some solutions if they hold at the start, and each round keeps them true.
func (e *recurrence) confirm(guess ...solution) bool {
	with := slices.Concat(e.solved, guess)
	steps := slices.Clip(e.steps)
	for _, s := range guess {
		if s.value.Mentions(e.x) || !e.atStart(s).OK() {
			return false
		}
		if steps = append(steps, e.preserved(with, s)); !steps[len(steps)-1].OK() {
			return false
		}
	}
	e.solved, e.steps = with, steps
	return true
}

func invariantOf(solutions ...solution) prop {
	equations := make([]prop, len(solutions))
	for k, s := range solutions {
		equations[k] = logic.Fact(logic.Eq(s.part, s.value))
	}
	return logic.Conj(equations...)
}

func replacements(solutions []solution) map[term]term {
	by := map[term]term{}
	for _, s := range solutions {
		by[s.part.Key()] = s.value
	}
	return by
}

func (e *recurrence) atStart(s solution) theorem {
	return e.fact(e.assuming(e.pure), kernel.At(invariantOf(s), e.i, e.loop.Arg(0), e.x, e.loop.Arg(2)))
}

// induct derives that all the solutions hold when the loop ends.
func (e *recurrence) induct() theorem {
	all := e.solved
	var starts, steps []theorem
	known := e.assume(logic.Conj(e.pure, kernel.InRange(e.loop, e.i), invariantOf(all...)))
	for k, s := range all {
		step := e.steps[k]
		starts, steps = append(starts, e.atStart(s)), append(steps, e.cut(e.weaken(known, step.Hyp()), step))
	}
	return e.by(kernel.Induction, terms(e.fold, e.i, e.x, invariantOf(all...)), e.and(starts...), e.and(steps...))
}

// finish puts the closed forms in the triple's value, and the lengths that remain in its postcondition.
func (e *recurrence) finish(whole, facts theorem) theorem {
	if !facts.OK() {
		return none
	}
	known, plain := e.facts(e.and(facts, e.weaken(e.assume(whole.Concl()), e.pure))), e.assuming(e.pure)
	end := e.simplify(plain, kernel.End(e.loop))
	final := func(t term) term { return reduce(kernel.At(t, e.i, end, e.x, e.fold)) }
	by, lengths := map[term]term{}, []theorem{e.assume(whole.Concl())}
	for _, s := range e.solved {
		if s.part.Op() == logic.OpLen {
			lengths = append(lengths, e.fact(known, final(invariantOf(s))))
		} else {
			by[s.part.Key()] = e.tidy(plain, final(s.value))
		}
	}
	value := final(logic.Replace(spelledOut(e.x), by))
	if len(by) > 0 {
		whole = e.by(kernel.HValue, nil, whole, e.fact(known, logic.Fact(logic.Eq(e.fold, value))))
	}
	post := e.and(filter(lengths, theorem.OK)...)
	if len(lengths) == 1 || !post.OK() {
		return whole
	}
	return e.by(kernel.HAfter, nil, whole, e.weaken(post, logic.Star(post.Concl().Args()...)))
}

// preserved derives that a round keeps one of the solutions true.
func (e *recurrence) preserved(all []solution, s solution) theorem {
	c := e.assuming(logic.Conj(e.pure, kernel.InRange(e.loop, e.i), invariantOf(all...)))
	goal := kernel.At(invariantOf(s), e.i, plus(e.i, 1), e.x, e.loop.Round(e.i, e.x).Arg(0))
	switch t := e.fact(c, goal); {
	case t.OK():
		return t
	case s.value.Op() == logic.OpTabulate:
		return e.preservedByElements(c, reduce(goal))
	case has(s.value, logic.OpArgmin, logic.OpArgmax):
		return e.factByCases(c, reduce(goal), e.started(), conditionOf(reduce(goal).Arg(0)))
	}
	return none
}

// preservedByElements shows that a written array equals a comprehension, at the written position and at any other. With
// the position put in, the two elements are the same formula, whatever arithmetic would make of it.
func (e *recurrence) preservedByElements(c *facts, goal prop) theorem {
	written := subterms(goal, is(logic.OpUpdate))
	if len(written) == 0 || written[0].Arg(1).Random() {
		return none
	}
	// The lists get names, so that arithmetic is not tempted to look into their elements when it puts the cases together.
	left, right, at, j := goal.Arg(0).Arg(0), goal.Arg(0).Arg(1), written[0].Arg(1), e.index()
	a, b := logic.Var("A", j.Serial()+1, left.Type(), true), logic.Var("B", j.Serial()+2, left.Type(), true)
	agree := func(at term) term { return logic.Eq(logic.App(logic.OpIndex, a, at), logic.App(logic.OpIndex, b, at)) }
	length := func(list term) term { return logic.App(logic.OpLen, list) }
	elsewhere := logic.Fact(logic.App(logic.OpAll, logic.Tabulate(j, logic.Int(1), length(b), logic.Or(logic.Eq(j, at), agree(j)))))
	there := logic.Or(logic.Not(logic.Between(logic.Int(1), at, length(b))), agree(at))
	cases := logic.Conj(logic.Fact(logic.Eq(length(a), length(b))), logic.Fact(there), elsewhere)
	joined := e.by(kernel.Instantiate, terms(a, left, b, right), e.fact(e.assuming(cases), logic.Fact(logic.Eq(a, b))))
	if !joined.OK() {
		return none
	}
	return e.cut(e.eachConjunct(joined.Hyp(), func(part prop) theorem { return e.fact(c, part) }), joined)
}

// conditionOf gives the condition of the conditional on the left of an equation, or true.
func conditionOf(equation term) term {
	if equation.Op() == logic.OpEq && equation.Arg(0).Op() == logic.OpIf {
		return equation.Arg(0).Arg(0)
	}
	return logic.Bool(true)
}

// factByCases shows a sure fact in each case of two conditions, which is less for arithmetic to search at once.
func (p *prover) factByCases(c *facts, goal prop, a, b term) theorem {
	var cases []theorem
	for _, first := range terms(a, logic.Not(a)) {
		for _, second := range terms(b, logic.Not(b)) {
			if cases = append(cases, p.fact(c, logic.Fact(logic.Or(first, second, goal.Arg(0))))); !cases[len(cases)-1].OK() {
				return none
			}
		}
	}
	return p.fact(p.facts(p.and(cases...)), goal)
}
