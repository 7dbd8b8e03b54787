// Package unit is what the checker makes of a source file: declarations lowered to the logic, and the
// claims about them. Nothing after the checker looks at syntax.
//
// # Lowering
//
// Each assignment binds a new variable, with the user's name and the class that the checker inferred,
// as one step of a [logic.Block]. A tuple pattern binds one variable, named as the pattern is written,
// and its names stand for fields of it. An `if` or `for` that assigns outer variables yields the tuple
// of them, and later steps bind each afresh, so that each has its own class. Serial numbers are distinct
// within a declaration and start at 0 with its parameters. Conversions to real are explicit. Defs are
// expanded. Terms are otherwise left as written, not reduced.
//
// The logic's arrays have no lengths. A variable of type [n]T that a signature or a quantifier binds comes
// with its [Shape], as a conjunct of Pre, the premise of a forall, or a conjunct of an exists. A read out of
// range of an array of arrays is guarded, so that it gives a default of the right shape.
//
// In an assertion:
//
//	a deterministic bool           Fact(b)
//	X == Y, one of them random     Equal(X, Y)
//	any other random bool          Almost(b)
//	a comparison with quantities   Compare(b), after && and || over such comparisons become Conj and Disj
//	Pr[a | c], E[X | c], Var[X]    OpExpect(Indicator(a), c), OpExpect(X, c), OpVariance(X); c is true if absent
//	X ~ d(args)                    Conj(Fact(d.Valid(args)), Law(X, Sample(d, args))), less the needs that constants meet
//	X ~ p(args)                    Conj(p's Pre at args, Law(X, Call(p, args))), less the first if p has no Pre
//	if c then P else Q             Conj(Implies(Fact(c), P), Implies(Fact(!c), Q)), for a deterministic c
//	indep(A, B | Y, Z)             Given(z, Tuple(Y, Z), Star(Own(A), Own(B)))
//
// A chain of one connective is one term with many arguments.
//
// # Goals
//
// A claim is the entailment Pre ⊢ Goal, with the parameters free. For a lemma, the goal is the
// assertion. For a program's `ensures`, it is Wp(results, Body, assertion). For an assertion P at some
// place in the body, it wraps P in the way that leads there, from the outside in:
//
//	the earlier steps of a block     block.Wp(…)
//	a deterministic branch on c      Implies(Fact(c), …), or !c
//	a random branch on c             nothing here, but c or !c joins the path
//	a loop                           AllIn(i, lo, hi, Wp(x, the loop over lo..i-1, …))
//	a repeat                         nothing: its block runs once
//
// If the path is not empty, P becomes Given(c, And(path), Implies(Fact(c), P)) at the innermost place.
// An invariant is P at the head of a loop whose AllIn runs to max(lo, hi+1). A distribution's argument
// and a hazard are Almost(!path || ok), or Fact(ok) if all is deterministic. The argument of a repeat,
// after one round, is Given(outer, (path, the random outer variables that it reads), path -> Pr[c] > 0),
// less whatever is empty.
package unit

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
)

// A Unit is a file without errors, and all that it imports.
type Unit struct {
	File *source.File
	// Decls has the programs and lemmas of every file. Those of File are in source order.
	Decls []*Decl
	// Sites is indexed by [logic.Term.Site]. Entry 0 is unused.
	Sites []Site
}

// A Decl is a program or a lemma.
type Decl struct {
	Name    string
	Span    source.Span // of the name
	Params  []Param
	Results []Param // none for a lemma
	// Pre is the conjunction of the parameters' shapes, of the lengths in the signature being at least 0,
	// and of the `requires`. Parts that constants make true are left out.
	Pre logic.Prop
	// Body has the parameters free. It yields the one result, or the tuple of several. A lemma's
	// has only marks, and yields ().
	Body logic.Comp
	// Program is Body with the parameters bound, as calls hold it. It is nil for a lemma.
	Program *logic.Term
	// Claims are in source order.
	Claims []*Claim
	// Hazards are the reads, writes and operations in the body that may be outside their domain. They are
	// not reported as claims, but one that is refuted becomes a warning with its Text as the message.
	Hazards []*Claim
	// Points are the start of the body and the place after each statement, in the order of their spans' ends.
	Points []Point
	// Requires covers the first `requires` clause, if there is one.
	Requires source.Span
}

// IsLemma tells a lemma from a program.
func (d *Decl) IsLemma() bool { return d.Program == nil }

// A Param is a parameter or a result.
type Param struct {
	Var   *logic.Term
	Shape Shape
}

// A Kind says where a claim comes from.
type Kind uint8

// The kinds of claim.
const (
	Ensures Kind = iota
	Assert
	Invariant
	Requires // a callee's or a used lemma's Pre, at a use; none if it has no `requires` and its lengths are surely valid
	Argument // the needs of a distribution that constants do not settle, and every repeat's
	Hazard
)

func (k Kind) String() string {
	return [...]string{"ensures", "assert", "invariant", "requires", "argument", "hazard"}[k]
}

// A Claim is something that gets a verdict.
type Claim struct {
	Owner *Decl
	Kind  Kind
	Span  source.Span // from the keyword to the end of the formula, or the call
	Text  string      // the formula as written, or what the call needs
	Note  string      // for a draw, a sentence that says in words what it needs
	// Goal builds the claim's conclusion. It may be called from several goroutines at once.
	Goal func() logic.Prop
}

// A Site is the place in the source of an OpSample, OpRepeat, OpCall, OpFor or OpMark; of the OpDo
// of a block; or of an OpThen. The steps that one statement becomes share its site.
type Site struct {
	Span source.Span
	// Claims are the assertion of an `assert`, the invariants of a loop, or the Requires or Argument
	// claim of a `use`, a call or a draw.
	Claims []*Claim
	// Callee is the program that is called or the lemma that is used. The watch of a `use` is the
	// tuple of its arguments.
	Callee *Decl
	// Props are what an `assert` or each invariant says, in step with Claims. Their free variables are
	// Vars, whose values at the site are the fields of the term's watch.
	Props []logic.Prop
	Vars  []*logic.Term
}
