package query_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/query"
	"github.com/lilac-logic/lilac/internal/unit"
)

const coin = "program coin() -> (A: bool, U: real) { A <- flip(1/3); U <- unif(0, 1) }\n"

// doubling defines f0 as a formula in x, and each of f1 to f6 as the one before it, applied twice.
func doubling(f0 string) string {
	text := "def f0(x: real) = " + f0 + "\n"
	for i := range 6 {
		text += fmt.Sprintf("def f%d(x: real) = f%d(f%[2]d(x))\n", i+1, i)
	}
	return text
}

// start gives a run of the coin, and a query that may use some defs.
func start(t *testing.T, defs, text string) (*query.Run, *unit.Query) {
	t.Helper()
	file, problems := check.Load("p.lilac", func(string) ([]byte, error) { return []byte(coin + defs), nil })
	if file == nil {
		t.Fatal(problems)
	}
	call, _ := file.Call("coin()")
	q, problems := file.Query(call, text)
	if q == nil {
		t.Fatal(problems)
	}
	return query.Start(t.Context(), call, q.Result), q
}

func answer(t *testing.T, defs, text string) query.Answer {
	t.Helper()
	run, q := start(t, defs, text)
	found, problems := run.Ask(q)
	if problems != nil || found.Reason != "" {
		t.Fatalf("%s: %v %s", text, problems, found.Reason)
	}
	return found
}

// As a tree, the query has 2^64 quantities.
func TestEstimateOfSharedQuantities(t *testing.T) {
	run, q := start(t, doubling("max(x, 1 - x)"), "f6(Pr[A])")
	run.Prepare([]*unit.Query{q}, true)
	found, problems := run.Ask(q)
	if found.Number == nil {
		t.Fatal(problems, found.Reason)
	}
	if got := found.Number.Near.FloatString(12); got != big.NewRat(2, 3).FloatString(12) {
		t.Errorf("got %s, want 2/3", got)
	}
}

func TestFormulasDefineTheirParts(t *testing.T) {
	defs := doubling("sqrt(x) + log(x + 2)")
	number := answer(t, defs, "f3(Pr[A])").Number
	rising := answer(t, defs, "U * f3(2) + f3(2)").Curve.Pieces[1].Formula
	// Each is read back with the defs that it gives. The second is 1/2 in the middle of its range.
	for form, want := range map[string]*big.Rat{number.Form: number.Near, rising: big.NewRat(1, 2)} {
		body, parts, found := strings.Cut(form, " where ")
		if !found {
			t.Fatalf("%s defines nothing", form)
		}
		own := strings.ReplaceAll(parts, "; ", "\n") + "\ndef at(t: real) = " + body + "\n"
		got := answer(t, defs+own, "at(1.5 * f3(2))").Number.Near
		if got.FloatString(9) != want.FloatString(9) {
			t.Errorf("%s is %s, want %s", form, got.FloatString(9), want.FloatString(9))
		}
	}
}
