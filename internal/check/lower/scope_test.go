package lower_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// A draft is the file that is being written.
type draft struct {
	*rand.Rand
	slots   slot
	coins   int // about how many a run has tossed
	callees []string
	claims  []*claim
}

type role uint8

const (
	local  role = iota
	index       // of a loop, a comprehension or a quantifier
	length      // of arrays; its name may be an expression
)

type variable struct {
	name             string
	slot             slot
	typ              typ
	role             role
	random, writable bool // random says only that it may be
}

// A scope is a place in the draft, and writes what may stand there.
type scope struct {
	*draft
	vars   []variable
	keys   []variable // the parameters and indices, which tell apart the visits to a claim; nil where claims can't stand
	depth  int        // how much deeper the text may nest
	rounds int        // about how often the place is run
}

// two is the slot of the length that is spelt as a literal.
const two slot = 1

func (d *draft) chance(in int) bool    { return d.IntN(in) == 0 }
func oneOf[T any](sc scope, of ...T) T { return of[sc.IntN(len(of))] }
func (sc scope) deeper() scope         { sc.depth--; return sc }
func (sc scope) nesting(n int) scope   { sc.depth = n; return sc }
func (sc scope) deterministic() scope  { return sc.only(func(v variable) bool { return !v.random }) }
func (sc scope) all(r role) []variable {
	return sc.only(func(v variable) bool { return v.role == r }).vars
}

func (sc scope) only(keep func(variable) bool) scope {
	sc.vars = slices.DeleteFunc(slices.Clone(sc.vars), func(v variable) bool { return !keep(v) })
	return sc
}

// with adds a variable, which hides any other of its name.
func (sc scope) with(v variable) scope {
	sc = sc.only(func(old variable) bool { return old.name != v.name })
	sc.vars = append(sc.vars, v)
	return sc
}

// keyed adds a variable that a claim's numbers may depend on.
func (sc scope) keyed(v variable) scope {
	if sc.keys != nil {
		sc.keys = append(slices.Clip(sc.keys), v)
	}
	return sc.with(v)
}

// frozen makes some variables read-only.
func (sc scope) frozen(which func(variable) bool) scope {
	sc.vars = slices.Clone(sc.vars)
	for i, v := range sc.vars {
		sc.vars[i].writable = v.writable && !which(v)
	}
	return sc
}

func (sc scope) sealed() scope { return sc.frozen(func(variable) bool { return true }) }

func (d *draft) named(name string, t typ, r role) variable {
	d.slots++
	return variable{name: name, slot: d.slots, typ: t, role: r}
}

func (d *draft) fresh(t typ) variable {
	v := d.named(fmt.Sprint("V", d.slots), t, local)
	v.random, v.writable = true, true
	return v
}

func (sc scope) anyType(depth int) typ {
	switch {
	case depth == 0 || sc.chance(5):
		return oneOf(sc, boolean, boolean, integer, integer, fraction)
	case sc.chance(4):
		return pairOf(sc.anyType(depth-1), sc.anyType(depth-1))
	}
	return arrayOf(oneOf(sc, sc.all(length)...).slot, sc.anyType(depth-1))
}

func (sc scope) lengthOf(t typ) expr {
	return sc.vars[slices.IndexFunc(sc.vars, func(v variable) bool { return v.slot == t.length })].read()
}

func (sc scope) spell(t typ) string {
	switch t.kind {
	case kindArray:
		return "[" + sc.lengthOf(t).text + "]" + sc.spell(t.parts[0])
	case kindPair:
		return "(" + sc.spell(t.parts[0]) + ", " + sc.spell(t.parts[1]) + ")"
	}
	return [...]string{"bool", "int", "real"}[t.kind]
}

// callee gives the scope of a new def or program, its parameters and the caller's arguments, and what passes those.
// The caller's lengths go by other names there, and the other parameters by names that the arguments may mention.
func (sc scope) callee() (inner scope, params, args string, enter func(*state) *state) {
	inner = scope{draft: sc.draft, vars: sc.all(length), depth: sc.depth - 1, rounds: sc.rounds}
	for i, to := range sc.Perm(len(inner.vars) - 1) {
		v := &inner.vars[i+1]
		args += v.name + ", "
		v.name = "n" + fmt.Sprint(to)
		params += v.name + ": int, "
	}
	i, x := sc.named(oneOf(sc, "i", "j"), integer, index), sc.named("X", oneOf(sc, sc.vars...).typ, local)
	x.random = true
	a, b := sc.small(), sc.deeper().expr(x.typ)
	params += i.name + ": int, random X: " + inner.spell(x.typ)
	return inner.with(i).with(x), params, args + a.text + ", " + b.text, func(s *state) *state {
		return s.set(i.slot, a.eval(s)).set(x.slot, b.eval(s))
	}
}

// declare adds a def or a program, and gives its name.
func (d *draft) declare(keyword, rest string) string {
	name := fmt.Sprint("f", len(d.callees))
	d.callees = append(d.callees, keyword+" "+name+rest)
	return name
}
