package integrate

import (
	"maps"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
)

// parameters is what is known of the variables that are not integrated.
type parameters struct {
	hyps    []*term
	decided map[*term]bool // bools whose value follows from hyps
}

// A question unwinds the stack when the result depends on a bool that the hypotheses leave open.
type question struct{ condition *term }

// byCases gives the result of compute, which it runs again for each answer to each question.
func (w *work) byCases(p *parameters, compute func(*parameters) *term) *term {
	if w.branches++; w.branches > maxBranches {
		budget.Fail(errBranches)
	}
	result, condition := w.untilQuestion(p, compute)
	if condition == nil {
		return result
	}
	yes, no := p.assuming(condition, true), p.assuming(condition, false)
	a, b := w.byCases(yes, compute), w.byCases(no, compute)
	switch same := logic.Eq(a, b); {
	case logic.Same(a, b) || a.Op() != logic.OpIf && w.valid(no.hyps, same):
		return a
	case b.Op() != logic.OpIf && w.valid(yes.hyps, same):
		return b
	}
	return logic.If(condition, a, b)
}

func (w *work) untilQuestion(p *parameters, compute func(*parameters) *term) (result, condition *term) {
	nesting := w.nesting
	defer func() {
		switch r := recover().(type) {
		case nil:
		case question:
			condition, w.nesting = r.condition, nesting
		default:
			panic(r)
		}
	}()
	return compute(p), nil
}

func (p *parameters) assuming(condition *term, value bool) *parameters {
	decided := maps.Clone(p.decided)
	if decided[condition.Key()] = value; !value {
		condition = logic.Not(condition)
	}
	return &parameters{append(slices.Clip(p.hyps), condition), decided}
}

// shown reports whether the hypotheses are known to imply a bool over the parameters.
func (c *cell) shown(b *term) bool {
	p := c.parameters
	if p == nil {
		noForm("the integral depends on " + notation.Brief(b))
	}
	if value, ok := p.decided[b.Key()]; ok {
		return value
	}
	if !c.valid(p.hyps, b) {
		return false
	}
	p.decided[b.Key()] = true
	return true
}

// decide gives the value of a bool over the parameters.
func (c *cell) decide(b *term) bool {
	if c.shown(b) {
		return true
	}
	if _, ok := c.parameters.decided[b.Key()]; !ok && !c.shown(logic.Not(b)) {
		panic(question{b})
	}
	c.parameters.decided[b.Key()] = false
	return false
}
