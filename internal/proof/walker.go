package proof

import (
	"context"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A declaration is what the outlines of its claims share.
type declaration struct {
	ctx   context.Context
	unit  *unit.Unit
	cited map[kernel.Theorem]*unit.Claim
	// printers has the names in force where an outline has shown a long program so far.
	printers map[progress]*naming
	tidied   map[*logic.Term]*logic.Term
}

// A walker makes the outline of one claim.
type walker struct {
	*declaration
	*naming
	claim *unit.Claim
	draft
	// shown has the lines that stand for each theorem of the outline, and folded the theorems that need no other.
	shown  map[kernel.Theorem][]*Line
	folded map[kernel.Theorem]bool
	// ambient has the plain facts that hold throughout the current scope, and so are not repeated.
	ambient map[logic.Prop]int
	// instances has the substitutions that the current theorem is used under, the outermost first.
	instances []map[*logic.Term]*logic.Term
	// nested counts the programs and scopes around the current line.
	nested  int
	inlined map[*logic.Term]bool
}

func (d *declaration) outline(c *unit.Claim, t kernel.Theorem, allowance int) []*Line {
	w := &walker{
		declaration: d, claim: c, draft: draft{allowance: allowance, said: map[string]*Line{}},
		shown: map[kernel.Theorem][]*Line{}, folded: map[kernel.Theorem]bool{}, ambient: map[logic.Prop]int{},
		inlined: map[*logic.Term]bool{},
	}
	w.naming = newNaming(c.Owner)
	w.assuming(t.Hyp(), func() {
		if c.Owner.IsLemma() {
			w.add(&Line{Kind: Known, Text: w.formula(t.Hyp())})
		}
		w.conclude(w.derive(t, goal))
	})
	return w.lines
}

// conclude ends the outline with the claim in the user's words.
func (w *walker) conclude(from []*Line) {
	text := oneLine(w.claim.Text)
	if n := len(w.lines) - 1; n >= 0 && w.lines[n].Kind == Known && w.lines[n].Text == text && len(w.lines[n].Rules) > 0 {
		w.lines[n].Folded = append(w.lines[n].Folded, w.unfolded()...)
		return
	}
	w.indent = 0
	w.add(&Line{Kind: Known, Text: text, From: from, Cites: w.claim})
}
