package proof

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

func ruleOf(t kernel.Theorem) *kernel.Rule {
	rule, _, _ := t.Step()
	return rule
}

func premisesOf(t kernel.Theorem) []kernel.Theorem {
	_, _, premises := t.Step()
	return premises
}

func isAssumed(t kernel.Theorem) bool { return ruleOf(t) == kernel.Assume }

// asFound gives a claim's theorem as other proofs use it, before it is restated.
func asFound(t kernel.Theorem) kernel.Theorem {
	if rule, _, premises := t.Step(); rule == kernel.Restate {
		return premises[0]
	}
	return t
}

// compOf gives the computation of a triple. That of an H-Let is the OpThen that it runs.
func compOf(t kernel.Theorem) logic.Comp {
	triple, _ := t.Triple()
	return triple.Comp
}

// valueOf gives the result of the step that an H-Let runs.
func valueOf(t kernel.Theorem) *logic.Term {
	triple, _ := premisesOf(t)[1].Triple()
	return triple.Value
}

// chainOf lists the H-Let steps of a triple about a sequence, in order, after the last one that is done.
func chainOf(t kernel.Theorem, done func(kernel.Theorem) bool) (chain []kernel.Theorem) {
	for ; ruleOf(t) == kernel.HLet && (done == nil || !done(t)); t = premisesOf(t)[0] {
		chain = append(chain, t)
	}
	slices.Reverse(chain)
	return chain
}

// search gives the way to a wanted theorem among the steps that only restate one, or nil.
func search(t kernel.Theorem, wanted func(kernel.Theorem) bool) []kernel.Theorem {
	const deepest = 24
	var way []kernel.Theorem
	for len(way) < deepest {
		if way = append(way, t); wanted(t) {
			return way
		}
		switch rule, _, premises := t.Step(); rule {
		case kernel.Cut, kernel.HLet:
			t = premises[1]
		case kernel.Instantiate, kernel.WpIntro, kernel.HFrame, kernel.WpElim, kernel.HCall:
			t = premises[0]
		default:
			return nil
		}
	}
	return nil
}
