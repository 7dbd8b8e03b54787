package prove

import (
	"context"
	"errors"
	"testing"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

func bareProver(ctx context.Context) *prover { return NewLibrary(&unit.Unit{}).newProver(ctx, bare) }

func (p *prover) endless() theorem {
	for {
		p.depth++
		p.spend()
	}
}

func TestSearchEndsAtItsLimit(t *testing.T) {
	p := bareProver(t.Context())
	if p.catching(p.endless).OK() || !isLimit(p.limit, maxEffort) {
		t.Errorf("got the limit %v, want that on effort", p.limit)
	}
}

func TestGuessesLeaveEffortForOthers(t *testing.T) {
	p := bareProver(t.Context())
	result := p.catching(func() theorem {
		return p.guess(func() theorem {
			p.guess(p.endless)
			if p.effort >= maxGuess || p.depth != 0 {
				t.Errorf("an inner guess left the effort at %d of %d, and the depth at %d", p.effort, maxGuess, p.depth)
			}
			return p.endless()
		})
	})
	if result.OK() || p.limit != nil || p.guessing || p.effort != maxGuess+1 {
		t.Errorf("after a guess: got %+v, want only its share spent", p.account)
	}
}

func TestDoubtIsAskedOnce(t *testing.T) {
	for _, refutable := range []bool{false, true} {
		p, asked := bareProver(t.Context()), 0
		p.doubt = func() bool { asked++; return refutable }
		p.catching(func() theorem { return p.guess(p.endless) })
		if asked != 1 || errors.Is(p.limit, errRefutable) != refutable {
			t.Errorf("refutable %v: asked %d times, and ended with %v", refutable, asked, p.limit)
		}
	}
}

func TestFewCalculationsMayPassTheirLimits(t *testing.T) {
	p, tried := bareProver(t.Context()), 0
	p.catching(func() theorem {
		for tried = 1; tried <= 10; tried++ {
			p.passed(errors.New("not a limit"))
			p.passed(&logic.LimitError{What: "rows", Limit: tried})
		}
		return none
	})
	if tried != maxLimits || !isLimit(p.limit, 1) {
		t.Errorf("got %d tries and %v, want %d and the first limit", tried, p.limit, maxLimits)
	}
}

func TestOnlyTheClockEndsBothSearchAndAside(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	p := bareProver(ctx)
	if p.aside((*prover).endless); p.effort != 0 || p.limit != nil {
		t.Errorf("after an aside: got %+v, want nothing spent", p.account)
	}
	p.catching(func() theorem { return p.aside(func(*prover) theorem { cancel(); return none }) })
	if !errors.Is(p.limit, context.Canceled) {
		t.Errorf("got %v, want the context's error", p.limit)
	}
}
