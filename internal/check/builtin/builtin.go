// Package builtin is the table of the names that need no declaration. Typing, messages and editors all read it.
// A variable or a declaration hides the built-in of its name.
package builtin

import (
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A Builtin is a function, a distribution, a quantity, a constant or an assertion.
type Builtin struct {
	Name      string // the word that the signature starts with
	Signature string
	Meaning   string // a sentence, in Markdown
	Kind      Kind
	Op        logic.Op

	// These say how a function is typed.
	Rule         Rule
	Takes, Gives *typed.Type
	Field        int
	OfTwo        logic.Op // the operation on two numbers, for the rule Extreme

	Dist logic.Dist
	// Needs words what a distribution needs of its arguments. Several stand for the conjuncts of [logic.Dist.Valid].
	Needs []Need
}

// A Kind says where a built-in may stand.
type Kind uint8

// The kinds of built-in.
const (
	Function     Kind = iota // f(x), in an expression
	Distribution             // d(x), after `<-` or `~`
	Quantity                 // Q[x], in a comparison
	Constant
	Independence
)

// A Rule is a way to type a function's arguments and its result.
type Rule uint8

// The rules.
const (
	Fixed      Rule = iota // from Takes to Gives
	Numeric                // from a number to its own type
	Fold                   // from an array of numbers to Gives, or else to the type of its elements
	Extreme                // as Fold, or from several numbers by OfTwo
	Projection             // from a tuple to its Field
)

// A Need is a condition on a distribution's arguments.
type Need struct {
	Formula string // with $1 and $2 for the arguments
	Words   string
}

const probability = "a probability from 0 to 1"

var length = Need{"$1 >= 0", "a length that is not negative"}

// All lists the built-ins.
var All = []*Builtin{
	{Signature: "Pr[a], Pr[a | b]", Meaning: "The probability, perhaps given the event `b`.", Kind: Quantity, Op: logic.OpExpect, Takes: typed.Bool},
	{Signature: "E[X], E[X | b]", Meaning: "The mean, perhaps given the event `b`.", Kind: Quantity, Op: logic.OpExpect, Takes: typed.Real},
	{Signature: "Var[X]", Meaning: "The variance.", Kind: Quantity, Op: logic.OpVariance, Takes: typed.Real},
	{Signature: "indep(A, B, …), indep(A, B | Z)", Meaning: "Mutual independence, perhaps given `Z`.", Kind: Independence},

	{Signature: "abs(x)", Meaning: "The absolute value.", Op: logic.OpAbs, Rule: Numeric},
	{Signature: "floor(x: real) -> int", Meaning: "Rounds down.", Op: logic.OpFloor, Takes: typed.Real, Gives: typed.Int},
	{Signature: "ceil(x: real) -> int", Meaning: "Rounds up.", Op: logic.OpCeil, Takes: typed.Real, Gives: typed.Int},
	{Signature: "sqrt(x: real) -> real", Meaning: "The square root; 0 where `x <= 0`.", Op: logic.OpSqrt, Takes: typed.Real, Gives: typed.Real},
	{Signature: "exp(x: real) -> real", Meaning: "The exponential.", Op: logic.OpExp, Takes: typed.Real, Gives: typed.Real},
	{Signature: "log(x: real) -> real", Meaning: "The natural logarithm; 0 where `x <= 0`.", Op: logic.OpLog, Takes: typed.Real, Gives: typed.Real},
	{Signature: "ind(b: bool) -> int", Meaning: "1 if `b` is true, and otherwise 0.", Op: logic.OpInd, Takes: typed.Bool, Gives: typed.Int},
	{Signature: "fst(t)", Meaning: "The first part of a tuple.", Rule: Projection, Field: 0},
	{Signature: "snd(t)", Meaning: "The second part of a tuple.", Rule: Projection, Field: 1},
	{Signature: "min(a, b), min(A)", Meaning: "The least of two numbers, or of an array.", Op: logic.OpMinOf, Rule: Extreme, OfTwo: logic.OpMin},
	{Signature: "max(a, b), max(A)", Meaning: "The greatest of two numbers, or of an array.", Op: logic.OpMaxOf, Rule: Extreme, OfTwo: logic.OpMax},
	{Signature: "sum(A)", Meaning: "The sum of an array.", Op: logic.OpSum, Rule: Fold},
	{Signature: "prod(A)", Meaning: "The product of an array.", Op: logic.OpProd, Rule: Fold},
	{Signature: "argmin(A) -> int", Meaning: "The first position of the least element.", Op: logic.OpArgmin, Rule: Fold, Gives: typed.Int},
	{Signature: "argmax(A) -> int", Meaning: "The first position of the greatest element.", Op: logic.OpArgmax, Rule: Fold, Gives: typed.Int},
	{Signature: "count(A: [n]bool) -> int", Meaning: "How many elements are true.", Op: logic.OpCount, Takes: typed.Bools, Gives: typed.Int},
	{Signature: "all(A: [n]bool) -> bool", Meaning: "Whether every element is true.", Op: logic.OpAll, Takes: typed.Bools, Gives: typed.Bool},
	{Signature: "any(A: [n]bool) -> bool", Meaning: "Whether some element is true.", Op: logic.OpAny, Takes: typed.Bools, Gives: typed.Bool},
	{Signature: "parity(A: [n]bool) -> bool", Meaning: "Whether an odd number of elements are true.", Op: logic.OpParity, Takes: typed.Bools, Gives: typed.Bool},

	{Signature: "flip(p: real) -> bool", Meaning: "True with probability `p`.",
		Kind: Distribution, Dist: logic.Flip, Needs: []Need{{"0 <= $1 <= 1", probability}}},
	{Signature: "flips(n: int, p: real) -> [n]bool", Meaning: "Independent flips, each true with probability `p`.",
		Kind: Distribution, Dist: logic.Flips, Needs: []Need{length, {"0 <= $2 <= 1", probability}}},
	{Signature: "unif(a, b: real) -> real", Meaning: "Uniform between `a` and `b`.",
		Kind: Distribution, Dist: logic.Unif, Needs: []Need{{"$1 < $2", "a lower end that is less than its upper end"}}},
	{Signature: "randint(a, b: int) -> int", Meaning: "Uniform on `a..b`, both ends included.",
		Kind: Distribution, Dist: logic.Randint, Needs: []Need{{"$1 <= $2", "a lower end that is at most its upper end"}}},
	{Signature: "categorical(w: [n]real) -> int", Meaning: "A position in `w`, in proportion to its weight.",
		Kind: Distribution, Dist: logic.Categorical, Needs: []Need{{"min($1) >= 0", "weights that are not negative"}, {"max($1) > 0", "a positive weight"}}},
	{Signature: "permutation(n: int) -> [n]int", Meaning: "Every order of `1..n` alike.",
		Kind: Distribution, Dist: logic.Permutation, Needs: []Need{length}},

	{Signature: "pi: real", Meaning: "Half a turn, in radians.", Kind: Constant, Op: logic.OpPi, Gives: typed.Real},
}

var byName = map[string]*Builtin{}

func init() {
	for _, b := range All {
		b.Name = b.Signature[:strings.IndexAny(b.Signature, "([:")]
		byName[b.Name] = b
	}
}

// Named gives the built-in with a name, or nil.
func Named(name string) *Builtin { return byName[name] }

// Is reports whether b is a built-in, and of the given kind.
func (b *Builtin) Is(kind Kind) bool { return b != nil && b.Kind == kind }

// Names lists those of some kinds, in the order of the table.
func Names(kinds ...Kind) (names []string) {
	for _, b := range All {
		if slices.Contains(kinds, b.Kind) {
			names = append(names, b.Name)
		}
	}
	return names
}

// Types has the types that are written as one word.
var Types = map[string]*typed.Type{"bool": typed.Bool, "int": typed.Int, "real": typed.Real, "label": typed.Label}
