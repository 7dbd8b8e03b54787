package masking

import (
	"math"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A row is a value as a polynomial. For a list beside a family, it is the element at the family's index.
type row struct {
	ring
	poly
	index term
}

func (s *solver) rowOf(t term) row {
	var index term
	if j := s.indexOf(t); j != nil {
		t = s.normal(read(t, j))
	}
	for _, x := range s.variables(t) {
		if s.ends[x] != nil {
			index = x
		}
	}
	r := s.ringOf(t)
	if r.kind == noRing {
		return row{}
	}
	return row{r, s.poly(r, t), index}
}

// coefficient gives c where the row is c * x + e and neither c nor e has anything to do with the atom x, or nil.
func (s *solver) coefficient(w row, x term) poly {
	number, inner := s.atom(x), x
	if k := s.byAtom[x]; k != nil {
		inner = k.Var
	}
	c, _ := s.divide(w.ring, w.poly, number)
	if len(c) == 0 || slices.Contains(c.atoms(), number) {
		return nil
	}
	s.Spend(len(w.poly) / 4)
	for _, a := range w.atoms() {
		if a != number && inner.Op() == logic.OpVar && s.mentions(s.atoms[a], inner) {
			return nil
		}
	}
	return c
}

// free lists the atoms of the sources that could be traded for a row.
func (s *solver) free(w row) (list []term) {
	for _, a := range w.atoms() {
		if k := s.byAtom[s.atoms[a]]; k != nil && !s.pinned[k.atom] && k.fits(w.ring) && k.index == w.index {
			list = append(list, k.atom)
		}
	}
	return list
}

// eliminate trades a source for as many wires as it can. Conditions come first, and of the ways to trade, those
// that disturb the other wires least.
func (s *solver) eliminate() {
	ways := []func(i int) bool{
		s.alone,
		func(i int) bool { return s.pivot(i, tangled) },
		func(i int) bool { return s.pivot(i, math.MaxInt64) },
		func(i int) bool { return s.mixSources(i) && s.pivot(i, math.MaxInt64) },
		s.mixWires,
		s.multiple,
	}
	lawless := !slices.ContainsFunc(s.Wires, func(w Wire) bool { return w.Law })
	for _, conditions := range []bool{true, false} {
		for way := 0; way < len(ways); way++ {
			if lawless && way == 0 && s.separate() {
				return
			}
			progress := false
			for i, w := range s.Wires {
				if !s.done[i] && (w.Part == Condition || !conditions) && s.masked(s.forms[i]) && ways[way](i) {
					if progress = true; way > 1 {
						break
					}
				}
			}
			if progress && way > 0 {
				way = -1
			}
		}
	}
}

// alone pins the source that a wire is, if it is one.
func (s *solver) alone(i int) bool {
	k := s.byVar[s.forms[i]]
	if k != nil {
		s.done[i], s.pinned[k.atom] = true, true
	}
	return k != nil
}

// tangled is what it costs to trade a source that another wire has inside a product or a function. One that the
// other wire only adds costs 1.
const tangled = 1 << 20

// pivot trades the cheapest source for a wire, if one costs less than a bound.
func (s *solver) pivot(i int, least int64) bool {
	w := s.rowOf(s.forms[i])
	var best term
	for _, x := range slices.Backward(s.free(w)) {
		if s.inverse(w.ring, s.coefficient(w, x)) == nil {
			continue
		}
		var cost int64
		for j, form := range s.forms {
			if s.Spend(1); j != i && s.mentions(form, s.byAtom[x].Var) {
				if other := s.rowOf(form); other.fits(w.ring) && s.inverse(other.ring, s.coefficient(other, x)) != nil {
					cost++
				} else {
					cost += tangled
				}
			}
		}
		if cost < least {
			if best, least = x, cost; cost == 0 {
				break
			}
		}
	}
	if best != nil {
		s.commit(s.tradeFor(w, best))
		s.done[i], s.pinned[best] = true, true
	}
	return best != nil
}

// multiple trades a source for the one wire that has it, where its coefficient is a unit by the facts alone, as 2
// is of an odd modulus. No inverse is known, and none is needed.
func (s *solver) multiple(i int) bool {
	w := s.rowOf(s.forms[i])
	for _, x := range s.free(w) {
		c := s.coefficient(w, x)
		if c == nil || w.kind != residues || w.index != nil || w.characteristic() != nil ||
			slices.ContainsFunc(c.atoms(), func(a rune) bool { return s.atoms[a].Random() || !s.atoms[a].Type().IsNumber() }) ||
			slices.ContainsFunc(slices.Concat(s.forms[:i], s.forms[i+1:]), func(form term) bool { return s.mentions(form, x) }) ||
			!s.facts.Cancels(s.plain(w.ring, c), w.size) {
			continue
		}
		_, rest := s.divide(w.ring, w.poly, s.atom(x))
		sum := logic.App(logic.OpAdd, logic.App(logic.OpMul, s.plain(w.ring, c), x), s.render(w.ring, rest))
		s.trades = append(s.trades, Trade{Source: s.byAtom[x].number, Old: x, New: logic.App(logic.OpMod, sum, w.size)})
		s.forms[i], s.done[i], s.pinned[x] = x, true, true
		return true
	}
	return false
}

// solveFor gives the terms for a row as a function of the atom x, whose coefficient is a unit, and for the value of
// x when the term value stands for the row.
func (s *solver) solveFor(w row, x, value term) (forward, backward term) {
	unit, rest := s.divide(w.ring, w.poly, s.atom(x))
	offset := s.render(w.ring, rest)
	if w.kind == words && len(rest) == 1 && rest[0].monomial == "" {
		return logic.Not(x), logic.Not(value)
	}
	return s.affine(w.ring, unit, offset, x, value)
}

func (s *solver) tradeFor(w row, x term) Trade {
	k := s.byAtom[x]
	forward, backward := s.solveFor(w, x, x)
	return Trade{Source: k.number, Old: x, Index: k.index, New: forward, Inverse: backward}
}

// after gives a term as it is once a trade is made.
func (s *solver) after(t Trade, form term) term {
	x, value := s.Sources[t.Source].Var, t.Inverse
	if value == nil || !s.mentions(form, x) {
		return form
	}
	if t.Index != nil {
		value = s.tabulate(t.Index, value)
	}
	s.Spend(8 * len(s.variables(form)))
	return s.normal(logic.Substitute(form, map[term]term{x: value}))
}

func (s *solver) commit(t Trade) {
	s.trades = append(s.trades, t)
	for i, form := range s.forms {
		s.forms[i] = s.after(t, form)
	}
}

// complement gives 1 - c^2, which is 1 just where a c that coins make 0, 1 or -1 is 0.
func (s *solver) complement(r ring, c poly) poly { return s.sub(r, one, s.mul(r, c, c)) }

// maxSelection bounds the coefficients that are taken to be selections by coins.
const maxSelection = 16

// selects reports whether a coefficient is a short polynomial in bools, or words of them.
func (s *solver) selects(c poly) bool {
	return c != nil && len(c) <= maxSelection && !slices.ContainsFunc(c.atoms(), func(a rune) bool { return s.atoms[a].Type().IsNumber() })
}

// pair finds two atoms whose coefficients add or subtract to a unit, as in 3 K1 + 2 K2 = K1 + 2 (K2 + K1). It gives
// the row that is to replace the second.
func (s *solver) pair(w row, atoms []term) (row, term) {
	for i, first := range atoms {
		for _, x := range atoms[i+1:] {
			c, d := s.coefficient(w, first), s.coefficient(w, x)
			for _, sign := range []poly{one, s.number(w.ring, -1)} {
				if c != nil && d != nil && s.inverse(w.ring, s.add(w.ring, c, s.mul(w.ring, sign, d))) != nil && !slices.Contains(d.atoms(), s.atom(first)) {
					return row{w.ring, s.sub(w.ring, s.single(x), s.mul(w.ring, sign, s.single(first))), w.index}, x
				}
			}
		}
	}
	return row{}, nil
}

// mixture finds how to make one of some atoms, by adding multiples of it to others, a pivot of a row in which coins
// choose among them: if D then K1 else K2 is K1 + (1 - D) (K2 - K1). Each result is a row, and the atom that it replaces.
func (s *solver) mixture(w row, atoms []term) (rows []row, replaced []term) {
	if mixed, x := s.pair(w, atoms); x != nil {
		return []row{mixed}, []term{x}
	}
	var first term
	var c poly
	for _, x := range atoms {
		d := s.coefficient(w, x)
		if !s.selects(d) || first != nil && slices.Contains(d.atoms(), s.atom(first)) {
			continue
		}
		if first == nil {
			first, c = x, d
			continue
		}
		factor := s.mul(w.ring, s.complement(w.ring, c), d)
		if len(factor) == 0 || len(factor) > maxSelection || slices.Contains(factor.atoms(), s.atom(x)) {
			continue
		}
		rows = append(rows, row{w.ring, s.sub(w.ring, s.single(x), s.mul(w.ring, factor, s.single(first))), w.index})
		replaced, c = append(replaced, x), s.add(w.ring, c, s.mul(w.ring, factor, d))
		if s.inverse(w.ring, c) != nil {
			return rows, replaced
		}
	}
	return nil, nil
}

// mixSources prepares a pivot for a wire that always has some source, but not always the same one.
func (s *solver) mixSources(i int) bool {
	w := s.rowOf(s.forms[i])
	rows, replaced := s.mixture(w, s.free(w))
	for n, x := range replaced {
		s.commit(s.tradeFor(rows[n], x))
	}
	return len(rows) > 0
}

// mixWires trades a source that is always in some wire of a part, but not always in the same one, for that wire.
func (s *solver) mixWires(i int) bool {
	first := s.rowOf(s.forms[i])
	for _, x := range s.free(first) {
		w := first
		for j := i + 1; j < len(s.Wires); j++ {
			if s.Spend(1); s.done[j] || s.Wires[j].Part != s.Wires[i].Part {
				continue
			}
			c, other := s.coefficient(w, x), s.rowOf(s.forms[j])
			if c == nil || len(c) > maxSelection || !other.fits(w.ring) || other.index != w.index || s.coefficient(other, x) == nil {
				continue
			}
			w.poly = s.add(w.ring, w.poly, s.mul(w.ring, s.complement(w.ring, c), other.poly))
			if s.inverse(w.ring, s.coefficient(w, x)) != nil {
				s.commit(s.tradeFor(w, x))
				s.pinned[x] = true
				return true
			}
		}
	}
	return false
}
