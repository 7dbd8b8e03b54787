package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// automatic derives a triple for a loop of any length from one generic round: its samples are a family of
// independent sources, and its state is a fold over them, in closed form where one is found.
func (r *run) automatic(pre prop, loop logic.Comp) theorem {
	pure := r.pure
	i, x := r.roundVariables(loop)
	inRange := logic.Conj(pure, kernel.InRange(loop, i))
	defer func() { r.pure = pure }()
	r.pure = inRange
	round := r.comp(inRange, r.reduce(loop.Round(i, x)), loop.Hint(1))
	if !round.OK() {
		return none
	}
	// What a round leaves known must not depend on the state, and need not repeat the plain facts.
	drawn := filter(kernel.Parts(round.Concl()), func(q prop) bool { return q != r.reduce(inRange) && !q.Mentions(x) })
	round = r.by(kernel.HAfter, nil, round, r.weaken(r.assume(round.Concl()), logic.Star(drawn...)))
	whole := r.by(kernel.HForFold, terms(loop, i, x), round)
	if !whole.OK() {
		return none
	}
	whole = r.by(kernel.HAfter, nil, whole, r.unzip(whole.Concl()))
	if whole = r.from(pre, r.framed(pre, whole)); !whole.OK() {
		return none
	}
	if closed := r.aside(func(p *prover) theorem { return p.closeForms(whole) }); closed.OK() {
		return closed
	}
	return whole
}

func (r *run) roundVariables(loop logic.Comp) (i, x term) {
	r.next++
	return logic.Var(loop.Hint(0), r.next-1, logic.IntType, false), r.ghost(loop.Hint(1), loop.Arg(2).Type())
}

// unzip gives each sample of a round an iterated ** of its own.
func (p *prover) unzip(post prop) theorem {
	sep := kernel.Parts(post)[0]
	if sep.Body().Op() != logic.OpStar {
		return p.assume(post)
	}
	return p.by(kernel.Monotone, terms(post), p.by(kernel.SepUnzip, terms(sep)))
}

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

func (p *prover) components(part, init, step term) (list []component) {
	if part.Type().Kind() != logic.KindTuple {
		return []component{{part, p.reduce(init), p.reduce(step)}}
	}
	for k := range part.Type().Fields() {
		list = append(list, p.components(logic.Field(part, k), logic.Field(init, k), logic.Field(step, k))...)
	}
	return list
}

// closeForms restates the triple of a loop with the closed forms that induction confirms.
func (p *prover) closeForms(whole theorem) theorem {
	t, _ := whole.Triple()
	post, serial := p.facts(p.assume(t.Post)), t.Serial()+1
	loop := t.Value.Arg(0)
	e := &recurrence{prover: p, fold: t.Value, loop: loop, pure: post.pure(), serial: serial + 2}
	e.i, e.x = logic.Var(loop.Hint(0), serial, logic.IntType, false), logic.Var(loop.Hint(1), serial+1, loop.Arg(2).Type(), true)
	e.round = p.facts(p.assume(logic.Conj(e.pure, kernel.InRange(loop, e.i))))
	all := p.components(e.x, loop.Arg(2), loop.Round(e.i, e.x).Arg(0))
	open := slices.Clone(all)
	for before := -1; before != len(open); {
		if before, open = len(open), slices.DeleteFunc(open, func(c component) bool { return e.solve(c, all) }); before == len(open) && e.solveTogether(open) {
			solved := replacements(e.solved)
			open = slices.DeleteFunc(open, func(c component) bool { return solved[c.part.Key()] != nil })
		}
	}
	for _, c := range open {
		if c.part.Type().Kind() == logic.KindList {
			e.confirm(solution{logic.App(logic.OpLen, c.part), e.length(c.init)})
		}
	}
	if len(e.solved) == 0 {
		return none
	}
	return e.finish(whole, p.cut(p.leaf(post, e.pure), e.induct()))
}

func (e *recurrence) solve(c component, all []component) bool {
	for _, guess := range e.guesses(c, all) {
		if e.confirm(solution{c.part, e.reduce(guess)}) {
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
		if steps = append(steps, e.kept(with, s)); !steps[len(steps)-1].OK() {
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
	return e.fact(e.facts(e.assume(e.pure)), kernel.At(invariantOf(s), e.i, e.loop.Arg(0), e.x, e.loop.Arg(2)))
}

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
	known, plain := e.facts(e.and(facts, e.weaken(e.assume(whole.Concl()), e.pure))), e.facts(e.assume(e.pure))
	end := e.simplify(plain, kernel.End(e.loop))
	final := func(t term) term { return e.reduce(kernel.At(t, e.i, end, e.x, e.fold)) }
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
