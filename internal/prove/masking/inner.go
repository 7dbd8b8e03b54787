package masking

import (
	"slices"
)

// simplify trades sources for values inside the wires, as long as that leaves the wires with fewer variables.
// In A1 & (B xor B1) no source is added at the top, but trading B1 for B xor B1 makes B vanish.
func (s *solver) simplify() {
	var inner []term
	for applied := -1; !s.settled(); {
		if applied < 0 {
			inner, applied = s.innerValues(s.originals()), 0
		}
		for ; applied < len(s.trades); applied++ {
			for i, t := range inner {
				inner[i] = s.after(s.trades[applied], t)
			}
		}
		if !s.improve(inner) && !s.improve(s.innerValues(s.open())) && !s.improveByFactors() {
			return
		}
	}
}

// settled reports that the parts are separate, and that the wires whose laws matter are made of sources alone.
func (s *solver) settled() bool {
	for i, w := range s.Wires {
		if w.Law && !s.done[i] && s.masked(s.forms[i]) {
			return false
		}
	}
	return s.separate()
}

// originals lists the wires that are not done as the goal has them, and open lists them as they are now.
func (s *solver) originals() (list []term) {
	for i, w := range s.Wires {
		if !s.done[i] {
			list = append(list, w.Term)
		}
	}
	return list
}

func (s *solver) open() (list []term) {
	for i, form := range s.forms {
		if j := s.indexOf(form); j != nil {
			form = s.normal(read(form, j))
		}
		if !s.done[i] {
			list = append(list, form)
		}
	}
	return list
}

// innerValues lists the subterms that are values of a ring and mention a source, innermost first.
func (s *solver) innerValues(wires []term) (list []term) {
	seen := map[term]bool{}
	var visit func(t term)
	visit = func(t term) {
		if s.Spend(1); seen[t] || !t.Type().IsData() || !s.masked(t) {
			return
		}
		seen[t] = true
		if j := s.indexOf(t); j != nil {
			visit(s.normal(read(t, j)))
			return
		}
		for _, a := range t.Args() {
			visit(a)
		}
		if s.ringOf(t).kind != noRing {
			list = append(list, t)
		}
	}
	for _, t := range wires {
		visit(t)
	}
	return list
}

func (s *solver) improve(values []term) bool {
	return slices.ContainsFunc(values, func(t term) bool { return s.improveBy(s.rowOf(t)) })
}

// improveBy makes the best trade of a source for a row, if there is one that leaves fewer variables in sight.
func (s *solver) improveBy(w row) bool {
	if len(w.poly) < 2 {
		return false
	}
	var best Trade
	most := 0
	for _, x := range s.free(w) {
		whole := s.completed(w, x)
		if s.inverse(w.ring, s.coefficient(whole, x)) == nil {
			continue
		}
		t, gain := s.tradeFor(whole, x), 0
		for _, form := range s.forms {
			gain += s.weight(form) - s.weight(s.after(t, form))
		}
		if gain > most {
			best, most = t, gain
		}
	}
	if most > 0 {
		s.commit(best)
	}
	return most > 0
}

// completed gives the row where coins let it have the atom x, and x itself elsewhere.
func (s *solver) completed(w row, x term) row {
	c := s.coefficient(w, x)
	if !s.selects(c) || slices.ContainsFunc(c.atoms(), func(a rune) bool { return s.atoms[a].Type().IsList() }) || len(c.atoms()) == 0 {
		return w
	}
	w.poly = s.add(w.ring, w.poly, s.mul(w.ring, s.complement(w.ring, c), s.sub(w.ring, s.single(x), w.poly)))
	return w
}

// weight counts the variables of a term, and most those that are not sources. Between terms with the same
// variables, the one with fewer secret monomials is nearer to losing one.
func (s *solver) weight(t term) (total int) {
	const variable = 16
	for _, x := range s.variables(t) {
		if total += variable; s.foreign(x) {
			total += 2 * variable
		}
	}
	for _, x := range s.rowOf(t).poly {
		if slices.ContainsFunc([]rune(x.monomial), func(a rune) bool { return s.secret(s.atoms[a]) && s.atoms[a].Type() == t.Type() }) {
			total++
		}
	}
	return total
}

// improveByFactors finds the inner values that a wire has multiplied out: c K + c X is c (K + X).
func (s *solver) improveByFactors() bool {
	for _, form := range s.open() {
		w := s.rowOf(form)
		for _, x := range s.free(w) {
			c, sum := s.coefficient(w, x), s.single(x)
			for _, a := range w.atoms() {
				if other := s.atoms[a]; c != nil && other != x && other.Type() == x.Type() {
					if d, _ := s.divide(w.ring, w.poly, a); d.equal(c) {
						sum = s.add(w.ring, sum, s.single(other))
					} else if len(s.add(w.ring, c, d)) == 0 {
						sum = s.sub(w.ring, sum, s.single(other))
					}
				}
			}
			if s.improveBy(row{w.ring, sum, w.index}) {
				return true
			}
		}
	}
	return false
}
