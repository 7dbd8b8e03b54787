package kernel

import "github.com/lilac-logic/lilac/internal/logic"

// The rules of this file put together the values of one quantity at each index of a range.

// ranging reads a premise H ⊢ (forall or sep) i in a..b :: q == v. The function folds a term over that range.
func (s *step) ranging(op logic.Op) (q, v *logic.Term, over func(fold logic.Op, body *logic.Term) *logic.Term) {
	p := s.as(s.known(0), op)
	q, v = s.pair(s.as(p.Body(), logic.OpCompare).Arg(0), logic.OpEq)
	return q, v, func(fold logic.Op, body *logic.Term) *logic.Term {
		return logic.App(fold, p.Rebind(logic.OpTabulate, body))
	}
}

// SumMeans says that means add.
//
//	        H ⊢ forall i in a..b :: E[X] == v
//	--------------------------------------------------
//	H ⊢ E[sum(X for i in a..b)] == sum(v for i in a..b)
var SumMeans = rule("Linearity/range", 0, 1, func(s *step) statement {
	q, v, over := s.ranging(logic.OpAllIn)
	return s.thus(equation(logic.Mean(over(logic.OpSum, s.meanOf(q))), over(logic.OpSum, v)))
})

// ProdMeans says that the means of independent terms multiply.
//
//	           H ⊢ sep i in a..b :: E[X] == v
//	----------------------------------------------------
//	H ⊢ E[prod(X for i in a..b)] == prod(v for i in a..b)
var ProdMeans = rule("Indep-Prod/means", 0, 1, func(s *step) statement {
	q, v, over := s.ranging(logic.OpSepIn)
	return s.thus(equation(logic.Mean(over(logic.OpProd, s.meanOf(q))), over(logic.OpProd, v)))
})

// ProdEvents says that the probabilities of independent events multiply.
//
//	          H ⊢ sep i in a..b :: Pr[B] == v
//	----------------------------------------------------
//	H ⊢ Pr[all(B for i in a..b)] == prod(v for i in a..b)
var ProdEvents = rule("Indep-Prod/events", 0, 1, func(s *step) statement {
	q, v, over := s.ranging(logic.OpSepIn)
	event := s.as(s.as(s.meanOf(q), logic.OpToReal).Arg(0), logic.OpInd).Arg(0)
	return s.thus(equation(logic.Pr(over(logic.OpAll, event)), over(logic.OpProd, v)))
})

// SumVariances says that the variances of independent terms add.
//
//	          H ⊢ sep i in a..b :: Var[X] == v
//	----------------------------------------------------
//	H ⊢ Var[sum(X for i in a..b)] == sum(v for i in a..b)
var SumVariances = rule("Indep-Var", 0, 1, func(s *step) statement {
	q, v, over := s.ranging(logic.OpSepIn)
	total := over(logic.OpSum, s.as(q, logic.OpVariance).Arg(0))
	return s.thus(equation(logic.App(logic.OpVariance, total), over(logic.OpSum, v)))
})
