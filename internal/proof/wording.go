package proof

import (
	"fmt"
	"strings"

	"github.com/lilac-logic/lilac/internal/unit"
)

// Heading names a declaration as its source does.
func Heading(d *unit.Decl) string {
	if d.IsLemma() {
		return "lemma " + shortened(d.Span.Text())
	}
	return "program " + shortened(d.Span.Text())
}

// Statement gives a claim on one line, after its kind.
func (c Claim) Statement() string { return c.Kind.String() + " " + oneLine(c.Text) }

// Citation says which claim a line of the outline of c rests on.
func (c Claim) Citation(l *Line) string {
	switch cited := l.Cites; {
	case cited == nil:
		return ""
	case cited == c.Claim:
		return "the claim"
	case cited.Owner == c.Owner:
		return fmt.Sprint("line ", cited.Span.Line())
	default:
		return fmt.Sprint(shortened(cited.Owner.Span.Text()), " at line ", cited.Span.Line())
	}
}

// ShortName leaves out which form of a rule is meant, where the name says enough without it.
func ShortName(rule string) string {
	if strings.HasPrefix(rule, "H-") {
		rule, _, _ = strings.Cut(rule, "/")
	}
	return rule
}
