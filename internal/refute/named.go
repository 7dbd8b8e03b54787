package refute

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/judge"
	"github.com/lilac-logic/lilac/internal/logic"
)

// maxNamedSize bounds the goals in which names are sought, as each binder is opened.
const maxNamedSize = 5000

// named gives a witness with the goal's own `i - 1` where the value of a bound variable has made it `2 - 1`.
func named(w *judge.Witness, goal logic.Prop) *judge.Witness {
	if goal.Size() > maxNamedSize {
		return w
	}
	n := namer{scope: w.Scope, serial: goal.Serial(), values: map[*logic.Term]*logic.Term{}, written: map[*logic.Term]*logic.Term{}}
	if len(w.Scope) > 0 {
		n.search(goal)
	}
	out := *w
	out.Prop, out.Sides, out.Quantities = logic.Replace(w.Prop, n.written), n.entries(w.Sides), n.entries(w.Quantities)
	if w.Event != nil {
		out.Event = logic.Replace(w.Event, n.written)
	}
	out.Cases = slices.Clone(w.Cases)
	for i, c := range w.Cases {
		out.Cases[i] = named(c, goal)
	}
	return &out
}

// A namer finds the arithmetic in a goal that the values of a scope turn into arithmetic on constants.
type namer struct {
	scope   []judge.Binding
	serial  int
	values  map[*logic.Term]*logic.Term // of the variables of the binders that have been opened
	written map[*logic.Term]*logic.Term // from the key of what an expression becomes, to the expression
}

func (n *namer) search(p logic.Prop) {
	for _, part := range p.Args() {
		if part.Type() != logic.PropType {
			logic.Walk(part, n.note)
		} else if part.Loose() {
			n.search(p.Open(n.variables(p)...))
		} else {
			n.search(part)
		}
	}
}

// variables gives those of a binder. A quantifier's has the value that the scope gives last to its name.
func (n *namer) variables(binder logic.Prop) (vars []*logic.Term) {
	if binder.Op() == logic.OpWp {
		for _, step := range logic.Steps(binder.Arg(0)) {
			n.serial++
			vars = append(vars, logic.Var(step.Hint(0), n.serial, step.Arg(1).Type().Elem(), true))
		}
		return vars
	}
	n.serial++
	x := binder.Fresh(n.serial)
	for _, b := range n.scope {
		if b.Name != x.Name() || binder.Op() == logic.OpPin {
			continue
		}
		if delete(n.values, x); b.Value.Type() == x.Type() && b.Value.Closed() {
			n.values[x] = b.Value
		}
	}
	return []*logic.Term{x}
}

func (n *namer) note(t *logic.Term) (descend bool) {
	if t.Loose() || t.Closed() || t.Stateful() || t.Random() || !t.Type().IsNumber() {
		return !t.Closed()
	}
	constant := logic.Substitute(t, n.values)
	if !constant.Closed() {
		return true
	}
	if value, err := logic.Reduce(constant); err == nil && text(value) != text(constant) && n.written[constant.Key()] == nil {
		n.written[constant.Key()] = t
	}
	return false
}

func (n *namer) entries(list []judge.Entry) []judge.Entry {
	list = slices.Clone(list)
	for i := range list {
		list[i].Term = logic.Replace(list[i].Term, n.written)
	}
	return list
}
