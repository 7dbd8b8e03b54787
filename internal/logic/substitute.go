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

// Replace puts terms in the place of subterms, all at once and outermost first. The map is keyed by
// [Term.Key], and none of its terms has loose indices.
func Replace(t *Term, by map[*Term]*Term) *Term {
	least := int32(t.serial + 1)
	for old := range by {
		least = min(least, old.serial)
	}
	memo := map[*Term]*Term{}
	var replace func(t *Term) *Term
	replace = func(t *Term) *Term {
		if e, ok := by[t.Key()]; ok && !t.Loose() {
			return replacing(t, e)
		}
		if t.serial < least || len(t.args) == 0 || t.op == OpProgram {
			return t
		}
		if memo[t] == nil {
			args := make([]*Term, len(t.args))
			for i, a := range t.args {
				args[i] = replace(a)
			}
			memo[t] = t.With(args...)
		}
		return memo[t]
	}
	return replace(t)
}
