package prove

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/prove/masking"
	"github.com/lilac-logic/lilac/internal/seq"
)

// advance makes a trade: the variable of its source comes to stand for the new value.
func (s *space) advance(t masking.Trade) {
	step, value := s.trade(t)
	if s.holds = s.cut(s.holds, s.instantiate(step, s.back)); s.holds.OK() {
		s.back[s.masks[t.Source].Var] = reduce(logic.Substitute(value, s.back))
	}
}

// whole gives the value of a source whose element at the index is e. Only a family has an index.
func (k *maskSource) whole(index, e term) term {
	if index == nil {
		return e
	}
	return logic.Tabulate(index, logic.Int(1), k.Count, e)
}

// trade derives, from the statement of the space, the same with a new value in the place of a source.
func (s *space) trade(t masking.Trade) (_ theorem, value term) {
	k, parts := s.masks[t.Source], s.parts()
	c := s.assuming(s.generic())
	rest := logic.Star(without(parts, t.Source)...)
	offsets, lemma := s.lemma(t, footprint(rest))
	if lemma = s.instantiate(lemma, offsets); !lemma.OK() {
		return none, nil
	}
	value = subjectOf(lemma.Concl().Arg(1))
	sides, before := lemma.Hyp().Arg(0), lemma.Hyp().Arg(1)
	owned := s.compose(s.assuming(rest), before.Arg(0))
	apart := s.cut(s.leaf(c, logic.Star(rest, parts[t.Source])), s.by(kernel.StarMono, nil, owned, s.assume(parts[t.Source])))
	after := s.cut(s.and(s.lengths(c, sides), apart), lemma)
	if k.Count != nil {
		after = s.owningFamily(c, after, k, value)
	}
	if !after.OK() {
		return none, nil
	}
	both := s.by(kernel.Separate, nil, after, s.leaf(c, rest), s.weaken(after, reduce(k.statement(value))))
	return s.weaken(s.and(both, after, c.theorem), reduce(substitute(c.Concl(), k.Var, value))), value
}

// lengths proves the side conditions of a trade, which are the shared facts and the lengths of its offsets.
func (s *space) lengths(c *facts, sides prop) theorem {
	if c.Contains(sides) {
		return s.leaf(c, sides)
	}
	var supports, proofs []theorem
	for _, k := range s.masks {
		if sides.Mentions(k.Var) {
			supports = append(supports, s.supportOf(c, s.leaf(c, leavesOf(k.statement(k.Var))[0])))
		}
	}
	c = s.with(c, supports...)
	for _, side := range leavesOf(sides) {
		switch {
		case c.Contains(side):
		case side.Op() == logic.OpEqual:
			proofs = append(proofs, s.by(kernel.Congruence, side.Args(), c.theorem))
		default:
			proofs = append(proofs, s.fact(c, side))
		}
	}
	return s.leaf(s.with(c, proofs...), sides)
}

// owningFamily turns H ⊢ own X ** the laws of a family's elements into H ⊢ own X ** its statement ** its length.
func (s *space) owningFamily(c *facts, t theorem, k *maskSource, list term) theorem {
	length := s.fact(c, hasLength(list, k.Count))
	if !t.OK() || !length.OK() {
		return none
	}
	own, family := t.Concl().Arg(0), t.Concl().Arg(1)
	generic := s.assuming(logic.Star(k.family(k.Var), hasLength(k.Var, k.Count)))
	laws := s.leaf(generic, k.family(k.Var))
	step := s.instantiate(s.and(s.and(laws, s.ownWhole(generic, laws)), generic.theorem), map[term]term{k.Var: list})
	return s.cut(s.weaken(s.and(t, length), logic.Star(own, logic.Star(family, length.Concl()))), s.by(kernel.StarMono, nil, s.assume(own), step))
}

// lemma derives the lemma behind a trade, about a variable X for all that the source is independent of:
//
//	sides /\ (own X ** K ~ M) ⊢ own X ** f(K, X) ~ M
//
// Given X, the source keeps its law and f is a fixed bijection, so f(K, X) has the one law M whatever X is. The
// lemma is the same for all trades of one kind, and is derived once. The map says what its variables stand for.
func (s *space) lemma(t masking.Trade, rest term) (map[term]term, theorem) {
	k := *s.masks[t.Source]
	offsets := apartFrom(t.New, t.Old)
	fields := seq.Map(offsets, func(e term) term { return k.whole(t.Index, e) })
	all := logic.Tuple(append(fields, rest)...)
	sides := s.assuming(s.ambient().pure())
	serial := logic.FreshSerial(s.generic(), t.New)
	x, source := logic.Var("X", serial, all.Type(), true), logic.Var("K", serial+1, k.Var.Type(), true)
	at := func(list term) term {
		if t.Index == nil {
			return list
		}
		return logic.App(logic.OpIndex, list, t.Index)
	}
	by, known := map[term]term{t.Old.Key(): at(source)}, filter(sides.leaves, func(q prop) bool { return !q.Mentions(k.Var) })
	for i, e := range offsets {
		if by[e.Key()] = at(logic.Field(x, i)); e.Type().IsList() {
			fits := logic.Eq(logic.App(logic.OpLen, by[e.Key()]), k.Law.Arg(0))
			if t.Index != nil {
				fits = logic.App(logic.OpAll, k.whole(t.Index, fits))
			}
			known = append(known, logic.Almost(fits))
		}
	}
	meanings := map[term]term{x: all, source: k.Var}
	k.Var, t.Old, t.New = source, at(source), logic.Replace(t.New, by)
	if t.Inverse != nil {
		t.Inverse = logic.Replace(t.Inverse, by)
	}
	hyp := reduce(logic.Conj(logic.Conj(known...), logic.Star(logic.Own(x), k.statement(source))))
	key := sequent{hyp: hyp, goal: logic.Own(k.whole(t.Index, t.New))}
	if !s.memo[key].OK() {
		s.memo[key] = s.deriveLemma(s.assuming(hyp), x, &k, t)
	}
	return meanings, s.memo[key]
}

// deriveLemma derives the lemma of [space.lemma] in the context of its hypothesis.
func (p *prover) deriveLemma(c *facts, x term, k *maskSource, t masking.Trade) theorem {
	owned, z := p.leaf(c, logic.Own(x)), logic.Var("x", logic.FreshSerial(c.Concl(), t.New), x.Type(), false)
	given := p.by(kernel.CAnd, nil,
		p.by(kernel.CIndep, nil, p.leaf(c, c.Concl().Arg(1))),
		p.by(kernel.CSubst, nil, owned),
		p.by(kernel.CPersist, terms(x), p.leaf(c, c.Concl().Arg(0))))
	if !given.OK() {
		return none
	}
	inside, fixed := p.assuming(given.Concl().Open(z)), map[term]term{x: z}
	goal, rule := leavesOf(k.statement(k.whole(t.Index, t.New)))[0], kernel.IndepUnif
	var inverse []term
	if t.Inverse != nil {
		inverse = terms(logic.Substitute(t.Inverse, fixed))
	}
	image := func(c *facts, law theorem) theorem {
		return p.uniformImage(c, law, logic.Substitute(t.New, fixed), inverse...)
	}
	var law theorem
	if t.Index == nil {
		law = image(inside, p.leaf(inside, k.statement(k.Var)))
	} else {
		rule, law = kernel.IndepUnifEach, p.eachMember(inside, p.leaf(inside, k.family(k.Var)), logic.Substitute(goal, fixed), t.Index, image)
	}
	law = p.by(kernel.Transfer, terms(goal), p.leaf(inside, logic.Equal(x, z)), inside.theorem, law)
	return p.by(rule, nil, owned, p.under(given, z, law))
}

// uniformImage derives that y has the law of a uniform term, as it is a bijection of it. Without an inverse, it is a multiple.
func (p *prover) uniformImage(c *facts, law theorem, y term, inverse ...term) theorem {
	if !law.OK() {
		return none
	}
	m := law.Concl().Arg(1)
	if m.Dist() == logic.Unif {
		return p.by(kernel.UnifRotate, terms(y), law, p.valid(c, m))
	}
	if y = reduce(y); inverse == nil {
		return p.by(kernel.UnifMultiple, append(terms(y), inverses(c, y.Arg(0).Arg(0).Arg(0))...), law, p.valid(c, m), c.theorem)
	}
	return p.by(kernel.UnifOnto, append(terms(logic.Law(y, m)), inverse...), law, p.valid(c, m), c.theorem)
}
