package prove

import (
	"strings"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// maxStatements bounds how far loops and calls are written out in one run. Past it, a loop or a call is one draw.
const maxStatements = 100_000

// A run executes a computation forward. What is known stays in the form Pre ** S1 ~ d1 ** … ** Sn ~ dn, and each
// value is a term over the parameters and those independent sources.
type run struct {
	*prover
	pure       prop // the plain facts at the start, which stay true
	next       int  // the serial number of the next ghost
	first      int
	statements int
	opaque     bool // take a loop of unknown length as one source
	conjecture conjecture
	remembered int // of the statements
	lapses     []lapse
}

func (p *prover) newRun(c *facts, serial int) *run {
	return &run{prover: p, pure: reduce(c.pure()), next: serial, first: serial}
}

// outermost runs the steps of a wp. The claims along a program have growing prefixes of its steps, and those in a
// loop have growing prefixes of its rounds, so each prefix is kept.
func (r *run) outermost(pre prop, steps term) *execution {
	from, list := r.origin(pre), logic.Steps(steps)
	e, done := r.resume(from, len(list), func(i int) term { return list[i] })
	if e == nil {
		e = &execution{theorem: r.by(kernel.HStart, terms(pre))}
	}
	for _, step := range list[done+1:] {
		t := r.step(e.theorem, step, keepRounds)
		if !t.OK() {
			return &execution{}
		}
		e = r.remember(from, step, t)
	}
	return e
}

// step continues a triple about some steps by one more.
func (r *run) step(sofar theorem, step term, keep keeping) theorem {
	t, ok := sofar.Triple()
	if !ok {
		return none
	}
	m := reduce(logic.Instantiate(step.Arg(1), t.Values))
	if keep == keepRounds && m.Op() == logic.OpFor {
		return r.by(kernel.HLet, terms(step), sofar, r.loop(t.Post, m, step.Hint(0), keep))
	}
	return r.by(kernel.HLet, terms(step), sofar, r.comp(t.Post, m, step.Hint(0)))
}

// comp derives a triple for a reduced computation whose result the user calls name.
func (r *run) comp(pre prop, m logic.Comp, name string) theorem {
	r.statements++
	switch m.Op() {
	case logic.OpRet:
		return r.by(kernel.HRet, terms(pre, m))
	case logic.OpMark:
		return r.mark(pre, m)
	case logic.OpDo:
		t := r.by(kernel.HStart, terms(pre))
		for _, step := range logic.Steps(m.Arg(0)) {
			t = r.step(t, step, forgetRounds)
		}
		return r.by(kernel.HDo, terms(m), t)
	case logic.OpCond:
		yes := r.comp(pre, m.Arg(1), name)
		if !yes.OK() {
			return none
		}
		return r.by(kernel.HIf, terms(m), yes, r.comp(yes.Concl(), m.Arg(2), name))
	case logic.OpFor:
		return r.loop(pre, m, name, forgetRounds)
	case logic.OpCall:
		return r.call(pre, m, name)
	}
	return r.framed(pre, r.sample(m, name))
}

// ghost makes a variable for a sample.
func (r *run) ghost(name string, typ *logic.Type) term {
	if !strings.HasPrefix(name, "(") {
		name, _, _ = strings.Cut(name, "[") // the sample for A[i] is called A
	}
	r.next++
	return logic.Var(name, r.next-1, typ, true)
}

// sample takes a whole computation as one source, or as one draw if it has random arguments.
func (r *run) sample(m logic.Comp, name string) theorem {
	if m.Random() {
		return r.by(kernel.HDraw, terms(m, r.ghost("U", logic.RealType)))
	}
	return r.by(kernel.Sampling(m), terms(m, r.ghost(name, m.Type().Elem())))
}

// framed runs a computation that needs nothing beside all that is known.
func (r *run) framed(pre prop, t theorem) theorem {
	return r.by(kernel.HFrame, terms(pre), t)
}

// withPre restates a triple with a precondition that has all the conjuncts of its own.
func (p *prover) withPre(pre prop, t theorem) theorem {
	if !t.OK() || logic.Same(t.Hyp(), pre) {
		return t
	}
	return p.by(kernel.HBefore, nil, p.weaken(p.assume(pre), t.Hyp()), t)
}

// affordable reports whether the statements of a computation may be written out.
func (r *run) affordable(m logic.Comp) bool {
	return r.library.size(m) <= float64(maxStatements-r.statements)
}
