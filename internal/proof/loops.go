package proof

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/phrase"
)

// unrolled annotates the first round of a loop that is written out. The assertion after the loop has the rest.
func (r *run) unrolled(t kernel.Theorem) {
	var rounds []kernel.Theorem // the last first
	for ; ruleOf(t) == kernel.HForNext; t = premisesOf(t)[0] {
		rounds = append(rounds, t)
	}
	first, loop := premisesOf(rounds[len(rounds)-1])[1], compOf(rounds[0])
	r.repeated++
	r.openRound(loop)
	r.note("the round with %s = %s", loop.Hint(0), r.Brief(loop.Arg(0)))
	r.triple(first)
	r.closeRound(loop)
	if len(rounds) > 1 {
		r.note("and %s", phrase.Plural(len(rounds)-1, "more round"))
	}
	if parts, ok := added(r.post, rounds[0].Concl()); ok {
		for _, part := range parts {
			r.nameSamples(part.Prop)
		}
	}
	r.repeated--
	r.rules, r.cites = nil, nil
	r.by(kernel.HForNext)
}

// openRound quotes the head of a loop.
func (r *run) openRound(loop logic.Comp) {
	at, body := r.spanOf(loop), r.spanOf(loop.Arg(3))
	if at.File == nil || body.File == nil {
		return
	}
	r.begin(at)
	r.quote(body.Start)
	r.alignWith(at.Start, 2)
}

// closeRound quotes what is left of a loop's body, but for a line that only closes it.
func (r *run) closeRound(loop logic.Comp) {
	if body := r.spanOf(loop.Arg(3)); body.File != nil && body.File == r.file {
		r.quote(lastInside(body))
		r.alignWith(r.spanOf(loop).Start, 2)
	}
}

// genericRound annotates one round of a loop at any index and state, which H-For/fold turns into all of them.
func (r *run) genericRound(loop logic.Comp, i, x *logic.Term, round kernel.Theorem) {
	r.openRound(loop)
	r.apart(func() {
		r.Reserve(i, x)
		inner := &run{walker: r.walker, post: round.Hyp(), text: r.news(round.Hyp())}
		inner.last = r.add(&Line{Kind: Known, Text: inner.text})
		r.assuming(round.Hyp(), func() { inner.triple(round) })
		r.closeRound(loop)
		triple, _ := round.Triple()
		if equations := inner.assign(loop.Hint(1), triple.Value); equations != nil {
			inner.rules = []string{kernel.HRet.Name()}
			inner.assert(inner.post, equations)
		}
		r.fold(round)
	})
	r.by(kernel.HForFold)
}

// fromWp annotates a computation of which a wp is known: a loop with an invariant, or a call with a contract.
func (r *run) fromWp(m logic.Comp, wp kernel.Theorem) {
	way := search(wp, func(t kernel.Theorem) bool { return ruleOf(t) == kernel.HFor })
	if way == nil || m.Op() != logic.OpFor {
		r.contract(wp)
		r.by(kernel.WpElim)
		return
	}
	_, terms, premises := way[len(way)-1].Step()
	r.openRound(m)
	r.nested++
	r.apart(func() {
		r.Reserve(terms[1], terms[2])
		if n := len(way) - 2; n >= 0 && ruleOf(way[n]) == kernel.Cut {
			r.fold(premisesOf(way[n])[0])
		}
		round := premises[0]
		r.note("the invariant holds on entry; suppose that it does before a round")
		r.add(&Line{Kind: Known, Text: r.news(logic.Conj(round.Hyp().Args()[1:]...)), Rules: []string{kernel.HFor.Name()}})
		r.assuming(round.Hyp(), func() { r.derive(round, goal) })
		r.closeRound(m)
		r.note("so it holds again, for the next %s", m.Hint(0))
	})
	r.nested--
	r.by(kernel.HFor)
}
