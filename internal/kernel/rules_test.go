package kernel_test

import (
	"errors"
	"flag"
	"slices"
	"sync"
	"testing"

	"github.com/lilac-logic/lilac/internal/kernel"
	. "github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/model"
)

// An entry is all the tests of one rule. A new rule needs one, in the table of its topic.
type entry struct {
	rule *kernel.Rule
	// use makes a random use of the rule, whose hypothesis often holds in the trial's world. It should
	// sometimes break a side condition: the kernel may refuse, but what it accepts must be true.
	use func(t trial) call
	// size is that of the worlds. A rule about wp or triples needs Small ones.
	size model.Size
	// direct replaces the count of confirmed uses, for a rule whose conclusions finite spaces can't see.
	direct func(t *testing.T)
	// misuses are uses that the kernel must refuse.
	misuses misuses
}

type misuses map[string]call

var tables []func() []entry

// register adds tables of entries. Each file of them calls it from its init.
func register(more ...func() []entry) { tables = append(tables, more...) }

var entries = sync.OnceValue(func() (all []entry) {
	for _, table := range tables {
		all = append(all, table()...)
	}
	return all
})

var trials = flag.Int("trials", 200, "random uses of each rule")

func eachRule(t *testing.T, test func(t *testing.T, e entry)) {
	for _, e := range entries() {
		t.Run(e.rule.Name(), func(t *testing.T) {
			t.Parallel()
			test(t, e)
		})
	}
}

func TestEveryRuleHasAnEntry(t *testing.T) {
	all := entries()
	for _, r := range kernel.Rules() {
		if !slices.ContainsFunc(all, func(e entry) bool { return e.rule == r && e.use != nil && len(e.misuses) > 0 }) {
			t.Errorf("%s has no entry with a use and a misuse", r.Name())
		}
	}
}

// search looks for a countermodel of what the rule concludes.
func (e entry) search(trials int, hostile bool) model.Report {
	return model.Search(trials, e.size, func(g *model.Generator) (_, _ Prop) {
		t := trial{g, hostile}
		theorem, ok := attempt(func() kernel.Theorem { return t.spoil(e.use(t)).must(e.rule) })
		if !ok {
			return nil, nil
		}
		return theorem.Hyp(), claim(theorem)
	})
}

func TestRulesHoldInTheModel(t *testing.T) {
	eachRule(t, func(t *testing.T, e entry) {
		r := e.search(*trials, false)
		if t.Log(r); r.Countermodel != "" || e.direct == nil && r.Confirmed < *trials/10 {
			t.Error("the rule is unsound, or too few uses were confirmed")
		}
		if e.direct != nil {
			e.direct(t)
		}
	})
}

// A use that is spoilt at random finds side conditions that nobody thought to list.
func TestSpoiltUsesAreRefusedOrTrue(t *testing.T) {
	eachRule(t, func(t *testing.T, e entry) {
		if r := e.search(*trials, true); r.Countermodel != "" {
			t.Error(r)
		}
	})
}

func expectRefusal(t *testing.T, name string, rule *kernel.Rule, terms []*Term, premises []kernel.Theorem) {
	t.Helper()
	theorem, err := rule.Apply(t.Context(), terms, premises...)
	if theorem.OK() {
		t.Errorf("%s: accepted, as %v ⊢ %v", name, theorem.Hyp(), theorem.Concl())
	} else if misuse, ok := errors.AsType[*kernel.Misuse](err); !ok || misuse.Rule != rule {
		t.Errorf("%s: got %v, want a misuse", name, err)
	}
}

func TestMisusesAreRefused(t *testing.T) {
	eachRule(t, func(t *testing.T, e entry) {
		for name, misuse := range e.misuses {
			expectRefusal(t, name, e.rule, misuse.terms, misuse.theorems())
		}
	})
}

// accepted gives a use of the rule that the kernel accepts.
func (e entry) accepted(t *testing.T) kernel.Theorem {
	for seed := range uint64(100) {
		g := trial{model.NewGenerator(seed, e.size), false}
		if theorem, ok := attempt(func() kernel.Theorem { return e.use(g).must(e.rule) }); ok {
			return theorem
		}
	}
	t.Fatal("no use is accepted")
	return kernel.Theorem{}
}

func replaced[E *Term | kernel.Theorem](list []E, i int, by E) []E {
	return slices.Replace(slices.Clone(list), i, i+1, by)
}

func TestMalformedUsesAreRefused(t *testing.T) {
	loose, triple := Forall(A, Own(A)).Body(), returning(True(), A)
	eachRule(t, func(t *testing.T, e entry) {
		rule, terms, premises := e.accepted(t).Step()
		expectRefusal(t, "one more term", rule, append(slices.Clip(terms), A), premises)
		for i := range terms {
			for name, bad := range map[string]*Term{"nil": nil, "a loose index": loose.Arg(0), "a loose proposition": loose, "a program": Program("f", nil, coin)} {
				expectRefusal(t, name, rule, replaced(terms, i, bad), premises)
			}
		}
		expectRefusal(t, "one more premise", rule, terms, append(slices.Clip(premises), triple))
		for i, premise := range premises {
			otherKind := triple
			if _, is := premise.Triple(); is {
				otherKind = assume(premise.Hyp())
			} else if premise.Hyp() == premise.Concl() {
				otherKind = returning(premise.Hyp(), A)
			}
			expectRefusal(t, "the zero theorem", rule, terms, replaced(premises, i, kernel.Theorem{}))
			expectRefusal(t, "a premise of the other kind", rule, terms, replaced(premises, i, otherKind))
		}
	})
}
