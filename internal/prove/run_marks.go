package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
	"github.com/lilac-logic/lilac/internal/unit"
)

// mark runs an `assert` or a `use`.
func (r *run) mark(pre prop, m logic.Comp) theorem {
	t := r.by(kernel.HRet, terms(pre, m))
	if r.mode == bare {
		return t
	}
	if more := r.annotate(pre, m); more.OK() && !logic.Same(more.Concl(), pre) {
		return r.by(kernel.HAfter, nil, t, more)
	}
	return t
}

// annotate derives from h the same with what a mark adds, or gives the zero Theorem.
func (p *prover) annotate(h prop, mark logic.Comp) theorem {
	site, values := p.library.unit.Sites[mark.Site()], seq.Map(fieldsOf(mark.Arg(0)), reduce)
	return p.aside(func(p *prover) theorem {
		found := []theorem{p.assume(h)}
		if site.Callee != nil {
			for _, lemma := range p.library.ensured(p.ctx, site.Callee) {
				if lemma = p.atArguments(lemma, site.Callee, values); lemma.OK() {
					found = append(found, p.cut(p.solve(h, lemma.Hyp()), lemma))
				}
			}
		}
		for _, assertion := range site.Props {
			found = append(found, p.solve(h, annotationAt(assertion, site.Vars, values)))
		}
		return p.and(filter(found, theorem.OK)...)
	})
}

// annotationAt gives an annotation at the values of its variables. A deterministic one whose value is not
// plainly so is pinned to it.
func annotationAt(q prop, vars, values []term) prop {
	by := map[term]term{}
	for i, x := range vars {
		if by[x] = values[i]; values[i].Random() && !x.Random() {
			q = logic.Pin(x, x, q)
		}
	}
	return logic.Substitute(q, by)
}

// stepsBefore derives from a lemma's precondition the same with what its steps add, up to a claim.
func (p *prover) stepsBefore(c *unit.Claim) theorem {
	t := p.assume(c.Owner.Pre)
	if c.Owner.Body.Op() != logic.OpDo {
		return t
	}
	for _, step := range logic.Steps(c.Owner.Body.Arg(0)) {
		mark := step.Arg(1)
		if mark.Op() != logic.OpMark || slices.Contains(p.library.unit.Sites[mark.Site()].Claims, c) {
			break
		}
		from := origin{pre: t.Concl(), comp: mark}
		e := p.library.execution(from)
		if e == nil {
			e = p.library.remember(from, &execution{theorem: p.annotate(t.Concl(), mark)}, 1)
		}
		if e.OK() {
			t = p.cut(t, e.theorem)
		}
	}
	return t
}
