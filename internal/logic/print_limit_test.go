package logic_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/logic"
)

func TestStatementWithinIsWholeOrAnError(t *testing.T) {
	long := logic.Var(strings.Repeat("x", 1000), 0, logic.RealType, true)
	often := logic.Own(logic.App(logic.OpAdd, slices.Repeat([]*logic.Term{long}, 100)...))
	want := logic.NewPrinter().Statement("s", logic.True(), often)
	if got, err := logic.NewPrinter().StatementWithin(len(want), "s", logic.True(), often); got != want || err != nil {
		t.Errorf("with room: got %d bytes and %v, want %d", len(got), err, len(want))
	}
	got, err := logic.NewPrinter().StatementWithin(len(want)/2, "s", logic.True(), often)
	if _, limited := errors.AsType[*logic.LimitError](err); got != "" || !limited {
		t.Errorf("without room: got %d bytes and %v", len(got), err)
	}
}
