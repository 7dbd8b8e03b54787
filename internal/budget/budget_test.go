package budget

import (
	"context"
	"errors"
	"testing"

	"github.com/lilac-logic/lilac/internal/logic"
)

func attempt(work func()) (err error) {
	defer Catch(&err)
	work()
	return nil
}

func TestTheLimitIsExact(t *testing.T) {
	for _, limit := range []int{0, 1, pollEvery - 1, pollEvery, 3*pollEvery + 7} {
		m, taken := NewMeter(t.Context(), "hops", limit), 0
		err := attempt(func() {
			for ; ; taken++ {
				m.Spend(1)
			}
		})
		if got, ok := errors.AsType[*logic.LimitError](err); !ok || *got != (logic.LimitError{What: "hops", Limit: limit}) || taken != limit {
			t.Errorf("with a limit of %d, took %d steps and got %v", limit, taken, err)
		}
	}
}

func TestRaiseAndRestart(t *testing.T) {
	m := NewMeter(t.Context(), "hops", 10)
	if attempt(func() { m.Spend(10); m.Raise(20); m.Spend(10) }) != nil || attempt(func() { m.Expect(1) }) == nil {
		t.Error("a raised limit is not 20")
	}
	if m.Restart(5); attempt(func() { m.Spend(5) }) != nil || attempt(func() { m.Spend(1) }) == nil {
		t.Error("a new limit is not 5")
	}
}

func TestAnEndedContextStopsTheWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	m := NewMeter(ctx, "hops", 1<<30)
	m.Spend(1)
	cancel()
	if err := attempt(func() { m.Spend(pollEvery) }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestOtherPanicsGoOn(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "a bug" {
			t.Errorf("recovered %v", cause)
		}
	}()
	t.Error("caught", attempt(func() { panic("a bug") }))
}
