package prove

import (
	"cmp"
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/prove/masking"
)

// A space is what is known, restated with a variable for each uniform source: masks ** others ** shared facts.
// Trading a source for a function of it changes what its variable stands for, and leaves that statement true.
type space struct {
	*prover
	c      *facts
	view   *view
	masks  []*maskSource
	others []other
	shared []prop
	// into gives the sources in terms of the variables, and back says what each variable stands for.
	into, back map[term]term
	// holds is H ⊢ the statement, of what the variables stand for. It is derived only once it is worth the while.
	holds  theorem
	serial int
	plain  *facts
	// inPieces says that lists were taken apart to make the space, so that even a plan without trades is progress.
	inPieces bool
}

// A maskSource is a uniform source, and the law or the sep of laws that makes it one.
type maskSource struct {
	masking.Source
	part, law prop
}

// An other is a part of a view that is not a mask, and as much of it as speaks only of what it owns.
type other struct{ part, kept prop }

// newSpace takes from a view the parts that a goal mentions. It gives nil if those do not own what the goal needs.
func (p *prover) newSpace(c *facts, v *view, goal prop) *space {
	s := &space{prover: p, c: c, view: v, into: map[term]term{}, back: map[term]term{}, serial: logic.FreshSerial(c.Hyp(), c.Concl(), goal)}
	uniform := map[prop]bool{}
	for _, law := range p.masksIn(c, goal) {
		uniform[law] = true
	}
	var needed []int
	for _, x := range randomVars(goal) {
		needed = append(needed, v.mentions[x]...)
	}
	slices.Sort(needed)
	for _, part := range pick(v.parts, slices.Compact(needed)) {
		if laws := filter(leavesOf(part), func(q prop) bool { return uniform[q] }); len(laws) > 0 && p.isWhole(c, laws[0]) {
			s.addMask(part, laws[0], goal)
		} else {
			s.others = append(s.others, other{part, s.ownMatters(part)})
		}
	}
	s.shared = c.shared().bearingOn(goal)
	if len(s.masks) == 0 || !kernel.KnowledgeOf(s.generic()).Owns(footprint(logic.Replace(goal, s.into))) {
		return nil
	}
	return s
}

// isWhole reports whether a law, or a sep of laws, speaks of all of its subject.
func (p *prover) isWhole(c *facts, law prop) bool {
	return law.Op() == logic.OpLaw || p.fact(c, hasLength(subjectOf(law), extent(law))).OK()
}

// hasLength is the fact that a list has so many elements, or none if that is negative.
func hasLength(list, count term) prop {
	return logic.Fact(logic.Eq(logic.App(logic.OpLen, list), logic.App(logic.OpMax, logic.Int(0), count)))
}

func (s *space) variable(like term, typ *logic.Type) term {
	s.serial++
	return logic.Var(cmp.Or(like.Name(), "K"), s.serial-1, typ, true)
}

// addMask names a source. A range is moved to start at 0, and a word that is read bit by bit becomes a family.
func (s *space) addMask(part, law, goal prop) {
	subject, m := subjectOf(law), lawOfEach(law)
	k := &maskSource{masking.Source{Var: s.variable(subject, subject.Type()), Law: m}, part, law}
	s.into[subject.Key()], s.back[k.Var] = k.Var, subject
	switch {
	case law.Op() == logic.OpSepIn:
		k.Count = extent(law)
	case m.Dist() == logic.Flips && readsAll(goal, subject):
		k.Law, k.Count = logic.Sample(logic.Flip, m.Arg(1)), m.Arg(0)
	}
	if m.Dist() == logic.Randint && m.Arg(0) != logic.Int(0) && k.Count == nil {
		k.Law = reduce(m.With(logic.Int(0), minus(m.Arg(1), m.Arg(0))))
		s.into[subject.Key()], s.back[k.Var] = logic.App(logic.OpAdd, k.Var, m.Arg(0)), minus(subject, m.Arg(0))
	}
	s.masks = append(s.masks, k)
}

// readsAll reports whether a list is read at an index that the goal binds.
func readsAll(goal prop, list term) bool {
	return logic.Has(goal, func(t term) bool { return t.Op() == logic.OpIndex && t.Arg(1).Loose() && uses(t.Arg(0), list) }, mayHave(list))
}

// ownMatters keeps of a part what [kernel.Separate] can carry past a trade.
func (s *space) ownMatters(part prop) prop {
	if sourceOf(part) != nil {
		return part
	}
	var kept []prop
	known := kernel.KnowledgeOf(part)
	for _, q := range leavesOf(part) {
		switch {
		case kernel.Duplicable(q):
		case kernel.Local(logic.Star(q, q)) && known.Owns(footprint(q)):
			kept = append(kept, q)
		case q.Op() == logic.OpSepIn && subjectOf(q) != nil && statedLength(s.c, subjectOf(q)) != nil:
			kept = append(kept, logic.Own(subjectOf(q)))
		}
	}
	said := kernel.KnowledgeOf(logic.Conj(kept...))
	if rest := filter(known.Owned, func(x term) bool { return !said.Owns(x) }); len(rest) > 0 {
		kept = append(kept, logic.Own(logic.Group(rest)))
	}
	return logic.Conj(kept...)
}

// statement says that x is a source like k.
func (k *maskSource) statement(x term) prop {
	if k.Count == nil {
		return logic.Law(x, k.Law)
	}
	return logic.Conj(k.family(x), logic.Own(x))
}

func (k *maskSource) family(x term) prop {
	j := logic.Var("j", logic.FreshSerial(x, k.Law, k.Count), logic.IntType, false)
	return logic.Ranged(logic.OpSepIn, j, logic.Int(1), k.Count, logic.Law(logic.App(logic.OpIndex, x, j), k.Law))
}

// parts lists the independent parts of the statement, the masks first.
func (s *space) parts() (list []prop) {
	for _, k := range s.masks {
		list = append(list, k.statement(k.Var))
	}
	for _, o := range s.others {
		list = append(list, o.kept)
	}
	return list
}

// duplicable lists the other parts of the statement.
func (s *space) duplicable() []prop {
	list := slices.Clone(s.shared)
	for _, k := range s.masks {
		if k.Count != nil {
			list = append(list, hasLength(k.Var, k.Count))
		}
	}
	return list
}

// generic gives the statement of the space.
func (s *space) generic() prop { return reduce(logic.Star(append(s.parts(), s.duplicable()...)...)) }

// ambient gives the context of the duplicable parts.
func (s *space) ambient() *facts {
	if s.plain == nil {
		s.plain = s.assuming(logic.Conj(s.duplicable()...))
	}
	return s.plain
}

// blocks numbers the random variables that are not masks by the part that they are in.
func (s *space) blocks() map[term]int {
	numbers := map[term]int{}
	for i, o := range s.others {
		for _, x := range randomVars(o.kept) {
			numbers[x] = i + 1
		}
	}
	return numbers
}

// establish derives the statement from the view, and adds to the context what is known of the masks' values.
func (s *space) establish() bool {
	var proofs, lengths, more []theorem
	for _, k := range s.masks {
		proofs = append(proofs, s.stateMask(k))
		if k.Count != nil {
			lengths = append(lengths, s.fact(s.c, hasLength(s.back[k.Var], k.Count)))
		}
	}
	for _, o := range s.others {
		proofs = append(proofs, s.stateOther(o))
	}
	s.holds = s.assemble(proofs, lengths...)
	if !s.holds.OK() {
		return false
	}
	c := s.with(s.c, s.holds)
	for _, k := range s.masks {
		more = append(more, s.supportOf(c, s.leaf(c, leavesOf(reduce(k.statement(s.back[k.Var])))[0])))
	}
	s.c = s.with(c, more...)
	return true
}

// assemble derives H ⊢ the conclusions of some proofs ** the shared facts ** more such facts. Each proof is from a
// part of the view and the shared facts.
func (s *space) assemble(proofs []theorem, facts ...theorem) theorem {
	apart := s.by(kernel.StarMono, nil, proofs...)
	if !apart.OK() || slices.ContainsFunc(facts, func(t theorem) bool { return !t.OK() }) {
		return none
	}
	all := slices.Concat(kernel.Parts(apart.Concl()), s.shared)
	for _, t := range facts {
		all = append(all, t.Concl())
	}
	divided := s.cut(s.divide(s.c, s.view, apart.Hyp()), apart)
	return s.weaken(s.and(append(facts, divided, s.c.theorem)...), logic.Star(all...))
}

// beside gives the context of one part of the view and the shared facts.
func (s *space) beside(part prop) *facts {
	return s.assuming(logic.Star(append(terms(part), s.c.shared().bearingOn(part)...)...))
}

// stateOther derives, from a part that is not a mask, what is kept of it.
func (s *space) stateOther(o other) theorem {
	if o.kept == o.part {
		return s.assume(o.part)
	}
	c := s.beside(o.part)
	for _, sep := range c.each(logic.OpSepIn) {
		if subjectOf(sep) != nil {
			c = s.with(c, s.ownWhole(c, s.fromOne(c, s.leaf(c, sep))))
		}
	}
	return s.try(c, o.kept)
}

// stateMask derives a mask's statement, of what its variable stands for, from its part of the view.
func (s *space) stateMask(k *maskSource) theorem {
	want := reduce(k.statement(s.back[k.Var]))
	if logic.Same(want, k.part) {
		return s.assume(want)
	}
	c := s.beside(k.part)
	switch law := s.leaf(c, k.law); {
	case c.Contains(want):
		return s.leaf(c, want)
	case k.Count == nil:
		return s.by(kernel.UnifOnto, terms(want), law, s.valid(c, k.law.Arg(1)), c.theorem)
	}
	family := s.elements(c, k)
	return s.and(family, s.ownWhole(c, family))
}

// elements derives sep j in 1..n :: X[j] ~ its law, for a family or a word.
func (s *space) elements(c *facts, k *maskSource) theorem {
	if k.law.Op() == logic.OpLaw {
		return s.by(kernel.FlipsSplit, nil, s.leaf(c, k.law), s.valid(c, k.law.Arg(1)))
	}
	return s.fromOne(c, s.leaf(c, k.law))
}
