package proof

import (
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// maxParts is how many conjuncts of a proposition are looked at. Those that were added last are the news.
const maxParts = 16

// formula writes a proposition in full.
func (w *walker) formula(p logic.Prop) string { return w.written(p, false) }

// news writes a proposition without the plain facts that hold throughout.
func (w *walker) news(p logic.Prop) string { return w.written(p, true) }

func (w *walker) written(p logic.Prop, newsOnly bool) string {
	t := trimmer{w, newsOnly, maxParts, false}
	short := t.trim(p)
	if short == nil {
		if newsOnly {
			return w.formula(p)
		}
		return "true"
	}
	text := w.Brief(short)
	switch {
	case t.cut && p.Op() == logic.OpStar:
		return "… ** " + text
	case t.cut && p.Op() == logic.OpConj:
		return `… /\ ` + text
	case t.cut:
		return text + " …"
	}
	return text
}

// A trimmer drops conjuncts, and so only weakens.
type trimmer struct {
	*walker
	newsOnly bool
	room     int
	cut      bool
}

// trim gives nil if nothing is left.
func (t *trimmer) trim(p logic.Prop) logic.Prop {
	switch p.Op() {
	case logic.OpStar, logic.OpConj:
		var kept []logic.Prop
		for _, part := range slices.Backward(p.Args()) {
			if t.room <= 0 {
				t.cut = true
				break
			}
			if part = t.trim(part); part != nil && !slices.Contains(kept, part) {
				kept = append(kept, part)
			}
		}
		switch slices.Reverse(kept); len(kept) {
		case 0:
			return nil
		case 1:
			return kept[0]
		}
		return p.With(kept...)
	case logic.OpGiven:
		if body := t.trim(p.Body()); body != nil {
			return given(t.tidy(p.Arg(0)), t.valueName(p), body)
		}
		return nil
	}
	if trivial(p) || t.newsOnly && (t.ambient[p.Key()] > 0 || isLength(p)) {
		return nil
	}
	t.room--
	return t.tidy(p)
}

// valueName gives z for a `given` on Z or on Z[k], if a rule and not the user has named its variable.
func (w *walker) valueName(p logic.Prop) string {
	of := w.tidy(p.Arg(0))
	for of.Op() == logic.OpIndex && w.Called(of) == "" {
		of = of.Arg(0)
	}
	if name := w.Called(of); p.Hint(0) == "x" && name != "" && !strings.ContainsAny(name, "`(") {
		return strings.ToLower(name)
	}
	return p.Hint(0)
}

func given(of *logic.Term, name string, body logic.Prop) logic.Prop {
	p, err := logic.Make(logic.OpGiven, logic.Attr{Hint: name}, of, body)
	if err != nil {
		panic(err)
	}
	return p
}

// trivial reports whether p is true, or says only that something is itself.
func trivial(p logic.Prop) bool {
	switch p.Op() {
	case logic.OpFact, logic.OpCompare:
		return p.Arg(0).IsBool(true) || p.Arg(0).Op() == logic.OpEq && trivial(p.Arg(0))
	case logic.OpEqual, logic.OpEq:
		return logic.Same(p.Arg(0), p.Arg(1))
	}
	return false
}

// isLength reports whether p gives the length of a random array, which the source says by a type.
func isLength(p logic.Prop) bool {
	return p.Op() == logic.OpFact && p.Arg(0).Op() == logic.OpEq && p.Arg(0).Arg(0).Op() == logic.OpLen && p.Arg(0).Random()
}

// conjuncts lists the first few propositions that p joins with /\ and **.
func conjuncts(p logic.Prop) (found []logic.Prop) {
	const most = 256
	for open, room := []logic.Prop{p}, most; len(open) > 0 && room > 0; room-- {
		q := open[len(open)-1]
		if open = open[:len(open)-1]; q.Op() == logic.OpConj || q.Op() == logic.OpStar {
			open = append(open, q.Args()[:min(len(q.Args()), most)]...)
		} else {
			found = append(found, q.Key())
		}
	}
	return found
}

// assuming runs write where the plain facts of p are taken for granted.
func (w *walker) assuming(p logic.Prop, write func()) {
	facts := slices.DeleteFunc(conjuncts(p), func(q logic.Prop) bool { return !kernel.Pure(q) })
	for _, q := range facts {
		w.ambient[q]++
	}
	write()
	for _, q := range facts {
		w.ambient[q]--
	}
}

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

// added gives the conjuncts that post has beyond pre, each with the connective that joins it, if post is pre
// with more on its right.
func added(pre, post logic.Prop) (parts []conjunct, ok bool) {
	for post != pre {
		if post.Op() != logic.OpStar && post.Op() != logic.OpConj || len(post.Args()) == 0 {
			return nil, false
		}
		for _, part := range slices.Backward(post.Args()[1:]) {
			parts = append(parts, conjunct{part, post.Op()})
		}
		post = post.Arg(0)
	}
	slices.Reverse(parts)
	return parts, true
}

type conjunct struct {
	logic.Prop
	joint logic.Op
}
