package advice

import (
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// Culprit gives the first `ret`, call or loop from which a computation has its value.
func Culprit(s syntax.Stmt) syntax.Stmt {
	switch s := s.(type) {
	case *syntax.Block:
		return Culprit(s.Stmts[len(s.Stmts)-1])
	case *syntax.If:
		for _, b := range s.Blocks() {
			if syntax.HasValue(b) {
				return Culprit(b)
			}
		}
	}
	return s
}

// Unused is the error for a computation whose value goes nowhere.
func Unused(s syntax.Stmt) *source.Diagnostic {
	switch s := Culprit(s).(type) {
	case *syntax.For:
		return say(s.Span().FirstLine(), "the value of this loop goes nowhere; bind it, as in `%s <- for …`", phrase.Brief(s.With.Target.Span().Text()))
	case *syntax.Call:
		return say(s.Span(), "the value of %s goes nowhere; bind it with `X <- …`, or drop it with `_ <- …`", quote(s.Span()))
	default:
		return say(s.Span().FirstLine(),
			"the value of this `ret` goes nowhere: `ret` is not an early exit, and gives only the value of a block that is bound or comes last")
	}
}

// NoValue is the error for a computation without a value, where one is needed.
func NoValue(x syntax.Comp) *source.Diagnostic {
	hint := "end it with `ret`"
	if _, isLoop := x.(*syntax.For); isLoop {
		hint = "give it an accumulator, as in `for i in 1..n with S = 0`"
	}
	return say(x.Span().FirstLine(), "this has no value, and one is needed here; %s", hint)
}
