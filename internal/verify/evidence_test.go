package verify

import (
	"testing"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/refute"
)

func TestOnlyItsOwnDisproofRefutesAQuestion(t *testing.T) {
	asked := question{hyp: logic.True(), goal: logic.Fact(logic.Lt(logic.Int(2), logic.Int(1)))}
	own, _ := refute.Claim(t.Context(), nil, asked.hyp, asked.goal)
	other, _ := refute.Claim(t.Context(), nil, asked.hyp, logic.False())
	if other == nil || !asked.refutedBy(own) {
		t.Fatalf("got %v and %v", own, other)
	}
	if asked.refutedBy(other) || asked.refutedBy(&refute.Counterexample{Message: own.Message}) || asked.refutedBy(nil) {
		t.Error("it is refuted without its own disproof")
	}
}
