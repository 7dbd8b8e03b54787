package notation

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/lilac-logic/lilac/internal/logic"
)

// builtinName gives the built-in name that a variable must not hide where t is written.
func builtinName(t *logic.Term) string {
	switch t.Op() {
	case logic.OpSample:
		return t.Dist().String()
	case logic.OpExpect:
		if x := t.Arg(0); x.Op() == logic.OpToReal && x.Arg(0).Op() == logic.OpInd {
			return "Pr"
		}
		return "E"
	case logic.OpVariance:
		return "Var"
	}
	return functions[t.Op()]
}

// functions has the forms that are written as calls.
var functions = map[logic.Op]string{
	logic.OpAbs: "abs", logic.OpFloor: "floor", logic.OpCeil: "ceil", logic.OpSqrt: "sqrt", logic.OpExp: "exp", logic.OpLog: "log", logic.OpMin: "min",
	logic.OpMax: "max", logic.OpInd: "ind", logic.OpLen: "len", logic.OpUpdate: "update", logic.OpSum: "sum", logic.OpProd: "prod", logic.OpMinOf: "min",
	logic.OpMaxOf: "max", logic.OpArgmin: "argmin", logic.OpArgmax: "argmax", logic.OpCount: "count", logic.OpAll: "all", logic.OpAny: "any",
	logic.OpParity: "parity", logic.OpDraw: "draw",
}

var builtins = func() map[string]bool {
	names := wordSet("E Pr Var fst snd field real empty indep")
	for _, name := range functions {
		names[name] = true
	}
	for _, d := range logic.Dists() {
		names[d.String()] = true
	}
	return names
}()

var keywords = wordSet(`import def program lemma random requires ensures assert use ret if then else for in with
	invariant repeat until forall exists sep given wp own integrable box xor div true false while observe return
	_ 𝔼 surely pin`)

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

func isIdentifier(name string) bool {
	stem := strings.TrimRight(name, "'")
	for i, r := range stem {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r) && !unicode.IsMark(r) && (r < '₀' || r > '₉')) {
			return false
		}
	}
	return stem != "" && !keywords[name]
}

func quoteName(name string) string {
	if isIdentifier(name) {
		return name
	}
	var b strings.Builder
	for _, r := range name {
		if r == '`' || !unicode.IsPrint(r) {
			fmt.Fprintf(&b, `\u{%x}`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return "`" + b.String() + "`"
}
