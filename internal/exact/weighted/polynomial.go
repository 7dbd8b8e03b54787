package weighted

import (
	"maps"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

// A polynomial has a coefficient, which is not 0, for each monomial. Its variables are atoms: real terms that are
// not sums or products.
//
// Package polynomial would not do. Its monomials list each factor, so a product costs as much as its degree, and n
// tosses of one coin have degree n. And its sums are immutable, where a row's weight is added to many times.
type polynomial map[monomial]rat.Rat

// A monomial has one rune for the exponent of each atom, with no zeros at the end.
type monomial string

// maxDegree keeps each exponent among the runes that a string can hold.
const maxDegree = 1 << 15

func constant(n int64) polynomial { return scalar(rat.Int(n)) }

func scalar(r rat.Rat) polynomial {
	if r.Sign() == 0 {
		return polynomial{}
	}
	return polynomial{"": r}
}

func (m monomial) times(n monomial) monomial {
	if m == "" || n == "" {
		return m + n
	}
	long, short := []rune(m), []rune(n)
	if len(long) < len(short) {
		long, short = short, long
	}
	for i, k := range short {
		if long[i] += k; long[i] > maxDegree {
			budget.Fail(errWork)
		}
	}
	return monomial(long)
}

// addProduct adds a * b to sum.
func (s *sweep) addProduct(sum, a, b polynomial) {
	s.Spend(len(a) * len(b))
	words := 0
	for m, x := range a {
		for n, y := range b {
			key, c := m.times(n), x.Mul(y)
			if words += len(key) / 16; c.Bits() > 0 {
				words += len(c.Big().Num().Bits())/2 + len(c.Big().Denom().Bits())/2
			}
			if old, has := sum[key]; has {
				c = c.Add(old)
			}
			if sum[key] = c; c.Sign() == 0 {
				delete(sum, key)
			}
		}
	}
	s.Spend(words)
}

func (s *sweep) product(a, b polynomial) polynomial {
	result := polynomial{}
	s.addProduct(result, a, b)
	return result
}

// expand multiplies a deterministic real out. The result must not be changed.
func (s *sweep) expand(t *logic.Term) polynomial {
	p := s.polynomials[t]
	if p == nil {
		p = s.expandOnce(t)
		s.polynomials[t] = p
	}
	return p
}

func (s *sweep) expandOnce(t *logic.Term) polynomial {
	result, a := polynomial{}, t.Args()
	switch t.Op() {
	case logic.OpLiteral:
		return scalar(rat.Of(t))
	case logic.OpAdd:
		for _, part := range a {
			s.addProduct(result, s.expand(part), constant(1))
		}
	case logic.OpSub:
		s.addProduct(result, s.expand(a[0]), constant(1))
		s.addProduct(result, s.expand(a[1]), constant(-1))
	case logic.OpNeg:
		s.addProduct(result, s.expand(a[0]), constant(-1))
	case logic.OpMul:
		result = constant(1)
		for _, part := range a {
			result = s.product(result, s.expand(part))
		}
	case logic.OpQuo: // a / b is a * (1 / b), also where b is 0
		divisor := s.expand(a[1])
		if c, has := divisor[""]; has && len(divisor) == 1 {
			return s.product(s.expand(a[0]), scalar(c.Inv()))
		}
		return s.product(s.expand(a[0]), s.atom(logic.App(logic.OpQuo, logic.Real(1, 1), a[1])))
	default:
		return s.atom(t)
	}
	return result
}

func (s *sweep) atom(t *logic.Term) polynomial {
	id, known := s.ids[t.Key()]
	if !known {
		id, s.atoms = int32(len(s.atoms)), append(s.atoms, t)
		s.ids[t.Key()] = id
	}
	s.Spend(int(id))
	return polynomial{monomial(append(make([]rune, id), 1)): rat.One}
}

func (s *sweep) term(p polynomial) *logic.Term {
	summands := []*logic.Term{logic.Real(0, 1)}
	for _, m := range slices.Sorted(maps.Keys(p)) {
		factors := []*logic.Term{p[m].Literal(logic.RealType)}
		for id, k := range []rune(m) {
			if k > 0 {
				factors = append(factors, logic.App(logic.OpPow, s.atoms[id], logic.Int(int64(k))))
			}
		}
		summands = append(summands, logic.App(logic.OpMul, factors...))
	}
	return s.reduce(logic.App(logic.OpAdd, summands...))
}
