package proof

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

func (r *run) by(rule *kernel.Rule) {
	if !slices.Contains(r.rules, rule.Name()) {
		r.rules = append(r.rules, rule.Name())
	}
}

// triple annotates the inside of one computation, and notes the rules that account for the whole of it.
func (r *run) triple(t kernel.Theorem) {
	rule, terms, premises := t.Step()
	m := compOf(t)
	switch rule {
	case kernel.HDo:
		r.enter(r.spanOf(m))
		r.block(chainOf(premises[0], nil))
	case kernel.HIf:
		r.branches(m, premises)
	case kernel.HCall:
		r.inline(m, premises[0])
	case kernel.HForNext:
		r.unrolled(t)
	case kernel.HForFold:
		r.genericRound(m, terms[1], terms[2], premises[0])
	case kernel.WpElim:
		r.fromWp(m, premises[0])
	case kernel.HConj:
		r.triple(premises[0])
		r.contract(premises[1])
		r.by(rule)
	case kernel.HFrame:
		if r.triple(premises[0]); !logic.Same(terms[0], logic.True()) {
			r.by(rule)
		}
	case kernel.HAfter, kernel.HValue:
		r.triple(premises[0])
		r.consequence(m, premises[1])
	case kernel.HBefore:
		r.triple(premises[1])
	case kernel.HWitness:
		r.triple(premises[0])
	default:
		r.by(rule)
	}
}

func (r *run) branches(m logic.Comp, arms []kernel.Theorem) {
	quiet := r.quiet
	if at := r.spanOf(m.Arg(1)); at.File != nil {
		r.quiet = at.Line()
	}
	for _, arm := range arms {
		r.triple(arm)
	}
	r.quiet, r.rules = quiet, nil
	r.by(kernel.HIf)
}

// inline annotates the body of a callee, under its call.
func (r *run) inline(call logic.Comp, body kernel.Theorem) {
	if at := r.spanOf(call); at.File != nil && at.File == r.file {
		r.quote(at.End - 1)
		r.alignWith(at.Start, 0)
	}
	// A callee is shown at its first call, and not too far down, so that the outline stays as short as the source.
	const deepest = 8
	if callee := call.Arg(0); !r.inlined[callee] && r.nested < deepest {
		r.inlined[callee] = true
		r.nested++
		outer, quiet := r.cursor, r.quiet
		r.under("in "+r.Brief(call), func() {
			r.cursor, r.quiet = cursor{}, 0
			if ruleOf(body) == kernel.HDo {
				r.enterBody(r.spanOf(compOf(body)))
				r.block(chainOf(premisesOf(body)[0], nil))
			}
		})
		r.cursor, r.quiet = outer, quiet
		r.nested--
	}
	r.rules = nil
	r.by(kernel.HCall)
}

// consequence accounts for a step from one postcondition to another. Only that of an `assert` or a `use` is an
// argument of the user's, to be shown.
func (r *run) consequence(m logic.Comp, t kernel.Theorem) {
	at := r.spanOf(m)
	if m.Op() != logic.OpMark {
		if slices.Contains(t.Rules(), kernel.Induction.Name()) {
			r.by(kernel.Induction)
		}
		return
	}
	if at.File == r.file && at.File != nil {
		r.quote(at.End - 1)
		r.alignWith(at.Start, 0)
	}
	r.rules = nil
	if site := r.unit.Sites[m.Site()]; site.Callee == nil && len(site.Claims) == 1 && site.Claims[0] != r.claim {
		r.cites = site.Claims[0]
	} else {
		r.Locally(func() { r.derive(t, reason) })
	}
	r.by(kernel.HAfter)
}

// contract notes the claim of a callee that a derivation rests on.
func (r *run) contract(t kernel.Theorem) {
	if found := search(t, r.isCited); found != nil {
		r.cites = r.cited[found[len(found)-1]]
	}
}
