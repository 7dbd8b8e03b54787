package logic_test

import (
	"math/big"
	"testing"

	. "github.com/lilac-logic/lilac/internal/logic"
	. "github.com/lilac-logic/lilac/internal/logic/logictest"
)

var (
	n, k, p, c = Input("n"), Input("k"), Input("p"), Input("c")
	A, B, X, Y = Input("A"), Input("B"), Input("X"), Input("Y")
	K, V, T    = Input("K"), Input("V"), Input("T")
	i          = Var("i", 5, IntType, false)
	half       = Real(1, 2)
)

func add(a, b *Term) *Term { return App(OpAdd, a, b) }

func number(text string) Value {
	r, _ := new(big.Rat).SetString(text)
	return RatValue(r)
}

func reduced(t *testing.T, term *Term) *Term {
	t.Helper()
	r, err := Reduce(term)
	if err != nil {
		t.Fatalf("Reduce(%v): %v", term, err)
	}
	return r
}
