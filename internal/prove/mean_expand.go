package prove

import (
	"cmp"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A polynomial is a real term written as a sum of deterministic coefficients times products of random factors.
// It only suggests such a form: the kernel checks it.
type polynomial []monomial

type monomial struct {
	coefficient term
	factors     []term // in the order of their shapes
}

// maxMonomials bounds a polynomial. A term that would have more stays whole, as one factor.
const maxMonomials = 128

func constantPolynomial(c term) polynomial { return polynomial{{c, nil}} }

// An expander writes terms as polynomials, and remembers them.
type expander map[term]polynomial

func expand(x term) polynomial { return expander{}.of(x) }

// of expands a number, as a real, or a bool, as its indicator.
func (e expander) of(t term) polynomial {
	if done, ok := e[t]; ok {
		return done
	}
	whole := asNumber(t)
	result := constantPolynomial(reduce(whole))
	if t.Random() {
		var ok bool
		if result, ok = e.split(t); !ok || len(result) > maxMonomials {
			result = polynomial{{one, terms(whole)}}
		}
	}
	e[t] = result
	return result
}

func (e expander) split(t term) (polynomial, bool) {
	a := t.Args()
	switch t.Op() {
	case logic.OpToReal, logic.OpInd:
		return e.of(a[0]), true
	case logic.OpAdd:
		return e.fold(a, polynomial.plus)
	case logic.OpMul, logic.OpAnd:
		return e.fold(a, polynomial.times)
	case logic.OpSub:
		return e.fold(a, polynomial.minus)
	case logic.OpNeg:
		return polynomial{}.minus(e.of(a[0])), true
	case logic.OpNot:
		return e.of(a[0]).not(), true
	case logic.OpOr:
		return e.fold(a, func(x, y polynomial) polynomial { return x.plus(y).minus(x.times(y)) })
	case logic.OpXor:
		return e.fold(a, polynomial.differ)
	case logic.OpEq:
		if a[0].Type() == logic.BoolType {
			return e.of(a[0]).differ(e.of(a[1])).not(), true
		}
		if a[0].Type().IsTuple() {
			return e.of(reduce(fieldwise(a[0], a[1]))), true
		}
		return e.byBranches(t)
	case logic.OpLt, logic.OpLe:
		return e.byBranches(t)
	case logic.OpIf:
		c := e.of(a[0])
		return c.times(e.of(a[1])).plus(c.not().times(e.of(a[2]))), true
	case logic.OpQuo:
		if !a[1].Random() {
			return e.of(a[0]).times(constantPolynomial(reduce(logic.App(logic.OpQuo, one, a[1])))), true
		}
	case logic.OpPow, logic.OpIntPow:
		const highest = 16
		if k, ok := a[1].Int64(); ok && 0 < k && k <= highest {
			return e.fold(slices.Repeat(a[:1], int(k)), polynomial.times)
		}
	case logic.OpSum, logic.OpCount:
		if items, ok := a[0].Elements(); ok && len(items) > 0 {
			return e.fold(items, polynomial.plus)
		}
	case logic.OpProd, logic.OpAll:
		if items, ok := a[0].Elements(); ok && len(items) > 0 {
			return e.fold(items, polynomial.times)
		}
	}
	return nil, false
}

// byBranches expands a comparison of a conditional as the conditional of two comparisons.
func (e expander) byBranches(comparison term) (polynomial, bool) {
	branching := subterms(comparison, func(t term) bool { return t.Op() == logic.OpIf || !t.Op().Applicable() })
	i := slices.IndexFunc(branching, func(t term) bool { return t.Op() == logic.OpIf && hasSubterm(t, isComprehension) })
	if i < 0 {
		return nil, false
	}
	choice := branching[i]
	branch := func(n int) term { return replace(comparison, choice, choice.Arg(n)) }
	return e.of(reduce(logic.If(choice.Arg(0), branch(1), branch(2)))), true
}

func fieldwise(a, b term) term {
	equations := make([]term, len(a.Type().Fields()))
	for i := range equations {
		equations[i] = logic.Eq(logic.Field(a, i), logic.Field(b, i))
	}
	return logic.And(equations...)
}

func (e expander) fold(args []term, op func(x, y polynomial) polynomial) (polynomial, bool) {
	result := e.of(args[0])
	for _, arg := range args[1:] {
		if result = op(result, e.of(arg)); len(result) > maxMonomials {
			return nil, false
		}
	}
	return result, true
}

func (x polynomial) plus(y polynomial) polynomial {
	result := slices.Clone(x)
	for _, m := range y {
		result = result.add(m)
	}
	return result
}

func (x polynomial) add(m monomial) polynomial {
	i := slices.IndexFunc(x, func(n monomial) bool { return slices.Equal(n.factors, m.factors) })
	if i < 0 {
		i, x = len(x), append(x, m)
	} else {
		x[i].coefficient = reduce(sum(x[i].coefficient, m.coefficient))
	}
	if x[i].coefficient == zero {
		return slices.Delete(x, i, i+1)
	}
	return x
}

func (x polynomial) times(y polynomial) (result polynomial) {
	for _, m := range x {
		for _, n := range y {
			factors := slices.Concat(m.factors, n.factors)
			slices.SortStableFunc(factors, func(a, b term) int { return cmp.Or(cmp.Compare(a.Shape(), b.Shape()), cmp.Compare(a.Hash(), b.Hash())) })
			factors = slices.CompactFunc(factors, func(a, b term) bool { return a == b && isIndicator(a) })
			result = result.add(monomial{reduce(product(m.coefficient, n.coefficient)), factors})
		}
	}
	return result
}

func (x polynomial) minus(y polynomial) polynomial {
	return x.plus(constantPolynomial(logic.Real(-1, 1)).times(y))
}

func (x polynomial) not() polynomial { return constantPolynomial(one).minus(x) }

// differ is the indicator that two events differ.
func (x polynomial) differ(y polynomial) polynomial {
	both := x.times(y)
	return x.plus(y).minus(both.plus(both))
}
