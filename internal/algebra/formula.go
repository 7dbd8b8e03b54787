package algebra

import (
	"github.com/lilac-logic/lilac/internal/algebra/simplex"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/rat"
)

// A node is a conjunction, a bound on a linear form, or a bool of which nothing more is known.
type node struct {
	kind  nodeKind
	term  *term // the comparison or the atom, if the node is one
	depth int   // how many rounds of lemmas led to it
	// No lemma is made from an incidental node: a remembered conflict, or a comparison of which only the
	// rule of signs speaks.
	incidental bool
	parts      []lit
	// A bound is true if form is at most limits[simplex.Upper], and false if it is at least limits[simplex.Lower].
	form   simplex.Var
	limits [2]simplex.Value

	assumed verdict
	why     simplex.Reason
	// The rest is remembered for one stamp.
	modelStamp, forcedStamp, seenStamp int
	inModel, forced                    verdict
	forcedWhy                          simplex.Reason
}

type nodeKind int

const (
	conjunctionNode nodeKind = iota
	boundNode
	atomNode
)

// A verdict is 1 for true, -1 for false, and 0 for neither.
type verdict int8

// A lit is a node, or its negation if sign is -1.
type lit struct {
	*node
	sign verdict
}

func (l lit) not() lit { return lit{l.node, -l.sign} }

// bound gives the bound that a lit on a boundNode states.
func (l lit) bound() (simplex.Side, simplex.Value) {
	if l.sign > 0 {
		return simplex.Upper, l.limits[simplex.Upper]
	}
	return simplex.Lower, l.limits[simplex.Lower]
}

func (g *search) all(parts ...lit) lit { return lit{&node{parts: parts, depth: g.depth}, 1} }

// compile takes a bool that is made of normal comparisons and atoms.
func (g *search) compile(t *term) lit {
	l, ok := g.lits[t]
	if ok {
		l.incidental = l.incidental && g.incidental
		return l
	}
	g.Spend(4)
	switch t.Op() {
	case logic.OpLiteral:
		if l = g.all(); t == no {
			l = l.not()
		}
	case logic.OpNot:
		return g.compile(t.Arg(0)).not()
	case logic.OpAnd:
		l = g.all(mapped(t.Args(), g.compile)...)
	case logic.OpOr:
		l = g.all(mapped(mapped(t.Args(), g.compile), lit.not)...).not()
	case logic.OpXor:
		l = g.compile(t.Arg(0))
		for _, b := range mapped(t.Args()[1:], g.compile) {
			l = g.all(g.all(l, b).not(), g.all(l.not(), b.not()).not())
		}
	case logic.OpEq, logic.OpLe, logic.OpLt:
		l = g.compileComparison(t)
		l.term, l.incidental = t, g.incidental
	default:
		l = lit{&node{kind: atomNode, term: t, depth: g.depth}, 1}
	}
	g.lits[t] = l
	return l
}

func (g *search) compileComparison(t *term) lit {
	p, c := g.gap(t).Split()
	x, ok := g.forms[t.Arg(0)]
	if !ok || !isComparison(t) {
		x = g.form(p)
	}
	if isComparison(t) {
		g.forms[t.Arg(0)] = x
	}
	if t.Op() != logic.OpEq {
		return g.atMost(x, c.Neg(), t.Op() == logic.OpLt)
	}
	return g.all(g.atMost(x, c.Neg(), false), g.atMost(x, c.Neg(), true).not())
}

// gap is difference, for labels too.
func (g *search) gap(comparison *term) poly {
	return g.Sub(g.numeric(comparison.Arg(0)), g.numeric(comparison.Arg(1)))
}

// numeric gives a normal number or label as a polynomial. Labels are only ever tested for equality, so
// any distinct numbers can stand for them.
func (g *search) numeric(t *term) poly {
	if t.Type() != logic.LabelType || t.Op() != logic.OpLiteral {
		return g.Parse(t)
	}
	return polynomial.Int(g.Atom(t).Age)
}

func (g *search) atMost(x simplex.Var, c rat.Rat, strict bool) lit {
	n := &node{kind: boundNode, form: x, depth: g.depth}
	upper, lower := simplex.Value{Real: c}, simplex.Value{Real: c}
	switch {
	case g.integral[x] && strict && c.IsInt():
		upper.Real = c.Sub(rat.One)
	case g.integral[x]:
		upper.Real, lower.Real = c.Floor(), c.Floor().Add(rat.One)
	case strict:
		upper.Eps = rat.Int(-1)
	default:
		lower.Eps = rat.One
	}
	n.limits[simplex.Upper], n.limits[simplex.Lower] = upper, lower
	return lit{n, 1}
}

// An unknown is a monomial, which linear arithmetic takes as a variable of its own.
type unknown struct {
	simplex.Var
	depth, seenStamp int
}

func (g *search) unknown(m *monomial) *unknown {
	u := g.unknowns[m]
	if u == nil {
		u = &unknown{Var: g.tableau.Unknown(), depth: g.depth}
		g.unknowns[m], g.integral = u, append(g.integral, m.Integral())
	}
	return u
}

// form gives the variable for a polynomial that has no constant.
func (g *search) form(p poly) simplex.Var {
	entries := mapped(p, func(x summand) simplex.Entry { return simplex.Entry{Var: g.unknown(x.Mono).Var, Coef: x.Coef} })
	if len(entries) == 1 && entries[0].Coef == rat.One {
		return entries[0].Var
	}
	g.integral = append(g.integral, p.Integral())
	return g.tableau.Form(entries)
}

// value gives p in the model: the tableau's values, with false for each bool that is not assumed.
func (g *search) value(p poly) (v simplex.Value) {
	g.Spend(len(p))
	for _, x := range p {
		if x.Mono == nil {
			v.Real = v.Real.Add(x.Coef)
		} else {
			v = v.Plus(x.Coef, g.tableau.Value(g.unknown(x.Mono).Var))
		}
	}
	return v
}

// model gives the truth of l in the model. A bound on an integer is neither where that has a fraction.
func (g *search) model(l lit) verdict {
	if l.modelStamp == g.stamp {
		return l.inModel * l.sign
	}
	g.Spend(1)
	v := verdict(1)
	switch l.kind {
	case atomNode:
		if l.assumed <= 0 {
			v = -1
		}
	case boundNode:
		x := g.tableau.Value(l.form)
		switch between := simplex.Lower.Beyond(x, l.limits[simplex.Lower]); {
		case !simplex.Upper.Beyond(x, l.limits[simplex.Upper]):
		case between && g.integral[l.form]:
			v = 0
		case between && l.limits[simplex.Upper].Eps.Sign() < 0: // below a strict bound, though by less than ε
		default:
			v = -1
		}
	default:
		for i := 0; i < len(l.parts) && v >= 0; i++ {
			v = min(v, g.model(l.parts[i]))
		}
	}
	l.modelStamp, l.inModel = g.stamp, v
	return v * l.sign
}

// force gives the truth that the assumptions plainly give l, and the choices on which that rests.
func (g *search) force(l lit) (verdict, simplex.Reason) {
	if l.assumed != 0 {
		return l.assumed * l.sign, l.why
	}
	if l.forcedStamp != g.stamp {
		g.Spend(1)
		l.forced, l.forcedWhy = g.forceNode(l.node)
		l.forcedStamp = g.stamp
	}
	return l.forced * l.sign, l.forcedWhy
}

func (g *search) forceNode(n *node) (v verdict, why simplex.Reason) {
	switch n.kind {
	case boundNode:
		for _, sign := range [...]verdict{1, -1} {
			side, limit := lit{n, sign}.bound()
			if b := g.tableau.Bound(n.form, side); b.Set && !side.Beyond(b.Limit, limit) {
				return sign, b.Why
			}
		}
	case conjunctionNode:
		v = 1
		for _, part := range n.parts {
			w, because := g.force(part)
			if w < 0 {
				return w, because
			}
			v, why = min(v, w), why|because
		}
	}
	return v, why
}
