package prove

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A conjecture is a claim about the state that a loop ends in, taken as its invariant: what is claimed for the
// size n should hold after each round, with the rounds so far for n.
type conjecture struct {
	loop  logic.Comp
	state term // stands in claim for what the loop yields
	size  term
	claim prop
}

// conjectureFor finds the conjecture in a wp whose assertion is about one loop alone, and whose loop runs up to a
// parameter, give or take a constant. Otherwise it gives the zero conjecture.
func (p *prover) conjectureFor(c *facts, goal prop) conjecture {
	r := p.newRun(c, logic.FreshSerial(c.Concl(), goal))
	r.opaque = true
	t, ok := r.outermost(c.Concl(), goal.Arg(0)).Triple()
	if !ok {
		return conjecture{}
	}
	claim := reduce(logic.Instantiate(goal.Body(), t.Values))
	random := randomVars(claim)
	for _, law := range leavesOf(t.Post) {
		if state := sourceOf(law); len(random) != 1 || state != random[0] || law.Arg(1).Op() != logic.OpFor {
			continue
		}
		if sizes := logic.FreeVars(law.Arg(1).Arg(1)); len(sizes) == 1 && sizes[0].Type() == logic.IntType {
			about := filter(conjunctsOf(c.Knowledge().Sure...), func(b term) bool { return len(logic.FreeVars(b)) == 1 && b.Mentions(sizes[0]) })
			return conjecture{law.Arg(1), random[0], sizes[0], logic.Implies(logic.Fact(logic.And(about...)), claim)}
		}
	}
	return conjecture{}
}

// byConjecture derives a triple for a loop from the conjecture about it.
func (r *run) byConjecture(pre prop, loop logic.Comp) theorem {
	k := r.conjecture
	n := &induction{loop: loop}
	n.i, n.x = r.roundVariables(loop)
	// Before the round i, the loop has run as it would if it ended at i - 1.
	size := r.tidy(r.assuming(logic.True()), minus(plus(n.i, -1), kernel.At(loop.Arg(1), k.size, logic.Int(0), n.x, n.x)))
	n.stated, n.claims = terms(reduce(kernel.At(k.claim, k.size, size, k.state, n.x))), append(n.claims, nil)
	return r.induct(pre, n)
}
