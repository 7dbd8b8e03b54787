package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A core is independent terms with closed laws, and something that depends on nothing else.
type core struct {
	laws theorem // H ⊢ their laws, joined by **
	// generic has the laws with a variable for each term, and subject is what depends on them, in those variables.
	generic []prop
	subject term
	back    []term // each variable, and the term that it stands for
}

// coreOf finds the core of a term or proposition. It prefers the laws of the largest subterms, which say the
// most with the least to count, and falls back on those of the variables.
func (p *prover) coreOf(c *facts, subject term) *core {
	laws := filter(c.each(logic.OpLaw), isClosedLaw)
	laws = append(laws, impliedLaws(c, subject, laws)...)
	sources := filter(laws, isSourceLaw)
	if k := p.coreAmong(c, subject, laws); k != nil || len(sources) == len(laws) {
		return k
	}
	return p.coreAmong(c, subject, sources)
}

// impliedLaws gives a law to each variable that has none, but whose probabilities are all stated.
func impliedLaws(c *facts, subject term, laws []prop) (implied []prop) {
	if len(c.each(logic.OpCompare)) == 0 {
		return nil
	}
	for _, x := range randomVars(subject) {
		if m := statedLaw(c, x); m != nil && m.Closed() && !slices.ContainsFunc(laws, func(law prop) bool { return law.Arg(0) == x }) {
			implied = append(implied, logic.Law(x, m))
		}
	}
	return implied
}

// statedLaw guesses a distribution from the stated probability of a bool, or those of the values of an int.
func statedLaw(c *facts, x term) logic.Comp {
	if x.Type() == logic.BoolType {
		if v := namedValue(c, logic.Pr(x)); v != nil {
			return logic.Sample(logic.Flip, v)
		}
	}
	var values []term
	for _, q := range c.quantities() {
		if x.Type() == logic.IntType && q.Op() == logic.OpExpect && isIndicator(q.Arg(0)) {
			values = append(values, equatedWith(x, q.Arg(0).Arg(0).Arg(0))...)
		}
	}
	values = filter(logic.Distinct(values), func(v term) bool { _, small := v.Int64(); return small })
	slices.SortFunc(values, func(a, b term) int { return a.Attr().Value.Compare(b.Attr().Value) })
	weights := make([]term, len(values))
	for i, v := range values {
		if weights[i] = namedValue(c, logic.Pr(logic.Eq(x, v))); weights[i] == nil {
			return nil
		}
	}
	switch {
	case len(values) == 0:
		return nil
	case len(logic.Distinct(weights)) == 1:
		return logic.Sample(logic.Randint, values[0], values[len(values)-1])
	}
	return logic.Sample(logic.Categorical, logic.Array(logic.RealType, weights...))
}

// coreAmong makes a core of the laws that a subject uses, or gives nil if they are too few or not independent.
func (p *prover) coreAmong(c *facts, subject term, laws []prop) *core {
	used := lawsUsed(subject, laws)
	if used == nil && len(randomVars(subject)) > 0 {
		return nil
	}
	k := &core{generic: used, subject: subject}
	if k.laws = p.jointly(c, used); !k.laws.OK() {
		return nil
	}
	by, serial := map[term]term{}, logic.FreshSerial(c.Concl(), subject)
	for i, law := range used {
		if x := law.Arg(0); sourceOf(law) == nil {
			v := logic.Var("X", serial+i, x.Type(), true)
			k.generic[i], k.back = logic.Law(v, law.Arg(1)), append(k.back, v, x)
			eachPart(x, v, func(part, at term) { by[part.Key()] = at })
		}
	}
	if k.back != nil {
		k.subject = logic.Replace(subject, by)
	}
	return k
}

// jointly shows that laws hold of independent parts, without calculating that from the same laws.
func (p *prover) jointly(c *facts, laws []prop) theorem {
	goal := logic.Star(laws...)
	if c.Contains(goal) {
		return p.leaf(c, goal)
	}
	if len(laws) == 1 {
		return p.quietly(func() theorem { return p.probabilities(c, goal) })
	}
	c = p.with(c, p.eachStated(c, laws)...)
	return p.quietly(func() theorem { return p.structurally(func() theorem { return p.prove(c, goal) }) })
}

// eachStated derives those of some laws that only their probabilities state.
func (p *prover) eachStated(c *facts, laws []prop) (proofs []theorem) {
	for _, law := range laws {
		if !c.Contains(law) {
			proofs = append(proofs, p.jointly(c, terms(law)))
		}
	}
	return proofs
}

// lawsUsed lists, in their first order, the laws that account for all that is random in a term, or gives nil.
func lawsUsed(subject term, laws []prop) (used []prop) {
	lawOf := make(map[term]int, len(laws))
	for i, law := range laws {
		eachPart(law.Arg(0), law.Arg(0), func(part, _ term) {
			if old, ok := lawOf[part.Key()]; !ok || laws[old].Arg(1).Op() != logic.OpSample {
				lawOf[part.Key()] = i
			}
		})
	}
	needed, complete := make([]bool, len(laws)), true
	logic.Walk(subject, func(t term) bool {
		if i, ok := lawOf[t.Key()]; ok {
			needed[i] = true
			return false
		}
		complete = complete && (t.Op() != logic.OpVar || !t.Random())
		return complete && t.Serial() >= 0
	})
	for i, law := range laws {
		if complete && needed[i] {
			used = append(used, law)
		}
	}
	return used
}
