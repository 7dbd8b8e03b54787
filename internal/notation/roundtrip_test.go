package notation_test

import (
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/check"
	. "github.com/lilac-logic/lilac/internal/logic"
	. "github.com/lilac-logic/lilac/internal/logic/logictest"
	"github.com/lilac-logic/lilac/internal/notation"
)

// readBack checks an assertion about the inputs. It gives nil if the checker rejects it, as it does where
// constants show a read out of range, or where arrays have different lengths.
func readBack(assertion string) Prop {
	text := `def real(x: int) = 1.0 * (x div 1)
lemma l(n, k: int, p: real, c: bool, w: [2]real, random A, B: bool, random X, Y: real, random K: int, random V: [2]bool, random T: (int, bool))
  ensures ` + assertion
	checked, _ := check.Load("l.lilac", func(string) ([]byte, error) { return []byte(text), nil })
	if checked == nil {
		return nil
	}
	lemma, by := checked.Decls[0], map[*Term]*Term{}
	for j, param := range lemma.Params {
		by[param.Var] = Inputs[j]
	}
	return Substitute(lemma.Claims[0].Goal(), by)
}

func TestPrintedExpressionsKeepTheirValues(t *testing.T) {
	read := 0
	for seed := range 2500 {
		g := NewGenerator(seed)
		term := g.Term(Pick(g, BoolType, IntType, RealType, RealType), 3)
		text := notation.Brief(Own(term))
		back := readBack(text)
		if back == nil || strings.Contains(text, "…") {
			continue
		}
		read++
		for range 6 {
			at := g.Point()
			at[w] = ListValue([]Value{g.Value(RealType), g.Value(RealType)})
			at[V] = ListValue([]Value{g.Value(BoolType), g.Value(BoolType)})
			if got, want := Evaluate(t, back.Arg(0), at), Evaluate(t, term, at); !got.Equal(want) {
				t.Fatalf("seed %d: %s is %v, but reads back as %v, which is %v", seed, text, want, back, got)
			}
		}
	}
	if read < 1500 {
		t.Errorf("only %d were read back", read)
	}
}

func TestCheckedAssertionsPrintAsWritten(t *testing.T) {
	for text := range strings.Lines(`own A ** (own B \/ X ~ unif(0, p)) -* box own (A xor B)
(A == B) == true /\ A != B /\ X == Y /\ 0 <= p < 1
Pr[A | K > 2] == 2^-n /\ E[X * Y] + Var[X] <= sum(w[j] for j in 1..2) / n
given (a, b) <- (A, B) :: if a && b then integrable X else K ~ randint(1, n)
forall random W: [n]bool, j in 1..n :: exists q: real :: Pr[W[j]] == q
(sep j in 1..2 :: own V[j]) -> wp Z <- flip(X) :: Z || A`) {
		text = strings.TrimSpace(text)
		if back := readBack(text); back == nil || notation.Brief(back) != text {
			t.Errorf("got  %v\nwant %s", back, text)
		}
	}
}
