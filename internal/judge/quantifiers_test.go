package judge

import (
	"slices"
	"testing"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
)

func TestBadGuessesAreDropped(t *testing.T) {
	mentioned, foreign := logic.Var("Y", 1, logic.RealType, true), logic.Var("Z", 0, logic.RealType, true)
	half := logic.Real(1, 2)
	at := place{space: exact.NewModel(t.Context()).Space()}
	constants := []*logic.Term{logic.Real(0, 1), logic.Real(1, 1), logic.Real(2, 1), logic.Real(-1, 1)}
	for random, want := range map[bool][]*logic.Term{true: {half, mentioned}, false: {half}} {
		x := logic.Var("x", 2, logic.RealType, random)
		p := logic.Exists(x, logic.Equal(x, mentioned))
		wrongType, loose, quantity := logic.Int(1), p.Body().Arg(0), logic.Mean(mentioned)
		wrong := []*logic.Term{wrongType, loose, quantity, x, logic.App(logic.OpNeg, x), foreign, logic.Bool(true), p}
		guesses := slices.Concat([]*logic.Term{half}, wrong, []*logic.Term{mentioned, half})
		if got := at.guesses(p, x, guesses, slices.Values(wrong)); !slices.Equal(got, append(want, constants...)) {
			t.Errorf("%v: got %v, want %v", p, got, want)
		}
	}
}
