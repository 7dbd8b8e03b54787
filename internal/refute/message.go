package refute

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/lilac-logic/lilac/internal/judge"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
)

func (f *finding) counterexample() *Counterexample {
	c := &Counterexample{Inputs: f.describe()}
	var with []string
	for _, p := range f.params {
		if at := slices.Index(f.vars, p.Var); at >= 0 {
			c.Parameters = append(c.Parameters, Binding{p.Var.Name(), f.values[at].String()})
			with = append(with, notation.Brief(p.Var)+" = "+shortened(f.values[at].String()))
		}
	}
	c.Message = c.Inputs.introduce(with) + capitalized(explain(named(f.witness, f.goal)))
	return c
}

// introduce gives the lines that set the scene, after the phrases for the parameters.
func (in Inputs) introduce(with []string) string {
	if in.Rows == nil {
		if in.Formula != "" {
			with = append(with, in.Formula)
		}
		if with == nil {
			return ""
		}
		return "With " + series(with) + ":\n"
	}
	var b strings.Builder
	fmt.Fprintf(&b, "With %s:\n", series(append(with, "this distribution of the inputs")))
	w := tabwriter.NewWriter(&b, 0, 0, 0, ' ', 0)
	fmt.Fprintf(w, "  %s\t  probability\n", strings.Join(in.Names, "\t  "))
	for _, row := range in.Rows {
		for _, v := range row.Values {
			fmt.Fprintf(w, "  %s\t", shortened(v))
		}
		fmt.Fprintf(w, "  %s\n", shortened(row.Probability))
	}
	w.Flush()
	if strings.HasPrefix(in.Formula, "then ") {
		fmt.Fprintf(&b, "and %s:\n", in.Formula)
	} else if in.Formula != "" {
		fmt.Fprintf(&b, "and, independently, %s:\n", in.Formula)
	}
	return b.String()
}

// A sentence is kept as its opening words and the rest, as only words may be given a capital: a
// formula must stay as it is.
type sentence struct{ words, rest string }

func capitalized(s sentence) string {
	if s.words == "" {
		return s.rest
	}
	return strings.ToUpper(s.words[:1]) + s.words[1:] + s.rest
}

// explain says what fails, and where.
func explain(w *judge.Witness) sentence {
	var places []string
	for _, b := range w.Scope {
		if b.Given != nil && b.Given.Op() == logic.OpNot && b.Value.IsBool(true) {
			places = append(places, "given "+text(b.Given))
		} else if b.Given != nil {
			places = append(places, "given "+text(logic.Eq(b.Given, b.Value)))
		} else {
			places = append(places, fmt.Sprintf("at %s = %v", b.Name, notation.Brief(b.Value)))
		}
	}
	s := failure(w)
	if places == nil {
		return s
	}
	return sentence{strings.Join(places, ", ") + ", " + s.words, s.rest}
}

func failure(w *judge.Witness) sentence {
	if w.Gap != nil {
		return sentence{rest: gap(w)}
	}
	var says string
	switch w.Kind {
	case judge.NotAlmostSure:
		if w.Got == nil {
			return sentence{rest: fmt.Sprintf("Pr[%v] is less than 1.", text(w.Event))}
		}
		if says = fmt.Sprintf("Pr[%v] is %s, not 1.", text(w.Event), fraction(w.Got)); len(w.Outcome) > 0 {
			says += fmt.Sprintf(" It fails where %s, which has probability %s.", event(w.Outcome), fraction(w.Chance))
		}
	case judge.LawDiffers:
		says = fmt.Sprintf("Pr[%s] is %s, but %v gives it %s.", event(w.Outcome), fraction(w.Got), text(w.Prop.Arg(1)), fraction(w.Want))
	case judge.Dependent:
		factors := make([]string, len(w.Factors))
		for i, p := range w.Factors {
			factors[i] = fraction(p)
		}
		says = fmt.Sprintf("Pr[%s] is %s, but independence would make it %s = %s.",
			event(w.Outcome), fraction(w.Got), strings.Join(factors, " * "), fraction(w.Want))
	case judge.ImpossibleEvidence:
		says = fmt.Sprintf("Pr[%v] is 0, so nothing can be conditioned on it.", text(w.Event))
	case judge.NotConstant:
		says = fmt.Sprintf("Pr[%s] is %s, but a constant would make it 0 or 1.", event(w.Outcome), fraction(w.Got))
	case judge.NoDisjunct:
		return noAlternative(w)
	default:
		if isFalse(w.Prop) {
			return sentence{"the claim", " comes down to `false`, as all that it assumes is true."}
		}
		says = falsehood(w)
	}
	return sentence{rest: says}
}

func isFalse(p logic.Prop) bool { return p.Op() == logic.OpFact && p.Arg(0).IsBool(false) }

// gap words a failure that integration has found.
func gap(w *judge.Witness) string {
	got := fmt.Sprintf("Pr[%s] is %v", text(logic.And(w.Gap.Events...)), notation.Brief(w.Gap.Got))
	switch w.Kind {
	case judge.LawDiffers:
		return fmt.Sprintf("%s, but %v gives it %v.", got, text(w.Prop.Arg(1)), notation.Brief(w.Gap.Want[0]))
	case judge.Dependent:
		product := logic.App(logic.OpMul, w.Gap.Want...)
		if value, err := logic.Reduce(product); err == nil && value.Op() == logic.OpLiteral {
			factors := make([]string, len(w.Gap.Want))
			for i, factor := range w.Gap.Want {
				factors[i] = notation.Brief(factor)
			}
			return fmt.Sprintf("%s, but independence would make it %s = %v.", got, strings.Join(factors, " * "), notation.Brief(value))
		}
		return fmt.Sprintf("%s, but independence would make it %v.", got, notation.Brief(product))
	}
	return got + ", not 1."
}

func noAlternative(w *judge.Witness) sentence {
	if len(w.Cases) == 0 {
		return sentence{"nothing", fmt.Sprintf(" makes %v true.", text(w.Prop))}
	}
	lines := ":"
	for _, c := range w.Cases {
		inner := *c
		if len(c.Scope) >= len(w.Scope) && slices.Equal(c.Scope[:len(w.Scope)], w.Scope) {
			inner.Scope = c.Scope[len(w.Scope):]
		}
		lines += "\n  " + strings.ReplaceAll(capitalized(explain(&inner)), "\n", "\n  ")
	}
	if w.Prop.Op() == logic.OpExists {
		return sentence{"no value", " of " + notation.Brief(w.Prop.Fresh(0)) + " will do. For example" + lines}
	}
	return sentence{"every alternative fails", lines}
}

// falsehood gives the values that make a deterministic bool or a comparison of quantities false.
func falsehood(w *judge.Witness) string {
	b := w.Prop
	if b.Op() == logic.OpFact || b.Op() == logic.OpCompare {
		b = b.Arg(0)
	}
	var values []string
	for _, e := range slices.Concat(w.Quantities, w.Sides) {
		if term, value := text(e.Term), notation.Brief(e.Value); term != value && !slices.Contains(values, term+" is "+value) {
			values = append(values, term+" is "+value)
		}
	}
	if values == nil {
		return fmt.Sprintf("%v is false.", text(b))
	}
	return fmt.Sprintf("%s, so %v is false.", series(values), text(b))
}

// text writes a term with its quotients of literals as fractions, as people write them.
func text(t *logic.Term) string {
	done := map[*logic.Term]*logic.Term{}
	var tidy func(t *logic.Term) *logic.Term
	tidy = func(t *logic.Term) *logic.Term {
		if done[t] != nil {
			return done[t]
		}
		args := slices.Clone(t.Args())
		for i, a := range args {
			args[i] = tidy(a)
		}
		if done[t] = t.With(args...); t.Op() == logic.OpQuo || t.Op() == logic.OpToReal || t.Op() == logic.OpNeg || t.Op() == logic.OpField {
			if !slices.ContainsFunc(args, func(a *logic.Term) bool { return !isConstant(a) }) {
				if folded, err := logic.Reduce(done[t]); err == nil {
					done[t] = folded
				}
			}
		}
		return done[t]
	}
	return notation.Brief(tidy(t))
}

// isConstant reports whether t is a literal, or a tuple of constants.
func isConstant(t *logic.Term) bool {
	return t.Op() == logic.OpLiteral ||
		t.Op() == logic.OpTuple && !slices.ContainsFunc(t.Args(), func(a *logic.Term) bool { return !isConstant(a) })
}

func fraction(p *big.Rat) string { return shortened(p.RatString()) }

func event(entries []judge.Entry) string {
	parts := make([]*logic.Term, len(entries))
	for i, e := range entries {
		parts[i] = logic.Eq(e.Term, e.Value)
	}
	return text(logic.And(parts...))
}
