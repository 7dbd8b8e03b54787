package prove

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// loop goes by the user's invariants, or unrolls a loop over a range of constants, or takes it as a fold.
func (r *run) loop(pre prop, loop logic.Comp, name string, keep keeping) theorem {
	if _, _, constant := loop.Range(); r.opaque && !constant {
		return r.framed(pre, r.sample(loop, name))
	}
	if r.conjecture.loop != nil && logic.Same(r.conjecture.loop, loop) {
		return r.byConjecture(pre, loop)
	}
	if r.mode != bare {
		if t := r.byInvariant(pre, loop); t.OK() {
			return t
		}
	}
	if _, _, constant := loop.Range(); constant && r.affordable(loop) {
		if t := r.unroll(pre, loop, name, keep); t.OK() || r.statements <= 2*maxStatements {
			return t
		}
	}
	if r.affordable(loop.Arg(3)) {
		r.statements += maxStatements / 64 // what it costs to seek closed forms
		if t := r.byFold(pre, loop); t.OK() {
			return t
		}
	}
	return r.framed(pre, r.sample(loop, name))
}

// unroll runs each round of a loop over a range of constants.
func (r *run) unroll(pre prop, loop logic.Comp, name string, keep keeping) theorem {
	lo, count, _ := loop.Range()
	if count == 0 {
		return r.by(kernel.HForEmpty, terms(pre, loop))
	}
	upTo := func(round int) term { return kernel.UpTo(loop, logic.Int(lo+int64(round))) }
	from, done, sofar := r.origin(pre), -1, r.by(kernel.HForEmpty, terms(pre, upTo(-1)))
	if keep == keepRounds {
		var e *execution
		if e, done = r.resume(from, int(count), upTo); e != nil {
			sofar = e.theorem
		}
	}
	for round := done + 1; round < int(count); round++ {
		t, ok := sofar.Triple()
		if !ok || r.statements > 2*maxStatements { // the estimate was far too low
			return none
		}
		body := reduce(loop.Round(logic.Int(lo+int64(round)), t.Value))
		if sofar = r.by(kernel.HForNext, terms(upTo(round)), sofar, r.comp(t.Post, body, name)); keep == keepRounds && sofar.OK() {
			r.remember(from, upTo(round), sofar)
		}
	}
	return sofar
}

// byFold derives a triple for a loop of any length from one generic round: its samples are a family of
// independent sources, and its state is a fold over them, in closed form where one is found.
func (r *run) byFold(pre prop, loop logic.Comp) theorem {
	pure := r.pure
	i, x := r.roundVariables(loop)
	inRange := logic.Conj(pure, kernel.InRange(loop, i))
	defer restore(&r.pure, pure)
	r.pure = inRange
	round := r.comp(inRange, reduce(loop.Round(i, x)), loop.Hint(1))
	if !round.OK() {
		return none
	}
	// What a round leaves known must not depend on the state, and need not repeat the plain facts.
	drawn := filter(kernel.Parts(round.Concl()), func(q prop) bool { return q != reduce(inRange) && !q.Mentions(x) })
	round = r.by(kernel.HAfter, nil, round, r.weaken(r.assume(round.Concl()), logic.Star(drawn...)))
	whole := r.by(kernel.HForFold, terms(loop, i, x), round)
	if !whole.OK() {
		return none
	}
	whole = r.by(kernel.HAfter, nil, whole, r.unzip(whole.Concl()))
	if whole = r.withPre(pre, r.framed(pre, whole)); !whole.OK() {
		return none
	}
	if closed := r.aside(func(p *prover) theorem { return p.closeForms(whole) }); closed.OK() {
		return closed
	}
	return whole
}

// roundVariables makes variables for the index and for the state at the start of a round.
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
