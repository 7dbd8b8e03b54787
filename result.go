package lilac

import (
	"fmt"
	"slices"

	"github.com/lilac-logic/lilac/internal/verify"
)

// A Verdict says whether a claim is true.
type Verdict int

// The verdicts.
const (
	Unknown Verdict = iota // neither proved nor refuted
	Proved                 // the kernel accepted a derivation of it, for all parameters
	Refuted                // it has a counterexample
)

// String gives "unknown", "proved" or "refuted".
func (v Verdict) String() string {
	switch v {
	case Proved:
		return "proved"
	case Refuted:
		return "refuted"
	}
	return "unknown"
}

// A Result is a verdict and the grounds for it.
type Result struct {
	Verdict        Verdict
	Rules          []string        // if Proved, the kernel rules that the derivation uses
	Counterexample *Counterexample // if Refuted
	Reason         string          // if Unknown, lines that say what remained to show and what may help
}

func resultOf(r verify.Result) Result {
	switch r.Verdict {
	case verify.Proved:
		return Result{Verdict: Proved, Rules: slices.Clone(r.Rules)}
	case verify.Refuted:
		example := &Counterexample{Message: r.Counterexample.Message}
		for _, p := range r.Counterexample.Parameters {
			example.Parameters = append(example.Parameters, Parameter{p.Name, p.Value})
		}
		return Result{Verdict: Refuted, Counterexample: example}
	}
	return Result{Reason: r.Reason}
}

// A Counterexample is an instance that meets a claim's `requires` and breaks the claim.
type Counterexample struct {
	Parameters []Parameter // the deterministic ones, in order
	Message    string      // lines that give the instance, and the numbers that should agree and do not
}

// A Parameter is a name with a value, in the language's syntax.
type Parameter struct {
	Name, Value string
}

// A ClaimKind says where a claim comes from.
type ClaimKind string

// The kinds of claim.
const (
	Ensures   ClaimKind = "ensures"
	Assert    ClaimKind = "assert"
	Invariant ClaimKind = "invariant"
	Requires  ClaimKind = "requires" // that of a program at a call, or of a lemma at a use
	Argument  ClaimKind = "argument" // that a draw's arguments are valid, or that a repeat can end
)

// A Claim is a statement in a file, with its result.
type Claim struct {
	Span  Span
	Owner string // the program or lemma that it is in
	Kind  ClaimKind
	Text  string
	Result
}

// String gives the claim's position, verdict and text, and then its counterexample or reason.
func (c Claim) String() string {
	text := fmt.Sprintf("%s: %s: %s %s", c.Span, c.Verdict, c.Kind, c.Text)
	switch {
	case c.Counterexample != nil:
		return text + "\n" + c.Counterexample.Message
	case c.Reason != "":
		return text + "\n" + c.Reason
	}
	return text
}

// A Report is the outcome of verifying one file.
type Report struct {
	Claims   []Claim      // in source order
	Warnings []Diagnostic // those that verifying found, such as a contradictory `requires`
}
