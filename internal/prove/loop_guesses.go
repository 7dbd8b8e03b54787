package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// guesses lists likely closed forms of a component before the round i. Induction will judge them.
func (e *recurrence) guesses(c component, all []component) []term {
	step := e.known(c.step)
	if !e.dependsOnlyOn(step, c.part) {
		return nil
	}
	if logic.Same(step, c.part) {
		return terms(c.init)
	}
	if !step.Mentions(e.x) { // each round overwrites it
		return terms(logic.If(e.started(), e.at(step, plus(e.i, -1)), c.init))
	}
	from := func(v term) term { return e.tidy(e.round, replace(step, c.part, v)) }
	var found []term
	switch typ := c.part.Type(); {
	case typ.IsList():
		return slices.Concat(e.filled(c, step), e.bitwise(c, step))
	case typ == logic.BoolType:
		found = terms(
			xor(c.init, e.over(logic.OpParity, from(logic.Bool(false)))),
			logic.And(c.init, e.over(logic.OpAll, from(logic.Bool(true)))),
			logic.Or(c.init, e.over(logic.OpAny, from(logic.Bool(false)))))
	case typ.IsNumber():
		nought, unit := logic.Const(logic.IntValue(0), typ), logic.Const(logic.IntValue(1), typ)
		found = slices.Concat(e.extremes(c, step), e.modular(c, step), e.positions(c, all))
		if value := e.overwrittenBy(c, step); value != nil && value != nought {
			return found
		}
		return append(found,
			combined(logic.OpAdd, nought, c.init, e.over(logic.OpSum, from(nought))),
			combined(logic.OpMul, unit, c.init, e.over(logic.OpProd, from(unit))))
	}
	return append(found, e.positions(c, all)...)
}

// overwrittenBy gives the value that a step puts in the place of a component if the round's samples say so, or nil.
// Such a component has no sum or product for a closed form, and arithmetic is slow to find that out.
func (e *recurrence) overwrittenBy(c component, step term) term {
	if step.Op() != logic.OpIf || !hasSubterm(step.Arg(0), func(t term) bool { return isElement(t) && t.Mentions(e.i) }) {
		return nil
	}
	branches := step.Args()[1:]
	if kept := slices.Index(branches, c.part); kept >= 0 && !uses(step.Arg(0), c.part) && !uses(branches[1-kept], c.part) {
		return branches[1-kept]
	}
	return nil
}

// known puts the closed forms found so far in a term.
func (e *recurrence) known(t term) term {
	return e.tidy(e.round, logic.Replace(t, replacements(e.solved)))
}

// dependsOnlyOn reports whether a step reads just one part of the state.
func (e *recurrence) dependsOnlyOn(step, part term) bool {
	return !replace(step, part, logic.DefaultTerm(part.Type())).Mentions(e.x)
}

// started says that some round has come before the round i.
func (e *recurrence) started() term { return logic.Lt(e.loop.Arg(0), e.i) }

// at gives a term of a round at another index.
func (e *recurrence) at(t, index term) term { return substitute(t, e.i, index) }

func (e *recurrence) index() term {
	e.serial++
	return logic.Var("j", e.serial, logic.IntType, false)
}

// over folds the values that a term had in the rounds before i.
func (e *recurrence) over(fold logic.Op, t term) term {
	j := e.index()
	return logic.App(fold, logic.Tabulate(j, e.loop.Arg(0), plus(e.i, -1), e.at(t, j)))
}

func xor(a, b term) term { return combined(logic.OpXor, logic.Bool(false), a, b) }

// modular guesses a sum that is reduced in each round.
func (e *recurrence) modular(c component, step term) []term {
	if step.Op() != logic.OpMod {
		return nil
	}
	nought := logic.Const(logic.IntValue(0), c.part.Type())
	summand := e.tidy(e.round, replace(step.Arg(0), c.part, nought))
	total := logic.App(logic.OpMod, combined(logic.OpAdd, nought, c.init, e.over(logic.OpSum, summand)), step.Arg(1))
	return terms(total, logic.If(e.started(), total, c.init))
}

// A race keeps the best key so far.
type race struct {
	key            term
	best, position logic.Op
}

// racesFor lists the ways that a step may keep the largest or the smallest of what it compares with part.
func racesFor(step, part term) (races []race) {
	logic.Walk(step, func(t term) bool {
		i := slices.Index(t.Args(), part)
		if i >= 0 && is(logic.OpLt, logic.OpLe, logic.OpMin, logic.OpMax)(t) && !uses(t.Arg(1-i), part) {
			both := []race{{t.Arg(1 - i), logic.OpMaxOf, logic.OpArgmax}, {t.Arg(1 - i), logic.OpMinOf, logic.OpArgmin}}
			if t.Op() == logic.OpMin || t.Op() != logic.OpMax && i == 1 { // the likelier first
				slices.Reverse(both)
			}
			races = append(races, both...)
		}
		return t.Random()
	})
	return races
}

// beaten says that a key of an earlier round was better than init, or as good if ties go to the later.
func (e *recurrence) beaten(r race, init term, order logic.Op) term {
	worse, better := init, e.over(r.best, r.key)
	if r.best == logic.OpMinOf {
		worse, better = better, worse
	}
	return logic.And(e.started(), logic.App(order, worse, better))
}

// extremes guesses that a component is the best key so far.
func (e *recurrence) extremes(c component, step term) (found []term) {
	for _, r := range racesFor(step, c.part) {
		if step.Op() == logic.OpIf && step.Arg(0).Op() == logic.OpOr { // the first round may win whatever its key is
			found = append(found, logic.If(e.started(), e.over(r.best, r.key), c.init))
		}
		found = append(found, logic.If(e.beaten(r, c.init, logic.OpLt), e.over(r.best, r.key), c.init))
	}
	return found
}

// opened lists guesses for a best key and another component together, where the first round sets both whatever
// its key is. It may be the other component that tells which round is the first.
func (e *recurrence) opened(best, other component) (found [][]solution) {
	if best.step.Op() != logic.OpIf || other.step.Op() != logic.OpIf {
		return nil
	}
	unless := func(c component, value term) solution {
		return solution{c.part, reduce(logic.If(e.started(), value, c.init))}
	}
	for _, r := range racesFor(best.step, best.part) {
		if r.key = e.known(r.key); r.key.Mentions(e.x) {
			continue
		}
		kept := unless(best, e.over(r.best, r.key))
		switch value := e.setTo(other); {
		case other.part == best.part:
			found = append(found, []solution{kept})
		case !value.Mentions(e.x):
			first, last := e.winners(r)
			found = append(found, []solution{kept, unless(other, e.at(value, first))}, []solution{kept, unless(other, e.at(value, last))})
		}
	}
	return found
}

// setTo gives the value that a conditional step gives a component when it changes it.
func (e *recurrence) setTo(c component) term {
	if c.step.Arg(1) == c.part {
		return e.known(c.step.Arg(2))
	}
	return e.known(c.step.Arg(1))
}

// winners gives the indices of the first and of the last of the earlier rounds that had the best key.
func (e *recurrence) winners(r race) (first, last term) {
	j := e.index()
	backwards := logic.Tabulate(j, logic.Int(1), minus(e.i, e.loop.Arg(0)), e.at(r.key, minus(e.i, j)))
	first = combined(logic.OpAdd, logic.Int(0), reduce(plus(e.loop.Arg(0), -1)), e.over(r.position, r.key))
	return first, minus(e.i, logic.App(r.position, backwards))
}

// positions guesses that a component is set in the rounds that improve on the best key, which another one keeps:
// it is then the value of the first best round, or of the last.
func (e *recurrence) positions(c component, all []component) (found []term) {
	if c.step.Op() != logic.OpIf {
		return nil
	}
	value := e.setTo(c)
	if value.Mentions(e.x) {
		return nil
	}
	for _, best := range all {
		form := replacements(e.solved)[best.part.Key()]
		for _, r := range racesFor(c.step.Arg(0), best.part) {
			if r.key = e.known(r.key); best.part == c.part || form == nil || !slices.ContainsFunc(subterms(form, isExtreme), func(f term) bool { return f.Op() == r.best }) {
				continue
			}
			first, last := e.winners(r)
			beaten, tied := e.beaten(r, best.init, logic.OpLt), e.beaten(r, best.init, logic.OpLe)
			if form.Op() == logic.OpIf && logic.Same(form.Arg(0), reduce(e.started())) {
				beaten, tied = e.started(), e.started()
			}
			found = append(found, logic.If(beaten, e.at(value, first), c.init), logic.If(tied, e.at(value, last), c.init))
		}
	}
	return found
}

// filled guesses that each round writes one element of an array, at a position that moves with the index.
func (e *recurrence) filled(c component, step term) (found []term) {
	logic.Walk(step, func(t term) bool {
		if t.Op() != logic.OpUpdate || t.Arg(0) != c.part || t.Arg(1).Random() {
			return t.Op() == logic.OpIf || t.Op() == logic.OpUpdate
		}
		j, at := e.index(), t.Arg(1)
		offset := e.simplify(e.round, e.at(at, logic.Int(0)))
		for _, round := range terms(minus(j, offset), minus(offset, j)) {
			round = e.simplify(e.round, round)
			written := e.at(replace(itemOf(step, at), c.part, c.init), round)
			item := logic.If(logic.Between(e.loop.Arg(0), round, plus(e.i, -1)), written, logic.App(logic.OpIndex, c.init, j))
			found = append(found, logic.Tabulate(j, logic.Int(1), e.length(e.round, c.init), item))
		}
		return false
	})
	return found
}

// itemOf gives the element that a step leaves at the position that it writes.
func itemOf(list, at term) term {
	switch {
	case list.Op() == logic.OpIf:
		return logic.If(list.Arg(0), itemOf(list.Arg(1), at), itemOf(list.Arg(2), at))
	case list.Op() == logic.OpUpdate && logic.Same(list.Arg(1), at):
		return list.Arg(2)
	}
	return logic.App(logic.OpIndex, list, at)
}

// bitwise guesses that each round xors a word into a component.
func (e *recurrence) bitwise(c component, step term) []term {
	at := slices.Index(step.Args(), c.part)
	if step.Op() != logic.OpXor || at < 0 {
		return nil
	}
	word, bit := logic.Join(logic.OpXor, without(step.Args(), at)), e.index()
	item := logic.App(logic.OpXor, logic.App(logic.OpIndex, c.init, bit), e.over(logic.OpParity, logic.App(logic.OpIndex, word, bit)))
	return terms(logic.Tabulate(bit, logic.Int(1), e.length(e.round, c.init), item))
}
