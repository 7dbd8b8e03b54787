package kernel

import (
	"context"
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
