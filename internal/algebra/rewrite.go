package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/rat"
	"github.com/lilac-logic/lilac/internal/seq"
)

// A rewritten is the normal form of a term: a polynomial for a number, and a term for all else.
type rewritten struct {
	term     *term
	poly     poly
	doubtful bool // more facts might give another
}

// rewrite gives the normal form of an expression.
func (s *scope) rewrite(t *term) *term {
	if t.Type().IsNumber() {
		return s.Render(s.number(t), t.Type())
	}
	return s.visit(t).term
}

// number gives the normal form of a number.
func (s *scope) number(t *term) poly { return s.tidy(s.poly(t)) }

func (s *scope) tidy(p poly) poly { return s.cancel(s.joinSums(p)) }

// poly is number before sums are joined and fractions cancelled.
func (s *scope) poly(t *term) poly { return s.visit(t).poly }

func (s *scope) visit(t *term) rewritten {
	if t.Op() == logic.OpLiteral {
		if t.Type().IsNumber() {
			return rewritten{poly: polynomial.Constant(rat.Of(t))}
		}
		return rewritten{term: t}
	}
	if s.granted != nil {
		return s.plain.visit(t) // a condition inside t may speak of a bound variable, and cannot be granted
	}
	r, ok := s.memo[t]
	if ok {
		if r.doubtful {
			s.doubts++
		}
		return r
	}
	s.Spend(8)
	s.descend()
	before := s.doubts
	if t.Type().IsNumber() {
		r.poly = s.arithmetic(t)
	} else {
		r.term = s.structure(t)
	}
	s.ascend()
	r.doubtful = s.doubts != before
	s.memo[t] = r
	return r
}

// operands flattens a chain of one associative operation, as a loop makes, which would otherwise take quadratic time.
func (s *scope) operands(t *term) (parts []*term) {
	for {
		s.Spend(1)
		inner := func(a *term) bool { return a.Op() == t.Op() }
		i := slices.IndexFunc(t.Args(), inner)
		if i < 0 || slices.ContainsFunc(t.Args()[i+1:], inner) {
			return append(parts, t.Args()...)
		}
		if _, done := s.memo[t.Arg(i)]; done {
			return append(parts, t.Args()...)
		}
		parts, t = append(append(parts, t.Args()[:i]...), t.Args()[i+1:]...), t.Arg(i)
	}
}

// arithmetic rewrites a number.
func (s *scope) arithmetic(t *term) poly {
	switch a := t.Args(); t.Op() {
	case logic.OpAdd:
		return s.Add(seq.Map(s.operands(t), s.poly)...)
	case logic.OpSub:
		return s.Sub(s.poly(a[0]), s.poly(a[1]))
	case logic.OpNeg:
		return s.Neg(s.poly(a[0]))
	case logic.OpMul:
		return s.product(seq.Map(a, s.poly)...)
	case logic.OpToReal:
		return s.poly(a[0])
	case logic.OpQuo:
		return s.product(s.poly(a[0]), s.reciprocal(a[1]))
	case logic.OpInd:
		return s.poly(ite(a[0], one, zero))
	case logic.OpIf:
		return s.Parse(s.conditional(t))
	case logic.OpAbs:
		return s.abs(s.number(a[0]))
	case logic.OpMin, logic.OpMax:
		return s.extreme(t.Op(), s.number(a[0]), s.number(a[1]))
	case logic.OpFloor:
		return s.floor(s.number(a[0]))
	case logic.OpCeil:
		return s.Neg(s.floor(s.Neg(s.number(a[0]))))
	case logic.OpDiv:
		return s.floor(s.number(over(a[0], a[1])))
	case logic.OpMod:
		return s.mod(s.number(a[0]), s.number(a[1]))
	case logic.OpIntPow:
		return s.intPower(s.number(a[0]), s.number(a[1]))
	case logic.OpPow:
		return s.power(s.number(a[0]), s.number(a[1]))
	case logic.OpSqrt:
		return s.poly(logic.App(logic.OpRealPow, a[0], logic.Real(1, 2)))
	case logic.OpRealPow:
		return s.poly(ite(lt(zero, a[0]), logic.App(logic.OpExp, times(a[1], logic.App(logic.OpLog, a[0]))), zero))
	case logic.OpExp:
		return s.exp(s.number(a[0]))
	case logic.OpLog:
		return s.log(s.number(a[0]))
	case logic.OpLen:
		return s.length(s.rewrite(a[0]))
	case logic.OpSum, logic.OpProd, logic.OpCount, logic.OpMinOf, logic.OpMaxOf, logic.OpArgmin, logic.OpArgmax:
		return s.Parse(s.fold(t.Op(), a[0]))
	}
	return s.Parse(s.selection(t))
}

// structure rewrites what is not a number.
func (s *scope) structure(t *term) *term {
	switch a := t.Args(); t.Op() {
	case logic.OpEq:
		return s.equal(a[0], a[1])
	case logic.OpLt, logic.OpLe:
		return s.compare(t.Op(), s.Sub(s.poly(a[0]), s.poly(a[1])))
	case logic.OpNot, logic.OpAnd, logic.OpOr, logic.OpXor:
		if !t.Type().IsList() {
			return s.connective(t)
		}
		return t.With(seq.Map(a, s.rewrite)...)
	case logic.OpTuple, logic.OpArray, logic.OpUpdate:
		return t.With(seq.Map(a, s.rewrite)...)
	case logic.OpIf:
		return s.conditional(t)
	case logic.OpTabulate:
		return s.tabulate(t)
	case logic.OpAll, logic.OpAny, logic.OpParity:
		return s.fold(t.Op(), a[0])
	}
	return s.selection(t)
}

// selection rewrites the forms that can have any type.
func (s *scope) selection(t *term) *term {
	switch t.Op() {
	case logic.OpField:
		switch of := s.rewrite(t.Arg(0)); of.Op() {
		case logic.OpTuple:
			return of.Arg(t.Index())
		case logic.OpIf:
			return s.rewrite(ite(of.Arg(0), t.With(of.Arg(1)), t.With(of.Arg(2))))
		default:
			t = t.With(of)
		}
	case logic.OpIndex:
		list, i := s.rewrite(t.Arg(0)), s.rewrite(t.Arg(1))
		if item := s.item(list, i); item != nil {
			return s.rewrite(item)
		}
		t = read(list, i)
	case logic.OpExpect, logic.OpVariance, logic.OpDraw:
		t = s.opaque(t)
	}
	return s.defined(t)
}

func (s *scope) conditional(t *term) *term {
	c := s.decide(t.Arg(0))
	switch c {
	case yes:
		return s.rewrite(t.Arg(1))
	case no:
		return s.rewrite(t.Arg(2))
	}
	a, b := s.branch(c, t.Arg(1)), s.branch(not(c), t.Arg(2))
	if inner, positive := unsigned(c); !positive {
		c, a, b = inner, b, a
	}
	switch {
	case a == b:
		return a
	case t.Type() == logic.BoolType:
		return s.choice(c, a, b)
	case t.Type().IsNumber():
		p, q := s.Parse(a), s.Parse(b)
		if gap, ok := s.Sub(p, q).Constant(); ok {
			return s.Term(s.Add(q, s.Scale(s.Single(ite(c, one, zero)), gap)))
		}
		a, b = s.Term(p), s.Term(q)
	}
	return ite(c, a, b)
}

// branch rewrites a term that matters only where c is true. Each new scope forgets what was rewritten,
// so one is made only if it might help, and only near the top of a nest of conditionals.
func (s *scope) branch(c, t *term) *term {
	const deepest = 3
	before := s.doubts
	result := s.rewrite(t)
	if s.doubts == before || s.branches >= deepest || s.Used() > maxSteps/4 {
		return result
	}
	inner := s.given(c)
	inner.branches++
	return inner.rewrite(t)
}

// opaque rewrites the parameters of a quantity or a draw. None may be left as it is, since a search takes each for a
// normal form. [scope.canDefine] sees to it that the new ones can stand there.
func (s *scope) opaque(t *term) *term {
	return s.mapParameters(t, func(parameter *term) *term {
		p := s.rewrite(parameter)
		if p.Stateful() && !parameter.Stateful() || p.Random() && t.Op().IsQuantity() {
			budget.Fail(ErrNotShown)
		}
		return p
	})
}
