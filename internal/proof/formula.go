package proof

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// maxParts is how many conjuncts of a proposition are looked at. Those that were added last are the news.
const maxParts = 16

// formula writes a proposition in full.
func (w *walker) formula(p logic.Prop) string {
	return cmp.Or((&trimmer{walker: w, room: maxParts}).write(p), "true")
}

// news writes a proposition without the plain facts that hold throughout, unless it has nothing else.
func (w *walker) news(p logic.Prop) string {
	if text := w.newsTrimmer().write(p); text != "" {
		return text
	}
	return w.formula(p)
}

// A trimmer drops conjuncts, and so only weakens.
type trimmer struct {
	*walker
	newsOnly bool
	room     int
	cut      bool
}

func (w *walker) newsTrimmer() *trimmer { return &trimmer{walker: w, newsOnly: true, room: maxParts} }

// write gives "" if nothing is left.
func (t *trimmer) write(p logic.Prop) string {
	short := t.trim(p)
	if short == nil {
		return ""
	}
	text := t.Brief(short)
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
			return logic.Must(logic.Make(logic.OpGiven, logic.Attr{Hint: t.valueName(p)}, t.tidy(p.Arg(0)), body))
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
		if open = open[:len(open)-1]; q.Op().IsConjunction() {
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
