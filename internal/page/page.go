// Package page writes proofs as one HTML page that needs no script and no network.
package page

import (
	"context"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"path/filepath"
	"sync"

	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/proof"
	"github.com/lilac-logic/lilac/internal/unit"
	"github.com/lilac-logic/lilac/internal/verify"
)

// Allowance is how many steps of bookkeeping a page lists for one claim.
const Allowance = 500

var (
	//go:embed page.html
	layout string
	//go:embed page.css
	style string
)

// parsed is not made at start-up, which every command would pay for.
var parsed = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("page").Funcs(template.FuncMap{"text": phrase.Escape, "code": highlight}).Parse(layout))
})

// A document is what the template is filled with.
type document struct {
	Title    string
	Style    template.CSS
	Policy   string
	Tally    []count
	Sections []*section
	Rules    []*rule
}

type count struct {
	Verdict verify.Verdict
	N       int
}

// Write writes the page for some outlined sections of a unit. The manual is the text of docs/rules.md.
func Write(ctx context.Context, w io.Writer, u *unit.Unit, sections []proof.Section, manual string) error {
	hash := sha256.Sum256([]byte(style))
	b := builder{ctx: ctx, unit: u, manual: readManual(manual), anchors: map[*unit.Claim]string{}}
	d := document{
		Title: filepath.Base(u.File.Path), Style: template.CSS(style),
		Policy: "default-src 'none'; base-uri 'none'; form-action 'none'; style-src 'sha256-" + base64.StdEncoding.EncodeToString(hash[:]) + "'",
	}
	var claims []proof.Claim
	for _, s := range sections {
		for _, c := range s.Claims {
			claims = append(claims, c)
			b.anchors[c.Claim] = fmt.Sprint("claim-", len(claims))
		}
	}
	for i, s := range sections {
		d.Sections = append(d.Sections, b.section(s, fmt.Sprint("part-", i+1)))
	}
	d.Tally, d.Rules = tally(claims), b.manual.inUse()
	if err := ctx.Err(); err != nil {
		return err
	}
	return parsed().Execute(w, d)
}

func tally(claims []proof.Claim) (counts []count) {
	for _, v := range []verify.Verdict{verify.Proved, verify.Refuted, verify.Unknown} {
		n := 0
		for _, c := range claims {
			if c.Verdict == v {
				n++
			}
		}
		if n > 0 {
			counts = append(counts, count{v, n})
		}
	}
	return counts
}
