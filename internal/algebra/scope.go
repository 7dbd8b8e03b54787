package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// A scope rewrites terms to normal forms that equal them wherever its facts and definitions hold.
type scope struct {
	*engine
	facts []*term // in normal form
	// definitions gives values to atoms. All the scopes that come from one set of hypotheses share it.
	definitions map[*term]*term
	// dormant has the equations that define quantities, by head. They matter only beside another with that head.
	dormant  map[*term][]*term
	patterns []pattern
	// plain has the definitions and no facts, and never searches.
	plain    *scope
	searches bool
	branches int // how many conditions of enclosing conditionals are among the facts
	// granted, unless nil, collects side conditions, which are then taken to hold.
	granted *[]*term

	memo    map[*term]rewritten
	answers map[question]bool
}

// assume gives the scope of some hypotheses.
func (e *engine) assume(hyps []*term) *scope {
	plain := &scope{engine: e, definitions: map[*term]*term{}, dormant: map[*term][]*term{}, memo: map[*term]rewritten{}}
	plain.plain = plain
	var simple, others, facts []*term
	for _, h := range hyps {
		if (h.Op() == logic.OpLe || h.Op() == logic.OpLt) && measure(h, 8) < 8 {
			simple = append(simple, h)
		} else {
			others = append(others, h)
		}
	}
	first := plain.given(seq.Map(simple, plain.rewrite)...)
	for _, h := range others {
		facts = append(facts, first.define(h)...)
	}
	facts = append(facts, seq.Map(simple, plain.rewrite)...)
	var doubtful []*term
	for _, h := range others {
		before := e.doubts
		f := first.rewrite(h)
		if facts = append(facts, f); e.doubts != before && f != yes {
			doubtful = append(doubtful, h)
		}
	}
	s := plain.searching(facts)
	if len(doubtful) == 0 {
		return s
	}
	// A hypothesis may simplify itself away here, so its first form stays, unless it is a quantifier that has a new one.
	for _, h := range doubtful {
		before, after := first.rewrite(h), s.rewrite(h)
		if before.Op() == logic.OpAll && after.Op() == logic.OpAll {
			facts = slices.DeleteFunc(facts, func(f *term) bool { return f == before })
		}
		facts = append(facts, after)
	}
	e.wasted = 0
	return plain.searching(facts)
}

func (s *scope) searching(facts []*term) *scope {
	s = s.given(facts...)
	s.searches = true
	for _, f := range s.facts {
		if f.Op() == logic.OpAll {
			s.addPattern(f.Arg(0))
		}
	}
	return s
}

// given gives a scope with more facts, which are in normal form.
func (s *scope) given(facts ...*term) *scope {
	s.Spend(8 + len(s.facts)/4)
	inner := *s
	inner.facts, inner.memo, inner.answers = slices.Clip(s.facts), map[*term]rewritten{}, map[question]bool{}
	for _, f := range conjuncts(facts...) {
		if !slices.Contains(s.facts, f) {
			inner.facts = append(inner.facts, f)
		}
	}
	return &inner
}
