package lsp

type builtin struct{ signature, meaning string }

// builtins describes the names that need no declaration.
var builtins = map[string]builtin{
	"flip":        {"flip(p: real) -> bool", "True with probability `p`."},
	"flips":       {"flips(n: int, p: real) -> [n]bool", "Independent flips, each true with probability `p`."},
	"unif":        {"unif(a, b: real) -> real", "Uniform between `a` and `b`."},
	"randint":     {"randint(a, b: int) -> int", "Uniform on `a..b`, both ends included."},
	"categorical": {"categorical(w: [n]real) -> int", "A position in `w`, in proportion to its weight."},
	"permutation": {"permutation(n: int) -> [n]int", "Every order of `1..n` alike."},

	"abs":    {"abs(x)", "The absolute value."},
	"floor":  {"floor(x: real) -> int", "Rounds down."},
	"ceil":   {"ceil(x: real) -> int", "Rounds up."},
	"sqrt":   {"sqrt(x: real) -> real", "The square root; 0 where `x <= 0`."},
	"exp":    {"exp(x: real) -> real", "The exponential."},
	"log":    {"log(x: real) -> real", "The natural logarithm; 0 where `x <= 0`."},
	"ind":    {"ind(b: bool) -> int", "1 if `b` is true, and otherwise 0."},
	"fst":    {"fst(t)", "The first part of a tuple."},
	"snd":    {"snd(t)", "The second part of a tuple."},
	"min":    {"min(a, b), min(A)", "The least of two numbers, or of an array."},
	"max":    {"max(a, b), max(A)", "The greatest of two numbers, or of an array."},
	"sum":    {"sum(A)", "The sum of an array."},
	"prod":   {"prod(A)", "The product of an array."},
	"argmin": {"argmin(A) -> int", "The first position of the least element."},
	"argmax": {"argmax(A) -> int", "The first position of the greatest element."},
	"count":  {"count(A: [n]bool) -> int", "How many elements are true."},
	"all":    {"all(A: [n]bool) -> bool", "Whether every element is true."},
	"any":    {"any(A: [n]bool) -> bool", "Whether some element is true."},
	"parity": {"parity(A: [n]bool) -> bool", "Whether an odd number of elements are true."},
	"indep":  {"indep(A, B, …), indep(A, B | Z)", "Mutual independence, perhaps given `Z`."},

	"pi":  {"pi: real", "Half a turn, in radians."},
	"E":   {"E[X], E[X | b]", "The mean, perhaps given the event `b`."},
	"Pr":  {"Pr[a], Pr[a | b]", "The probability, perhaps given the event `b`."},
	"Var": {"Var[X]", "The variance."},
}
