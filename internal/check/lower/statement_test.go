package lower_test

import (
	"fmt"
	"slices"
	"strings"
)

// A path is a run so far: its state, its probability, and the value of its last computation.
type path struct {
	*state
	weight, result value
}

// A comp is the text of a statement or a computation, together with the ways in which it continues a path.
type comp struct {
	text string
	run  func(path) []path
}

func (c comp) after(paths []path) (next []path) {
	for _, p := range paths {
		next = append(next, c.run(p)...)
	}
	return next
}

func (c comp) then(d comp) comp {
	return comp{strings.TrimSpace(c.text + "\n" + d.text), func(p path) []path { return d.after(c.run(p)) }}
}

func (c comp) braced() string { return "{\n  " + strings.ReplaceAll(c.text, "\n", "\n  ") + "\n}" }

// effect changes a path, and has no text.
func effect(change func(*path)) comp {
	return comp{"", func(p path) []path { change(&p); return []path{p} }}
}

var skip = effect(func(*path) {})

func ret(e expr) comp {
	return comp{"ret " + e.text, effect(func(p *path) { p.result = e.eval(p.state) }).run}
}

// A target is the left side of an assignment. It takes its indices from one state, and stores into another.
type target struct {
	text  string
	typ   typ
	store func(before, s *state, v value) *state
}

func (v variable) at(indices ...expr) target {
	text, t := v.name, v.typ
	for _, i := range indices {
		text, t = text+"["+i.text+"]", t.parts[0]
	}
	return target{text, t, func(before, s *state, part value) *state {
		if indices == nil {
			return s.set(v.slot, part)
		}
		var at []value
		for _, i := range indices {
			at = append(at, i.eval(before))
		}
		return s.set(v.slot, s.get(v.slot).updated(at, part))
	}}
}

func (a target) and(b target) target {
	return target{"(" + a.text + ", " + b.text + ")", pairOf(a.typ, b.typ), func(before, s *state, v value) *state {
		return b.store(before, a.store(before, s, v.parts[0]), v.parts[1])
	}}
}

func (a target) gets(m comp) comp {
	return comp{strings.Replace(a.text+" <- "+m.text, a.text+" <- ret ", a.text+" = ", 1), func(start path) []path {
		return effect(func(p *path) { p.state = a.store(start.state, p.state, p.result) }).after(m.run(start))
	}}
}

// place gives a variable or an element, to write and to read.
func (sc scope) place(v variable) (target, expr) {
	var indices []expr
	e := v.read()
	for t := v.typ; t.kind == kindArray && !sc.chance(4); t = t.parts[0] {
		indices = append(indices, sc.position(t))
		e = element(e, t, indices[len(indices)-1])
	}
	return v.at(indices...), e
}

// pattern gives new names for a value or for its fields.
func (sc scope) pattern(t typ) (target, scope) {
	if t.kind == kindPair && sc.chance(2) {
		a, sc := sc.pattern(t.parts[0])
		b, sc := sc.pattern(t.parts[1])
		return a.and(b), sc
	}
	v := sc.fresh(t)
	return v.at(), sc.with(v)
}

func (sc scope) statements(n int) (comp, scope) {
	all := skip
	for range n {
		var next comp
		next, sc = sc.statement()
		all = all.then(next)
	}
	return all, sc
}

// ending gives a block with a few statements before its last.
func (sc scope) ending(last func(scope) comp) comp {
	first, inner := sc.deeper().statements(sc.IntN(3))
	return first.then(last(inner))
}

func (sc scope) valued(t typ) comp {
	return sc.sealed().ending(func(in scope) comp { return in.comp(t) })
}

func (sc scope) statement() (comp, scope) {
	flat, v := sc.nesting(2), sc.fresh(sc.anyType(2))
	declare := func(in scope) comp { return v.at().gets(in.comp(v.typ)) }
	switch choice := sc.IntN(12); {
	case choice == 0:
		v.typ, v.random = oneOf(sc, integer, v.typ), false
		return v.at().gets(ret(flat.deterministic().expr(v.typ))), sc.with(v)
	case choice == 1:
		k := sc.named(fmt.Sprint("k", v.slot), integer, length)
		return k.at().gets(ret(flat.small())), sc.with(k)
	case choice == 2 && sc.keys != nil:
		return sc.claim("assert"), sc
	case choice == 3:
		names, after := sc.pattern(v.typ)
		return names.gets(sc.comp(v.typ)), after
	case choice == 9:
		old := sc.vars[len(sc.vars)-1]
		v.typ = old.typ.converted()
		return v.at().gets(ret(flat.written(v.typ))).then(v.at().gets(ret(old.read()))), sc.with(v)
	case sc.depth <= 0 || choice > 9:
		return sc.assignment(), sc
	case choice == 4:
		return sc.branch(scope.closing), sc
	case choice == 5:
		return sc.branch(declare), sc.with(v)
	case choice == 6:
		return repeat(sc.sealed().ending(declare), flat.with(v).expr(boolean), v), sc.with(v)
	}
	return sc.loop("", skip, func(in scope) comp { return in.ending(scope.closing) }), sc
}

// closing changes something, and may make a claim.
func (sc scope) closing() comp {
	if sc.keys == nil || sc.chance(2) {
		return sc.assignment()
	}
	return sc.assignment().then(sc.claim("assert"))
}

func (sc scope) assignment() comp {
	open, flat := sc.only(func(v variable) bool { return v.writable }).vars, sc.nesting(2)
	if len(open) == 0 {
		return target{"_", boolean, func(_, s *state, _ value) *state { return s }}.gets(sc.comp(boolean))
	}
	v, w := oneOf(sc, open...), oneOf(sc, open...)
	if !v.random || !w.random {
		flat = flat.deterministic()
		v = oneOf(sc, flat.only(func(v variable) bool { return v.writable }).vars...)
	}
	a, oldA := flat.place(v)
	b, oldB := flat.place(oneOf(sc, v, w))
	switch {
	case !v.random:
		return a.gets(ret(flat.expr(a.typ)))
	case a.text == b.text && !strings.Contains(a.text, "[") || sc.chance(2):
		return a.gets(sc.comp(a.typ))
	case a.typ.fits(b.typ) && b.typ.fits(a.typ):
		return a.and(b).gets(ret(binary("(%s, %s)", oldB, oldA, both)))
	}
	return a.and(b).gets(sc.comp(pairOf(a.typ, b.typ)))
}

func (sc scope) comp(t typ) comp {
	switch choice := sc.IntN(10); {
	case choice < 5 && sc.coins+sc.rounds <= 7 && (boolean.fits(t) || integer.fits(t)):
		return sc.draw(t)
	case choice < 5 && sc.coins+2*sc.rounds <= 7 && t.fits(arrayOf(t.length, boolean)):
		return sc.flips(t)
	case sc.depth <= 0 || choice > 3:
		return ret(sc.nesting(2).expr(t))
	case choice == 0:
		inner, params, args, enter := sc.callee()
		body := inner.valued(t)
		name := sc.declare("program", "("+params+") -> (R: "+inner.spell(t)+") "+body.braced())
		return comp{name + "(" + args + ")", effect(func(p *path) { p.state = enter(p.state) }).then(body).run}
	case choice == 1:
		return sc.sealed().branch(func(in scope) comp { return in.comp(t) })
	case choice == 2:
		body := sc.valued(t)
		return comp{body.braced(), body.run}
	}
	first := sc.nesting(1).expr(t)
	carried, inner := sc.pattern(t)
	loop := inner.sealed().loop(" with "+carried.text+" = "+first.text, carried.gets(skip), func(in scope) comp { return in.valued(t) })
	return comp{loop.text, ret(first).then(loop).run}
}

func toss(heads expr) comp {
	return comp{"flip(" + heads.text + ")", func(p path) []path {
		q := heads.eval(p.state)
		return []path{{p.state, p.weight.times(q), truth(true)}, {p.state, p.weight.times(whole(1).minus(q)), truth(false)}}
	}}
}

func (sc scope) bias() expr {
	return unary("(1 + ind(%s)) / 3", sc.nesting(0).expr(boolean), func(b value) value { return b.plus(whole(1)).over(whole(3)) })
}

func (sc scope) draw(t typ) comp {
	if sc.coins += sc.rounds; t.kind == kindBool {
		return toss(sc.bias())
	}
	lo := sc.nesting(0).expr(integer)
	add := effect(func(p *path) { p.result = p.result.plus(lo.eval(p.state)) })
	return comp{fmt.Sprintf("randint(%s, %[1]s + 1)", lo.text), toss(literal("", whole(1).over(whole(2)))).then(add).run}
}

func (sc scope) flips(t typ) comp {
	sc.coins += 2 * sc.rounds
	n, heads, bits := sc.lengthOf(t), sc.bias(), sc.fresh(t)
	return comp{fmt.Sprintf("flips(%s, %s)", n.text, heads.text), func(p path) []path {
		p.state = p.set(bits.slot, t.fallback(p.state))
		paths := []path{p}
		for i := range n.eval(p.state).int() {
			paths = bits.at(number(i + 1)).gets(toss(heads)).after(paths)
		}
		return ret(bits.read()).after(paths)
	}}
}

func (sc scope) branch(last func(scope) comp) comp {
	c := sc.nesting(1).deterministic().expr(boolean)
	if !sc.chance(3) {
		c, sc = sc.nesting(1).expr(boolean), sc.frozen(func(v variable) bool { return !v.random })
	}
	arms := []comp{sc.ending(last), sc.ending(last)}
	return comp{"if " + c.text + " " + arms[1].braced() + " else " + arms[0].braced(), func(p path) []path {
		return arms[c.eval(p.state).int()].run(p)
	}}
}

// loop runs carry at the head of each round, and at the end.
func (sc scope) loop(with string, carry comp, body func(scope) comp) comp {
	r, i := sc.span(), sc.named("i"+strings.Repeat("'", len(sc.all(index))), integer, index)
	in, head := sc.keyed(i), comp{"", carry.run}
	in.rounds *= 3
	text := fmt.Sprintf("for %s in %s%s", i.name, r, with)
	for range min(len(in.keys), sc.IntN(3)) {
		invariant := in.claim("invariant")
		text, head = text+"\n  "+invariant.text, head.then(invariant)
	}
	round := body(in)
	return comp{text + "\n" + round.braced(), func(p path) []path {
		paths, hi := []path{p}, r.hi.eval(p.state).int()
		for k := r.lo.eval(p.state).int(); ; k++ {
			if paths = effect(func(p *path) { p.state = p.set(i.slot, whole(k)) }).then(head).after(paths); k > hi {
				return paths
			}
			paths = round.after(paths)
		}
	}}
}

// repeat gives its variable the default if no round can be accepted.
func repeat(round comp, until expr, v variable) comp {
	return comp{"repeat " + round.braced() + " until " + until.text, func(start path) []path {
		accepted := slices.DeleteFunc(round.run(start), func(p path) bool { return !until.eval(p.state).holds() })
		if len(accepted) == 0 {
			start.state = start.set(v.slot, v.typ.fallback(start.state))
			return []path{start}
		}
		mass := whole(0)
		for _, p := range accepted {
			mass = mass.plus(p.weight)
		}
		return effect(func(p *path) { p.weight = p.weight.times(start.weight).over(mass) }).after(accepted)
	}}
}
