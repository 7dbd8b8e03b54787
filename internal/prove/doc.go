// Package prove searches for derivations. It is not trusted: all that it can do is apply the kernel's rules.
//
// A failed step gives the zero Theorem, and every rule refuses that as a premise, so a tactic is written as
// the derivation that it hopes for. Search is bounded by steps, and never depends on timing.
//
// # Words
//
// H is the hypothesis of the goal at hand, and a context is a theorem H ⊢ K that has all that is known so far.
// A source is a random variable with a known law, and a family is a list about whose elements a sep speaks.
// A view is one way to see the space as independent parts. A run executes a program forward, and leaves a view
// whose parts are sources and families.
//
// # Files
//
// Files that share a prefix share a subject, and the one with the bare name is where to start. The search is in
//
//	library, contracts  the entry points, and what the claims of a unit share
//	modes               how far to go by the user's annotations
//	solve               a new hypothesis: open it, draw on its hypotheses, prove the goal, or else take cases
//	prover, tactics     one goal: the table of what to try for each form
//	effort, stuck       giving up, and saying where
//	facts               contexts and their views
//	derive              applying rules
//	terms, simplify     looking into terms and rewriting them, which derives nothing
//
// The tactics are filed under the form of their goal:
//
//	connectives, exists  plain facts, connectives and quantifiers
//	own, equal, law      own X, X == Y and X ~ M
//	star, sep, given     independence, of a few parts, of a family, and under a condition
//	compare, integrable  comparisons of quantities, and that a mean exists
//	wp                   assertions after a program
//
// They rest on four larger methods:
//
//	run, loop  forward execution; loops by unrolling, invariants or closed forms
//	calculate  counting a finite core
//	mean       working out E[X]
//	mask       trading uniform sources for the values that they hide, as package masking proposes
package prove
