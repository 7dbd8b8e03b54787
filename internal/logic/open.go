package logic

import "strings"

// The methods of this file look at a binder, or take it off.

// Binds gives the number of variables that t binds in its argument number i.
func (t *Term) Binds(i int) int {
	switch t.op {
	case OpForall, OpExists:
		return 1
	case OpGiven, OpPin:
		return i
	case OpTabulate, OpAllIn, OpSomeIn, OpSepIn:
		return i / 2
	case OpFor:
		return i / 3 * 2
	case OpDo, OpThen, OpWp:
		return i * t.args[0].Size()
	case OpProgram:
		return len(t.attr.Type.parts)
	}
	return 0
}

// Body gives the last argument, which is the one under the binder if the term is one.
func (t *Term) Body() *Term { return t.args[len(t.args)-1] }

// Hint gives the user's name for the term's bound variable number i, or "x" if it has none.
// The names for OpDo and OpWp are on their steps.
func (t *Term) Hint(i int) string {
	if names := strings.Split(t.attr.Hint, "\n"); i < len(names) && names[i] != "" {
		return names[i]
	}
	return "x"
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

// Fresh gives a variable, with the given serial number, that can stand for the one that t binds.
// t is an OpTabulate, a quantifier, an OpGiven or an OpPin.
func (t *Term) Fresh(serial int) *Term {
	typ, random := t.Declared()
	return Var(t.Hint(0), serial, typ, random)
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

// Generalize puts a variable for each loose index: the one with serial number first + index.
func Generalize(t *Term, first int) *Term {
	r := rewriter{
		skip: func(t *Term, depth int) bool { return int(t.loose) <= depth },
		leaf: func(x *Term, depth int) *Term { return Var("X", first+x.Index()-depth, x.typ, x.attr.Random) },
	}
	return r.rewrite(t, 0)
}
