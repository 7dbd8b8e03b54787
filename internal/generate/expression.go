package generate

import (
	"slices"
	"strconv"
)

// An expression is source text, which binds as tightly as a name, and its meaning.
type expression struct {
	text string
	eval func(state) value
}

func (e expression) number(s state) int { return e.eval(s)[0] }
func (e expression) holds(s state) bool { return e.eval(s)[0] != 0 }

// A scope has the variables that can be read and those that can be assigned.
type scope struct {
	readable, writable []variable
	source             variable // a random bit that is never assigned
}

func (sc scope) reading(vars ...variable) scope {
	sc.readable = slices.Concat(sc.readable, vars)
	return sc
}

func (sc scope) with(vars ...variable) scope {
	sc.writable = slices.Concat(sc.writable, vars)
	return sc.reading(vars...)
}

func ofKind(vars []variable, k kind) []variable {
	return slices.DeleteFunc(slices.Clone(vars), func(x variable) bool { return x.kind != k })
}

func (x variable) read() expression {
	return expression{x.name, func(s state) value { return s.get(x) }}
}

func constant(n int) expression {
	text := strconv.Itoa(n)
	if n < 0 {
		text = "(" + text + ")"
	}
	return expression{text, func(state) value { return value{n} }}
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

func modulo(a, b int) int { return (a%b + b) % b }

// apply builds an expression from a format with an @ for each argument.
func apply(format string, f func(args []value) value, args ...expression) expression {
	texts := make([]string, len(args))
	for i, a := range args {
		texts[i] = a.text
	}
	return expression{fill(format, texts...), func(s state) value {
		values := make([]value, len(args))
		for i, a := range args {
			values[i] = a.eval(s)
		}
		return f(values)
	}}
}

// An operator is a form with a scalar result.
type operator struct {
	format string
	args   []kind
	f      func(a []value) int
}

var (
	twoInts  = []kind{integer, integer}
	twoBools = []kind{boolean, boolean}
)

var operators = [...][]operator{
	boolean: {
		{"(@ && @)", twoBools, func(a []value) int { return a[0][0] & a[1][0] }},
		{"(@ || @)", twoBools, func(a []value) int { return a[0][0] | a[1][0] }},
		{"(@ xor @)", twoBools, func(a []value) int { return a[0][0] ^ a[1][0] }},
		{"(@ == @)", twoBools, func(a []value) int { return bit(a[0] == a[1]) }},
		{"(!@)", []kind{boolean}, func(a []value) int { return 1 - a[0][0] }},
		{"(@ == @)", twoInts, func(a []value) int { return bit(a[0] == a[1]) }},
		{"(@ != @)", twoInts, func(a []value) int { return bit(a[0] != a[1]) }},
		{"(@ < @)", twoInts, func(a []value) int { return bit(a[0][0] < a[1][0]) }},
		{"(@ / 2 >= @)", twoInts, func(a []value) int { return bit(a[0][0] >= 2*a[1][0]) }},
		{"(0 <= @ < @)", twoInts, func(a []value) int { return bit(0 <= a[0][0] && a[0][0] < a[1][0]) }},
		{"(@ == @)", []kind{array, array}, func(a []value) int { return bit(a[0] == a[1]) }},
		{"snd(@)", []kind{pair}, func(a []value) int { return a[0][1] }},
		{"parity([@, @])", twoBools, func(a []value) int { return a[0][0] ^ a[1][0] }},
	},
	integer: {
		{"(@ + @)", twoInts, func(a []value) int { return a[0][0] + a[1][0] }},
		{"(@ - @)", twoInts, func(a []value) int { return a[0][0] - a[1][0] }},
		{"(@ * @)", twoInts, func(a []value) int { return a[0][0] * a[1][0] }},
		{"(@ div 2)", []kind{integer}, func(a []value) int { return a[0][0] >> 1 }},
		{"ceil(@ / 2)", []kind{integer}, func(a []value) int { return (a[0][0] + 1) >> 1 }},
		{"(@ % 3)", []kind{integer}, func(a []value) int { return modulo(a[0][0], 3) }},
		{"abs(@)", []kind{integer}, func(a []value) int { return max(a[0][0], -a[0][0]) }},
		{"min(@, @)", twoInts, func(a []value) int { return min(a[0][0], a[1][0]) }},
		{"ind(@)", []kind{boolean}, func(a []value) int { return a[0][0] }},
		{"count([@, @])", twoBools, func(a []value) int { return a[0][0] + a[1][0] }},
		{"(if @ then @ else @)", []kind{boolean, integer, integer}, func(a []value) int { return a[2-a[0][0]][0] }},
		{"@[@ % 3 + 1]", []kind{array, integer}, func(a []value) int { return a[0][modulo(a[1][0], 3)] }},
		{"sum(@)", []kind{array}, func(a []value) int { return a[0][0] + a[0][1] + a[0][2] }},
		{"argmax(@)", []kind{array}, func(a []value) int { return 1 + slices.Index(a[0][:], slices.Max(a[0][:])) }},
		{"fst(@)", []kind{pair}, func(a []value) int { return a[0][0] }},
	},
}

func (g *generator) expression(k kind, sc scope, depth int) expression {
	vars := ofKind(sc.readable, k)
	switch {
	case len(vars) > 0 && (depth <= 0 && !g.chance(6) || g.chance(4)):
		return oneOf(g, vars...).read()
	case k == array || k == pair:
		return g.composite(k, sc, depth-1)
	case depth <= 0 && k == integer:
		return constant(g.between(-1, 3))
	case depth <= 0:
		b := g.chance(2)
		return expression{strconv.FormatBool(b), func(state) value { return value{bit(b)} }}
	}
	op := oneOf(g, operators[k]...)
	args := make([]expression, len(op.args))
	for i, k := range op.args {
		args[i] = g.expression(k, sc, depth-1)
	}
	return apply(op.format, func(a []value) value { return value{op.f(a)} }, args...)
}

func (g *generator) composite(k kind, sc scope, depth int) expression {
	gather := func(a []value) (v value) {
		for i := range a {
			v[i] = a[i][0]
		}
		return v
	}
	a, b := g.stored(integer, sc, depth), g.stored(integer, sc, depth)
	switch {
	case k == pair:
		return apply("(@, @)", gather, a, g.expression(boolean, sc, depth))
	case g.chance(3):
		j := "j" + strconv.Itoa(g.rng.IntN(1e6))
		return apply("[(@ + "+j+") % 3 for "+j+" in 1..3]", func(a []value) value {
			return value{modulo(a[0][0]+1, 3), modulo(a[0][0]+2, 3), modulo(a[0][0], 3)}
		}, a)
	}
	return apply("[@, @, @]", gather, a, b, g.stored(integer, sc, 0))
}

// stored gives an expression whose values stay small however often it is fed back.
func (g *generator) stored(k kind, sc scope, depth int) expression {
	e := g.expression(k, sc, depth)
	if k != integer || depth <= 0 {
		return e
	}
	return apply("(@ % 4 - 1)", func(a []value) value { return value{modulo(a[0][0], 4) - 1} }, e)
}
