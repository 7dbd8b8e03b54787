package kernel

import "github.com/lilac-logic/lilac/internal/logic"

// HDisjunction and COr move a disjunction inside a wp, or inside a `given`. Neither can move one out.
//
//	H ⊢ (wp X <- M :: P1) \/ … \/ (wp X <- M :: Pn)    H ⊢ (given x <- X :: P1) \/ … \/ (given x <- X :: Pn)
//	-----------------------------------------------    -----------------------------------------------------
//	       H ⊢ wp X <- M :: P1 \/ … \/ Pn                       H ⊢ given x <- X :: P1 \/ … \/ Pn
var (
	HDisjunction = rule("H-Disjunction", 0, 1, func(s *step) statement { return s.thus(s.casesInside(logic.OpWp)) })
	COr          = rule("C-Or", 0, 1, func(s *step) statement { return s.thus(s.casesInside(logic.OpGiven)) })
)

func (s *step) casesInside(modality logic.Op) logic.Prop {
	cases := s.as(s.known(0), logic.OpDisj).Args()
	s.need(len(cases) > 0, "there are no cases")
	bodies := make([]logic.Prop, len(cases))
	for i, p := range cases {
		s.same(s.as(p, modality).Arg(0), cases[0].Arg(0))
		bodies[i] = p.Body()
	}
	return cases[0].With(cases[0].Arg(0), logic.Disj(bodies...))
}

// CDistribution concludes H ⊢ (given x <- X :: P) -> given x <- X :: Q from H ⊢ given x <- X :: P -> Q.
var CDistribution = rule("C-Distribution", 0, 1, func(s *step) statement {
	whole := s.as(s.known(0), logic.OpGiven)
	p, q := s.pair(whole.Body(), logic.OpImplies)
	return s.thus(logic.Implies(whole.Rebind(logic.OpGiven, p), whole.Rebind(logic.OpGiven, q)))
})
