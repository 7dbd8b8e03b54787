package logic

import "strings"

// The constructors of this file put a binder around a term, and turn its named variable into an index.

// Tabulate is [e for i in lo..hi].
func Tabulate(i, lo, hi, e *Term) *Term { return Ranged(OpTabulate, i, lo, hi, e) }

// For folds body over lo..hi, from init. The variables i and x are bound in body and in the tuple watch.
func For(i, lo, hi, x, init *Term, body Comp, watch *Term) Comp {
	expectVar(i, IntType)
	expectVar(x, init.typ)
	vars := []*Term{i, x}
	return Must(Make(OpFor, Attr{Hint: hintFor(vars)}, lo, hi, init, abstract(body, vars, true), abstract(watch, vars, true)))
}

// Program binds params in a body that has no other free variable.
func Program(name string, params []*Term, body Comp) *Term {
	return Must(Make(OpProgram, Attr{Name: name, Type: Tuple(params...).typ, Hint: hintFor(params)}, abstract(body, params, true)))
}

// Forall binds x, which may be random, in p.
func Forall(x *Term, p Prop) Prop { return quantify(OpForall, x, p) }

// Exists binds x, which may be random, in p.
func Exists(x *Term, p Prop) Prop { return quantify(OpExists, x, p) }

func quantify(op Op, x *Term, p Prop) Prop {
	expectVar(x, x.typ)
	return Must(Make(op, Attr{Type: x.typ, Random: x.Random(), Hint: x.Name()}, abstract(p, []*Term{x}, x.Random())))
}

// Ranged binds the deterministic i in the body of an OpTabulate, OpAllIn, OpSomeIn or OpSepIn.
func Ranged(op Op, i, lo, hi, body *Term) *Term {
	return Must(Make(op, Attr{Hint: i.Name()}, lo, hi, abstractPlain(body, i, IntType)))
}

// Given is given x <- of :: p, for a deterministic x.
func Given(x, of *Term, p Prop) Prop {
	return Must(Make(OpGiven, Attr{Hint: x.Name()}, of, abstractPlain(p, x, of.typ)))
}

// Pin says that of is everywhere the one value x, which is deterministic, and that p holds of it.
func Pin(x, of *Term, p Prop) Prop {
	return Must(Make(OpPin, Attr{Hint: x.Name()}, of, abstractPlain(p, x, of.typ)))
}

// Wp is wp x <- m :: p.
func Wp(x *Term, m Comp, p Prop) Prop { return NewBlock().Then(x, m).Wp(p) }

// Rebind gives a binder of another form over the same range or value as t, around a body that is
// already under that binder. Both forms must bind a deterministic variable in their last argument.
func (t *Term) Rebind(op Op, body *Term) *Term {
	args := clone(t.args)
	args[len(args)-1] = body
	return Must(Make(op, Attr{Hint: t.attr.Hint}, args...))
}

// Bound is a de Bruijn index. As with [Make], it is for the caller to put it under a binder that agrees with it.
func Bound(index int, typ *Type, random bool) *Term {
	return Must(Make(OpBound, Attr{Index: index, Type: typ, Random: random}))
}

func expectVar(x *Term, typ *Type) {
	if x.op != OpVar || x.typ != typ {
		panic(&TypeError{"a binder needs a variable of type " + typ.String()})
	}
}

func abstractPlain(body, x *Term, typ *Type) *Term {
	if expectVar(x, typ); x.Random() {
		panic(&TypeError{"this binder needs a deterministic variable"})
	}
	return abstract(body, []*Term{x}, false)
}

func abstract(t *Term, vars []*Term, random bool) *Term {
	indices := make(map[*Term]int, len(vars))
	for i, x := range vars {
		expectVar(x, x.typ)
		indices[x] = len(vars) - 1 - i
	}
	return abstractBy(t, func(x *Term) (int, bool) { i, ok := indices[x]; return i, ok }, random)
}

func abstractBy(t *Term, index func(x *Term) (int, bool), random bool) *Term {
	if t.Loose() {
		panic(&TypeError{"a binder cannot be put around a loose index"})
	}
	return replaceFree(t, func(x *Term, depth int) *Term {
		if i, ok := index(x); ok {
			return Bound(depth+i, x.typ, random)
		}
		return x
	})
}

func hintFor(vars []*Term) string {
	names := make([]string, len(vars))
	for i, v := range vars {
		names[i] = v.Name()
	}
	return strings.Join(names, "\n")
}
