package explain

import (
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
)

// Text writes a term with its quotients of literals as fractions, as people write them.
func Text(t *logic.Term) string {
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

// Series joins phrases as in "a, b and c".
func Series(phrases []string) string {
	if last := len(phrases) - 1; last > 0 {
		return strings.Join(phrases[:last], ", ") + " and " + phrases[last]
	}
	return strings.Join(phrases, "")
}
