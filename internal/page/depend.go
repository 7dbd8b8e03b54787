package page

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
	"github.com/lilac-logic/lilac/internal/typeset"
	"github.com/lilac-logic/lilac/internal/unit"
)

// The limits past which a program has no picture.
const (
	maxSources   = 32
	maxVariables = 40
	maxWork      = 1 << 16
)

// A sourceSet has a bit for each source.
type sourceSet uint64

// A graph says which sources of randomness a program's variables may depend on. A source is a random parameter,
// or a draw or a call in the text, with all that it yields in all rounds.
type graph struct {
	sources   []string
	inputs    sourceSet // those that are parameters, and so need not be independent
	variables []variable
}

type variable struct {
	name string
	on   sourceSet
}

// A taint is the sources of a value, and of each of its fields if those are known apart.
type taint struct {
	all    sourceSet
	fields []taint
}

func (t taint) field(i int) taint {
	if t.fields == nil {
		return t
	}
	return t.fields[i]
}

func (t taint) join(u taint) taint {
	both := taint{all: t.all | u.all}
	for i := range max(len(t.fields), len(u.fields)) {
		both.fields = append(both.fields, t.field(i).join(u.field(i)))
	}
	return both
}

func (t taint) equal(u taint) bool {
	return t.all == u.all && slices.EqualFunc(t.fields, u.fields, taint.equal)
}

// A tracer runs a body on taints in place of values.
type tracer struct {
	graph
	unit   *unit.Unit
	params map[*logic.Term]sourceSet
	sites  map[int]sourceSet
	stack  []taint // for the bound variables, the innermost last
	work   int
}

// dependencies gives nil for a lemma, and for a program that is too large to draw.
func dependencies(u *unit.Unit, d *unit.Decl) *graph {
	if d.IsLemma() || d.Body.Op() != logic.OpDo {
		return nil
	}
	t := tracer{unit: u, params: map[*logic.Term]sourceSet{}, sites: map[int]sourceSet{}}
	for _, p := range d.Params {
		if p.Var.Random() {
			t.params[p.Var] = t.source("input " + notation.Brief(p.Var))
			t.inputs |= t.params[p.Var]
		}
	}
	for _, step := range logic.Steps(d.Body.Arg(0)) {
		value := t.trace(step.Arg(1))
		t.stack = append(t.stack, value)
		if t.assign(step.Hint(0), value); t.tooLarge() {
			return nil
		}
	}
	result := t.trace(d.Body.Arg(1))
	for i, r := range d.Results {
		if len(d.Results) > 1 {
			t.assign(r.Var.Name(), result.field(i))
		} else {
			t.assign(r.Var.Name(), result)
		}
	}
	if t.variables = slices.DeleteFunc(t.variables, func(v variable) bool { return v.on == 0 }); t.tooLarge() || len(t.variables) == 0 {
		return nil
	}
	return &t.graph
}

func (t *tracer) tooLarge() bool {
	return t.work > maxWork || len(t.sources) > maxSources || len(t.variables) > maxVariables
}

func (t *tracer) source(label string) sourceSet {
	t.sources = append(t.sources, label)
	return 1 << (len(t.sources) - 1)
}

// assign keeps the latest value of each variable in a pattern.
func (t *tracer) assign(pattern string, value taint) {
	parts := notation.SplitPattern(pattern)
	if parts != nil && (value.fields == nil || len(value.fields) == len(parts)) {
		for i, part := range parts {
			t.assign(part, value.field(i))
		}
	} else if i := slices.IndexFunc(t.variables, func(v variable) bool { return v.name == pattern }); i >= 0 {
		t.variables[i].on = value.all
	} else if pattern != "_" && !strings.HasSuffix(pattern, "]") && value.all != 0 {
		t.variables = append(t.variables, variable{pattern, value.all})
	}
}

func (t *tracer) under(m *logic.Term, bound ...taint) taint {
	outer := len(t.stack)
	t.stack = append(t.stack, bound...)
	defer func() { t.stack = t.stack[:outer] }()
	return t.trace(m)
}

func (t *tracer) trace(e *logic.Term) (value taint) {
	if t.work++; t.tooLarge() {
		return taint{}
	}
	switch a := e.Args(); e.Op() {
	case logic.OpVar:
		return taint{all: t.params[e]}
	case logic.OpBound:
		return t.stack[len(t.stack)-1-e.Index()]
	case logic.OpMark, logic.OpProgram:
		return taint{}
	case logic.OpRet:
		return t.trace(a[0])
	case logic.OpField:
		return t.trace(a[0]).field(e.Index())
	case logic.OpTuple:
		for _, field := range a {
			f := t.trace(field)
			value = taint{value.all | f.all, append(value.fields, f)}
		}
		return value
	case logic.OpIf, logic.OpCond:
		return t.trace(a[1]).join(t.trace(a[2])).join(taint{all: t.trace(a[0]).all})
	case logic.OpDo:
		outer := len(t.stack)
		defer func() { t.stack = t.stack[:outer] }()
		for _, step := range logic.Steps(a[0]) {
			t.stack = append(t.stack, t.trace(step.Arg(1)))
		}
		return t.trace(a[1])
	case logic.OpFor:
		return t.loop(e)
	}
	// Anything else mixes its parts. So does a repeat, whose condition ties the variables of its round together.
	for i, part := range e.Args() {
		value.all |= t.under(part, slices.Repeat([]taint{{all: value.all}}, e.Binds(i))...).all
	}
	if e.Op() == logic.OpSample || e.Op() == logic.OpCall {
		value.all |= t.sourceAt(e.Site())
	}
	return value
}

func (t *tracer) sourceAt(site int) sourceSet {
	if t.sites[site] == 0 {
		at := t.unit.Sites[site].Span
		label := "a draw"
		if at.File != nil {
			label = strconv.Itoa(at.Line()) + ": " + typeset.OneLine(at.Text())
		}
		t.sites[site] = t.source(label)
	}
	return t.sites[site]
}

// loop runs rounds until the state's taint stops growing.
func (t *tracer) loop(m logic.Comp) taint {
	index := taint{all: t.trace(m.Arg(0)).all | t.trace(m.Arg(1)).all}
	state := t.trace(m.Arg(2)).join(index)
	for {
		next := state.join(t.under(m.Arg(3), index, state))
		if next.equal(state) {
			return state
		}
		state = next
	}
}
