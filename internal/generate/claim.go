package generate

import (
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// An assertion is source text, and its truth in a law that is not empty.
type assertion struct {
	text  string
	holds func(law) bool
}

// claim writes a line whose assertion is fitted to the first law that reaches it, so that it is often true.
func (g *generator) claim(keyword string, sc scope) statement {
	at, seed := g.emit(keyword), g.rng.Uint64()
	var a assertion
	fit := func(l law) {
		g.rng = rand.New(rand.NewPCG(seed, 1))
		a = g.assertion(sc, l, 2)
		at.text, at.settle = keyword+" "+a.text, nil
	}
	at.claim, at.settle = true, func() { fit(law{state{}: big.NewRat(1, 1)}) }
	return func(l law) law {
		if len(l) > 0 {
			if at.settle != nil {
				fit(l)
			}
			at.truth = at.truth && a.holds(l)
		}
		return l
	}
}

func (g *generator) assertion(sc scope, l law, depth int) assertion {
	forms := []func(scope, law) assertion{g.almostSure, g.quantity, g.quantity, g.distribution, g.distribution, g.independence, g.independence}
	if depth == 0 || !g.chance(3) {
		return oneOf(g, forms...)(sc, l)
	}
	if g.chance(3) {
		return g.given(sc, l, depth-1)
	}
	if g.chance(3) {
		return g.separated(sc, l)
	}
	a, b := g.assertion(sc, l, depth-1), g.assertion(sc, l, depth-1)
	if g.chance(2) {
		return assertion{fill(`(@) \/ (@)`, a.text, b.text), func(l law) bool { return a.holds(l) || b.holds(l) }}
	}
	return assertion{fill(`(@) /\ (@)`, a.text, b.text), func(l law) bool { return a.holds(l) && b.holds(l) }}
}

func (g *generator) almostSure(sc scope, _ law) assertion {
	b := apply("@ || @", func(a []value) value { return value{a[0][0] | a[1][0]} }, g.expression(boolean, sc, 2), g.expression(boolean, sc, 1))
	return assertion{b.text, func(l law) bool { return len(l.where(b.holds)) == len(l) }}
}

func (g *generator) quantity(sc scope, l law) assertion {
	x, b, c := g.expression(integer, sc, 1), g.expression(boolean, sc, 1), g.expression(boolean, sc, 1)
	conditional := func(e expression) func(law) *big.Rat {
		return func(l law) *big.Rat {
			if l = l.where(c.holds); len(l) == 0 {
				return nil
			}
			return l.mean(e.number)
		}
	}
	type quantity struct {
		text  string
		value func(law) *big.Rat // nil if it does not exist
	}
	q := oneOf(g,
		quantity{fill("Pr[@]", b.text), func(l law) *big.Rat { return l.mean(b.number) }},
		quantity{fill("E[@]", x.text), func(l law) *big.Rat { return l.mean(x.number) }},
		quantity{fill("Pr[@ | @]", b.text, c.text), conditional(b)},
		quantity{fill("E[@ | @]", x.text, c.text), conditional(x)},
		quantity{fill("Var[@]", x.text), func(l law) *big.Rat {
			mean, square := l.mean(x.number), l.mean(func(s state) int { return x.number(s) * x.number(s) })
			return square.Sub(square, mean.Mul(mean, mean))
		}})
	bound := q.value(l)
	if bound == nil {
		bound = new(big.Rat)
	}
	bound.Add(bound, big.NewRat(oneOf[int64](g, 0, 0, 0, 0, 1, -1), 1000))
	relation := oneOf(g, "==", "==", "==", "<=", ">", "!=")
	orders := map[string][]int{"==": {0}, "<=": {-1, 0}, ">": {1}, "!=": {-1, 1}}[relation]
	return assertion{fill("@ @ @", q.text, relation, bound.RatString()), func(l law) bool {
		v := q.value(l)
		return v != nil && slices.Contains(orders, v.Cmp(bound))
	}}
}

func (g *generator) distribution(sc scope, l law) assertion {
	k := oneOf(g, boolean, integer, integer, array)
	e := g.expression(k, sc, 1)
	text, want := g.lawFor(k, image(l, e.eval).normalized())
	return assertion{fill("@ ~ @", e.text, text), func(l law) bool { return image(l, e.eval).normalized().equal(want) }}
}

// lawFor writes a call that has the given law, one near it, or an unrelated one.
func (g *generator) lawFor(k kind, m measure[value]) (string, measure[value]) {
	if g.chance(6) {
		d := g.plainDraw(k)
		return d.text, d.law(state{})
	}
	values := slices.SortedFunc(maps.Keys(m), func(a, b value) int { return slices.Compare(a[:], b[:]) })
	if g.chance(4) {
		m.add(oneOf(g, values...), big.NewRat(1, 100))
		m = m.normalized()
	}
	if p := m[value{1}]; k == boolean && p != nil {
		return fill("flip(@)", p.RatString()), m
	} else if k == boolean {
		return "flip(0)", m
	}
	var outcomes, weights []string
	for _, v := range values {
		text := strconv.Itoa(v[0])
		if k == array {
			text = fill("[@, @, @]", text, strconv.Itoa(v[1]), strconv.Itoa(v[2]))
		}
		outcomes, weights = append(outcomes, text), append(weights, m[v].RatString())
	}
	name := "twin" + strconv.Itoa(len(g.twins))
	g.twins = append(g.twins, fill("\nprogram @() -> (R: @) {\n  K <- categorical([@])\n  ret [@][K]\n}\n",
		name, map[kind]string{integer: "int", array: "[3]int"}[k], strings.Join(weights, ", "), strings.Join(outcomes, ", ")))
	return name + "()", m
}

func (g *generator) anything(sc scope) expression {
	return g.expression(oneOf(g, boolean, boolean, integer, integer, array, pair), sc, g.between(0, 1))
}

// independent says whether the joint law is the product of the marginals.
func independent(l law, parts ...expression) bool {
	joint, product := measure[[3]value]{}, measure[[3]value]{{}: big.NewRat(1, 1)}
	for s, p := range l {
		var row [3]value
		for i, e := range parts {
			row[i] = e.eval(s)
		}
		joint.add(row, p)
	}
	for i, e := range parts {
		longer := measure[[3]value]{}
		for v, q := range image(l, e.eval).normalized() {
			for row, p := range product {
				row[i] = v
				longer.add(row, new(big.Rat).Mul(p, q))
			}
		}
		product = longer
	}
	return joint.normalized().equal(product)
}

func whatever(e expression, holds func(law) bool) func(law) bool {
	return func(l law) bool {
		for v := range image(l, e.eval) {
			if !holds(l.where(func(s state) bool { return e.eval(s) == v })) {
				return false
			}
		}
		return true
	}
}

func (g *generator) independence(sc scope, _ law) assertion {
	a, b, c := g.anything(sc), g.anything(sc), g.anything(sc)
	two := func(l law) bool { return independent(l, a, b) }
	return oneOf(g,
		assertion{fill("indep(@, @)", a.text, b.text), two},
		assertion{fill("indep(@, @ | @)", a.text, b.text, c.text), whatever(c, two)},
		assertion{fill("own @ ** own @ ** own @", a.text, b.text, c.text), func(l law) bool { return independent(l, a, b, c) }})
}

func (g *generator) separated(sc scope, l law) assertion {
	a, b := g.expression(boolean, sc, 1), g.anything(sc)
	text, want := g.lawFor(boolean, image(l, a.eval).normalized())
	return assertion{fill("@ ~ @ ** own @", a.text, text, b.text), func(l law) bool {
		return image(l, a.eval).normalized().equal(want) && independent(l, a, b)
	}}
}

func (g *generator) given(sc scope, l law, depth int) assertion {
	k := oneOf(g, boolean, integer)
	// The bound name has the slot of the variable whose value it is.
	x := oneOf(g, ofKind(sc.readable, k)...)
	bound := variable{"g" + strconv.Itoa(depth), k, x.slot}
	first := slices.MinFunc(slices.Collect(maps.Keys(l)), func(a, b state) int { return slices.Compare(a[:], b[:]) })
	inner := g.assertion(sc.reading(bound), l.where(func(s state) bool { return s.get(x) == first.get(x) }), depth)
	return assertion{fill("given @ <- @ :: @", bound.name, x.name, inner.text), whatever(x.read(), inner.holds)}
}
