package kernel

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A Rule makes a theorem from terms and from other theorems.
type Rule struct {
	name            string // a rule with several forms is "Name/form"
	number          int
	terms, premises int
	conclude        func(s *step) statement
}

// many stands for any number of terms or premises.
const many = -1

var rules []*Rule

func rule(name string, terms, premises int, conclude func(s *step) statement) *Rule {
	r := &Rule{name, len(rules), terms, premises, conclude}
	rules = append(rules, r)
	return r
}

// Rules lists every rule, by name.
func Rules() []*Rule {
	return slices.SortedFunc(slices.Values(rules), func(a, b *Rule) int { return strings.Compare(a.name, b.name) })
}

// Name is the rule's name, followed by "/form" if the rule has several forms.
func (r *Rule) Name() string { return r.name }

// A Misuse says why a rule does not apply.
type Misuse struct {
	Rule  *Rule
	Cause error
}

func (m *Misuse) Error() string { return m.Rule.name + ": " + m.Cause.Error() }

func (m *Misuse) Unwrap() error { return m.Cause }

// Apply derives a theorem. The error is a [*Misuse].
func (r *Rule) Apply(ctx context.Context, terms []*logic.Term, premises ...Theorem) (_ Theorem, err error) {
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case refusal:
			err = &Misuse{r, failure.error}
		case *logic.TypeError:
			err = &Misuse{r, failure}
		default:
			panic(failure)
		}
	}()
	s := step{ctx, slices.Clone(terms), slices.Clone(premises)}
	s.need(r.terms == many || r.terms == len(terms), "wrong number of terms")
	s.need(r.premises == many || r.premises == len(premises), "wrong number of premises")
	s.need(!slices.ContainsFunc(terms, func(t *logic.Term) bool { return t == nil || t.Loose() }), "a term is incomplete")
	d := &derivation{rule: r, terms: s.terms, premises: s.premises}
	d.used[r.number/64] = 1 << (r.number % 64)
	for _, p := range s.premises {
		s.need(p.OK(), "a premise is not a theorem")
		for i, set := range p.used {
			d.used[i] |= set
		}
	}
	d.statement = r.conclude(&s)
	return Theorem{d}, nil
}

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

// same makes sure that a reduced term is the one wanted.
func (s *step) same(got, want *logic.Term) {
	s.need(got == want || logic.Same(s.reduce(got), s.reduce(want)), "a premise does not have the form that the rule needs")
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
	serial := -1
	for _, t := range s.terms {
		serial = max(serial, t.Serial())
	}
	for _, p := range s.premises {
		serial = max(serial, p.hyp.Serial(), p.concl.Serial())
	}
	return serial + 1
}
