package prove

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// alignedMean finds the mean of a term whose lists are written in the one way that the other steps know.
func (p *prover) alignedMean(c *facts, x term) theorem {
	if len(c.ranged()) == 0 {
		return none
	}
	t := aligner{p, c, logic.FreshSerial(c.Concl(), x), map[term]term{}}
	if y := reduce(t.align(x)); !logic.Same(x, y) {
		return p.viaEqual(c, x, y)
	}
	return none
}

// An aligner rewrites a term so that each fold is of a comprehension, which reads the families directly and in
// their own order, with ranges and indices simplified. It takes every read to be in range: the kernel checks that.
type aligner struct {
	*prover
	c    *facts
	next int // the serial number of the next index
	memo map[term]term
}

// isAligned tells the folds whose lists an aligner rewrites.
var isAligned = is(logic.OpSum, logic.OpProd, logic.OpMinOf, logic.OpMaxOf, logic.OpArgmin, logic.OpArgmax, logic.OpCount, logic.OpAll, logic.OpAny)

func (t *aligner) index() term {
	t.next++
	return logic.Var("j", t.next-1, logic.IntType, false)
}

func (t *aligner) align(x term) term {
	if !x.Random() || len(x.Args()) == 0 {
		return x
	}
	if t.memo[x] == nil {
		t.memo[x] = t.rewrite(x)
	}
	return t.memo[x]
}

func (t *aligner) rewrite(x term) term {
	switch {
	case isComprehension(x):
		j := t.index()
		return logic.Tabulate(j, t.simple(x.Arg(0)), t.simple(x.Arg(1)), t.align(x.Open(j)))
	case !x.Op().Applicable() && x.Op() != logic.OpField:
		return x
	}
	args := seq.Map(x.Args(), t.align)
	switch x = x.With(args...); {
	case x.Op() == logic.OpIndex && isComprehension(args[0]) && !args[1].Random():
		return t.align(args[0].Open(t.simple(logic.App(logic.OpAdd, args[1], args[0].Arg(0), logic.Int(-1)))))
	case isElement(x):
		_, written := t.place(x)
		return written
	case isAligned(x):
		return t.fold(x.Op(), args[0])
	}
	return x
}

func (t *aligner) simple(e term) term { return t.simplify(t.c, e) }

func (t *aligner) fold(op logic.Op, list term) term {
	if !isComprehension(list) {
		length := statedLength(t.c, list)
		if length == nil {
			return logic.App(op, list)
		}
		j := t.index()
		list = t.align(logic.Tabulate(j, logic.Int(1), length, logic.App(logic.OpIndex, list, j)))
	}
	if !isComprehension(list) { // it is written out
		return logic.App(op, list)
	}
	if op == logic.OpAny {
		return logic.Not(t.fold(logic.OpAll, list.Rebind(logic.OpTabulate, logic.Not(list.Body()))))
	}
	if op != logic.OpArgmin && op != logic.OpArgmax && op != logic.OpMinOf && op != logic.OpMaxOf {
		list = t.reindexed(list)
	}
	return logic.App(op, list)
}

// place gives the index at which its family has an element, and the element as the family writes it.
func (t *aligner) place(element term) (k, written term) {
	element = element.With(element.Arg(0), t.simple(element.Arg(1)))
	for _, h := range t.c.ranged() {
		if k, written = t.indexOf(t.c, h, element); k != nil {
			return k, written
		}
	}
	return element.Arg(1), element
}

// reindexed gives a comprehension whose item j reads the families at c + j, or at c - j, with that as its index.
func (t *aligner) reindexed(list term) term {
	j := t.index()
	var places []term
	for _, element := range filter(subterms(list.Open(j), isElement), func(e term) bool { return e.Mentions(j) }) {
		k, _ := t.place(element)
		places = append(places, k)
	}
	if places = logic.Distinct(places); len(places) != 1 || places[0] == j {
		return list
	}
	at := func(i term) term { return t.simple(substitute(places[0], j, i)) }
	lo, hi, start := at(list.Arg(0)), at(list.Arg(1)), at(logic.Int(0))
	switch t.simple(minus(places[0], start)) {
	case j:
		return logic.Tabulate(j, lo, hi, t.align(list.Open(t.simple(minus(j, start)))))
	case t.simple(logic.App(logic.OpNeg, j)):
		return logic.Tabulate(j, hi, lo, t.align(list.Open(t.simple(minus(start, j)))))
	}
	return list
}
