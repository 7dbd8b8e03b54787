package algebra

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// application writes an atom as a function of some arguments. The head is the atom with numbered
// holes in their places, and nil if there are none.
func (e *engine) application(t *term) (head *term, args []*term) {
	hole := func(arg *term) *term {
		args = append(args, arg)
		return logic.Var("\n", len(args), arg.Type(), false)
	}
	var spine func(t *term) *term
	spine = func(t *term) *term {
		switch e.Spend(2); t.Op() {
		case logic.OpIndex:
			return t.With(spine(t.Arg(0)), hole(t.Arg(1)))
		case logic.OpField, logic.OpLen:
			return t.With(spine(t.Arg(0)))
		case logic.OpExpect, logic.OpVariance, logic.OpDraw:
			return e.mapParameters(t, hole)
		case logic.OpQuo, logic.OpMod, logic.OpFloor, logic.OpPow, logic.OpIntPow, logic.OpExp, logic.OpLog:
			return t.With(seq.Map(t.Args(), hole)...)
		}
		return t
	}
	if head = spine(t); args == nil {
		return nil, nil
	}
	return head, args
}

// differ reports whether the model tells two normal forms apart.
func (g *search) differ(a, b *term) bool {
	switch {
	case a == b:
		return false
	case a.Type() == logic.BoolType:
		return g.Truth(g.compile(g.rewrite(a))) != g.Truth(g.compile(g.rewrite(b)))
	case a.Type().IsNumber() || a.Type() == logic.LabelType:
		return g.Value(g.numeric(a)).Cmp(g.Value(g.numeric(b))) != 0
	}
	return false
}

// congruence says that a function has equal values at equal arguments. For exp, monotone says more.
func (g *search) congruence() {
	g.pairs(func(a *meaning) bool { return a.head != nil && a.term.Op() != logic.OpExp }, func(a, b *meaning) {
		if a.head != b.head || !g.differ(a.term, b.term) {
			return
		}
		for i := range a.args {
			if g.differ(a.args[i], b.args[i]) {
				return
			}
		}
		var same []*term
		for i := range a.args {
			same = append(same, eq(a.args[i], b.args[i]))
		}
		g.lemma(implies(and(same...), eq(a.term, b.term)))
	})
}
