package advice

import (
	"fmt"
	"slices"
	"strconv"
	"sync"

	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A Yield finds the labels that a computation can yield, when they are first needed.
type Yield func() *labelSet

// YieldOf gives that of m.
func YieldOf(m logic.Comp) Yield { return sync.OnceValue(func() *labelSet { return newFlow().of(m) }) }

// A LabelCheck finds the labels that are misspelt in formulas about the result of a program.
type LabelCheck struct {
	Decl     *unit.Decl
	Result   *logic.Term // stands for all that the program yields; nil for a lemma
	Yield    Yield
	Severity source.Severity
	Speller  *phrase.Speller
	flow     *flow
}

// Misspelt reports each label in a formula, whose term is t, that is compared with a value that can never be it. One
// that comes from a def, or is the "" of a read out of range, is at most a warning.
func (c *LabelCheck) Misspelt(formula *typed.Expr, t *logic.Term) (diagnostics []source.Diagnostic) {
	if !mayHaveLabel(formula) {
		return nil
	}
	if c.flow == nil {
		c.flow = newFlow()
		c.flow.free[c.Result] = c.Yield()
	}
	const most = 20
	said, found := map[string]bool{}, c.flow.mismatches(t, nil)
	for _, m := range found[:min(len(found), most)] {
		name := c.nameOf(m.with)
		d := source.Diagnostic{Severity: source.Warning, Span: formula.Span, Message: m.describe(name)}
		if at, ok := findLabel(formula, m.label, name); ok {
			if d.Span = at; m.label != "" {
				d.Severity = c.Severity
			}
			if guess := c.Speller.Closest(m.label, m.choices); guess != "" {
				d.Message += "; did you mean " + quoteLabel(guess) + "?"
				d.Fix = &source.Fix{Span: at, Text: strconv.Quote(guess)}
			}
		}
		if !said[d.Message] {
			said[d.Message], diagnostics = true, append(diagnostics, d)
		}
	}
	return diagnostics
}

func mayHaveLabel(e *typed.Expr) bool {
	return e.Type.Kind == typed.KindLabel && e.Form == typed.FormConstant || e.Form == typed.FormDef || slices.ContainsFunc(e.Args, mayHaveLabel)
}

// nameOf gives the name of the result that a term is, or "".
func (c *LabelCheck) nameOf(t *logic.Term) string {
	switch results := c.Decl.Results; {
	case t == c.Result && len(results) == 1:
		return results[0].Var.Name()
	case t.Op() == logic.OpField && t.Arg(0) == c.Result && len(results) > 1:
		return results[t.Index()].Var.Name()
	}
	return ""
}

func (m mismatch) describe(name string) string {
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
func findLabel(formula *typed.Expr, label, name string) (source.Span, bool) {
	isLabel := func(e *typed.Expr) bool {
		return e.Form == typed.FormConstant && e.Type.Kind == typed.KindLabel && e.Constant.Attr().Value.Label() == label
	}
	isName := func(e *typed.Expr) bool { return e.Form == typed.FormVariable && e.Var.Name == name }
	if comparison := search(formula, func(e *typed.Expr) bool {
		return e.Form == typed.FormCompare && search(e, isName) != nil && search(e, isLabel) != nil
	}); comparison != nil {
		formula = comparison
	}
	if e := search(formula, isLabel); e != nil {
		return e.Span, true
	}
	return source.Span{}, false
}

// search gives the first part of e that passes a test, with parts before wholes.
func search(e *typed.Expr, test func(*typed.Expr) bool) *typed.Expr {
	for _, a := range e.Args {
		if found := search(a, test); found != nil {
			return found
		}
	}
	if test(e) {
		return e
	}
	return nil
}
