package logic

// mistakesClass reports whether t binds a random variable that an index under it takes to be deterministic. What is
// true only of constants would then be said of every random term. The converse mistake only makes rules more wary.
func (t *Term) mistakesClass() (found bool) {
	for i, a := range t.args {
		if n := t.Binds(i); n > 0 && a.looseFixed > 0 && t.bindsRandom() {
			r := rewriter{
				skip: func(t *Term, depth int) bool { return found || int(t.looseFixed) <= depth },
				leaf: func(x *Term, depth int) *Term { found = x.Index()-depth < n; return x },
			}
			r.rewrite(a, 0)
		}
	}
	return found
}

func (t *Term) bindsRandom() bool {
	switch t.op {
	case OpDo, OpThen, OpWp, OpFor, OpProgram:
		return true
	}
	_, random := t.Declared()
	return random
}

// CheckScopes makes sure that every index in the terms has a binder, and the type and class that the
// binder declares. Terms that were built from named variables always do. The error is a [*TypeError], or
// a [*LimitError] if a few terms are shared under a vast number of different binders.
func CheckScopes(terms ...*Term) error {
	s := scopes{done: map[scoped]bool{}, within: map[scoped]*Env{}, seen: map[*Term]bool{}}
	for _, t := range terms {
		switch ok := s.check(t, nil); {
		case s.exhausted():
			return errScopes
		case !ok:
			return &TypeError{"an index does not agree with its binder"}
		}
	}
	return nil
}

// A scoped is a term among binders, each of which is a placeholder variable of its type and class.
type scoped struct {
	term *Term
	env  *Env
}

type scopes struct {
	done   map[scoped]bool
	within map[scoped]*Env // an Env after one more binder, or after some steps
	seen   map[*Term]bool
}

func (s *scopes) exhausted() bool { return len(s.done) > maxScopeWork+scopeVisits*len(s.seen) }

func (s *scopes) check(t *Term, env *Env) bool {
	switch {
	case int(t.loose) > env.Len():
		return false
	case t.op == OpBound:
		x := env.At(t.Index())
		return x.typ == t.typ && x.Random() == t.Random()
	case !t.Loose():
		env = nil
	}
	if s.done[scoped{t, env}] {
		return true
	}
	for i, a := range t.args {
		inner := env
		if t.Binds(i) > 0 {
			inner = s.enter(t, env)
		}
		if !s.check(a, inner) {
			return false
		}
	}
	s.done[scoped{t, env}], s.seen[t] = true, true
	return !s.exhausted()
}

func (s *scopes) enter(t *Term, env *Env) *Env {
	switch t.op {
	case OpDo, OpThen, OpWp:
		return s.after(t.args[0], env)
	case OpFor:
		return s.push(s.push(env, IntType, true), t.args[2].typ, true)
	case OpProgram:
		for _, typ := range t.attr.Type.parts {
			env = s.push(env, typ, true)
		}
		return env
	}
	typ, random := t.Declared()
	return s.push(env, typ, random)
}

func (s *scopes) push(env *Env, typ *Type, random bool) *Env {
	key := scoped{Var("", 0, typ, random), env}
	if s.within[key] == nil {
		s.within[key] = env.Push(key.term)
	}
	return s.within[key]
}

func (s *scopes) after(steps *Term, env *Env) *Env {
	if steps.op == OpStart {
		return env
	}
	key := scoped{steps, env}
	if s.within[key] == nil {
		s.within[key] = s.push(s.after(steps.args[0], env), steps.args[1].typ.Elem(), true)
	}
	return s.within[key]
}
