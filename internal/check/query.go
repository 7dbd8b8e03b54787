package check

import (
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/advice"
	"github.com/lilac-logic/lilac/internal/check/pass"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// Call reads a call of a program at constant arguments, such as `dice(3)`. An empty text means the
// file's only program, which must have no parameters. The call is nil if a diagnostic is an error.
func (c *Checked) Call(text string) (*unit.Call, []source.Diagnostic) {
	return ask(c, "--call", text, func(s *pass.State, f *source.File) *unit.Call {
		if strings.TrimSpace(f.Text) == "" {
			return c.onlyProgram(s)
		}
		x, found := syntax.ParseCall(f)
		if s.Add(found...); x == nil {
			return nil
		}
		call := c.scope.Call(s, x)
		if call == nil {
			return nil
		}
		return c.library.Call(s, call)
	})
}

func (c *Checked) onlyProgram(s *pass.State) *unit.Call {
	programs := slices.DeleteFunc(slices.Clone(c.Decls), func(d *unit.Decl) bool { return d.IsLemma() || d.Span.File != c.File })
	if len(programs) != 1 || len(programs[0].Params) > 0 {
		s.Refuse(advice.ChooseProgram(c.File, programs))
		return nil
	}
	return &unit.Call{Decl: programs[0], Span: programs[0].Span}
}

// Query reads a question about a call that came from [Checked.Call]. It may mention the program's results
// and parameters, and the file's defs and programs. The query is nil if a diagnostic is an error.
func (c *Checked) Query(call *unit.Call, text string) (*unit.Query, []source.Diagnostic) {
	return ask(c, "query", text, func(s *pass.State, f *source.File) *unit.Query {
		x, found := syntax.ParseFormula(f)
		if s.Add(found...); x == nil {
			return nil
		}
		declared := c.scope.Declared()
		program := declared[slices.IndexFunc(declared, func(d *typed.Decl) bool { return c.library.Decl(d) == call.Decl })]
		formula, params := c.scope.Query(s, program, x)
		if formula == nil {
			return nil
		}
		q := c.library.Query(s, program, call, formula, params)
		if c.asked != call {
			c.asked, c.yield = call, advice.YieldOf(call.Comp())
		}
		labels := advice.LabelCheck{Decl: call.Decl, Result: q.Result, Yield: c.yield, Severity: source.Error, Speller: &s.Speller}
		s.Report(labels.Misspelt(formula, q.Term)...)
		return q
	})
}

// ask reads a text from the command line. It gives nil if a diagnostic is an error.
func ask[T unit.Call | unit.Query](c *Checked, label, text string, read func(*pass.State, *source.File) *T) (result *T, found []source.Diagnostic) {
	c.mu.Lock()
	defer c.mu.Unlock()
	f, err := source.Decode(label, []byte(text))
	if err != nil {
		return nil, []source.Diagnostic{{Span: source.Whole(label), Message: err.Error()}}
	}
	found = pass.Run(source.Span{File: f, End: len(f.Text)}, func(s *pass.State) { result = read(s, f) })
	if source.HasErrors(found) {
		return nil, found
	}
	return result, found
}
