package masking

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// takeOutConditions writes what the wires still have of the secrets in terms of the conditions, where it can.
// This is the same elimination, but it is only rewriting: a variable stands for each new value.
func (s *solver) takeOutConditions() {
	var rows, names []term
	for i, w := range s.Wires {
		if form := s.forms[i]; w.Part == Condition && form.Op() != logic.OpVar && form.Random() {
			name := s.standIn(form)
			s.fixed[name] = true
			s.rewrite(form, name)
			rows, names = append(rows, form), append(names, name)
		}
	}
	for i, name := range names {
		replace := func(x, value term) {
			s.rewriteInRing(x, value)
			for j := i; j < len(rows); j++ {
				rows[j] = logic.Replace(rows[j], map[term]term{x.Key(): value})
			}
		}
		if s.separate() {
			return
		}
		w := s.rowOf(rows[i])
		if s.secretPivot(w) == nil {
			mixed, replaced := s.mixture(w, s.secrets(w))
			for n, x := range replaced {
				_, value := s.solveFor(mixed[n], x, s.standIn(s.render(w.ring, mixed[n].poly)))
				replace(x, value)
			}
			w = s.rowOf(rows[i])
		}
		if x := s.secretPivot(w); x != nil {
			_, value := s.solveFor(w, x, name)
			replace(x, value)
		}
	}
	if !s.separate() {
		s.takeOutRemainders(names)
	}
}

// standIn makes a variable for a term.
func (s *solver) standIn(t term) term {
	x := logic.Var("Z", s.serial(), t.Type(), true)
	if s.meanings[x] = logic.Substitute(t, s.meanings); t.Type().IsList() {
		s.lengths[x] = s.length(t)
	}
	return x
}

// rewrite replaces a term in the wires that are not conditions.
func (s *solver) rewrite(old, value term) {
	for i, w := range s.Wires {
		if w.Part != Condition {
			s.forms[i] = s.replace(s.forms[i], old, value)
		}
	}
}

// rewriteInRing is rewrite for a value that is equal only in a ring. The wires that never had a source are left alone.
func (s *solver) rewriteInRing(old, value term) {
	for i, w := range s.Wires {
		if w.Part != Condition && s.masked(w.Term) {
			s.forms[i] = s.normal(s.replace(s.forms[i], old, value))
		}
	}
}

func (s *solver) replace(t, old, value term) term {
	s.Spend(8 * len(s.variables(t)))
	return logic.Replace(t, map[term]term{old.Key(): value})
}

// secrets lists the atoms of a row that have its type, and are random for other reasons than sources and conditions.
func (s *solver) secrets(w row) (list []term) {
	for _, a := range w.atoms() {
		if x := s.atoms[a]; w.index == nil && s.secret(x) && x.Type() == w.zero().Type() {
			list = append(list, x)
		}
	}
	return list
}

func (s *solver) secret(t term) bool {
	return !s.masked(t) && slices.ContainsFunc(s.variables(t), s.foreign)
}

func (s *solver) secretPivot(w row) term {
	for _, x := range s.secrets(w) {
		if s.inverse(w.ring, s.coefficient(w, x)) != nil {
			return x
		}
	}
	return nil
}

// takeOutRemainders asks whether all that a wire adds of the secrets is a condition or a constant, for a reason that
// polynomials do not show: one of three diners pays exactly when the payer is not 0.
func (s *solver) takeOutRemainders(names []term) {
	const mostQuestions = 32
	asked := 0
	for i, wire := range s.Wires {
		w := s.rowOf(s.forms[i])
		if wire.Part == Condition || !s.masked(wire.Term) || w.kind == noRing || w.index != nil {
			continue
		}
		remainder := poly(slices.DeleteFunc(slices.Clone(w.poly), func(x summand) bool { return !s.secret(s.render(w.ring, poly{x})) }))
		if len(remainder) == 0 {
			continue
		}
		for _, guess := range s.guesses(w.ring, names) {
			if asked++; asked > mostQuestions {
				return
			}
			if s.facts.Equal(logic.Substitute(s.render(w.ring, remainder), s.meanings), logic.Substitute(s.render(w.ring, guess), s.meanings)) {
				s.forms[i] = s.render(w.ring, s.add(w.ring, s.sub(w.ring, w.poly, remainder), guess))
				break
			}
		}
	}
}

// guesses lists the values of a ring that the conditions and the constants offer: each, and the sums of a few bools.
func (s *solver) guesses(r ring, names []term) (list []poly) {
	const mostSums = 16
	for i, w := range s.Wires {
		if w.Part == Condition && s.forms[i].Op() == logic.OpVar && !s.masked(s.forms[i]) {
			names = append(slices.Clip(names), s.forms[i])
		}
	}
	if len(s.Constants) > 0 {
		list = append(list, nil)
	}
	for _, t := range slices.Concat(s.Constants, names) {
		if t.Type() != r.zero().Type() {
			continue
		}
		p := s.poly(r, t)
		sums := []poly{p}
		for i := 0; r.kind == bits && i < len(list) && len(list) < mostSums; i++ {
			sums = append(sums, s.add(r, p, list[i]))
		}
		if r.kind == bits {
			sums = append(sums, s.add(r, p, one))
		}
		for _, sum := range sums {
			if !slices.ContainsFunc(list, sum.equal) {
				list = append(list, sum)
			}
		}
	}
	return list
}
