package logic

// A rewriter replaces leaves, visiting each shared subterm once for each depth of binders.
type rewriter struct {
	// skip reports that the subterm has no leaf to replace.
	skip func(t *Term, depth int) bool
	leaf func(t *Term, depth int) *Term
	memo map[placed]*Term
	work int
}

type placed struct {
	term  *Term
	depth int
}

func (r *rewriter) rewrite(t *Term, depth int) *Term {
	if r.skip(t, depth) {
		return t
	}
	if len(t.args) == 0 {
		return r.leaf(t, depth)
	}
	if done, ok := r.memo[placed{t, depth}]; ok {
		return done
	}
	args := make([]*Term, len(t.args))
	for i, a := range t.args {
		args[i] = r.rewrite(a, depth+t.Binds(i))
	}
	result := t.With(args...)
	const worthRemembering = 16 // most terms are too small to repay a map
	if r.work += len(args); r.work > worthRemembering {
		if r.memo == nil {
			r.memo = map[placed]*Term{}
		}
		r.memo[placed{t, depth}] = result
	}
	return result
}

func replaceFree(t *Term, leaf func(x *Term, depth int) *Term) *Term {
	r := rewriter{skip: func(t *Term, _ int) bool { return t.serial < 0 }, leaf: leaf}
	return r.rewrite(t, 0)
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

// Substitute replaces free variables, all at once, by terms of their types that have no loose indices.
func Substitute(t *Term, by map[*Term]*Term) *Term {
	return replaceFree(t, func(x *Term, _ int) *Term {
		e, ok := by[x]
		if !ok {
			return x
		}
		return replacing(x, e)
	})
}

func replacing(x, e *Term) *Term {
	if e.typ != x.typ || e.Loose() {
		panic(&TypeError{"a variable of type " + x.typ.String() + " cannot stand for this " + e.typ.String()})
	}
	return e
}

// Instantiate replaces the loose indices of t by the terms of env. Indices past its end move down.
func Instantiate(t *Term, env *Env) *Term {
	t, _ = instantiate(t, env)
	return t
}

func instantiate(t *Term, env *Env) (_ *Term, work int) {
	r := rewriter{
		skip: func(t *Term, depth int) bool { return int(t.loose) <= depth },
		leaf: func(x *Term, depth int) *Term {
			if i := x.Index() - depth; i < env.Len() {
				return replacing(x, env.At(i))
			}
			return Bound(x.Index()-env.Len(), x.typ, x.attr.Random)
		},
	}
	t = r.rewrite(t, 0)
	return t, r.work
}

// Open gives the last argument of a binder, with values for the variables that it binds.
func (t *Term) Open(values ...*Term) *Term {
	last := len(t.args) - 1
	if t.Binds(last) != len(values) {
		panic(&TypeError{"wrong number of values for " + t.op.String()})
	}
	return Instantiate(t.args[last], EnvOf(values...))
}

// Round gives the body of an OpFor at an index and a value of the accumulator.
func (t *Term) Round(i, x *Term) Comp { return Instantiate(t.args[3], EnvOf(i, x)) }

// Inline gives the body of the program that an OpCall runs, at its arguments.
func (t *Term) Inline() Comp { return t.args[0].Open(t.args[1:]...) }

// Fresh gives a variable, with the given serial number, that can stand for the one that t binds.
// t is an OpTabulate, a quantifier, an OpGiven or an OpPin.
func (t *Term) Fresh(serial int) *Term {
	typ, random := t.Declared()
	return Var(t.Hint(0), serial, typ, random)
}

// Declared gives the type and class of the variable that t binds. t is as for [Term.Fresh].
func (t *Term) Declared() (typ *Type, random bool) {
	switch t.op {
	case OpForall, OpExists:
		return t.attr.Type, t.attr.Random
	case OpGiven, OpPin:
		return t.args[0].typ, false
	}
	return IntType, false
}
