package kernel

import "github.com/lilac-logic/lilac/internal/logic"

// IndepEvents says that discrete terms whose probabilities multiply are independent.
//
//	H ⊢ own (X, Y)    H ⊢ forall x, y :: Pr[X == x && Y == y] == Pr[X == x] * Pr[Y == y]
//	------------------------------------------------------------------------------------  X and Y have no reals
//	                                H ⊢ own X ** own Y
var IndepEvents = rule("Indep-Events", 0, 2, func(s *step) statement {
	pair := s.as(s.known(0), logic.OpOwn).Arg(0)
	x, y := s.pair(pair, logic.OpTuple)
	s.need(Countable(pair.Type()), "a term may be continuous")
	s.same(s.known(1), Factorizes(x, y))
	return s.thus(logic.Star(logic.Own(x), logic.Own(y)))
})

// IndepCumulative says that terms whose distribution functions multiply are independent.
//
//	H ⊢ own (X, Y)    H ⊢ forall x, y :: Pr[X at most x && Y at most y] == Pr[X at most x] * Pr[Y at most y]
//	---------------------------------------------------------------------------------------------------------
//	                                          H ⊢ own X ** own Y
var IndepCumulative = rule("Indep-Events/cumulative", 0, 2, func(s *step) statement {
	x, y := s.pair(s.as(s.known(0), logic.OpOwn).Arg(0), logic.OpTuple)
	premise := CumulativeFactorizes(x, y)
	s.need(premise != nil, "a term has no distribution function")
	s.same(s.known(1), premise)
	return s.thus(logic.Star(logic.Own(x), logic.Own(y)))
})

// Factorizes is the second premise of [IndepEvents].
func Factorizes(x, y *logic.Term) logic.Prop { return factorizes(x, y, logic.Eq) }

// CumulativeFactorizes is the second premise of [IndepCumulative], or nil if there is none.
func CumulativeFactorizes(x, y *logic.Term) logic.Prop { return factorizes(x, y, AtMost) }

func factorizes(x, y *logic.Term, event func(x, at *logic.Term) *logic.Term) logic.Prop {
	serial := logic.FreshSerial(x, y)
	a, b := logic.Var("x", serial, x.Type(), false), logic.Var("y", serial+1, y.Type(), false)
	first, second := event(x, a), event(y, b)
	if first == nil || second == nil {
		return nil
	}
	product := logic.App(logic.OpMul, logic.Pr(first), logic.Pr(second))
	return logic.Forall(a, logic.Forall(b, equation(logic.Pr(logic.And(first, second)), product)))
}

// IndepUnif says that a law that is the same under every condition is independent of the condition. The
// paper has it for uniform bit vectors.
//
//	H ⊢ own X    H ⊢ given x <- X :: Y ~ M
//	--------------------------------------  Y and M do not mention x
//	          H ⊢ own X ** Y ~ M
var IndepUnif = rule("Indep-Unif", 0, 2, func(s *step) statement {
	return s.thus(logic.Star(s.known(0), s.as(s.underEveryCondition(), logic.OpLaw)))
})

// IndepUnifEach is [IndepUnif] for a family, whose joint law is fixed by the laws of its independent members.
//
//	H ⊢ own X    H ⊢ given x <- X :: sep i in a..b :: Y ~ M
//	-------------------------------------------------------  the sep does not mention x
//	         H ⊢ own X ** sep i in a..b :: Y ~ M
var IndepUnifEach = rule("Indep-Unif/each", 0, 2, func(s *step) statement {
	family := s.as(s.underEveryCondition(), logic.OpSepIn)
	s.as(family.Body(), logic.OpLaw)
	return s.thus(logic.Star(s.known(0), family))
})

// underEveryCondition gives P from the premises H ⊢ own X and H ⊢ given x <- X :: P, where P does not mention x.
func (s *step) underEveryCondition() logic.Prop {
	x, p := s.unconditional(1)
	s.same(s.known(0), logic.Own(x))
	return p
}

// Contraction is the law of conditional independence of that name, with no outer condition.
//
//	H ⊢ own X ** own Y    H ⊢ given y <- Y :: own X ** own W
//	--------------------------------------------------------  W does not mention y
//	                H ⊢ own X ** own (Y, W)
var Contraction = rule("Contraction", 0, 2, func(s *step) statement {
	y, body := s.unconditional(1)
	x, w := s.pair(body, logic.OpStar)
	s.same(s.known(0), logic.Star(s.as(x, logic.OpOwn), logic.Own(y)))
	return s.thus(logic.Star(x, logic.Own(logic.Tuple(y, s.as(w, logic.OpOwn).Arg(0)))))
})
