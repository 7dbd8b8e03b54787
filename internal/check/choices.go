package check

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A labelCheck finds the labels that are misspelt in formulas about the result of one computation.
type labelCheck struct {
	*checker
	decl   *unit.Decl
	result *logic.Term
	flow   *flow
}

// checkLabels reports each label in a formula that is compared with a value that can never be it. One that
// comes from a def, or is the "" of a read out of range, is at most a warning. yields is the result's set.
func (c labelCheck) checkLabels(formula *expr, t *logic.Term, yields func() *labelSet, severity source.Severity) {
	if !mayHaveLabel(formula) {
		return
	}
	c.flow.free[c.result] = yields()
	const most = 20
	said, found := map[string]bool{}, c.flow.mismatches(t, nil)
	for _, m := range found[:min(len(found), most)] {
		name := c.nameOf(m.with)
		d := source.Diagnostic{Severity: source.Warning, Span: formula.span, Message: c.describe(m, name)}
		if at, ok := findLabel(formula, m.label, name); ok {
			if d.Span = at; m.label != "" {
				d.Severity = severity
			}
			if guess := c.closest(m.label, m.choices); guess != "" {
				d.Message += "; did you mean " + quoteLabel(guess) + "?"
				d.Fix = &source.Fix{Span: at, Text: strconv.Quote(guess)}
			}
		}
		if !said[d.Message] {
			said[d.Message] = true
			c.report(d)
		}
	}
}

func mayHaveLabel(e *expr) bool {
	return e.typ.kind == kindLabel && e.form == formConstant || e.form == formDef || slices.ContainsFunc(e.args, mayHaveLabel)
}

// nameOf gives the name of the result that a term is, or "".
func (c labelCheck) nameOf(t *logic.Term) string {
	switch results := c.decl.Results; {
	case t == c.result && len(results) == 1:
		return results[0].Var.Name()
	case t.Op() == logic.OpField && t.Arg(0) == c.result && len(results) > 1:
		return results[t.Index()].Var.Name()
	}
	return ""
}

func (c labelCheck) describe(m mismatch, name string) string {
	choices := listing(slices.DeleteFunc(slices.Clone(m.choices), func(s string) bool { return s == m.label }), m.label, quoteLabel, "or")
	switch {
	case m.label == "":
		return fmt.Sprintf(`this label is "" only after a read out of range; otherwise it is %s`, choices)
	case name == "":
		return fmt.Sprintf("%s is compared with a label that can only be %s", quoteLabel(m.label), choices)
	case m.with.Type() != logic.LabelType:
		return fmt.Sprintf("%s never holds %s, only %s", quoteName(name), quoteLabel(m.label), choices)
	}
	return fmt.Sprintf("%s is never %s, only %s", quoteName(name), quoteLabel(m.label), choices)
}

func quoteLabel(label string) string { return strconv.Quote(syntax.Brief(label)) }

// findLabel gives the place of a constant, in a comparison that has the named variable if there is one.
func findLabel(formula *expr, label, name string) (source.Span, bool) {
	isLabel := func(e *expr) bool {
		return e.form == formConstant && e.typ.kind == kindLabel && e.constant.Attr().Value.Label() == label
	}
	isName := func(e *expr) bool { return e.form == formVariable && e.v.name == name }
	if comparison := search(formula, func(e *expr) bool {
		return e.form == formCompare && search(e, isName) != nil && search(e, isLabel) != nil
	}); comparison != nil {
		formula = comparison
	}
	if e := search(formula, isLabel); e != nil {
		return e.span, true
	}
	return source.Span{}, false
}

// search gives the first part of e that passes a test, with parts before wholes.
func search(e *expr, test func(*expr) bool) *expr {
	for _, a := range e.args {
		if found := search(a, test); found != nil {
			return found
		}
	}
	if test(e) {
		return e
	}
	return nil
}

// listing gives the choices for a word that is none of them. Of very many, it gives those most like it.
func listing(choices []string, word string, show func(string) string, conjunction string) string {
	const most, compared, mostCompared = 70, 40, 5000
	rest := len(choices) - most
	if rest > 0 {
		fold := func(s string) []rune { return []rune(strings.ToLower(s[:min(len(s), compared)])) }
		distances := map[string]int{}
		choices = slices.Clone(choices[:min(len(choices), mostCompared)])
		for _, choice := range choices {
			distances[choice] = editDistance(fold(word), fold(choice))
		}
		slices.SortStableFunc(choices, func(a, b string) int { return distances[a] - distances[b] })
		choices, rest = choices[:most/4], rest+most-most/4
	}
	shown := make([]string, len(choices))
	for i, choice := range choices {
		shown[i] = show(choice)
	}
	if rest > 0 {
		shown = append(shown, fmt.Sprintf("%d others", rest))
	}
	if last := len(shown) - 1; last > 0 {
		return strings.Join(shown[:last], ", ") + " " + conjunction + " " + shown[last]
	}
	return strings.Join(shown, "")
}

// resultChoices is the line that follows the first unknown name in a query.
func (t *typer) resultChoices(name string) string {
	results := t.offered
	if t.offered = nil; len(results) < 2 {
		return ""
	}
	names := make([]string, len(results))
	for i, r := range results {
		names[i] = r.name
	}
	return "\nThe results are " + listing(names, name, func(s string) string { return syntax.Brief(syntax.QuoteName(s)) }, "and") + "."
}
