package logic

import (
	"slices"
	"strings"
)

func (w *writer) proposition(t Prop, at place) {
	switch a := t.args; t.op {
	case OpFact:
		if a[0].Random() {
			w.predicate("surely ", a[0], at)
		} else {
			w.term(a[0], at)
		}
	case OpOwn, OpIntegrable:
		w.predicate(t.op.String()+" ", a[0], at)
	case OpEqual:
		if a[1].IsBool(true) && !w.readsAsAssertion(a[0], OpEq) {
			w.term(a[0], at)
		} else {
			w.relation(a[0], " == ", a[1], at)
		}
	case OpCompare:
		if a[0].Stateful() && w.splits(a[0]) {
			w.relation(a[0], " == ", Bool(true), at)
		} else {
			w.term(a[0], at)
		}
	case OpLaw:
		w.law(t, !w.whole || surelyValid(a[1]), at)
	case OpConj, OpDisj, OpStar:
		w.connective(t, at)
	case OpImplies, OpWand:
		w.implication(t, at)
	case OpBox:
		w.at(levelAtom, at, func(at place) {
			w.put("box ")
			w.term(a[0], at.right(levelAtom))
		})
	case OpPin:
		w.scoped(func() { w.pin(t, at) })
	default:
		w.open(at, func() { w.scoped(func() { w.binder(t) }) })
	}
}

// readsAsAssertion reports whether the text of the bool b would be taken for an assertion of another
// form: a choice between assertions, or the one that op stands for.
func (w *writer) readsAsAssertion(b *Term, op Op) bool {
	return w.is(b, op) || w.is(b, OpIf) || len(b.args) == 1 && (w.is(b, OpAnd) || w.is(b, OpOr) || w.is(b, OpXor))
}

// splits reports whether the text of a comparison would not claim that all its quantities exist.
func (w *writer) splits(b *Term) bool {
	return w.readsAsAssertion(b, OpOr) || w.is(b, OpAnd) && slices.ContainsFunc(b.args, func(part *Term) bool {
		return w.readsAsAssertion(part, OpOr) || w.is(part, OpAnd) && w.chained(part.args) < len(part.args)
	})
}

func (w *writer) predicate(word string, x *Term, at place) {
	w.at(levelAtom, at, func(at place) {
		w.put(word)
		w.term(x, at.right(levelPrefix))
	})
}

// surelyValid reports whether m is no draw, or one whose arguments are valid constants.
func surelyValid(m Comp) bool {
	if m.op != OpSample {
		return true
	}
	valid, err := Reduce(m.Dist().Valid(m.args...))
	return err == nil && valid.IsBool(true)
}

// law writes X ~ M. In the language, `~` before a distribution also says that its arguments are valid.
func (w *writer) law(t Prop, valid bool, at place) {
	w.at(levelAtom, at, func(at place) {
		w.term(t.args[0], at.left(levelOr))
		w.put(" ~ ")
		switch m := t.args[1]; {
		case w.is(m, OpCall) || w.is(m, OpSample) && valid:
			w.term(m, alone)
		case w.is(m, OpSample):
			w.list("{ ", []*Term{m}, alone, " }")
		default:
			w.braced(m)
		}
	})
}

// validLaw reports whether the propositions begin with the two that `X ~ d(args)` is lowered to.
func (w *writer) validLaw(parts []Prop) bool {
	if len(parts) < 2 || !w.is(parts[1], OpLaw) || !w.is(parts[1].args[1], OpSample) {
		return false
	}
	m := parts[1].args[1]
	return Same(parts[0], Fact(m.Dist().Valid(m.args...)))
}

// guard gives c if p is c -> Q for a deterministic c.
func (w *writer) guard(p Prop) *Term {
	if w.is(p, OpImplies) && w.is(p.args[0], OpFact) && !p.args[0].args[0].Random() {
		return p.args[0].args[0]
	}
	return nil
}

func (w *writer) isChoice(parts []Prop) bool {
	yes, no := w.guard(parts[0]), w.guard(parts[1])
	return yes != nil && no != nil && Same(no, Not(yes))
}

func (w *writer) connective(t Prop, at place) {
	switch a := t.args; {
	case len(a) == 0:
		w.term(Bool(t.op != OpDisj), at)
	case t.op != OpConj || len(a) == 1:
		w.infix(t, at)
	case len(a) == 2 && w.validLaw(a):
		w.law(a[1], true, at)
	case len(a) == 2 && w.isChoice(a):
		w.conditional(w.guard(a[0]), a[0].args[1], a[1].args[1], at)
	default:
		w.at(levelConj, at, func(at place) { w.conjuncts(a, at) })
	}
}

func (w *writer) conjuncts(parts []Prop, at place) {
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

func (w *writer) implication(t Prop, at place) {
	arrow := " -> "
	if t.op == OpWand {
		arrow = " -* "
	}
	w.at(levelImplies, at, func(at place) {
		w.term(t.args[0], at.left(levelDisj))
		w.put(arrow)
		w.term(t.args[1], at.right(levelImplies))
	})
}

func (w *writer) pin(t Prop, at place) {
	x := w.naming(t.args[0])
	if x != nil && !w.whole {
		w.push(x)
		w.depth-- // a run of pins writes nothing, and is not to be cut off
		w.term(t.args[1], at)
		w.depth++
		return
	}
	w.open(at, func() {
		if x != nil {
			w.put("pin ", x.text)
		} else {
			x = w.bind(t.attr.Hint, t.args[0].typ)
			w.put("pin ", x.target(), " = ")
			w.term(t.args[0], aloneTyped)
		}
		w.push(x)
		w.put(" :: ")
		w.term(t.args[1], alone)
	})
}

var quantifiers = map[Op]string{OpForall: "forall ", OpAllIn: "forall ", OpExists: "exists ", OpSomeIn: "exists ", OpSepIn: "sep "}

func (w *writer) binder(t Prop) {
	body := t.args[len(t.args)-1]
	switch t.op {
	case OpWp:
		w.wp(Steps(t.args[0]))
	case OpGiven:
		x := w.bind(w.givenHint(t), t.args[0].typ)
		w.put("given ", x.target(), " <- ")
		w.term(t.args[0], aloneTyped)
		w.push(x)
	default:
		word := quantifiers[t.op]
		w.put(word)
		for body = w.quantified(t); quantifiers[body.op] == word && !w.abbreviated(body) && !w.full(); body = w.quantified(body) {
			w.put(", ")
		}
	}
	w.put(" :: ")
	w.term(body, alone)
}

// givenHint names the value of a tuple of variables after them, unless the user wrote a pattern.
func (w *writer) givenHint(t Prop) string {
	of := t.args[0]
	if of.op != OpTuple || len(of.args) < 2 || len(of.args) > 8 || SplitPattern(t.attr.Hint) != nil {
		return t.attr.Hint
	}
	hints := make([]string, len(of.args))
	for i, field := range of.args {
		n := w.naming(field)
		if n == nil || !isIdentifier(n.text) {
			return t.attr.Hint
		}
		hints[i] = strings.ToLower(n.text)
	}
	return "(" + strings.Join(hints, ", ") + ")"
}

// quantified writes and binds a quantifier's variable, and returns what is left to write.
func (w *writer) quantified(t Prop) Prop {
	typ, random := t.declared()
	x, body := w.bind(t.attr.Hint, typ), t.args[len(t.args)-1]
	if len(t.args) > 1 {
		w.inRange(x, t)
		w.push(x)
		return body
	}
	w.push(x)
	if length := w.declaredLength(t); length != nil {
		w.list(class(random)+x.text+": [", []*Term{length}, alone, "]"+typ.Elem().String())
		return body.args[1]
	}
	w.declare(x, typ, random)
	return body
}

// declaredLength gives n if the quantifier t is the lowering of one over a type [n]T, for a simple n.
func (w *writer) declaredLength(t Prop) *Term {
	body, joint := t.args[0], OpImplies
	if t.op == OpExists {
		joint = OpConj
	}
	if t.attr.Type.kind != KindList || !w.is(body, joint) || len(body.args) != 2 || body.args[0].op != OpFact {
		return nil
	}
	shape := body.args[0].args[0]
	if shape.op != OpEq || shape.args[0] != App(OpLen, bound(0, t.attr.Type, t.attr.Random)) {
		return nil
	}
	if n := shape.args[1]; n.depth <= lookAhead && !n.Random() && !slices.ContainsFunc(w.looseIn(n), func(x *Term) bool { return x.Index() == 0 }) {
		return n
	}
	return nil
}

// wp writes the steps of a weakest precondition as one computation, and binds their variables.
func (w *writer) wp(steps []*Term) {
	var names []*naming
	var texts []string
	for _, step := range steps {
		if len(texts) > briefLength && !w.whole {
			break
		}
		x := w.bind(step.attr.Hint, step.args[1].typ.Elem())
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
		w.term(steps[0].args[1], alone)
		w.push(names[0])
	default:
		w.block(func(s *statements) {
			for i, x := range names {
				w.step(s, x, steps[i].args[1])
			}
			s.next()
			w.put("ret ", all.text)
		})
	}
}
