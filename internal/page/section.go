package page

import (
	"context"
	"fmt"
	"strings"

	"github.com/lilac-logic/lilac/internal/proof"
	"github.com/lilac-logic/lilac/internal/unit"
	"github.com/lilac-logic/lilac/internal/verify"
)

// The sizes past which a listing, or a derivation, starts folded.
const (
	longListing = 60
	longOutline = 150
)

// maxIndent is the deepest indentation that page.css has a class for, in steps of two columns.
const maxIndent = 8

type builder struct {
	ctx     context.Context
	unit    *unit.Unit
	manual  *manual
	anchors map[*unit.Claim]string
}

type section struct {
	ID, Kind, Name string
	Tally          []count
	Listing        []sourceLine
	Long           bool
	Picture        *picture
	Claims         []*claim
}

type sourceLine struct {
	Number, Indent int
	Text           string
	Claims         []*claim
}

type claim struct {
	ID, Statement string
	Line          int
	Verdict       verify.Verdict
	Open          bool
	Outline       []*line
	Grounds       []string
	Charts        []chart
}

// A line is one of an outline. Just one of Code, Note and Scope is set, or none for a step.
type line struct {
	Code, Note, Scope bool
	ID, Text          string
	Number, Indent    int
	Rules             []*rule
	Cites             link
	From              []link
	Folded, Under     []*line
}

type link struct{ Target, Text string }

func (b *builder) section(s proof.Section, id string) *section {
	kind, name, _ := strings.Cut(proof.Heading(s.Decl), " ")
	out := &section{ID: id, Kind: kind, Name: name, Tally: tally(s.Claims), Picture: draw(dependencies(b.unit, s.Decl))}
	onLine := map[int][]*claim{}
	for _, c := range s.Claims {
		shown := b.claim(c)
		out.Claims, onLine[shown.Line] = append(out.Claims, shown), append(onLine[shown.Line], shown)
	}
	for _, l := range proof.Listing(b.unit, s.Decl) {
		out.Listing = append(out.Listing, sourceLine{l.Number, indent(l.Indent), l.Text, onLine[l.Number]})
	}
	out.Long = len(out.Listing) > longListing
	return out
}

func indent(columns int) int { return min(max(columns, 0)/2, maxIndent) }

func (b *builder) claim(c proof.Claim) *claim {
	out := &claim{ID: b.anchors[c.Claim], Statement: c.Statement(), Line: c.Span.Line(), Verdict: c.Verdict}
	if c.Verdict == verify.Proved {
		n := numbering{b, c, map[*proof.Line]int{}}
		out.Outline = n.lines(c.Outline)
		out.Open = c.Kind == unit.Ensures && len(n.steps) <= longOutline
		return out
	}
	out.Grounds, out.Open = strings.Split(strings.TrimRight(c.Grounds(), "\n"), "\n"), true
	if c.Counterexample != nil {
		for _, contrast := range c.Counterexample.Contrasts {
			if chart, ok := chartOf(b.ctx, contrast); ok {
				out.Charts = append(out.Charts, chart)
			}
		}
	}
	return out
}

// A numbering counts the steps of one claim.
type numbering struct {
	*builder
	claim proof.Claim
	steps map[*proof.Line]int
}

func (n numbering) anchor(step int) string { return fmt.Sprint(n.anchors[n.claim.Claim], "-", step) }

func (n numbering) lines(lines []*proof.Line) (out []*line) {
	margin := proof.Margin(lines)
	for _, l := range lines {
		shown := n.line(l)
		if shown.Indent = indent(l.Indent - margin); l.Kind == proof.Known {
			n.steps[l] = len(n.steps) + 1
			shown.Number, shown.ID = n.steps[l], n.anchor(n.steps[l])
		}
		for _, from := range l.From {
			if step := n.steps[from]; step > 0 {
				shown.From = append(shown.From, link{n.anchor(step), fmt.Sprintf("(%d)", step)})
			}
		}
		for _, folded := range l.Folded {
			shown.Folded = append(shown.Folded, n.line(folded))
		}
		shown.Under = n.lines(l.Under)
		out = append(out, shown)
	}
	return out
}

func (n numbering) line(l *proof.Line) *line {
	shown := &line{Code: l.Kind == proof.Code, Note: l.Kind == proof.Note, Scope: l.Kind == proof.Scope, Text: l.Text, Number: l.Number}
	for _, name := range l.Rules {
		shown.Rules = append(shown.Rules, n.manual.use(name))
	}
	if shown.Cites.Text = n.claim.Citation(l); l.Cites != n.claim.Claim {
		shown.Cites.Target = n.anchors[l.Cites]
	}
	return shown
}
