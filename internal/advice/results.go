package advice

import (
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// Unassigned says why a result has no value at the end of the body.
func (s *Scope) Unassigned(r *typed.Variable) *source.Diagnostic {
	if s.lost[r.Name] {
		return nil
	}
	if _, wasLocal := s.ended[r.Name]; wasLocal {
		return say(r.Span, "the result %s is not assigned on every path; assign it first, or in both branches of the `if`", phrase.Quote(r.Name))
	}
	var locals []string
	for name, v := range s.Variables {
		if _, isResult := s.Results[name]; v.Role == typed.RoleLocal && !isResult {
			locals = append(locals, name)
		}
	}
	if guess := s.Speller.Closest(r.Name, locals); guess != "" {
		return say(r.Span, "the result %s is never assigned; is %s meant to be it?", phrase.Quote(r.Name), phrase.Quote(guess))
	}
	return say(r.Span, "the result %s is never assigned; assign it, or end the block with `ret`", phrase.Quote(r.Name))
}

// Overridden warns, at the end of a body with a value, if that may differ from a result variable that it has assigned.
func (s *Scope) Overridden(d *typed.Decl) []source.Diagnostic {
	for i, r := range d.Results {
		if s.Variables[r.Name] == nil {
			continue
		}
		if other := overriding(d.Syntax.Body, r.Name, i, len(d.Results)); other != nil {
			return []source.Diagnostic{{Severity: source.Warning, Span: other.Span().FirstLine(),
				Message: "this value is the program's result, and overrides what was assigned to " + phrase.Quote(r.Name)}}
		}
	}
	return nil
}

// overriding finds a last computation that does not plainly give the name as result number i of n.
func overriding(s syntax.Stmt, name string, i, n int) syntax.Stmt {
	switch s := s.(type) {
	case *syntax.Block:
		if len(s.Stmts) == 0 {
			return nil
		}
		return overriding(s.Stmts[len(s.Stmts)-1], name, i, n)
	case *syntax.If:
		for _, b := range s.Blocks() {
			if other := overriding(b, name, i, n); other != nil {
				return other
			}
		}
		return nil
	case *syntax.Ret:
		value := syntax.Unparen(s.Value)
		if tuple, ok := value.(*syntax.Tuple); ok && len(tuple.Elems) == n {
			value = syntax.Unparen(tuple.Elems[i])
		}
		if v, ok := value.(*syntax.Name); ok && v.Text == name {
			return nil
		}
	}
	return s
}
