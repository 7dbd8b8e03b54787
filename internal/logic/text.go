package logic

import (
	"fmt"
	"strconv"
)

// String gives the start of the term's structure, as in "own(not(A))", for a failing test or a debugger.
// What users read comes from package notation.
func (t *Term) String() string { return string(t.appendTo(nil)) }

func (t *Term) appendTo(text []byte) []byte {
	const longest = 1000 // shared parts can make the whole text exponentially long
	switch t.op {
	case OpVar, OpProgram:
		return append(text, t.Name()...)
	case OpLiteral:
		return t.attr.Value.appendTo(text)
	case OpBound:
		return fmt.Appendf(text, "#%d", t.Index())
	case OpField:
		text = fmt.Appendf(text, "field%d(", t.Index())
	case OpSample:
		text = fmt.Appendf(text, "%s(", t.Dist())
	default:
		text = fmt.Appendf(text, "%s(", t.op)
	}
	for i, a := range t.args {
		if i > 0 {
			text = append(text, ", "...)
		}
		if len(text) > longest {
			return append(text, "…)"...)
		}
		text = a.appendTo(text)
	}
	return append(text, ')')
}

// String gives the value in the language's syntax, in full.
func (v Value) String() string { return string(v.appendTo(nil)) }

func (v Value) appendTo(text []byte) []byte {
	brackets := "[]"
	switch v.kind {
	case KindBool:
		return strconv.AppendBool(text, v.Bool())
	case KindReal:
		if v.big == nil {
			return strconv.AppendInt(text, v.n, 10)
		}
		return append(text, v.big.rat.RatString()...)
	case KindLabel:
		return strconv.AppendQuote(text, v.Label())
	case KindTuple:
		brackets = "()"
	}
	text = append(text, brackets[0])
	for i, item := range v.Items() {
		if i > 0 {
			text = append(text, ", "...)
		}
		text = item.appendTo(text)
	}
	return append(text, brackets[1])
}
