package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
)

// Every term in this package is without hints, so that equal terms are one pointer.
type term = logic.Term

// A number's normal form is a polynomial, whose atoms are normal forms that are no sum, product or constant.
// A reciprocal 1 / d is one.
type (
	poly     = polynomial.Poly
	summand  = polynomial.Summand
	monomial = polynomial.Monomial
	atom     = polynomial.Atom
)

var (
	yes, no   = logic.Bool(true), logic.Bool(false)
	zero, one = logic.Int(0), logic.Int(1)
	realOne   = logic.Real(1, 1)
)

// These build terms, and convert an int to a real where the other operand needs it.

func alike(a, b *term) (*term, *term) {
	if a.Type() != b.Type() {
		return logic.AsReal(a), logic.AsReal(b)
	}
	return a, b
}

func binary(op logic.Op, a, b *term) *term {
	a, b = alike(a, b)
	return logic.App(op, a, b)
}

func ite(c, a, b *term) *term {
	a, b = alike(a, b)
	return logic.If(c, a, b)
}

func eq(a, b *term) *term    { return binary(logic.OpEq, a, b) }
func le(a, b *term) *term    { return binary(logic.OpLe, a, b) }
func lt(a, b *term) *term    { return binary(logic.OpLt, a, b) }
func plus(a, b *term) *term  { return binary(logic.OpAdd, a, b) }
func minus(a, b *term) *term { return binary(logic.OpSub, a, b) }
func times(a, b *term) *term { return binary(logic.OpMul, a, b) }
func over(a, b *term) *term  { return logic.App(logic.OpQuo, logic.AsReal(a), logic.AsReal(b)) }
func negative(a *term) *term { return logic.App(logic.OpNeg, a) }
func length(a *term) *term   { return logic.App(logic.OpLen, a) }
func read(a, i *term) *term  { return logic.App(logic.OpIndex, a, i) }

func and(parts ...*term) *term     { return logic.And(parts...) }
func or(parts ...*term) *term      { return logic.Or(parts...) }
func implies(a, b *term) *term     { return or(not(a), b) }
func within(lo, x, hi *term) *term { return and(le(lo, x), le(x, hi)) }

// not keeps a normal form normal.
func not(a *term) *term {
	switch {
	case a.Op() == logic.OpNot:
		return a.Arg(0)
	case a.Op() == logic.OpLiteral:
		return truth(a == no)
	}
	return logic.Not(a)
}

func truth(b bool) *term {
	if b {
		return yes
	}
	return no
}

// unsigned takes a negation off a bool.
func unsigned(t *term) (_ *term, positive bool) {
	if t.Op() == logic.OpNot {
		return t.Arg(0), false
	}
	return t, true
}

func field(tuple *term, i int) *term {
	if tuple.Op() == logic.OpTuple {
		return tuple.Arg(i)
	}
	return logic.Field(tuple, i)
}

func defaultOf(typ *logic.Type) *term { return logic.Const(logic.Default(typ), typ) }

func isQuantity(t *term) bool { return t.Op() == logic.OpExpect || t.Op() == logic.OpVariance }

func isList(t *term) bool { return t.Type().Kind() == logic.KindList }

func isComparison(t *term) bool {
	return t.Op() == logic.OpLe || t.Op() == logic.OpLt || t.Op() == logic.OpEq && t.Arg(0).Type().IsNumber()
}

func mapped[A, B any](items []A, f func(A) B) []B {
	results := make([]B, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

// conjuncts splits bools at conjunctions and at equations of tuples, and drops repeats and trivia.
func conjuncts(terms ...*term) (parts []*term) {
	seen := make(map[*term]bool, len(terms))
	var split func(t *term)
	split = func(t *term) {
		if seen[t] || t == yes {
			return
		}
		seen[t] = true
		switch inner, positive := unsigned(t); {
		case t.Op() == logic.OpAnd:
			for _, a := range t.Args() {
				split(a)
			}
		case !positive && inner.Op() == logic.OpOr:
			for _, a := range inner.Args() {
				split(not(a))
			}
		case t.Op() == logic.OpEq && (t.Arg(0).Op() == logic.OpTuple || t.Arg(1).Op() == logic.OpTuple):
			for i := range t.Arg(0).Type().Fields() {
				split(eq(field(t.Arg(0), i), field(t.Arg(1), i)))
			}
		case t.Op() == logic.OpEq && t.Arg(0) == t.Arg(1):
		case t.Op() == logic.OpEq && t.Arg(1) == yes:
			split(t.Arg(0))
		default:
			parts = append(parts, t)
		}
	}
	for _, t := range terms {
		split(t.Key())
	}
	return parts
}

// find gives the first subterm of t that has the variable x's serial number or a later one, and fits.
func (e *engine) find(t, x *term, fits func(*term) bool) (found *term) {
	if t.Serial() < x.Serial() {
		return nil
	}
	logic.Walk(t, func(u *term) bool {
		e.Spend(2)
		if found != nil || u.Serial() < x.Serial() {
			return false
		}
		if fits(u) {
			found = u
		}
		return true
	})
	return found
}

// contains reports whether part is a subterm of t.
func (e *engine) contains(t, part *term) bool {
	return t == part || e.find(t, part, func(u *term) bool { return u == part }) != nil
}

// rank orders terms by their shape. It does not tell fresh variables apart, so that the body of a fold
// has the same normal form whichever of them stood for its index.
func (e *engine) rank(t *term) uint64 {
	if t.Serial() < e.firstFresh {
		return t.Shape() ^ e.order
	}
	h, ok := e.ranks[t]
	if !ok {
		h = uint64(t.Op()) + 1
		for _, a := range t.Args() {
			h = (h ^ h>>29 ^ e.rank(a)) * 0x9e3779b97f4a7c15
		}
		e.ranks[t] = h
	}
	return h
}

// eachNode visits t as a tree, which needs no table, and reports whether that ended within the budget.
func eachNode(t *term, budget *int, visit func(*term)) bool {
	if *budget--; *budget < 0 {
		return false
	}
	visit(t)
	return !slices.ContainsFunc(t.Args(), func(a *term) bool { return !eachNode(a, budget, visit) })
}

const smallTree = 128

// measure gives the size of t, and stops counting at about a limit.
func measure(t *term, limit int) (n int) {
	if budget := smallTree; eachNode(t, &budget, func(*term) {}) {
		return smallTree - budget
	}
	logic.Walk(t, func(*term) bool { n++; return n < limit })
	return n
}

// symbols lists the free variables of t.
func (e *engine) symbols(t *term) []*term {
	vars, ok := e.variables[t]
	if !ok {
		budget := smallTree
		if !eachNode(t, &budget, func(u *term) {
			if u.Op() == logic.OpVar && !slices.Contains(vars, u) {
				vars = append(vars, u)
			}
		}) {
			vars = logic.FreeVars(t)
			e.Spend(len(vars))
		}
		e.variables[t] = vars
	}
	return vars
}

// connected parts facts into those that a chain of at most hops shared variables links to t, nearest
// first, and the rest. Closed facts count as linked.
func (e *engine) connected(facts []*term, t *term, hops int) (near, far []*term) {
	reached := map[*term]bool{}
	far = slices.Clone(facts)
	for last := []*term{t}; hops > 0 && len(last) > 0 && len(far) > 0; hops-- {
		for _, f := range last {
			for _, x := range e.symbols(f) {
				reached[x] = true
			}
		}
		e.Spend(len(far))
		before := len(near)
		far = slices.DeleteFunc(far, func(f *term) bool {
			linked := f.Closed() || slices.ContainsFunc(e.symbols(f), func(x *term) bool { return reached[x] })
			if linked {
				near = append(near, f)
			}
			return linked
		})
		last = near[before:]
	}
	return near, far
}
