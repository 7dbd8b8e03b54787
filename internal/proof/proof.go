// Package proof reads kernel derivations as people write proofs: a program with what is known after each of
// its lines, and then the entailments that end in the claim. It only shows what the kernel has accepted.
package proof

import (
	"context"
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
	"github.com/lilac-logic/lilac/internal/verify"
)

// A Section is a program or a lemma, with what became of its claims.
type Section struct {
	Decl   *unit.Decl
	Claims []Claim
}

// A Claim has a result and, if that is a proof, its outline.
type Claim struct {
	*unit.Claim
	verify.Result
	Outline []*Line
}

// A Kind says what a [Line] is.
type Kind uint8

// The kinds of line.
const (
	Code  Kind = iota // a line of the source
	Known             // a proposition that holds here
	Scope             // a binder or a supposition, with the lines under it
	Note              // words
)

// A Line is a part of an outline.
type Line struct {
	Kind Kind
	Text string
	// Number is that of a line of Code in its file, or 0 if the code is part of an assertion.
	Number int
	// Indent is how far the source indents the statement that a line is about.
	Indent int
	// Rules are the kernel's names for those that give what is Known, and Cites is the claim that does.
	Rules []string
	Cites *unit.Claim
	// From has some of the earlier lines that this one follows from.
	From []*Line
	// Folded is the bookkeeping that leads up to this line.
	Folded []*Line
	// Under is what a Scope holds.
	Under []*Line
}

// Everything is the allowance under which each step of a derivation gets a line.
const Everything = int(^uint(0) >> 1)

// Outline gives the sections with the outline of each proved claim. Each may have so many Folded lines, and a Note counts
// the rest. The only error is the context's.
func Outline(ctx context.Context, u *unit.Unit, sections []Section, allowance int) (outlined []Section, err error) {
	cited := map[kernel.Theorem]*unit.Claim{}
	for _, s := range sections {
		for _, c := range s.Claims {
			if c.Theorem.OK() {
				cited[asFound(c.Theorem)] = c.Claim
			}
		}
	}
	for _, s := range sections {
		d := &declaration{ctx: ctx, unit: u, cited: cited, printers: map[progress]*naming{}, tidied: map[*logic.Term]*logic.Term{}}
		s.Claims = slices.Clone(s.Claims)
		outlined = append(outlined, s)
		for i, c := range s.Claims {
			if c.Theorem.OK() {
				s.Claims[i].Outline = d.outline(c.Claim, asFound(c.Theorem), allowance)
			}
		}
	}
	return outlined, ctx.Err()
}

// asFound gives a claim's theorem as other proofs use it, before it is restated.
func asFound(t kernel.Theorem) kernel.Theorem {
	if rule, _, premises := t.Step(); rule == kernel.Restate {
		return premises[0]
	}
	return t
}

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
	page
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
		declaration: d, claim: c, page: page{allowance: allowance, said: map[string]*Line{}},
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
