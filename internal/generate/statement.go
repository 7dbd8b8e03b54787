package generate

import (
	"math/big"
	"slices"
	"strconv"
)

// A statement is the meaning of some lines. Running it also records the truth of their claims.
type statement func(law) law

const maxPaths = 600

func sequence(statements ...statement) statement {
	return func(l law) law {
		for _, s := range statements {
			l = s(l)
		}
		return l
	}
}

func (g *generator) local(prefix string, k kind) variable {
	return g.variable(prefix+strconv.Itoa(g.slots), k)
}

// forget clears a variable that has gone out of scope, so that states merge.
func forget(x variable) statement {
	return func(l law) law { return l.mapped(func(s state) state { return s.set(x, 0, 0, 0) }) }
}

// block writes a head and a body in braces. An empty head is that of a brace on its own line.
func (g *generator) block(head string, body func() statement) statement {
	if head == "" {
		g.depth--
		g.emit("{")
	} else {
		g.emit("@ {", head)
	}
	g.depth++
	s := body()
	g.depth--
	g.emit("}")
	return s
}

// join moves a line onto the end of the one before it.
func (g *generator) join(at int) {
	g.lines[at-1].text += " " + g.lines[at].text
	g.lines = slices.Delete(g.lines, at, at+1)
}

func (g *generator) initialize(sc scope) statement {
	var all []statement
	known := scope{readable: sc.readable[len(sc.writable):], source: sc.source}
	for _, x := range sc.writable {
		if x.kind <= integer && g.chance(2) {
			all = append(all, g.sample(x, known))
		} else {
			all = append(all, g.assign(x, g.stored(x.kind, known, 1)))
		}
		known = known.reading(x)
	}
	return sequence(all...)
}

func (g *generator) statements(sc scope, n int) statement {
	all := make([]statement, n)
	for i := range all {
		all[i] = g.statement(sc)
	}
	return sequence(all...)
}

func (g *generator) statement(sc scope) statement {
	x, form := oneOf(g, sc.writable...), g.rng.IntN(14)
	if g.depth > 2 || g.slots > maxSlots-16 {
		form %= 8
	}
	switch form {
	case 0, 1, 2:
		return g.sample(x, sc)
	case 3:
		return g.write(sc)
	case 4:
		return g.swap(sc)
	case 5:
		return g.claim("assert", sc)
	case 8, 9:
		return g.branch(sc)
	case 10, 11:
		return g.loop(sc)
	case 12:
		return g.repeat(sc)
	case 13:
		return g.fold(sc)
	}
	return g.assign(x, g.stored(x.kind, sc, 2))
}

func (g *generator) assign(x variable, e expression) statement {
	g.emit("@ = @", x.name, e.text)
	return func(l law) law {
		return l.mapped(func(s state) state { v := e.eval(s); return s.set(x, v[:]...) })
	}
}

// afford counts a draw against the paths, if there are enough left.
func (g *generator) afford(d draw) bool {
	paths := g.paths
	for i := 0; i < g.rounds && paths <= maxPaths; i++ {
		paths *= d.paths
	}
	if paths <= maxPaths {
		g.paths = paths
	}
	return paths <= maxPaths
}

func (g *generator) sample(x variable, sc scope) statement {
	if x.kind != pair {
		if d := g.draw(x.kind, sc); g.afford(d) {
			return g.bind(x, d)
		}
	}
	return g.assign(x, g.stored(x.kind, sc, 1))
}

func (g *generator) bind(x variable, d draw) statement {
	at := g.emit("@ <- @", x.name, d.text)
	at.claim = true
	return func(l law) law {
		at.truth = at.truth && (d.valid == nil || len(l.where(d.valid)) == len(l))
		return l.then(x, d.law)
	}
}

func (g *generator) write(sc scope) statement {
	v, i, e := ofKind(sc.writable, array)[0], g.expression(integer, sc, 1), g.stored(integer, sc, 1)
	g.emit("@[@ % 3 + 1] = @", v.name, i.text, e.text)
	return func(l law) law {
		return l.mapped(func(s state) state { s[v.slot+modulo(i.number(s), 3)] = int8(e.number(s)); return s })
	}
}

// swap assigns a tuple pattern.
func (g *generator) swap(sc scope) statement {
	if g.chance(2) {
		x, b, e := oneOf(g, ofKind(sc.writable, integer)...), oneOf(g, ofKind(sc.writable, boolean)...), g.expression(pair, sc, 1)
		g.emit("(@, @) = @", x.name, b.name, e.text)
		return func(l law) law {
			return l.mapped(func(s state) state { v := e.eval(s); return s.set(x, v[0]).set(b, v[1]) })
		}
	}
	v, i, j := ofKind(sc.writable, array)[0], g.rng.IntN(3), oneOf(g, ofKind(sc.readable, integer)...)
	first, second := fill("@[@]", v.name, strconv.Itoa(i+1)), fill("@[@ % 3 + 1]", v.name, j.name)
	g.emit("(@, @) = (@, @)", first, second, second, first)
	return func(l law) law {
		return l.mapped(func(s state) state {
			a, b := v.slot+i, v.slot+modulo(s.get(j)[0], 3)
			s[a], s[b] = s[b], s[a]
			return s
		})
	}
}

func (g *generator) branch(sc scope) statement {
	c := g.expression(boolean, sc, 1)
	arm := func() statement { return g.statements(sc, g.between(1, 3)) }
	if g.chance(4) {
		return g.valuedBranch(c, sc)
	}
	yes, no := g.block("if "+c.text, arm), sequence()
	if at := len(g.lines); g.chance(2) {
		no = g.block("else", arm)
		g.join(at)
	}
	return choose(c, yes, no)
}

func choose(c expression, yes, no statement) statement {
	return func(l law) law {
		return yes(l.where(c.holds)).plus(no(l.where(func(s state) bool { return !c.holds(s) })))
	}
}

func (g *generator) valuedBranch(c expression, sc scope) statement {
	x := oneOf(g, ofKind(sc.writable, integer)...)
	d, e := g.plainDraw(integer), g.stored(integer, sc, 1)
	if !g.afford(d) {
		return g.assign(x, e)
	}
	g.emit("@ <- if @ { @ } else { ret @ }", x.name, c.text, d.text, e.text)
	return choose(c, func(l law) law { return l.then(x, d.law) },
		func(l law) law { return l.mapped(func(s state) state { return s.set(x, e.number(s)) }) })
}

func (g *generator) loop(sc scope) statement {
	i, lo := g.local("i", integer), g.between(0, 2)
	hi, outer := lo+oneOf(g, 1, 1, 2, 2, 0, -1), g.rounds
	sc = sc.reading(i)
	g.emit("for @ in @..@", i.name, strconv.Itoa(lo), strconv.Itoa(hi))
	g.depth++
	invariant := sequence()
	if g.chance(2) {
		invariant = g.claim("invariant", sc)
	}
	g.rounds *= max(1, hi-lo+1)
	body := g.block("", func() statement { return g.statements(sc, g.between(1, 3)) })
	g.rounds = outer
	return func(l law) law {
		for n := lo; ; n++ {
			if l = invariant(l.mapped(func(s state) state { return s.set(i, n) })); n > hi {
				return forget(i)(l)
			}
			l = body(l)
		}
	}
}

// fold is a loop with an accumulator.
func (g *generator) fold(sc scope) statement {
	x, init := oneOf(g, ofKind(sc.writable, integer)...), g.stored(integer, sc, 1)
	i, total, t := g.local("i", integer), g.local("S", integer), g.local("T", boolean)
	var next expression
	g.rounds *= 2
	body := g.block(fill("@ <- for @ in 1..2 with @ = @", x.name, i.name, total.name, init.text), func() statement {
		toss := g.sample(t, sc.reading(i, total))
		next = g.stored(integer, scope{}.reading(x, i, total, t), 2)
		g.emit("ret @", next.text)
		return toss
	})
	g.rounds /= 2
	return func(l law) law {
		l = l.mapped(func(s state) state { return s.set(total, init.number(s)) })
		for n := 1; n <= 2; n++ {
			l = body(l.mapped(func(s state) state { return s.set(i, n) }))
			l = l.mapped(func(s state) state { return s.set(total, next.number(s)).set(t, 0).set(i, 0) })
		}
		return forget(total)(l.mapped(func(s state) state { return s.set(x, s.get(total)[0]) }))
	}
}

// repeat accepts the draw 0 whatever else its condition says, so that it ends.
func (g *generator) repeat(sc scope) statement {
	x, t, d := oneOf(g, ofKind(sc.writable, integer)...), g.local("T", integer), uniform(0, g.between(1, 3))
	if !g.afford(d) {
		return g.claim("assert", sc)
	}
	head, check := len(g.lines), sequence()
	g.block("repeat", func() statement {
		if g.bind(t, d); g.chance(3) {
			check = g.claim("assert", sc.reading(t))
		}
		return nil
	})
	g.lines[head].claim = true
	c := g.expression(boolean, sc.reading(t, t, t), 2)
	g.lines[len(g.lines)-1].text = fill("} until @ == 0 || @", t.name, c.text)
	accepted := func(s state) measure[value] {
		round := law{s: big.NewRat(1, 1)}.then(t, d.law)
		return image(round.where(func(s state) bool { return s.get(t)[0] == 0 || c.holds(s) }), t.read().eval).normalized()
	}
	keep := g.assign(x, t.read())
	return func(l law) law {
		check(l.then(t, d.law))
		return forget(t)(keep(l.then(t, accepted)))
	}
}
