// Package kernel makes theorems, and is the only package that can.
//
// A [Theorem] comes only from [Rule.Apply]. Each rule is one function, and its comment is its statement:
// H, P and Q are propositions, and "K" is a proposition from which the rule reads what it needs (see
// [Knowledge]). Statements are kept in the form that [logic.Reduce] gives, and compared up to hints.
// docs/rules.md has the argument for each rule that the paper does not prove.
//
// theorem.go, triple.go, rule.go and step.go are the machinery. knowledge.go, plain.go, fragments.go,
// conjuncts.go and distributions.go read terms for the rules. Each other file has the rules of one topic.
package kernel

import (
	"slices"
	"strings"
	"sync"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A Theorem is an entailment or a [Triple], with its derivation. It holds for all values of its free
// variables. The zero Theorem proves nothing.
type Theorem struct{ *derivation }

type derivation struct {
	statement
	rule     *Rule
	terms    []*logic.Term
	premises []Theorem
	used     [4]uint64 // the numbers of the rules of the whole derivation, as a set

	knowledge lazy[*Knowledge]
	structure lazy[*structure]
}

type lazy[T comparable] struct {
	once  sync.Once
	value T
}

func (l *lazy[T]) get(build func() T) T {
	l.once.Do(func() { l.value = build() })
	return l.value
}

// A statement is hyp ⊢ concl, or {hyp} run.comp {concl} if it has a run.
type statement struct {
	hyp, concl logic.Prop
	run        *run
}

// OK tells a theorem from the zero Theorem.
func (t Theorem) OK() bool { return t.derivation != nil }

// Entailment gives the two sides of a theorem that is not a triple.
func (t Theorem) Entailment() (hyp, concl logic.Prop, ok bool) {
	if !t.OK() || t.run != nil {
		return nil, nil, false
	}
	return t.hyp, t.concl, true
}

// Hyp gives the left side of an entailment, or the precondition of a triple.
func (t Theorem) Hyp() logic.Prop { return t.hyp }

// Concl gives the right side of an entailment, or the postcondition of a triple.
func (t Theorem) Concl() logic.Prop { return t.concl }

// Proves reports whether the theorem is hyp ⊢ concl.
func (t Theorem) Proves(hyp, concl logic.Prop) bool {
	h, c, ok := t.Entailment()
	return ok && logic.Same(h, hyp) && logic.Same(c, concl)
}

// Step gives the last step of the derivation. The caller must not change the slices.
func (t Theorem) Step() (rule *Rule, terms []*logic.Term, premises []Theorem) {
	return t.rule, t.terms, t.premises
}

// Steps lists the theorems of a derivation once each, every one after its premises.
func Steps(roots ...Theorem) []Theorem {
	var steps []Theorem
	seen := map[Theorem]bool{}
	var visit func(t Theorem)
	visit = func(t Theorem) {
		if seen[t] {
			return
		}
		seen[t] = true
		for _, p := range t.premises {
			visit(p)
		}
		steps = append(steps, t)
	}
	for _, t := range roots {
		visit(t)
	}
	return steps
}

// Rules names the rules of the derivation, in alphabetical order. Forms of one rule share its name.
func (t Theorem) Rules() []string {
	var names []string
	used := t.used
	for _, r := range rules {
		if name, _, _ := strings.Cut(r.name, "/"); used[r.number/64]>>(r.number%64)&1 != 0 {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
