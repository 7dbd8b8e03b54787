package kernel

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// OwnCompose (Y) concludes H ⊢ own Y from H ⊢ K, where Y is built from terms that K owns.
var OwnCompose = rule("Own-Compose", 1, 1, func(s *step) statement {
	s.need(s.knowledge(0).Owns(s.value(0)), "the term is not built from owned terms")
	return s.thus(logic.Own(s.value(0)))
})

// OwnDetermined (X, Y) concludes H ⊢ own Y from H ⊢ K, where K owns X, and X determines Y: among the
// points that meet K's sure facts, two that agree on X agree on Y.
var OwnDetermined = rule("Own-Determined", 2, 1, func(s *step) statement {
	x, y, k := s.value(0), s.value(1), s.knowledge(0)
	s.need(k.Owns(x), "the first term is not owned")
	s.determines(k, x, y)
	return s.thus(logic.Own(y))
})

func (s *step) determines(k *Knowledge, x, y *logic.Term) {
	if KnowledgeOf(logic.Own(x)).Owns(y) {
		return
	}
	sure := logic.And(k.Sure...)
	twin, serial := map[*logic.Term]*logic.Term{}, s.fresh()
	for i, v := range logic.FreeVars(logic.Tuple(x, y, sure)) {
		if v.Random() {
			twin[v] = logic.Var(v.Name(), serial+i, v.Type(), true)
		}
	}
	agree := func(t *logic.Term) *logic.Term { return logic.Eq(t, logic.Substitute(t, twin)) }
	s.valid(slices.Concat(k.Sure, []*logic.Term{logic.Substitute(sure, twin), agree(x)}), agree(y))
}

// Separate shows independence apart from what else holds of each side. It is the paper's lemma that
// X ~ μ /\ (own X ** P) entails X ~ μ ** P, for every [Local] proposition.
//
//	H ⊢ P1 ** … ** Pn    H ⊢ Q1  …  H ⊢ Qn
//	---------------------------------------  each Qi is local, and Pi owns its footprint
//	          H ⊢ Q1 ** … ** Qn
var Separate = rule("Separate", 0, many, func(s *step) statement {
	places := s.as(s.known(0), logic.OpStar).Args()
	s.need(len(places) == len(s.premises)-1, "each part needs one premise")
	parts := make([]logic.Prop, len(places))
	for i, place := range places {
		parts[i] = s.known(i + 1)
		s.localTo(parts[i], KnowledgeOf(place))
	}
	return s.thus(logic.Star(parts...))
})

func (s *step) localTo(q logic.Prop, k *Knowledge) {
	s.need(Local(q), "the proposition is not local")
	s.need(k.Owns(logic.Tuple(Footprint(q)...)), "the footprint is not owned")
}
