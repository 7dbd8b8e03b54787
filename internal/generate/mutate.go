package generate

import (
	"math/rand/v2"
	"regexp"
	"strings"
)

var (
	short   = regexp.MustCompile(`^[A-Za-z]\d?'?$`) // a name that is most likely a variable
	comment = regexp.MustCompile(`(?s)//[^\n]*|/\*.*?\*/`)
	token   = regexp.MustCompile(`(?m)^[ \t]*requires .*$|[\pL_][\pL\d_']*|\d+|<-|->|-\*|\*\*|/\\|\\/|[<>=!]=|&&|\|\||[-+*/%<>&!]`)
)

// slips gives what a token may be mistaken for. An @ is the token itself.
var slips = map[string][]string{
	"<": {"<=", "!="}, "<=": {"<", "!=", ">="}, ">": {">=", "!="}, ">=": {">", "!=", ">= -1 +"}, "==": {"<=", "<", "!=", ">"}, "!=": {"==", "<"},
	"+": {"-", "*"}, "-": {"+"}, "*": {"+", "/"}, "/": {"*", "div"}, "%": {"div", "% -"}, "div": {"%"}, "!": {""},
	"&&": {"||", "xor"}, "||": {"&&", "xor"}, "xor": {"&"}, "&": {"xor"}, "**": {`/\`}, `/\`: {"**", `\/`}, `\/`: {`/\`},
	"sep": {"forall"}, "forall": {"sep", "exists"}, "exists": {"forall"}, "true": {"false"}, "false": {"true"},
	"min": {"max"}, "max": {"min"}, "argmin": {"argmax"}, "argmax": {"argmin"}, "all": {"any"}, "any": {"all"}, "sum": {"prod"},
	"parity": {"any"}, "floor": {"ceil"}, "E": {"Var"}, "Var": {"E"}, "0": {"1", "(-1)"}, "1": {"0", "2"},
}

// Mutant gives a source file with one small slip: a constant, an operator, a bound or a name is changed,
// or a `requires` is dropped. The result may have errors. Comments are dropped.
func Mutant(source string, seed uint64) string {
	rng := rand.New(rand.NewPCG(seed, 0xda942042e4dd58b5))
	source = comment.ReplaceAllString(source, "")
	places := token.FindAllStringIndex(source, -1)
	for range len(places) {
		i := rng.IntN(len(places))
		start, end := places[i][0], places[i][1]
		near := places[max(0, i-rng.IntN(24))]
		if choices := mistakes(source[start:end], source[near[0]:near[1]], rng); choices != nil {
			return source[:start] + strings.ReplaceAll(choices[rng.IntN(len(choices))], "@", source[start:end]) + source[end:]
		}
	}
	return source
}

// mistakes lists what may stand for a token, given another that is near it.
func mistakes(text, near string, rng *rand.Rand) []string {
	switch keyword, clause, _ := strings.Cut(strings.TrimSpace(text), " "); {
	case keyword == "requires":
		return []string{"", "requires " + Mutant(clause, rng.Uint64()), "requires " + Mutant(clause, rng.Uint64())}
	case slips[text] != nil:
		return slips[text]
	case '0' <= text[0] && text[0] <= '9', short.MatchString(text) && text[0] >= 'a':
		return []string{"(@ + 1)", "(@ - 1)"}
	case short.MatchString(text) && short.MatchString(near) && near != text:
		return []string{near}
	}
	return nil
}
