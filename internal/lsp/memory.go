package lsp

import (
	"context"
	"sync"

	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/unit"
	"github.com/lilac-logic/lilac/internal/verify"
)

// A memory keeps a document's verdicts from one text to the next. Its lock guards its records too.
type memory struct {
	sync.Mutex
	records map[digest]*record
}

// A record is what has been found about a declaration.
type record struct {
	verdicts []*verdict // in step with its claims; nil until there is one
	warnings []warning
	warned   bool
	begun    bool // some run has worked on it
}

// A verdict is a result without its derivation, which would keep much alive.
type verdict struct {
	verify.Verdict
	message  string // the counterexample, the reason, or the rules
	requires string // a clause that may help
	lines    digest // where the declarations stood that an unknown's reason may cite
}

// A warning has its place as an index into [suspects], which stays right when the declaration moves.
type warning struct {
	place   int
	message string
}

func suspects(d *unit.Decl) []source.Span {
	places := []source.Span{d.Span, d.Requires}
	for _, h := range d.Hazards {
		places = append(places, h.Span)
	}
	return places
}

// A subject is a declaration of the current text, with its record.
type subject struct {
	*unit.Decl
	*record
	print fingerprint
}

// recall finds or makes the record of each subject, and forgets the others.
func (m *memory) recall(ctx context.Context, subjects []subject) {
	m.Lock()
	defer m.Unlock()
	kept := map[digest]*record{}
	for i, s := range subjects {
		if subjects[i].record = m.records[s.print.meaning]; subjects[i].record == nil {
			subjects[i].record = &record{verdicts: make([]*verdict, len(s.Claims))}
		}
		kept[s.print.meaning] = subjects[i].record
	}
	if ctx.Err() == nil {
		m.records = kept
	}
}
