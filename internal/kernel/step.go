package kernel

import (
	"context"
	"fmt"
	"slices"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A step is one use of a rule. Its methods refuse, by a panic that Apply catches, what is not as they expect.
type step struct {
	ctx      context.Context
	terms    []*logic.Term
	premises []Theorem
}

type refusal struct{ error }

type reason string

func (r reason) Error() string { return string(r) }

func (s *step) need(ok bool, otherwise reason) {
	if !ok {
		panic(refusal{otherwise})
	}
}

func (s *step) must(err error) {
	if err != nil {
		panic(refusal{err})
	}
}

func (s *step) reduce(t *logic.Term) *logic.Term {
	t, err := logic.Reduce(t)
	s.must(err)
	return t
}

func (s *step) term(i int) *logic.Term {
	s.need(i < len(s.terms), "too few terms")
	return s.reduce(s.terms[i])
}

func (s *step) prop(i int) logic.Prop {
	p := s.term(i)
	s.need(p.Type() == logic.PropType, "a term is not a proposition")
	return p
}

// value gives a term that can stand for a variable.
func (s *step) value(i int) *logic.Term {
	e := s.term(i)
	s.need(e.Type().IsData() && !e.Stateful(), "a term is not a plain expression")
	return e
}

// standsFor makes sure that e may replace the variable x.
func (s *step) standsFor(e, x *logic.Term) {
	s.need(x.Op() == logic.OpVar && e.Type() == x.Type() && (x.Random() || !e.Random()), "the term is not of the variable's type and class")
}

// eigenvariable gives a term that is a variable of the type and class that binder binds, and is free in
// neither the binder nor the others.
func (s *step) eigenvariable(i int, binder *logic.Term, others ...*logic.Term) *logic.Term {
	x, like := s.term(i), binder.Fresh(0)
	s.need(x.Op() == logic.OpVar && x.Type() == like.Type() && x.Random() == like.Random(), "the term is not a variable of the binder's type and class")
	s.need(!binder.Mentions(x) && !slices.ContainsFunc(others, func(t *logic.Term) bool { return t.Mentions(x) }), "the variable is not fresh")
	return x
}

// as makes sure of a term's form.
func (s *step) as(t *logic.Term, op logic.Op) *logic.Term {
	if t.Op() != op {
		panic(refusal{fmt.Errorf("got %s, want %s", t.Op(), op)})
	}
	return t
}

// pair gives the two parts of a term of the given form.
func (s *step) pair(t *logic.Term, op logic.Op) (first, second *logic.Term) {
	s.need(len(s.as(t, op).Args()) == 2, "the rule needs exactly two parts")
	return t.Arg(0), t.Arg(1)
}

// same makes sure that a reduced term is the one wanted.
func (s *step) same(got, want *logic.Term) {
	s.need(got == want || logic.Same(s.reduce(got), s.reduce(want)), "a premise does not have the form that the rule needs")
}

func (s *step) valid(hyps []*logic.Term, goal *logic.Term) {
	if goal = s.reduce(goal); !goal.IsBool(true) {
		s.must(algebra.Valid(s.ctx, hyps, goal))
	}
}

// inTermsOf reads y as a deterministic function of the term x.
func (s *step) inTermsOf(y, x *logic.Term) func(at *logic.Term) *logic.Term {
	f := func(at *logic.Term) *logic.Term { return logic.Replace(y, map[*logic.Term]*logic.Term{x.Key(): at}) }
	s.need(!f(logic.Var("x", s.fresh(), x.Type(), false)).Random(), "the term depends on something else that is random")
	return f
}

// function is inTermsOf, for an x that must be random.
func (s *step) function(y, x *logic.Term) func(at *logic.Term) *logic.Term {
	s.need(x.Random(), "the argument is not random")
	return s.inTermsOf(y, x)
}

func (s *step) premise(i int) Theorem {
	s.need(i < len(s.premises), "too few premises")
	s.need(s.premises[i].run == nil, "a premise is a triple")
	return s.premises[i]
}

// hyp is H, the hypothesis of the first premise.
func (s *step) hyp() logic.Prop { return s.premise(0).hyp }

// known gives P from a premise H ⊢ P.
func (s *step) known(i int) logic.Prop {
	s.same(s.premise(i).hyp, s.hyp())
	return s.premise(i).concl
}

// knowledge reads a premise H ⊢ K.
func (s *step) knowledge(i int) *Knowledge {
	s.known(i)
	return s.premise(i).Knowledge()
}

// shows makes sure that a premise is hyp ⊢ Q, and gives Q.
func (s *step) shows(i int, hyp logic.Prop) logic.Prop {
	s.same(s.premise(i).hyp, hyp)
	return s.premise(i).concl
}

func (s *step) entails(hyp, concl logic.Prop) statement {
	return statement{hyp: s.reduce(hyp), concl: s.reduce(concl)}
}

// thus concludes H ⊢ q.
func (s *step) thus(q logic.Prop) statement { return s.entails(s.hyp(), q) }

// fresh gives a serial number above all those of the step's terms and premises.
func (s *step) fresh() int {
	serial := logic.FreshSerial(s.terms...)
	for _, p := range s.premises {
		serial = max(serial, logic.FreshSerial(p.hyp, p.concl))
	}
	return serial
}
