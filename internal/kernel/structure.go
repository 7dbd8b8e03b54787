package kernel

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// Assume (P) is P ⊢ P.
var Assume = rule("Assume", 1, 0, func(s *step) statement { return s.entails(s.prop(0), s.prop(0)) })

// Cut chains entailments.
//
//	H ⊢ P    P ⊢ Q
//	--------------
//	    H ⊢ Q
var Cut = rule("Cut", 0, 2, func(s *step) statement { return s.thus(s.shows(1, s.known(0))) })

// Restate (H, Q) gives a theorem as exactly H ⊢ Q, where those reduce to its two sides.
var Restate = rule("Restate", 2, 1, func(s *step) statement {
	s.same(s.shows(0, s.prop(0)), s.prop(1))
	return statement{hyp: s.terms[0], concl: s.terms[1]}
})

// Instantiate (x1, e1, …, xn, en) puts terms for free variables on both sides, all at once. A
// deterministic variable needs a deterministic term.
var Instantiate = rule("Instantiate", many, 1, func(s *step) statement {
	by := map[*logic.Term]*logic.Term{}
	for i := 0; i < len(s.terms); i += 2 {
		s.standsFor(s.value(i+1), s.term(i))
		by[s.term(i)] = s.value(i + 1)
	}
	return s.entails(logic.Substitute(s.hyp(), by), logic.Substitute(s.known(0), by))
})

// Weaken (Q) is the laws of /\ and ** in an affine logic: reorder, regroup and drop conjuncts, turn **
// into /\, and copy what is [Duplicable] to either side of **.
//
//	H ⊢ P
//	-----  Q is made of P's conjuncts in that way
//	H ⊢ Q
var Weaken = rule("Weaken", 1, 1, func(s *step) statement {
	s.need(s.premise(0).Contains(s.prop(0)), "the conclusion is not made of the premise's conjuncts")
	return s.thus(s.prop(0))
})

// Monotone (H) strengthens one conjunct of H, at any depth of /\ and **, where it first stands.
//
//	   P ⊢ Q
//	-----------
//	H[P] ⊢ H[Q]
var Monotone = rule("Monotone", 1, 1, func(s *step) statement {
	return s.entails(s.prop(0), s.plug(s.prop(0), s.hyp(), s.known(0)))
})

// StarMono says that ** respects entailment.
//
//	      P1 ⊢ Q1  …  Pn ⊢ Qn
//	-----------------------------
//	P1 ** … ** Pn ⊢ Q1 ** … ** Qn
var StarMono = rule("Star-Mono", 0, many, func(s *step) statement {
	var hyps, concls []logic.Prop
	for i := range s.premises {
		hyps, concls = append(hyps, s.premise(i).hyp), append(concls, s.premise(i).concl)
	}
	return s.entails(logic.Star(hyps...), logic.Star(concls...))
})

func (s *step) plug(whole, old, by logic.Prop) logic.Prop {
	result := Plug(whole, old, by)
	s.need(result != nil, "the hypothesis has no such conjunct")
	return result
}

// Plug replaces the first conjunct of whole, at any depth, that is old. It gives nil if there is none.
func Plug(whole, old, by logic.Prop) logic.Prop {
	searched := map[logic.Prop]bool{}
	var plug func(p logic.Prop) logic.Prop
	plug = func(p logic.Prop) logic.Prop {
		if logic.Same(p, old) {
			return by
		}
		if !isConjunction(p) || searched[p] {
			return nil
		}
		searched[p] = true
		for i, part := range p.Args() {
			if plugged := plug(part); plugged != nil {
				parts := slices.Clone(p.Args())
				parts[i] = plugged
				return p.With(parts...)
			}
		}
		return nil
	}
	return plug(whole)
}

func isConjunction(p logic.Prop) bool { return p.Op() == logic.OpConj || p.Op() == logic.OpStar }

// maxParts bounds the parts of a ** that shared subterms have made exponentially long.
const maxParts = 1 << 20

// Parts lists what p joins with **, however it is grouped. Past maxParts, groups are left whole.
func Parts(p logic.Prop) []logic.Prop {
	var parts []logic.Prop
	groups := 0
	var add func(p logic.Prop)
	add = func(p logic.Prop) {
		if groups++; p.Op() != logic.OpStar || groups > maxParts {
			parts = append(parts, p)
			return
		}
		for _, part := range p.Args() {
			add(part)
		}
	}
	add(p)
	return parts
}

// A structure indexes the conjuncts of a proposition.
type structure struct {
	conjuncts map[logic.Prop]bool
	// stars has, for a part, each outermost ** that has it, as a count of all its parts.
	stars map[logic.Prop][]map[logic.Prop]int
}

func structureOf(p logic.Prop) *structure {
	st := &structure{map[logic.Prop]bool{}, map[logic.Prop][]map[logic.Prop]int{}}
	counted := map[logic.Prop]bool{}
	var add func(p logic.Prop, inStar bool)
	add = func(p logic.Prop, inStar bool) {
		if p.Op() == logic.OpStar && !inStar && !counted[p] {
			counted[p] = true
			st.count(p)
		}
		if seen := st.conjuncts[p]; !seen {
			st.conjuncts[p] = true
			for i := 0; isConjunction(p) && i < len(p.Args()); i++ {
				add(p.Arg(i), p.Op() == logic.OpStar)
			}
		}
	}
	add(p.Key(), false)
	return st
}

func (st *structure) count(star logic.Prop) {
	counts := map[logic.Prop]int{}
	for _, part := range Parts(star) {
		if counts[part]++; counts[part] == 1 {
			st.stars[part] = append(st.stars[part], counts)
		}
	}
}

// Contains reports whether [Weaken] leads from the theorem's conclusion to q.
func (t Theorem) Contains(q logic.Prop) bool {
	st := t.structure.get(func() *structure { return structureOf(t.concl) })
	return st.contains(q.Key(), map[logic.Prop]bool{})
}

func (st *structure) contains(q logic.Prop, shown map[logic.Prop]bool) bool {
	if st.conjuncts[q] || shown[q] || q.Op() == logic.OpFact && q.Arg(0).IsBool(true) {
		return true
	}
	if !isConjunction(q) {
		return false
	}
	parts := q.Args()
	if q.Op() == logic.OpStar {
		parts = Parts(q) // a group that this leaves whole is checked like any other part, and so for its own separation
	}
	shown[q] = !slices.ContainsFunc(parts, func(part logic.Prop) bool { return !st.contains(part, shown) }) &&
		(q.Op() == logic.OpConj || st.separates(slices.DeleteFunc(parts, Duplicable)))
	return shown[q]
}

// separates reports whether the parts, each of which holds, hold of independent parts of the space.
func (st *structure) separates(parts []logic.Prop) bool {
	if len(parts) < 2 {
		return true
	}
	want := map[logic.Prop]int{}
	for _, part := range parts {
		want[part]++
	}
	return slices.ContainsFunc(st.stars[parts[0]], func(have map[logic.Prop]int) bool {
		return !slices.ContainsFunc(parts, func(part logic.Prop) bool { return have[part] < want[part] })
	})
}
