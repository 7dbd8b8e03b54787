package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/solver"
)

// A rule is a lemma about every integer.
type rule struct {
	at func(j *term) *term
	// It matters only where the owner does, and at indices in the ranges of the lists, which are OpTabulates.
	owner    *term
	lists    []*term
	triggers []trigger
	wanted   func(j *term) bool // unless nil, whether the model may break the instance
	tried    map[*term]bool
}

// A trigger says that a body applies a function to an argument that is ±(j - shift).
type trigger struct {
	head  *term
	slot  int
	shift poly
	sign  int
}

func (g *search) addRule(owner *term, lists []*term, at func(j *term) *term) *rule {
	r := &rule{at: at, owner: owner, lists: lists, tried: map[*term]bool{}}
	for _, list := range lists {
		r.triggers = append(r.triggers, g.triggers(list)...)
	}
	for _, t := range r.triggers {
		g.wake(t.head)
	}
	g.rules = append(g.rules, r)
	return r
}

func (g *search) triggers(list *term) (found []trigger) {
	j := g.witness(anyIndex, nil, nil)
	logic.Walk(list.Open(j), func(u *term) bool {
		g.Spend(2)
		if u.Loose() || u.Serial() < j.Serial() {
			return u.Serial() >= j.Serial()
		}
		if u.Op() != logic.OpIndex && !u.Op().IsQuantity() && u.Op() != logic.OpDraw {
			return true
		}
		head, args := g.application(u)
		for slot, a := range args {
			if !a.Type().IsNumber() {
				continue
			}
			if shift, sign, ok := g.solveFor(g.poly(a), j); ok {
				found = append(found, trigger{head, slot, shift, sign})
			}
		}
		return true
	})
	return found
}

// active reports whether the model's truth may rest on the rule.
func (g *search) active(r *rule) bool {
	return g.meaning[r.owner].survey == g.surveys && (r.owner.Op() != logic.OpAll || g.Truth(g.compile(r.owner)) == solver.True)
}

// instantiate applies the rules wherever their bodies would speak of a relevant atom.
func (g *search) instantiate() {
	for _, r := range g.rules {
		if !g.active(r) {
			continue
		}
		for _, t := range r.triggers {
			g.Spend(len(g.relevant) / 8)
			for _, m := range g.relevant {
				if m.head == t.head && m.depth < solver.Deepest {
					g.apply(r, g.Add(t.shift, g.Mul(polynomial.Int(t.sign), g.Parse(m.args[t.slot]))), m.depth)
				}
			}
		}
	}
}

// instantiateBlindly applies the rules at the ends of their ranges, and those that have no trigger at
// every integer atom too.
func (g *search) instantiateBlindly() {
	for _, r := range g.rules {
		depth := g.meaning[r.owner].depth
		if !g.active(r) || depth >= solver.Deepest {
			continue
		}
		for _, list := range r.lists {
			g.apply(r, g.Parse(list.Arg(0)), depth+1)
			g.apply(r, g.Parse(list.Arg(1)), depth+1)
		}
		for _, m := range g.Monomials {
			if d := g.DepthOf(m); len(r.triggers) == 0 && m.Degree() == 1 && d < 2 {
				g.apply(r, m.Poly(), max(depth, d)+1)
			}
		}
	}
}

func (g *search) apply(r *rule, j poly, depth int) {
	if !j.Integral() || g.Tired() {
		return
	}
	v := g.Value(j)
	inside := slices.ContainsFunc(r.lists, func(list *term) bool {
		return g.Value(g.Parse(list.Arg(0))).Cmp(v) <= 0 && v.Cmp(g.Value(g.Parse(list.Arg(1)))) <= 0
	})
	if !inside {
		return
	}
	if t := g.Term(j); !r.tried[t] && (r.wanted == nil || r.wanted(t)) {
		r.tried[t], g.Depth = true, depth+1
		g.lemma(r.at(t))
	}
}
