package enumerate

import (
	"errors"
	"testing"

	"github.com/lilac-logic/lilac/internal/check"
)

func TestHolds(t *testing.T) {
	const program = `
program pair() -> (A: [2]bool) { flips(2, 1/3) }
program p() -> (X, Y: bool, N: int, V: [3]int)
  ensures `
	const body = `
{
  X <- flip(1/2)
  Y <- flip(1/2)
  repeat { N <- randint(1, 4) } until N != 2 || X
  V <- permutation(3)
}`
	for claim, want := range map[string]struct {
		holds bool
		err   error
	}{
		`Pr[N == 2] == 1/8 /\ E[N | !X] == 8/3`:       {true, nil},
		`Var[V[1]] == 2/3`:                            {true, nil},
		`Pr[X | N == 5] >= 0`:                         {false, nil},
		`X || !X`:                                     {true, nil},
		`X \/ !X`:                                     {false, nil},
		`given x <- X :: X \/ !X`:                     {true, nil},
		`X ~ flip(1/2) ** Pr[X xor Y] == 1/2`:         {true, nil},
		`indep(X, Y, X xor Y)`:                        {false, nil},
		`Pr[X] == 1/2 ** E[N] > 0`:                    {false, nil},
		`own X ** X == X`:                             {true, nil},
		`sep i in 1..3 :: V[i] ~ randint(1, 3)`:       {false, nil},
		`forall i in 1..3 :: V[i] ~ randint(1, 3)`:    {true, nil},
		`sum(Pr[N == i] for i in 1..4) == 1`:          {true, nil},
		`wp A <- pair() :: Pr[count(A) == 1] == 4/9`:  {true, nil},
		`exists b: bool :: Pr[b && X] > 0`:            {true, nil},
		`own X -> own X ** own X`:                     {false, nil},
		`(box own X) /\ X`:                            {false, nil},
		`box own X`:                                   {false, ErrUnsupported},
		`(own X \/ own Y) ** own X`:                   {false, ErrUnsupported},
		`wp U <- unif(0, 1) :: own U`:                 {false, ErrUnsupported},
		`wp A <- flips(64, 1/2) :: own A`:             {false, ErrTooLarge},
		`wp A <- permutation(30) :: own A`:            {false, ErrTooLarge},
		`forall i in 1..10^12 :: Pr[N == i] <= 1 / i`: {false, ErrTooLarge},
	} {
		checked, diagnostics := check.Load("test.lilac", func(string) ([]byte, error) { return []byte(program + claim + body), nil })
		if checked == nil {
			t.Fatal(claim, diagnostics)
		}
		got, err := New(t.Context(), 1<<18).Holds(checked.Decls[1].Claims[0].Goal())
		if !errors.Is(err, want.err) || err == nil && got != want.holds {
			t.Errorf("%s: got %v, %v; want %v", claim, got, err, want)
		}
	}
}
