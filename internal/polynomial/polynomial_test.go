package polynomial

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

var variables = []*logic.Term{
	logic.Var("", 1, logic.IntType, false), logic.Var("", 2, logic.IntType, false), logic.Var("", 3, logic.RealType, false),
}

func newRing(t *testing.T) *Ring {
	meter := budget.NewMeter(t.Context(), "steps", 1<<30)
	r := NewRing(&meter, (*logic.Term).Shape)
	return &r
}

func random(r *Ring, rng *rand.Rand) Poly {
	var parts []Summand
	for range rng.IntN(5) {
		var m *Monomial
		for range rng.IntN(4) {
			m = r.Merge(m, r.Cons(r.Atom(variables[rng.IntN(3)]), nil))
		}
		parts = append(parts, Summand{rat.Frac(rng.IntN(9)-4, 1+rng.IntN(3)), m})
	}
	return r.Collect(parts)
}

// at evaluates p where the variable with serial number i is point[i-1].
func at(p Poly, point [3]int) (sum rat.Rat) {
	for _, x := range p {
		for m := x.Mono; m != nil; m = m.Rest {
			x.Coef = x.Coef.Mul(rat.Int(int64(point[m.First.Term.Serial()-1])))
		}
		sum = sum.Add(x.Coef)
	}
	return sum
}

func TestArithmeticAgreesWithValues(t *testing.T) {
	r, rng := newRing(t), rand.New(rand.NewPCG(1, 2))
	for range 500 {
		p, q, point := random(r, rng), random(r, rng), [3]int{rng.IntN(9) - 4, rng.IntN(9) - 4, rng.IntN(9) - 4}
		a, b := at(p, point), at(q, point)
		check := func(name string, got Poly, want rat.Rat) {
			falling := slices.IsSortedFunc(got, func(x, y Summand) int { return compareMonomials(y.Mono, x.Mono) })
			if at(got, point).Cmp(want) != 0 || !falling || !got.Equal(r.Add(got)) {
				t.Fatalf("%s of %v and %v is %v", name, r.Term(p), r.Term(q), r.Term(got))
			}
		}
		check("Add", r.Add(p, q), a.Add(b))
		check("Sub", r.Sub(p, q), a.Sub(b))
		check("Mul", r.Mul(p, q), a.Mul(b))
		check("Pow", r.Pow(p, 3), a.Mul(a).Mul(a))
		check("ByPowers", r.At(r.ByPowers(p, r.Atom(variables[0])), Int(point[0])), a)
		check("Parse", r.Parse(r.Term(p)), a)
		if len(q) > 0 {
			quotient, rest := r.Divide(p, q)
			check("Divide", r.Add(r.Mul(quotient, q), rest), a)
			c, primitive := r.Primitive(q)
			check("Primitive", r.Scale(primitive, c), b)
		}
	}
}

func TestPowerSum(t *testing.T) {
	r := newRing(t)
	for k, want := range []int64{4, 10, 30, 100, 354} {
		sum := r.PowerSum(r.Single(variables[0]), k)
		if at(sum, [3]int{4}) != rat.Int(want) || !r.IntegerValued(sum) {
			t.Errorf("the sum of powers %d is %v", k, r.Term(sum))
		}
		if r.IntegerValued(r.Scale(sum, rat.Frac(1, 2))) {
			t.Errorf("half the sum of powers %d passes for an integer", k)
		}
	}
}

func TestDegreeLimit(t *testing.T) {
	r := newRing(t)
	power := func(k int) (err error) {
		defer budget.Catch(&err)
		r.Pow(r.Single(variables[0]), k)
		return nil
	}
	if within, past := power(MaxDegree), power(MaxDegree+1); within != nil || !errors.Is(past, errDegree) {
		t.Errorf("got %v and %v", within, past)
	}
}
