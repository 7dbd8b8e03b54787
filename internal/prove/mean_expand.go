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

// An expander writes terms as polynomials.
type expander struct {
	p    *prover
	memo map[term]polynomial
}

func (p *prover) expand(x term) polynomial { return expander{p, map[term]polynomial{}}.of(x) }

// of expands a number, as a real, or a bool, as its indicator.
func (e expander) of(t term) polynomial {
	if done, ok := e.memo[t]; ok {
		return done
	}
	whole := t
	switch t.Type() {
	case logic.BoolType:
		whole = logic.Indicator(t)
	case logic.IntType:
		whole = logic.App(logic.OpToReal, t)
	}
	result := constantPolynomial(e.p.reduce(whole))
	if t.Random() {
		var ok bool
		if result, ok = e.split(t); !ok || len(result) > maxMonomials {
			result = polynomial{{one(), terms(whole)}}
		}
	}
	e.memo[t] = result
	return result
}

func (e expander) split(t term) (polynomial, bool) {
	a := t.Args()
	switch t.Op() {
	case logic.OpToReal, logic.OpInd:
		return e.of(a[0]), true
	case logic.OpAdd:
		return e.fold(a, e.plus)
	case logic.OpMul, logic.OpAnd:
		return e.fold(a, e.times)
	case logic.OpSub:
		return e.fold(a, e.minus)
	case logic.OpNeg:
		return e.minus(nil, e.of(a[0])), true
	case logic.OpNot:
		return e.not(e.of(a[0])), true
	case logic.OpOr:
		return e.fold(a, func(x, y polynomial) polynomial { return e.minus(e.plus(x, y), e.times(x, y)) })
	case logic.OpXor:
		return e.fold(a, e.differ)
	case logic.OpEq:
		if a[0].Type() == logic.BoolType {
			return e.not(e.differ(e.of(a[0]), e.of(a[1]))), true
		}
		if a[0].Type().Kind() == logic.KindTuple {
			return e.of(e.p.reduce(fieldwise(a[0], a[1]))), true
		}
		return e.byBranches(t)
	case logic.OpLt, logic.OpLe:
		return e.byBranches(t)
	case logic.OpIf:
		c := e.of(a[0])
		return e.plus(e.times(c, e.of(a[1])), e.times(e.not(c), e.of(a[2]))), true
	case logic.OpQuo:
		if !a[1].Random() {
			return e.times(e.of(a[0]), constantPolynomial(e.p.reduce(logic.App(logic.OpQuo, one(), a[1])))), true
		}
	case logic.OpPow, logic.OpIntPow:
		const highest = 16
		if k, ok := a[1].Int64(); ok && 0 < k && k <= highest {
			return e.fold(slices.Repeat(a[:1], int(k)), e.times)
		}
	case logic.OpSum, logic.OpCount:
		if items, ok := a[0].Elements(); ok && len(items) > 0 {
			return e.fold(items, e.plus)
		}
	case logic.OpProd, logic.OpAll:
		if items, ok := a[0].Elements(); ok && len(items) > 0 {
			return e.fold(items, e.times)
		}
	}
	return nil, false
}

// byBranches expands a comparison of a conditional as the conditional of two comparisons.
func (e expander) byBranches(comparison term) (polynomial, bool) {
	branching := subterms(comparison, func(t term) bool { return t.Op() == logic.OpIf || !t.Op().Applicable() })
	i := slices.IndexFunc(branching, func(t term) bool { return t.Op() == logic.OpIf && len(subterms(t, isComprehension)) > 0 })
	if i < 0 {
		return nil, false
	}
	choice := branching[i]
	branch := func(n int) term { return logic.Replace(comparison, map[term]term{choice.Key(): choice.Arg(n)}) }
	return e.of(e.p.reduce(logic.If(choice.Arg(0), branch(1), branch(2)))), true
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

func (e expander) plus(x, y polynomial) polynomial {
	result := slices.Clone(x)
	for _, m := range y {
		result = e.add(result, m)
	}
	return result
}

func (e expander) add(x polynomial, m monomial) polynomial {
	i := slices.IndexFunc(x, func(n monomial) bool { return slices.Equal(n.factors, m.factors) })
	if i < 0 {
		i, x = len(x), append(x, m)
	} else {
		x[i].coefficient = e.p.reduce(sum(x[i].coefficient, m.coefficient))
	}
	if x[i].coefficient == logic.Real(0, 1) {
		return slices.Delete(x, i, i+1)
	}
	return x
}

func (e expander) times(x, y polynomial) (result polynomial) {
	for _, m := range x {
		for _, n := range y {
			factors := slices.Concat(m.factors, n.factors)
			slices.SortStableFunc(factors, func(a, b term) int { return cmp.Or(cmp.Compare(a.Shape(), b.Shape()), cmp.Compare(a.Hash(), b.Hash())) })
			factors = slices.CompactFunc(factors, func(a, b term) bool { return a == b && isIndicator(a) })
			result = e.add(result, monomial{e.p.reduce(product(m.coefficient, n.coefficient)), factors})
		}
	}
	return result
}

func (e expander) minus(x, y polynomial) polynomial {
	return e.plus(x, e.times(constantPolynomial(logic.Real(-1, 1)), y))
}

func (e expander) not(x polynomial) polynomial { return e.minus(constantPolynomial(one()), x) }

// differ is the indicator that two events differ.
func (e expander) differ(x, y polynomial) polynomial {
	both := e.times(x, y)
	return e.minus(e.plus(x, y), e.plus(both, both))
}
