package logic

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

// Rebind gives a binder of another form over the same range or value as t, around a body that is
// already under that binder. Both forms must bind a deterministic variable in their last argument.
func (t *Term) Rebind(op Op, body *Term) *Term {
	args := clone(t.args)
	args[len(args)-1] = body
	return Must(Make(op, Attr{Hint: t.attr.Hint}, args...))
}

// Body gives the last argument, which is the one under the binder if the term is one.
func (t *Term) Body() *Term { return t.args[len(t.args)-1] }

// Generalize puts a variable for each loose index: the one with serial number first + index.
func Generalize(t *Term, first int) *Term {
	r := rewriter{
		skip: func(t *Term, depth int) bool { return int(t.loose) <= depth },
		leaf: func(x *Term, depth int) *Term { return Var("X", first+x.Index()-depth, x.typ, x.attr.Random) },
	}
	return r.rewrite(t, 0)
}
