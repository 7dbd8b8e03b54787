package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// byElements takes some elements out of words and families, to serve as masks of their own: those that the goal
// reads, and one more if it folds them all. One element of a family is enough to hide a parity or a sum.
func (s *space) byElements(v *view, goal prop) theorem {
	const attempts = 4
	var tried []prop
	for attempt := range attempts {
		cut := s.newSpace(s.c, v, goal)
		pieces, equations := cut.takeApart(goal, attempt)
		apart := reduce(logic.Replace(goal, cut.into))
		if pieces == nil || slices.Contains(tried, apart) {
			continue
		}
		tried = append(tried, apart)
		c := s.assuming(pieces)
		inner := s.newSpace(c, newView(c.theorem), apart)
		if inner == nil {
			continue
		}
		inner.inPieces = true
		if t := inner.hide(apart); t.OK() {
			return cut.conclude(goal, equations(), t)
		}
	}
	return s.byPlace(goal)
}

// byPlace takes cases on whether a position that the goal singles out is one of a family's. Of n shares, the one
// that is left out may be one of the n - 1 samples, or the share that is computed from them.
func (s *space) byPlace(goal prop) theorem {
	for _, k := range s.masks {
		read, singled, folded := placesIn(goal, subjectOf(k.law))
		if k.Count == nil || !folded {
			continue
		}
		for _, i := range slices.Concat(read, singled) {
			if inside := logic.Between(logic.Int(1), s.place(k, i), k.Count); i.Op() == logic.OpVar && s.undecided(s.c, inside) {
				return s.tentatively(func() theorem { return s.splitOn(s.c, inside, goal) })
			}
		}
	}
	return none
}

// place gives the position in a family of the sample that its loop drew at the index i.
func (s *space) place(k *maskSource, i term) term {
	if k.law.Op() != logic.OpSepIn {
		return i
	}
	return reduce(k.law.Open(i).Arg(0).Arg(1))
}

// resolved carries out the reads of updated and tabulated lists in a term. Where the facts do not say which element
// is read, it takes cases on the index, so that an element that cannot be read is not mentioned.
func (s *space) resolved(t term, facts []term) term {
	if !t.Random() || !has(t, logic.OpUpdate) && !has(t, logic.OpTabulate) && t.Op() != logic.OpIf {
		return t
	}
	s.spend()
	args := t.Args()
	switch t.Op() {
	case logic.OpIndex:
		switch list, i := args[0], args[1]; {
		case i.Random():
		case list.Op() == logic.OpUpdate:
			return s.resolved(logic.If(logic.Eq(i, list.Arg(1)), list.Arg(2), t.With(list.Arg(0), i)), facts)
		case list.Op() == logic.OpTabulate && list.Arg(0) == logic.Int(1):
			return s.resolved(list.Open(i), facts)
		}
	case logic.OpIf:
		if c := args[0]; !c.Random() {
			branch := func(n int, c term) term { return s.resolved(args[n], append(slices.Clip(facts), c)) }
			if algebra.Valid(s.ctx, facts, c) == nil {
				return branch(1, c)
			} else if algebra.Valid(s.ctx, facts, logic.Not(c)) == nil {
				return branch(2, logic.Not(c))
			}
			return logic.If(c, branch(1, c), branch(2, logic.Not(c)))
		}
	case logic.OpTabulate:
		j := t.Fresh(logic.FreshSerial(append(terms(t), facts...)...))
		return logic.Tabulate(j, args[0], args[1], s.resolved(t.Open(j), append(slices.Clip(facts), logic.Between(args[0], j, args[1]))))
	case logic.OpParity, logic.OpSum, logic.OpCount, logic.OpDraw:
		return s.surely(s.ambient().Knowledge().Sure, t)
	}
	return t.With(seq.Map(args, func(a term) term { return s.resolved(a, facts) })...)
}

// takeApart gives the new statement, or nil if no list is to be taken apart. The function derives it, and gives
// the equations between the sources and their pieces.
func (s *space) takeApart(goal prop, attempt int) (prop, func() []theorem) {
	var proofs []theorem
	var parts, lengths, subjects []term
	divided := false
	for _, k := range s.masks {
		subjects = append(subjects, subjectOf(k.law))
		if positions := s.positions(k, goal, attempt); positions != nil {
			proof, pieces, length := s.pieces(k, positions)
			proofs, parts, lengths, divided = append(proofs, proof), append(parts, pieces...), append(lengths, length...), true
			continue
		}
		if proofs, parts = append(proofs, s.stateMask(k)), append(parts, k.statement(k.Var)); k.Count != nil {
			lengths = append(lengths, hasLength(k.Var, k.Count))
		}
	}
	if !divided {
		return nil, nil
	}
	for _, o := range s.others {
		proofs, parts = append(proofs, s.stateOther(o)), append(parts, o.kept)
	}
	statement := reduce(logic.Star(slices.Concat(parts, lengths, s.shared)...))
	return statement, func() (equations []theorem) {
		var facts []theorem
		for _, length := range lengths {
			facts = append(facts, s.fact(s.c, logic.Substitute(length, s.back)))
		}
		s.holds = s.weaken(s.assemble(proofs, facts...), reduce(logic.Substitute(statement, s.back)))
		s.c = s.with(s.c, s.holds)
		for _, x := range subjects {
			equal := s.by(kernel.EqualRefl, terms(x, logic.Substitute(s.into[x.Key()], s.back)), s.c.theorem)
			equations, s.c = append(equations, equal), s.with(s.c, equal)
		}
		s.c = s.draw(s.c, logic.True())
		return equations
	}
}

// count gives the number of elements of a family or a word, or nil.
func (k *maskSource) count() term {
	if k.Count == nil && k.Law.Dist() == logic.Flips {
		return k.Law.Arg(0)
	}
	return k.Count
}

// positions chooses, in increasing order, the elements to take out of a source. Each attempt has another spare one.
func (s *space) positions(k *maskSource, goal prop, attempt int) (chosen []term) {
	const most = 6
	if k.count() == nil {
		return nil
	}
	read, spare, folded := placesIn(goal, subjectOf(k.law))
	if len(read) == 0 && !folded {
		return nil
	}
	if n, constant := k.count().Int64(); constant {
		for i := int64(1); i <= n && n <= maxSpelt && attempt == 0; i++ {
			chosen = append(chosen, logic.Int(i))
		}
		return chosen
	}
	for _, i := range read[:min(len(read), most)] {
		chosen = s.inserted(chosen, i, k.count())
	}
	for n, i := range spare {
		spare[n] = s.place(k, i)
	}
	spare = append(spare, logic.Int(1), k.count())
	for _, i := range read {
		spare = append(spare, reduce(plus(i, 1)))
	}
	for _, i := range logic.Distinct(spare) {
		if more := s.inserted(chosen, i, k.count()); folded && len(more) > len(chosen) {
			if attempt--; attempt < 0 {
				return more
			}
		}
	}
	if attempt > 0 {
		return nil
	}
	return chosen
}

// placesIn lists where a goal reads a list, and the positions that its comprehensions single out. It reports
// whether something is made of many elements.
func placesIn(goal prop, list term) (read, singled []term, folded bool) {
	logic.Walk(goal, func(t term) bool {
		args := t.Args()
		switch t.Op() {
		case logic.OpIndex:
			if !args[1].Loose() && !args[1].Random() && uses(args[0], list) {
				read = append(read, args[1])
			}
		case logic.OpEq, logic.OpUpdate:
			if i := slices.IndexFunc(args, func(a term) bool { return a.Type() == logic.IntType && !a.Loose() && !a.Random() }); i >= 0 && (t.Loose() || t.Op() == logic.OpUpdate) {
				singled = append(singled, args[i])
			}
		case logic.OpParity, logic.OpSum, logic.OpCount:
			folded = folded || uses(t, list)
		}
		return t.Serial() >= 0 || t.Loose()
	})
	return logic.Distinct(read), singled, folded
}

// inserted puts a position among increasing ones, if it is known to be in 1..count and where it falls among them.
func (s *space) inserted(positions []term, i, count term) []term {
	bounds := slices.Concat(terms(logic.Int(0)), positions, terms(plus(count, 1)))
	for at := range len(positions) + 1 {
		if s.by(kernel.Algebra, terms(logic.Fact(logic.And(logic.Lt(bounds[at], i), logic.Lt(i, bounds[at+1])))), s.ambient().theorem).OK() {
			return slices.Insert(slices.Clone(positions), at, i)
		}
	}
	return positions
}

// pieces names the elements of a source at some positions, and the list of the rest. It derives from the source's
// part of the view that those are independent, and gives that statement about the names.
func (s *space) pieces(k *maskSource, positions []term) (proof theorem, parts, lengths []prop) {
	list, c := subjectOf(k.law), s.beside(k.part)
	family := s.elements(c, k)
	if !family.OK() {
		return none, nil, nil
	}
	names := make([]term, len(positions))
	for i, at := range positions {
		names[i] = s.variable(list, list.Type().Elem())
		s.back[names[i]], parts = logic.App(logic.OpIndex, list, at), append(parts, logic.Law(names[i], lawOfEach(family.Concl())))
	}
	if _, constant := k.count().Int64(); constant {
		s.into[list.Key()] = logic.Array(list.Type().Elem(), names...)
		return s.cut(family, s.by(kernel.Spread, terms(family.Concl()))), parts, nil
	}
	proof, stretches := s.splitAt(c, family, positions)
	j := logic.Var("j", s.serial, logic.IntType, false)
	var element term
	for i, stretch := range slices.Backward(stretches) {
		this := logic.App(logic.OpIndex, listed(stretch), plus(minus(j, stretch.Arg(0)), 1))
		if i < len(positions) {
			this = logic.If(logic.Le(j, positions[i]), this, element)
		}
		element = this
	}
	rest, whole := logic.Tabulate(j, logic.Int(1), k.count(), element), k.Var
	for i, at := range positions {
		whole = logic.App(logic.OpUpdate, whole, at, names[i])
	}
	s.into[list.Key()], s.back[k.Var] = whole, rest
	laws, others := logic.Substitute(logic.Star(parts...), s.back), logic.Star(stretches...)
	owned := s.by(kernel.OwnCompose, terms(rest), s.assume(others))
	proof = s.cut(s.weaken(proof, logic.Star(laws, others)), s.by(kernel.StarMono, nil, s.assume(laws), owned))
	return proof, append(parts, logic.Own(k.Var)), terms(logic.Fact(logic.Eq(logic.App(logic.OpLen, k.Var), k.count())))
}
