package generate

import (
	"math/big"
	"strconv"
)

// A draw is a computation with a value.
type draw struct {
	text  string
	paths int
	law   func(state) measure[value]
	// valid is nil if the arguments always are.
	valid func(state) bool
}

// weighted gives the numbers from first on probabilities in proportion to the weights.
func weighted(first int, weights ...int) measure[value] {
	m := measure[value]{}
	for i, w := range weights {
		m.add(value{first + i}, big.NewRat(int64(w), 1))
	}
	return m.normalized()
}

func evenly(lo, hi int) measure[value] {
	m := measure[value]{}
	for n := lo; n <= hi; n++ {
		m[value{n}] = big.NewRat(1, int64(hi-lo+1))
	}
	return m
}

func uniform(lo, hi int) draw {
	text := fill("randint(@, @)", strconv.Itoa(lo), strconv.Itoa(hi))
	return draw{text: text, paths: hi - lo + 1, law: func(state) measure[value] { return evenly(lo, hi) }}
}

// plainDraw has constant arguments.
func (g *generator) plainDraw(k kind) draw {
	switch {
	case k == array:
		return draw{text: "permutation(3)", paths: 6, law: func(state) measure[value] {
			m := measure[value]{}
			for _, order := range []value{{1, 2, 3}, {1, 3, 2}, {2, 1, 3}, {2, 3, 1}, {3, 1, 2}, {3, 2, 1}} {
				m[order] = big.NewRat(1, 6)
			}
			return m
		}}
	case k == boolean:
		sixths := oneOf(g, 3, 3, 3, 2, 1, 4, 5, 0, 6)
		return draw{text: fill("flip(@)", big.NewRat(int64(sixths), 6).RatString()), paths: 2,
			law: func(state) measure[value] { return weighted(0, 6-sixths, sixths) }}
	case g.chance(3):
		a, b := g.between(0, 2), g.between(0, 3)
		return draw{text: fill("categorical([@, 1, @])", strconv.Itoa(a), strconv.Itoa(b)), paths: 3,
			law: func(state) measure[value] { return weighted(1, a, 1, b) }}
	}
	lo := g.between(-1, 1)
	return uniform(lo, lo+g.between(1, 2))
}

// draw may have random arguments, which are now and then invalid.
func (g *generator) draw(k kind, sc scope) draw {
	if k == array || g.chance(2) {
		return g.plainDraw(k)
	}
	e, c := g.expression(integer, sc, 1), g.expression(boolean, sc, 1)
	switch form := g.rng.IntN(7); {
	case k == boolean && form == 0:
		halves := func(s state) int { return modulo(e.number(s), 2) + 2*s.get(sc.source)[0] }
		return draw{fill("flip(@ % 2 / 2 + @)", e.text, sc.source.name), 2,
			func(s state) measure[value] { return weighted(0, max(0, 2-halves(s)), halves(s)) },
			func(s state) bool { return halves(s) <= 2 }}
	case k == boolean && form < 4:
		return draw{text: fill("flip(if @ then 1/3 else 0.75)", c.text), paths: 2,
			law: func(s state) measure[value] { return weighted(0, 1+c.number(s), 3-2*c.number(s)) }}
	case k == boolean:
		return draw{text: fill("flip(@ % 3 / 2)", e.text), paths: 2,
			law: func(s state) measure[value] { return weighted(0, 2-modulo(e.number(s), 3), modulo(e.number(s), 3)) }}
	case form < 2:
		return draw{text: fill("randint(0, @ % 3)", e.text), paths: 3,
			law: func(s state) measure[value] { return evenly(0, modulo(e.number(s), 3)) }}
	case form < 4:
		return draw{text: fill("categorical([ind(@), 1/2, @ % 2])", c.text, e.text), paths: 3,
			law: func(s state) measure[value] { return weighted(1, 2*c.number(s), 1, 2*modulo(e.number(s), 2)) }}
	}
	return draw{text: fill("helper(@ % 4)", e.text), paths: g.helper.paths,
		law: func(s state) measure[value] { return g.helper.law(state{int8(modulo(e.number(s), 4))}) }}
}

// writeHelper writes a program with a random parameter, which has the first slot.
func (g *generator) writeHelper() {
	u, t := g.variable("U", integer), g.variable("T", integer)
	d := g.plainDraw(integer)
	result := g.stored(integer, scope{}.reading(u, t), 2)
	g.twins = append(g.twins, fill("\nprogram helper(random U: int) -> (R: int) {\n  T <- @\n  ret @\n}\n", d.text, result.text))
	g.helper = draw{paths: d.paths, law: func(s state) measure[value] {
		return image(law{s: big.NewRat(1, 1)}.then(t, d.law), result.eval)
	}}
}
