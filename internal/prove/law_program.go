package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// byContract trades a program for the law that its contract gives its result, in the goal or in a hypothesis.
func (p *prover) byContract(c *facts, goal prop) theorem {
	x, pure := goal.Arg(0), p.allPure(c)
	for _, contract := range p.lawsOfProgram(c, goal.Arg(1)) {
		stated := logic.Law(x, contract.Concl().Body().Arg(1))
		if t := p.by(kernel.LawEquiv, terms(goal), pure, contract, p.prove(c, stated)); t.OK() {
			return t
		}
	}
	var more []theorem
	for _, law := range c.each(logic.OpLaw) {
		for _, contract := range p.lawsOfProgram(c, law.Arg(1)) {
			more = append(more, p.by(kernel.LawEquiv, terms(logic.Law(law.Arg(0), contract.Concl().Body().Arg(1))), pure, contract, p.leaf(c, law)))
		}
	}
	if extended := p.with(c, more...); extended != c {
		return p.prove(extended, goal)
	}
	return none
}

// lawsOfProgram derives, from the pure facts and a callee's contracts, theorems wp Y <- call :: Y ~ N.
func (p *prover) lawsOfProgram(c *facts, call logic.Comp) (found []theorem) {
	if call.Op() != logic.OpCall {
		return nil
	}
	for _, contract := range p.contractsAt(call) {
		for _, law := range leavesOf(contract.Concl().Body()) {
			if law.Op() == logic.OpLaw && law.Arg(0).Op() == logic.OpBound && !law.Arg(1).Loose() {
				met := p.cut(p.solve(c.pure(), contract.Hyp()), contract)
				found = append(found, p.then(met, kernel.Yields(call, law.Arg(1))))
			}
		}
	}
	return filter(found, theorem.OK)
}

// A basis describes a program's result as a function of some of its parts, which are independent samples.
type basis struct {
	// result is a variable for the whole result, and parts the ways from it to each sample.
	result term
	parts  []term
	laws   []logic.Comp
	// whole is the result in terms of samples, a variable for all the parts together.
	samples, whole term
}

// bySamples proves X ~ program(args), where the program yields independent samples and functions of them. It
// shows the same of X: that its parts have those laws, and that the rest of it is the same function of them.
func (p *prover) bySamples(c *facts, goal prop) theorem {
	x, call := goal.Arg(0), goal.Arg(1)
	if call.Op() != logic.OpCall {
		return none
	}
	r := p.newRun(c, logic.FreshSerial(c.Concl(), goal))
	if !r.affordable(call) {
		return none
	}
	run := p.by(kernel.HCall, terms(call), r.comp(reduce(c.pure()), reduce(call.Inline()), "Y"))
	t, ok := run.Triple()
	if !ok {
		return none
	}
	post := p.assuming(t.Post)
	b := basisOf(post, t.Value, r.next)
	if b == nil {
		return none
	}
	here := p.built(c, b, x)
	if !here.OK() {
		return none
	}
	yields := reduce(kernel.Yields(call, here.Concl().Arg(1)))
	contract := p.by(kernel.WpIntro, terms(yields), p.oneStep(yields.Arg(0), run), p.built(post, b, t.Value))
	return p.by(kernel.LawEquiv, terms(goal), p.allPure(c), contract, here)
}

// basisOf takes for each source of a value the part that is that source, or else one of its type that mentions
// it. It gives nil if those do not make up the value.
func basisOf(post *facts, value term, serial int) *basis {
	const most = 64
	b := &basis{result: logic.Var("Y", serial, value.Type(), true)}
	var parts, ways, chosen []term
	eachPart(value, b.result, func(part, at term) {
		if !isBundle(part) {
			parts, ways = append(parts, part), append(ways, at)
		}
	})
	for _, law := range post.each(logic.OpLaw) {
		source := sourceOf(law)
		if source == nil || len(parts) > most {
			return nil
		}
		i := slices.Index(parts, source)
		if i < 0 {
			i = slices.IndexFunc(parts, func(part term) bool {
				return part.Type() == source.Type() && part.Op() != logic.OpVar && part.Mentions(source) && !slices.Contains(chosen, part)
			})
		}
		if i >= 0 {
			chosen, b.parts, b.laws = append(chosen, parts[i]), append(b.parts, ways[i]), append(b.laws, law.Arg(1))
		}
	}
	b.samples = logic.Var("S", serial+1, logic.Group(chosen).Type(), true)
	if b.whole = byWayOf(value, logic.Group(chosen), b.samples); len(chosen) == 0 || len(randomVars(b.whole)) > 1 {
		return nil
	}
	return b
}

// built derives that x has the law that a basis describes.
func (p *prover) built(c *facts, b *basis, x term) theorem {
	laws := make([]prop, len(b.parts))
	for i, part := range b.parts {
		laws[i] = logic.Law(substitute(part, b.result, x), b.laws[i])
	}
	joint := p.prove(c, logic.Star(laws...))
	if len(laws) > 1 && joint.OK() {
		joint = p.cut(joint, p.by(kernel.UnifFuse, terms(joint.Concl())))
	}
	t := p.by(kernel.LawMap, terms(b.samples, b.whole), joint)
	if !t.OK() || logic.Same(t.Concl().Arg(0), x) {
		return t
	}
	return p.by(kernel.TransferDist, nil, p.prove(c, logic.Equal(t.Concl().Arg(0), x)), t)
}
