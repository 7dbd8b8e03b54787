package advice

import (
	"fmt"
	"strings"

	"github.com/lilac-logic/lilac/internal/check/builtin"
	"github.com/lilac-logic/lilac/internal/check/typed"
)

// Needs gives some of what a draw needs, by their numbers: as a formula in its own arguments, and in words.
func Needs(d *typed.Draw, numbers []int) (formula, words string) {
	var pairs []string
	for i, a := range d.Args {
		text := a.Span.Text()
		if a.Form == typed.FormIf && !strings.HasPrefix(text, "(") {
			text = "(" + text + ")"
		}
		pairs = append(pairs, fmt.Sprint("$", i+1), text)
	}
	var formulas, phrases []string
	for _, i := range numbers {
		need := builtin.Named(d.Dist.String()).Needs[i]
		formulas, phrases = append(formulas, need.Formula), append(phrases, need.Words)
	}
	return strings.NewReplacer(pairs...).Replace(strings.Join(formulas, " && ")), strings.Join(phrases, ", and ")
}
