package notation

import (
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
)

func (w *writer) proposition(t logic.Prop, at place) {
	switch a := t.Args(); t.Op() {
	case logic.OpFact:
		if a[0].Random() {
			w.predicate("surely ", a[0], at)
		} else {
			w.term(a[0], at)
		}
	case logic.OpOwn, logic.OpIntegrable:
		w.predicate(t.Op().String()+" ", a[0], at)
	case logic.OpEqual:
		if a[1].IsBool(true) && !w.readsAsAssertion(a[0], logic.OpEq) {
			w.term(a[0], at)
		} else {
			w.relation(a[0], " == ", a[1], at)
		}
	case logic.OpCompare:
		if a[0].Stateful() && w.splits(a[0]) {
			w.relation(a[0], " == ", logic.Bool(true), at)
		} else {
			w.term(a[0], at)
		}
	case logic.OpLaw:
		w.law(t, !w.whole || surelyValid(a[1]), at)
	case logic.OpConj, logic.OpDisj, logic.OpStar:
		w.connective(t, at)
	case logic.OpImplies, logic.OpWand:
		w.implication(t, at)
	case logic.OpBox:
		w.at(levelAtom, at, func(at place) {
			w.put("box ")
			w.term(a[0], at.right(levelAtom))
		})
	case logic.OpPin:
		w.scoped(func() { w.pin(t, at) })
	default:
		w.open(at, func() { w.scoped(func() { w.binder(t) }) })
	}
}

// readsAsAssertion reports whether the text of the bool b would be taken for an assertion of another
// form: a choice between assertions, or the one that op stands for.
func (w *writer) readsAsAssertion(b *logic.Term, op logic.Op) bool {
	return w.is(b, op) || w.is(b, logic.OpIf) || len(b.Args()) == 1 && (w.is(b, logic.OpAnd) || w.is(b, logic.OpOr) || w.is(b, logic.OpXor))
}

// splits reports whether the text of a comparison would not claim that all its quantities exist.
func (w *writer) splits(b *logic.Term) bool {
	return w.readsAsAssertion(b, logic.OpOr) || w.is(b, logic.OpAnd) && slices.ContainsFunc(b.Args(), func(part *logic.Term) bool {
		return w.readsAsAssertion(part, logic.OpOr) || w.is(part, logic.OpAnd) && w.chained(part.Args()) < len(part.Args())
	})
}

func (w *writer) predicate(word string, x *logic.Term, at place) {
	w.at(levelAtom, at, func(at place) {
		w.put(word)
		w.term(x, at.right(levelPrefix))
	})
}

// surelyValid reports whether m is no draw, or one whose arguments are valid constants.
func surelyValid(m logic.Comp) bool {
	if m.Op() != logic.OpSample {
		return true
	}
	valid, err := logic.Reduce(m.Dist().Valid(m.Args()...))
	return err == nil && valid.IsBool(true)
}

// law writes X ~ M. In the language, `~` before a distribution also says that its arguments are valid.
func (w *writer) law(t logic.Prop, valid bool, at place) {
	w.at(levelAtom, at, func(at place) {
		w.term(t.Arg(0), at.left(levelOr))
		w.put(" ~ ")
		switch m := t.Arg(1); {
		case w.is(m, logic.OpCall) || w.is(m, logic.OpSample) && valid:
			w.term(m, alone)
		case w.is(m, logic.OpSample):
			w.list("{ ", []*logic.Term{m}, alone, " }")
		default:
			w.braced(m)
		}
	})
}

// validLaw reports whether the propositions begin with the two that `X ~ d(args)` is lowered to.
func (w *writer) validLaw(parts []logic.Prop) bool {
	if len(parts) < 2 || !w.is(parts[1], logic.OpLaw) || !w.is(parts[1].Arg(1), logic.OpSample) {
		return false
	}
	m := parts[1].Arg(1)
	return logic.Same(parts[0], logic.Fact(m.Dist().Valid(m.Args()...)))
}

// guard gives c if p is c -> Q for a deterministic c.
func (w *writer) guard(p logic.Prop) *logic.Term {
	if w.is(p, logic.OpImplies) && w.is(p.Arg(0), logic.OpFact) && !p.Arg(0).Arg(0).Random() {
		return p.Arg(0).Arg(0)
	}
	return nil
}

// isChoice reports whether two conjuncts can be written as one `if`. With X == Y for a branch, that might be read as
// a bool, which says less: it passes no ownership from X to Y.
func (w *writer) isChoice(parts []logic.Prop) bool {
	yes, no := w.guard(parts[0]), w.guard(parts[1])
	return yes != nil && no != nil && logic.Same(no, logic.Not(yes)) && !equates(parts[0].Arg(1)) && !equates(parts[1].Arg(1))
}

// equates reports whether p is an almost-sure equality, other than that of a bool with true.
func equates(p logic.Prop) bool {
	for len(p.Args()) == 1 && (p.Op().IsConjunction() || p.Op() == logic.OpDisj) {
		p = p.Arg(0)
	}
	return p.Op() == logic.OpEqual && !p.Arg(1).IsBool(true)
}

func (w *writer) connective(t logic.Prop, at place) {
	switch a := t.Args(); {
	case len(a) == 0:
		w.term(logic.Bool(t.Op() != logic.OpDisj), at)
	case t.Op() != logic.OpConj || len(a) == 1:
		w.infix(t, at)
	case len(a) == 2 && w.validLaw(a):
		w.law(a[1], true, at)
	case len(a) == 2 && w.isChoice(a):
		w.conditional(w.guard(a[0]), a[0].Arg(1), a[1].Arg(1), at)
	default:
		w.at(levelConj, at, func(at place) { w.conjuncts(a, at) })
	}
}

func (w *writer) conjuncts(parts []logic.Prop, at place) {
	for len(parts) > 0 && !w.full() {
		if w.validLaw(parts) {
			parts = parts[1:]
			w.law(parts[0], true, alone)
		} else {
			w.term(parts[0], place{least: levelConj, followed: at.followed || len(parts) > 1})
		}
		if parts = parts[1:]; len(parts) > 0 {
			w.put(` /\ `)
		}
	}
}

func (w *writer) implication(t logic.Prop, at place) {
	arrow := " -> "
	if t.Op() == logic.OpWand {
		arrow = " -* "
	}
	w.at(levelImplies, at, func(at place) {
		w.term(t.Arg(0), at.left(levelDisj))
		w.put(arrow)
		w.term(t.Arg(1), at.right(levelImplies))
	})
}

func (w *writer) pin(t logic.Prop, at place) {
	x := w.naming(t.Arg(0))
	if x != nil && !w.whole {
		w.push(x)
		w.depth-- // a run of pins writes nothing, and is not to be cut off
		w.term(t.Arg(1), at)
		w.depth++
		return
	}
	w.open(at, func() {
		if x != nil {
			w.put("pin ", x.text)
		} else {
			x = w.bind(t.Attr().Hint, t.Arg(0).Type())
			w.put("pin ", x.target(), " = ")
			w.term(t.Arg(0), aloneTyped)
		}
		w.push(x)
		w.put(" :: ")
		w.term(t.Arg(1), alone)
	})
}

var quantifiers = map[logic.Op]string{logic.OpForall: "forall ", logic.OpAllIn: "forall ", logic.OpExists: "exists ", logic.OpSomeIn: "exists ", logic.OpSepIn: "sep "}

func (w *writer) binder(t logic.Prop) {
	body := t.Body()
	switch t.Op() {
	case logic.OpWp:
		w.wp(logic.Steps(t.Arg(0)))
	case logic.OpGiven:
		x := w.bind(w.givenHint(t), t.Arg(0).Type())
		w.put("given ", x.target(), " <- ")
		w.term(t.Arg(0), aloneTyped)
		w.push(x)
	default:
		word := quantifiers[t.Op()]
		w.put(word)
		for body = w.quantified(t); quantifiers[body.Op()] == word && !w.abbreviated(body) && !w.full(); body = w.quantified(body) {
			w.put(", ")
		}
	}
	w.put(" :: ")
	w.term(body, alone)
}

// givenHint names the value of a tuple of variables after them, unless the user wrote a pattern.
func (w *writer) givenHint(t logic.Prop) string {
	of := t.Arg(0)
	if of.Op() != logic.OpTuple || len(of.Args()) < 2 || len(of.Args()) > 8 || SplitPattern(t.Attr().Hint) != nil {
		return t.Attr().Hint
	}
	hints := make([]string, len(of.Args()))
	for i, field := range of.Args() {
		n := w.naming(field)
		if n == nil || !isIdentifier(n.text) {
			return t.Attr().Hint
		}
		hints[i] = strings.ToLower(n.text)
	}
	return "(" + strings.Join(hints, ", ") + ")"
}

// quantified writes and binds a quantifier's variable, and returns what is left to write.
func (w *writer) quantified(t logic.Prop) logic.Prop {
	typ, random := t.Declared()
	x, body := w.bind(t.Attr().Hint, typ), t.Body()
	if len(t.Args()) > 1 {
		w.inRange(x, t)
		w.push(x)
		return body
	}
	w.push(x)
	if length := w.declaredLength(t); length != nil {
		w.list(class(random)+x.text+": [", []*logic.Term{length}, alone, "]"+typ.Elem().String())
		return body.Arg(1)
	}
	w.declare(x, typ, random)
	return body
}

// declaredLength gives n if the quantifier t is the lowering of one over a type [n]T, for a simple n.
func (w *writer) declaredLength(t logic.Prop) *logic.Term {
	body, joint := t.Arg(0), logic.OpImplies
	if t.Op() == logic.OpExists {
		joint = logic.OpConj
	}
	if !t.Attr().Type.IsList() || !w.is(body, joint) || len(body.Args()) != 2 || body.Arg(0).Op() != logic.OpFact {
		return nil
	}
	shape := body.Arg(0).Arg(0)
	if shape.Op() != logic.OpEq || shape.Arg(0) != logic.App(logic.OpLen, logic.Bound(0, t.Attr().Type, t.Attr().Random)) {
		return nil
	}
	if n := shape.Arg(1); n.Depth() <= lookAhead && !n.Random() && !slices.ContainsFunc(w.looseIn(n), func(x *logic.Term) bool { return x.Index() == 0 }) {
		return n
	}
	return nil
}

// wp writes the steps of a weakest precondition as one computation, and binds their variables.
func (w *writer) wp(steps []*logic.Term) {
	var names []*naming
	var texts []string
	for _, step := range steps {
		if len(texts) > briefLength && !w.whole {
			break
		}
		x := w.bind(step.Attr().Hint, step.Arg(1).Type().Elem())
		if names = append(names, x); x.target() != "_" {
			texts = append(texts, x.text)
		}
	}
	all := &naming{text: "(" + strings.Join(texts, ", ") + ")"}
	if len(texts) == 1 {
		all.text = texts[0]
	}
	w.put("wp ", all.target(), " <- ")
	switch len(names) {
	case 0:
		w.put("ret ()")
	case 1:
		w.term(steps[0].Arg(1), alone)
		w.push(names[0])
	default:
		w.block(func(s *statements) {
			for i, x := range names {
				w.step(s, x, steps[i].Arg(1))
			}
			s.next()
			w.put("ret ", all.text)
		})
	}
}
