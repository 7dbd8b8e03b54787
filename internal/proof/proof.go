// Package proof reads kernel derivations as people write proofs: a program with what is known after each of
// its lines, and then the entailments that end in the claim. It only shows what the kernel has accepted.
package proof

import (
	"context"
	"math"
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
const Everything = math.MaxInt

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

// Margin gives the least indentation of the code among some lines.
func Margin(lines []*Line) int {
	margin := -1
	for _, l := range lines {
		if l.Kind == Code && (margin < 0 || l.Indent < margin) {
			margin = l.Indent
		}
	}
	return max(margin, 0)
}
