package check

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/phrase"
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
			if guess := c.speller.Closest(m.label, m.choices); guess != "" {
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
	choices := phrase.Choices(slices.DeleteFunc(slices.Clone(m.choices), func(s string) bool { return s == m.label }), m.label, quoteLabel, "or")
	switch {
	case m.label == "":
		return fmt.Sprintf(`this label is "" only after a read out of range; otherwise it is %s`, choices)
	case name == "":
		return fmt.Sprintf("%s is compared with a label that can only be %s", quoteLabel(m.label), choices)
	case m.with.Type() != logic.LabelType:
		return fmt.Sprintf("%s never holds %s, only %s", phrase.Quote(name), quoteLabel(m.label), choices)
	}
	return fmt.Sprintf("%s is never %s, only %s", phrase.Quote(name), quoteLabel(m.label), choices)
}

func quoteLabel(label string) string { return strconv.Quote(phrase.Brief(label)) }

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
	return "\nThe results are " + phrase.Choices(names, name, func(s string) string { return phrase.Brief(syntax.QuoteName(s)) }, "and") + "."
}
