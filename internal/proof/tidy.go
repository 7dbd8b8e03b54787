package proof

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// tidy gives a term of the current theorem as it is shown.
func (w *walker) tidy(t *logic.Term) *logic.Term {
	for _, by := range slices.Backward(w.instances) {
		t = logic.Substitute(t, by)
		if reduced, err := logic.Reduce(t); err == nil {
			t = reduced
		}
	}
	return w.clean(t)
}

// clean takes out what rules leave behind when they substitute, such as the + 1 - 1 of a next index.
func (d *declaration) clean(t *logic.Term) *logic.Term {
	if len(t.Args()) == 0 || t.Closed() || !t.Type().IsData() && t.Type() != logic.PropType {
		return t
	}
	if d.tidied[t] == nil {
		args := make([]*logic.Term, len(t.Args()))
		for i, a := range t.Args() {
			args[i] = d.clean(a)
		}
		done := simplified(t.With(args...))
		d.tidied[t], d.tidied[done] = done, done
	}
	return d.tidied[t]
}

func simplified(t *logic.Term) *logic.Term {
	a := t.Args()
	is := func(n int64) func(*logic.Term) bool {
		return func(e *logic.Term) bool { k, ok := e.Int64(); return ok && k == n }
	}
	switch op := t.Op(); {
	case op == logic.OpPow && is(1)(a[1]):
		return a[0]
	case op == logic.OpSum && a[0].Op() == logic.OpArray && len(a[0].Args()) > 0:
		return without(logic.App(logic.OpAdd, a[0].Args()...), is(0))
	case op == logic.OpMul && !t.Stateful() && slices.ContainsFunc(a, is(0)):
		return a[slices.IndexFunc(a, is(0))]
	case op == logic.OpMul:
		return without(t, is(1))
	case op == logic.OpSub && a[0].Op() == logic.OpAdd && len(a[0].Args()) == 2 && a[0].Arg(1) == a[1],
		op == logic.OpAdd && len(a) == 2 && a[0].Op() == logic.OpSub && a[0].Arg(1) == a[1]:
		return a[0].Arg(0)
	case op == logic.OpStar || op == logic.OpConj:
		return without(t, func(p logic.Prop) bool { return logic.Same(p, logic.True()) })
	}
	return t
}

// without drops the arguments of t that are its unit.
func without(t *logic.Term, isUnit func(*logic.Term) bool) *logic.Term {
	switch kept := slices.DeleteFunc(slices.Clone(t.Args()), isUnit); len(kept) {
	case 0:
		return t.Arg(0)
	case 1:
		return kept[0]
	default:
		return t.With(kept...)
	}
}
