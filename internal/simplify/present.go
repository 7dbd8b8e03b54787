package simplify

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// A presenter writes normal forms as a person would: with differences, fractions, powers and disjunctions.
type presenter struct {
	algebra.Rewriter
	branches int // how many conditions of enclosing conditionals are among the hypotheses
	shown    map[*logic.Term]*logic.Term
}

func newPresenter(r algebra.Rewriter, branches int) presenter {
	return presenter{r, branches, map[*logic.Term]*logic.Term{}}
}

func (w presenter) show(t *logic.Term) *logic.Term {
	if w.shown[t] == nil {
		if t.Type().IsNumber() {
			w.shown[t] = w.showPoly(w.Parse(t), t.Type())
		} else {
			w.shown[t] = w.showAtom(t)
		}
	}
	return w.shown[t]
}

// under shows a term that matters only where c is true.
func (w presenter) under(c, t *logic.Term) *logic.Term {
	const mostBranches = 4
	if w.branches >= mostBranches || len(t.Args()) == 0 {
		return w.show(t)
	}
	return newPresenter(w.Given(c), w.branches+1).show(t)
}

func (w presenter) showAtom(t *logic.Term) *logic.Term {
	inner, positive := t, t.Op() != logic.OpNot
	if !positive {
		inner = t.Arg(0)
	}
	comparison := inner.Op().IsComparison() && inner.Arg(0).Type().IsNumber()
	if t.Type() == logic.BoolType && (comparison || inner.Op() == logic.OpAll) {
		if c := w.Decide(t); c == yes || c == no {
			return c
		}
	}
	switch a := inner.Args(); {
	case comparison:
		return w.showComparison(inner, positive)
	case !positive && inner.Op() == logic.OpAnd && !t.Type().IsList():
		return w.showParts(seq.Map(a, logic.Opposite), logic.Or, yes)
	case t.Op() == logic.OpAnd && !t.Type().IsList():
		return w.showParts(a, logic.And, no)
	case !positive:
		return logic.Opposite(w.show(inner))
	}
	switch a := t.Args(); t.Op() {
	case logic.OpIf:
		return w.showIf(a[0], a[1], a[2])
	case logic.OpExp:
		return w.showExp(w.Parse(a[0]))
	case logic.OpTabulate:
		return w.showTabulate(t)
	case logic.OpExpect, logic.OpVariance, logic.OpDraw:
		return w.MapParameters(t, func(p *logic.Term) *logic.Term {
			if w.Rewrite(p) != p {
				return p
			}
			return w.show(p)
		})
	}
	return t.With(seq.Map(t.Args(), w.show)...)
}

// showParts joins bools, of which one with the decisive value would settle the whole.
func (w presenter) showParts(parts []*logic.Term, join func(...*logic.Term) *logic.Term, decisive *logic.Term) *logic.Term {
	if parts = seq.Map(parts, w.show); slices.Contains(parts, decisive) {
		return decisive
	}
	return join(slices.DeleteFunc(parts, func(p *logic.Term) bool { return p == logic.Opposite(decisive) })...)
}

func (w presenter) showIf(c, a, b *logic.Term) *logic.Term {
	if a == one && b == zero {
		return logic.App(logic.OpInd, w.show(c))
	}
	if c.Op() == logic.OpLe && a.Type().IsNumber() && len(w.Parse(a)) == 0 {
		if power := w.under(logic.Opposite(c), b); power.Op() == logic.OpRealPow || power.Op() == logic.OpSqrt {
			if w.Rewrite(logic.App(logic.OpLe, power.Arg(0), realZero)) == c {
				return power
			}
		}
	}
	return logic.If(w.show(c), w.under(c, a), w.under(logic.Opposite(c), b))
}

func (w presenter) showTabulate(t *logic.Term) *logic.Term {
	j := logic.Var("j", w.Fresh().Serial(), logic.IntType, false)
	inside := w.Rewrite(logic.And(logic.App(logic.OpLe, t.Arg(0), j), logic.App(logic.OpLe, j, t.Arg(1))))
	body := w.under(inside, w.Given(inside).Rewrite(t.Open(j)))
	if body.Op() == logic.OpIndex && body.Arg(1) == j && !body.Arg(0).Mentions(j) && t.Arg(0) == one &&
		w.Rewrite(logic.App(logic.OpLen, body.Arg(0))) == t.Arg(1) {
		return body.Arg(0)
	}
	return logic.Tabulate(j, w.show(t.Arg(0)), w.show(t.Arg(1)), body)
}

var (
	yes, no             = logic.Bool(true), logic.Bool(false)
	zero, one, realZero = logic.Int(0), logic.Int(1), logic.Real(0, 1)
)
