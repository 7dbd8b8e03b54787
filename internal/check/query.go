package check

import (
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// ask runs work on a text from the command line, and gives its diagnostics.
func (c *Checked) ask(label, text string, work func(*checker, *source.File)) []source.Diagnostic {
	c.mu.Lock()
	defer c.mu.Unlock()
	f, err := source.Decode(label, []byte(text))
	if err != nil {
		return []source.Diagnostic{{Span: source.Whole(label), Message: err.Error()}}
	}
	k := newChecker(c.entities)
	k.at = source.Span{File: f, End: len(f.Text)}
	k.guard(func() { work(k, f) })
	return k.sorted()
}

// Call reads a call of a program at constant arguments, such as `dice(3)`. An empty text means the
// file's only program, which must have no parameters. The call is nil if a diagnostic is an error.
func (c *Checked) Call(text string) (*unit.Call, []source.Diagnostic) {
	var result *unit.Call
	diagnostics := c.ask("--call", text, func(k *checker, f *source.File) {
		if strings.TrimSpace(f.Text) == "" {
			result = c.onlyProgram(k)
			return
		}
		var x *syntax.Call
		if x, k.diagnostics = syntax.ParseCall(f); x != nil {
			result = c.call(k, x)
		}
	})
	if source.HasErrors(diagnostics) {
		return nil, diagnostics
	}
	return result, diagnostics
}

func (c *Checked) onlyProgram(k *checker) *unit.Call {
	programs := slices.DeleteFunc(slices.Clone(c.Decls), func(d *unit.Decl) bool { return d.IsLemma() || d.Span.File != c.File })
	switch {
	case len(programs) == 0:
		k.errorf(source.Span{File: c.File}, "this file has no program")
	case len(programs) > 1:
		const most = 8
		var names []string
		for _, d := range programs[:min(len(programs), most)] {
			names = append(names, phrase.Brief(d.Name))
		}
		if len(programs) > most {
			names = append(names, "…")
		}
		k.errorf(programs[0].Span, "this file has %d programs (%s); choose one, as in --call '%s'", len(programs), strings.Join(names, ", "), usage(programs[0]))
	case len(programs[0].Params) > 0:
		k.errorf(programs[0].Span, "%s has parameters; give their values with --call '%s'", phrase.Quote(programs[0].Name), usage(programs[0]))
	default:
		return &unit.Call{Decl: programs[0], Span: programs[0].Span}
	}
	return nil
}

func usage(d *unit.Decl) string {
	return phrase.Brief(syntax.QuoteName(d.Name) + tupleName(len(d.Params), func(i int) string { return d.Params[i].Var.Name() }))
}

func (c *Checked) call(k *checker, x *syntax.Call) *unit.Call {
	t := k.newTyper(c.root)
	switch found := t.visible(x.Fun.Text); {
	case len(found) == 0:
		t.unknownCallee(x.Fun, "program", syntax.KwProgram, nil)
		return nil
	case found[0].Kind != syntax.KwProgram:
		t.errorf(x.Fun.Span(), "%s is a %s, and only a program can be called", phrase.Quote(x.Fun.Text), found[0].Kind)
		return nil
	}
	typed := t.call(x)
	if t.finish(); t.failed {
		return nil
	}
	run, l := typed.(*call), k.newLowerer()
	args, by := l.arguments(run.args, run.callee.lowered.Params, run.callee)
	l.doubtfulLengths(run, by)
	for i, a := range args {
		var err error
		if args[i], err = logic.Reduce(a); err != nil {
			k.stop(run.args[i].span, "%s", err)
		}
	}
	return &unit.Call{Decl: run.callee.lowered, Span: x.Span(), Args: args}
}

// Query reads a question about a call that came from [Checked.Call]. It may mention the program's results
// and parameters, and the file's defs and programs. The query is nil if a diagnostic is an error.
func (c *Checked) Query(call *unit.Call, text string) (*unit.Query, []source.Diagnostic) {
	var result *unit.Query
	diagnostics := c.ask("query", text, func(k *checker, f *source.File) {
		var x syntax.Expr
		if x, k.diagnostics = syntax.ParseFormula(f); x != nil {
			result = c.query(k, call, x)
		}
	})
	if source.HasErrors(diagnostics) {
		return nil, diagnostics
	}
	return result, diagnostics
}

func (c *Checked) query(k *checker, call *unit.Call, x syntax.Expr) *unit.Query {
	named := c.entities[call.Decl.Name]
	program := named[slices.IndexFunc(named, func(e *entity) bool { return e.lowered == call.Decl })]
	t, l := k.newTyper(c.root), k.newLowerer()
	by := map[*logic.Term]*logic.Term{}
	for i, p := range call.Decl.Params {
		by[p.Var] = call.Args[i]
	}
	for i, p := range program.params {
		fixed := &variable{name: p.name, role: roleParameter, typ: p.typ}
		t.names[p.name], l.values[fixed] = fixed, value{call.Args[i], l.shapeAt(call.Decl.Params[i].Shape, by)}
	}
	for _, r := range program.results {
		t.names[r.name] = r
	}
	t.offered = program.results
	e := t.expr(x)
	if t.finish(); t.failed {
		return nil
	}
	q := &unit.Query{Span: x.Span(), Result: l.fresh(resultName(call.Decl), program.yields.lower(), true)}
	l.bindResults(program, value{q.Result, l.shapeAt(resultShape(call.Decl.Results), by)})
	if e.typ.kind == kindAssertion || e.typ.kind == kindBool && e.quantity {
		q.Term = l.prop(e)
	} else {
		q.Term = l.own(e).term
	}
	labelCheck{k, call.Decl, q.Result, newFlow()}.checkLabels(e, q.Term, func() *labelSet { return c.labelsOf(call) }, source.Error)
	return q
}

// labelsOf gives the labels that a call can yield, which its queries share.
func (c *Checked) labelsOf(call *unit.Call) *labelSet {
	if c.labelled != call {
		c.labelled, c.labels = call, newFlow().of(call.Comp())
	}
	return c.labels
}
