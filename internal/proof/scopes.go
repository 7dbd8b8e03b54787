package proof

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/phrase"
)

// within derives a theorem under a heading, which may name variables of its own.
func (w *walker) within(t kernel.Theorem, heading func() string) (lines []*Line) {
	w.nested++
	w.apart(func() {
		w.under(heading(), func() { w.assuming(t.Hyp(), func() { lines = w.derive(t, goal) }) })
	})
	w.nested--
	return lines
}

// forall puts a quantifier and the range of its variable in one heading.
func (w *walker) forall(t kernel.Theorem, x *logic.Term, body kernel.Theorem) []*Line {
	p := body.Concl()
	lo, hi, ranged := rangeOf(p, x)
	if !ranged {
		return w.state(t, w.within(body, func() string { return "forall " + w.Params(x) }))
	}
	for ruleOf(body) == kernel.Cut && ruleOf(premisesOf(body)[1]) == kernel.ImpliesIntro {
		w.derive(premisesOf(body)[0], reason)
		body = premisesOf(body)[1]
	}
	if ruleOf(body) == kernel.ImpliesIntro {
		body = premisesOf(body)[0]
	}
	from := w.within(body, func() string { return w.inRange(x, lo, hi) })
	if whole := logic.Ranged(logic.OpAllIn, x, lo, hi, p.Arg(1)); !aboutProgram(whole) {
		return w.say(t, w.news(whole), from)
	}
	return from
}

// rangeOf reads p as lo <= x <= hi -> Q.
func rangeOf(p logic.Prop, x *logic.Term) (lo, hi *logic.Term, ok bool) {
	if p.Op() != logic.OpImplies || p.Arg(0).Op() != logic.OpFact || x.Type() != logic.IntType || x.Random() {
		return nil, nil, false
	}
	b := p.Arg(0).Arg(0)
	if b.Op() != logic.OpAnd || len(b.Args()) != 2 || b.Arg(0).Op() != logic.OpLe || b.Arg(1).Op() != logic.OpLe {
		return nil, nil, false
	}
	lo, hi = b.Arg(0).Arg(0), b.Arg(1).Arg(1)
	return lo, hi, b.Arg(0).Arg(1) == x && b.Arg(1).Arg(0) == x && !lo.Mentions(x) && !hi.Mentions(x) && !lo.Random() && !hi.Random()
}

func (w *walker) inRange(x, lo, hi *logic.Term) string {
	return "forall " + w.Brief(x) + " in " + w.Brief(w.tidy(lo)) + ".." + w.Brief(w.tidy(hi))
}

// elementwise derives one part of an iterated ** from the same part of another.
func (w *walker) elementwise(sep, j *logic.Term, part kernel.Theorem) []*Line {
	if sideCondition(part.Concl()) {
		return nil
	}
	return w.within(part, func() string { return w.inRange(j, sep.Arg(0), sep.Arg(1)) })
}

// cases shows the first of the cases of a range of constants, where there are many.
func (w *walker) cases(all kernel.Theorem, as role) []*Line {
	const few = 3
	each := premisesOf(all)
	if ruleOf(all) != kernel.AndIntro || len(each) <= few {
		return w.derive(all, as)
	}
	before := len(w.lines)
	from := w.derive(each[0], as)
	done := 1
	// The first case of an invariant is before any round, so the second says more.
	if aboutProgram(each[1].Concl()) {
		from, done = w.derive(each[1], as), 2
	}
	if len(w.lines) > before {
		w.note("and %s, each with a proof of its own", phrase.Plural(len(each)-done, "more case"))
	}
	return from
}
