package kernel

import "github.com/lilac-logic/lilac/internal/logic"

// given is given x <- of :: p, where p does not mention x.
func given(of *logic.Term, p logic.Prop) logic.Prop { return logic.App(logic.OpGiven, of, p) }

// unconditional gives X and P from a premise H ⊢ given x <- X :: P, where P does not mention x.
func (s *step) unconditional(i int) (x *logic.Term, p logic.Prop) {
	x, p = s.pair(s.known(i), logic.OpGiven)
	s.need(!p.Loose(), "the proposition mentions the condition's value")
	return x, p
}

// CEntail (given x <- X :: Q, y) says that conditioning respects entailment.
//
//	H ⊢ given x <- X :: P    P[y/x] ⊢ Q[y/x]
//	----------------------------------------  y is fresh
//	         H ⊢ given x <- X :: Q
var CEntail = rule("C-Entail", 2, 2, func(s *step) statement {
	p, q := s.as(s.known(0), logic.OpGiven), s.as(s.prop(0), logic.OpGiven)
	s.same(p.Arg(0), q.Arg(0))
	y := s.eigenvariable(1, q, p)
	s.same(s.shows(1, p.Open(y)), q.Open(y))
	return s.thus(q)
})

// CIndep concludes H ⊢ given x <- X :: P from H ⊢ own X ** P.
var CIndep = rule("C-Indep", 0, 1, func(s *step) statement {
	own, p := s.pair(s.known(0), logic.OpStar)
	return s.thus(given(s.as(own, logic.OpOwn).Arg(0), p))
})

// CFrame says that conditioning in one part of the space leaves an independent part as it is.
//
//	H ⊢ (own X /\ given x <- X :: Q) ** P
//	-------------------------------------
//	     H ⊢ given x <- X :: Q ** P
var CFrame = rule("C-Frame", 0, 1, func(s *step) statement {
	part, p := s.pair(s.known(0), logic.OpStar)
	own, q := s.pair(part, logic.OpConj)
	s.same(own, logic.Own(s.as(q, logic.OpGiven).Arg(0)))
	return s.thus(q.Rebind(logic.OpGiven, logic.Star(q.Body(), p)))
})

// CSubst concludes H ⊢ given x <- X :: X ≗ x from H ⊢ own X.
var CSubst = rule("C-Subst", 0, 1, func(s *step) statement {
	of := s.as(s.known(0), logic.OpOwn).Arg(0)
	x := logic.Var("x", s.fresh(), of.Type(), false)
	return s.thus(logic.Given(x, of, logic.Equal(of, x)))
})

// COwn (X) concludes H ⊢ given x <- X :: own Y from H ⊢ own Y.
var COwn = rule("C-Own", 1, 1, func(s *step) statement { return s.thus(given(s.value(0), s.as(s.known(0), logic.OpOwn))) })

// CDrop concludes H ⊢ P from H ⊢ given x <- X :: P, where P is own Y or is [Pure], and does not mention x.
var CDrop = rule("C-Drop", 0, 1, func(s *step) statement {
	_, p := s.unconditional(0)
	s.need(p.Op() == logic.OpOwn || Pure(p), "the proposition depends on the measure")
	return s.thus(p)
})

// CPersist (X) concludes H ⊢ given x <- X :: D from H ⊢ D, where D is [Duplicable]. With [CEntail], it
// gives the paper's necessitation.
var CPersist = rule("C-Persist", 1, 1, func(s *step) statement {
	s.need(Duplicable(s.known(0)), "the proposition is not duplicable")
	return s.thus(given(s.value(0), s.known(0)))
})

// CAnd concludes H ⊢ given x <- X :: P1 /\ … /\ Pn from each H ⊢ given x <- X :: Pi.
var CAnd = rule("C-And", 0, many, func(s *step) statement {
	first := s.as(s.known(0), logic.OpGiven)
	bodies := make([]logic.Prop, len(s.premises))
	for i := range bodies {
		p := s.as(s.known(i), logic.OpGiven)
		s.same(p.Arg(0), first.Arg(0))
		bodies[i] = p.Body()
	}
	return s.thus(first.Rebind(logic.OpGiven, logic.Conj(bodies...)))
})

// CPair (given z <- (Z1, …, Zn) :: P) conditions on a tuple as on each field in turn. With a first premise
// H ⊢ own (Z1, …, Zn), it concludes H ⊢ its term from H ⊢ the [Nested] form. CUnpair is the converse.
var (
	CPair = rule("C-Pair/join", 1, 2, func(s *step) statement {
		s.same(s.known(1), s.nested())
		return s.thus(s.prop(0))
	})
	CUnpair = rule("C-Pair/split", 1, 2, func(s *step) statement {
		s.same(s.known(1), s.prop(0))
		return s.thus(s.nested())
	})
)

func (s *step) nested() logic.Prop {
	p := s.as(s.prop(0), logic.OpGiven)
	s.same(s.known(0), logic.Own(s.as(p.Arg(0), logic.OpTuple)))
	return Nested(p)
}

// Nested gives given z1 <- Z1 :: … given zn <- Zn :: P[(z1, …, zn)/z] for given z <- (Z1, …, Zn) :: P.
func Nested(p logic.Prop) logic.Prop {
	fields := p.Arg(0).Args()
	values := make([]*logic.Term, len(fields))
	for i, field := range fields {
		values[i] = logic.Var("z", p.Serial()+1+i, field.Type(), false)
	}
	nested := p.Open(logic.Tuple(values...))
	for i := len(fields) - 1; i >= 0; i-- {
		nested = logic.Given(values[i], fields[i], nested)
	}
	return nested
}

// CRecode (Y) says that only the information in a condition matters.
//
//	H ⊢ given x <- X :: P    H ⊢ K
//	------------------------------  P does not mention x; by K, each of X and Y determines the other
//	    H ⊢ given y <- Y :: P
var CRecode = rule("C-Recode", 1, 2, func(s *step) statement {
	x, p := s.unconditional(0)
	s.determines(s.knowledge(1), x, s.value(0))
	s.determines(s.knowledge(1), s.value(0), x)
	return s.thus(given(s.value(0), p))
})

// CTotalExpectation is the law of total expectation, for a Y that has a mean.
//
//	H ⊢ given x <- X :: E[Y] == e    H ⊢ own X    H ⊢ integrable Y
//	--------------------------------------------------------------  Y does not mention x; e has no quantities
//	                   H ⊢ E[Y] == E[e[X/x]]
var CTotalExpectation = rule("C-Total-Expectation", 0, 3, func(s *step) statement {
	x, y, e := s.conditionalMean()
	s.same(s.known(1), logic.Own(x))
	s.same(s.known(2), logic.Integrable(y))
	return s.thus(equation(logic.Mean(y), logic.Mean(e)))
})

// conditionalMean gives X, Y and e[X/x] from a first premise H ⊢ given x <- X :: E[Y] == e.
func (s *step) conditionalMean() (x, y, e *logic.Term) {
	x, body := s.pair(s.known(0), logic.OpGiven)
	mean, e := s.pair(s.as(body, logic.OpCompare).Arg(0), logic.OpEq)
	s.need(!mean.Loose() && !e.Stateful(), "the conditional mean is not a function of the condition")
	return x, s.meanOf(mean), logic.Instantiate(e, logic.EnvOf(x))
}

// CAssume says that a condition may be taken to be owned, since `given` speaks of every extension of the space.
//
//	H ⊢ K    H /\ own X ⊢ given x <- X :: P
//	---------------------------------------  P is [Local], and K owns its footprint
//	        H ⊢ given x <- X :: P
var CAssume = rule("C-Assume", 0, 2, func(s *step) statement {
	q := s.as(s.premise(1).concl, logic.OpGiven)
	s.shows(1, logic.Conj(s.hyp(), logic.Own(q.Arg(0))))
	s.localTo(q.Body(), s.knowledge(0))
	return s.thus(q)
})
