package lilac

import (
	"bytes"
	"context"
	_ "embed"
	"fmt"
	"io"
	"slices"

	"github.com/lilac-logic/lilac/internal/guard"
	"github.com/lilac-logic/lilac/internal/page"
	"github.com/lilac-logic/lilac/internal/proof"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
	"github.com/lilac-logic/lilac/internal/verify"
)

// A Proof is a report with the derivation of each proved claim, for people to read.
type Proof struct {
	Report
	file     *File
	sections []proof.Section
}

// Prove is [File.Verify] for the program or lemma of a name, or for all if the name is empty, and keeps the
// derivations. The error is an [*Error] if the file declares no such name, or else the context's.
func (f *File) Prove(ctx context.Context, name string, options *Options) (*Proof, error) {
	decls, claims := f.own()
	if name != "" {
		decls = slices.DeleteFunc(decls, func(d *unit.Decl) bool { return d.Name != name && syntax.QuoteName(d.Name) != name })
		if len(decls) == 0 {
			return nil, errorAt(Span{File: f.checked.File.Path}, fmt.Sprintf("this file has no program or lemma called %s", syntax.QuoteName(name)))
		}
		claims = decls[0].Claims
	}
	results := map[*unit.Claim]verify.Result{}
	report, err := f.verify(ctx, options, decls, claims, func(i int, r verify.Result) { results[claims[i]] = r })
	if err != nil {
		return nil, err
	}
	p := &Proof{Report: *report, file: f}
	for _, d := range decls {
		s := proof.Section{Decl: d}
		for _, c := range d.Claims {
			s.Claims = append(s.Claims, proof.Claim{Claim: c, Result: results[c]})
		}
		p.sections = append(p.sections, s)
	}
	return p, nil
}

// A Layout adjusts [Proof.WriteText].
type Layout struct {
	Width int  // the most columns in a line; 100 if it is not positive, and at least 60
	All   bool // lists the bookkeeping steps too
}

// WriteText writes each proved claim as an annotated program and the entailments that follow it, and each
// other claim with its counterexample or reason.
func (p *Proof) WriteText(ctx context.Context, w io.Writer, layout Layout) error {
	allowance := 0
	if layout.All {
		allowance = proof.Everything
	}
	if layout.Width <= 0 {
		layout.Width = 100
	}
	sections, err := p.outlined(ctx, allowance)
	if err != nil {
		return err
	}
	return proof.WriteText(w, sections, layout.Width)
}

// ruleManual is where a page finds the statement of each rule.
//
//go:embed docs/rules.md
var ruleManual string

// WriteHTML writes the proofs, with pictures and the statements of their rules, as one page that needs no
// script and no network.
func (p *Proof) WriteHTML(ctx context.Context, w io.Writer) error {
	sections, err := p.outlined(ctx, page.Allowance)
	if err != nil {
		return err
	}
	return page.Write(ctx, w, p.file.checked.Unit, sections, ruleManual)
}

// SaveHTML writes that page to a path, which holds either its old contents or all of the new ones at every
// moment. A source file is never replaced. The error is an [*Error] or the context's.
func (p *Proof) SaveHTML(ctx context.Context, path string) error {
	var html bytes.Buffer
	if err := p.WriteHTML(ctx, &html); err != nil {
		return err
	}
	return outputFile{path: path, holds: "page", example: "proof.html", inputs: p.file.checked.Paths()}.save(html.Bytes())
}

func (p *Proof) outlined(ctx context.Context, allowance int) ([]proof.Section, error) {
	return guard.Await(ctx, func() ([]proof.Section, error) {
		return proof.Outline(ctx, p.file.checked.Unit, p.sections, allowance)
	})
}
