package kernel

import (
	"math"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A Triple is the paper's {Pre} Comp {X. exists G :: Post /\ surely X == Value}, which is the entailment
// Pre ⊢ wp X <- Comp :: that. It is written {Pre} Comp {Post; Value}.
//
// The ghosts G are the variables whose serial numbers are above Base, and are not free in Pre or Comp. They
// name the samples that Comp draws. Leaving their binder implicit lets each step of a long program cost the same.
//
// If Comp is a sequence of steps, Values has the result of each, and Value is nil.
type Triple struct {
	Pre    logic.Prop
	Comp   logic.Comp
	Post   logic.Prop
	Value  *logic.Term
	Values *logic.Env
	Base   int
}

// NoGhosts is the Base of a triple that has none.
const NoGhosts = math.MaxInt32

// A run is the part of a triple that an entailment lacks.
type run struct {
	comp   logic.Comp
	value  *logic.Term
	values *logic.Env
	base   int
}

// Triple gives the parts of a theorem that is one.
func (t Theorem) Triple() (Triple, bool) {
	if !t.OK() || t.run == nil {
		return Triple{}, false
	}
	return Triple{t.hyp, t.run.comp, t.concl, t.run.value, t.run.values, t.run.base}, true
}

// Serial gives the largest serial number of a variable that the triple leaves to what runs after it.
func (t Triple) Serial() int {
	serial := max(t.Post.Serial(), t.Values.Serial())
	if t.Value != nil {
		serial = max(serial, t.Value.Serial())
	}
	return serial
}

func (s *step) triple(i int) Triple {
	t, ok := s.premises[i].Triple()
	s.need(ok, "a premise is not a triple")
	return t
}

// runs gives a premise that is a triple about the computation m.
func (s *step) runs(i int, m logic.Comp) Triple {
	t := s.triple(i)
	s.same(t.Comp, m)
	return t
}

func (s *step) hoare(t Triple) statement {
	t.Pre, t.Comp, t.Post = s.reduce(t.Pre), s.reduce(t.Comp), s.reduce(t.Post)
	s.need(max(t.Pre.Serial(), t.Comp.Serial()) <= t.Base, "a ghost is free in the precondition or the program")
	if t.Value != nil {
		t.Value = s.reduce(t.Value)
	}
	return statement{t.Pre, t.Post, &run{t.Comp, t.Value, t.Values, t.Base}}
}

// sequence gives the conditions and ghosts of running next after first.
func (s *step) sequence(first, next Triple) Triple {
	s.same(next.Pre, first.Post)
	s.need(first.Serial() <= next.Base, "the ghosts of two premises are not distinct")
	return Triple{Pre: first.Pre, Post: next.Post, Base: min(first.Base, next.Base)}
}

// ghost gives a term that is a variable, and the Base that makes it a ghost.
func (s *step) ghost(i int) (x *logic.Term, base int) {
	x = s.as(s.term(i), logic.OpVar)
	return x, x.Serial() - 1
}
