package algebra

import (
	"context"
	"errors"
	"testing"
)

func TestMemoryChangesNoAnswer(t *testing.T) {
	var memory Memory
	ctx := Remembering(t.Context(), &memory)
	const fact = " |- maxof(j, 1, n, S[j] * w[j]) >= S[1] * w[1]"
	for range 2 {
		for text, want := range map[string]error{"n >= 1" + fact: nil, "n >= 0" + fact: ErrNotShown} {
			if hyps, goal := statement(text); !errors.Is(Valid(ctx, hyps, goal), want) {
				t.Errorf("%s: want %v", text, want)
			}
		}
	}
	if len(memory.answers) == 0 {
		t.Error("nothing was remembered")
	}
	ended, cancel := context.WithCancel(ctx)
	cancel()
	if hyps, goal := statement("n >= 1" + fact); !errors.Is(Valid(ended, hyps, goal), context.Canceled) {
		t.Error("an ended context got an answer")
	}
}
