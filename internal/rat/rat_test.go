package rat

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lilac-logic/lilac/internal/logic"
)

// nearTheEdge gives a fraction whose parts are small, or close to where they stop fitting in a word.
func nearTheEdge(r *rand.Rand) *big.Rat {
	part := func() int64 { return []int64{3, bound, 1 << 40}[r.IntN(3)] + r.Int64N(5) - 2 }
	return big.NewRat(part()*(r.Int64N(3)-1), part())
}

func TestAgreesWithBig(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		x, y := nearTheEdge(r), nearTheEdge(r)
		a, b := FromBig(x), FromBig(y)
		expect := func(name string, got Rat, want *big.Rat) {
			if _, small := got.Small(); got.Big().Cmp(want) != 0 || small != (want.IsInt() && want.Num().BitLen() < 32) {
				t.Fatalf("%s of %v and %v is %v, want %v", name, x, y, got.Big(), want)
			}
		}
		expect("sum", a.Add(b), new(big.Rat).Add(x, y))
		expect("difference", a.Sub(b), new(big.Rat).Sub(x, y))
		expect("product", a.Mul(b), new(big.Rat).Mul(x, y))
		expect("floor", a.Floor(), new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom())))
		expect("order", Int(int64(a.Cmp(b))), big.NewRat(int64(x.Cmp(y)), 1))
		expect("literal", Of(a.Literal(logic.RealType)), x)
		if b.Sign() != 0 {
			expect("quotient", a.Quo(b), new(big.Rat).Quo(x, y))
			g := a.GCD(b)
			p, q := a.Quo(g).Big(), b.Quo(g).Big()
			if !p.IsInt() || !q.IsInt() || new(big.Int).GCD(nil, nil, p.Num(), q.Num()).BitLen() != 1 {
				t.Fatalf("the gcd of %v and %v is %v", x, y, g.Big())
			}
		}
	}
}

func TestPrimes(t *testing.T) {
	got := Frac(8*1009*1013, 45).Primes(func(Rat) {})
	if want := []Power{{Int(2), 3}, {Int(1009 * 1013), 1}, {Int(3), -2}, {Int(5), -1}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
