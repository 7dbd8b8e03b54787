package refute

import (
	"fmt"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

// maxCells is how many cells the inputs may be split into.
const maxCells = 128

// A setting is the claim at chosen values of its deterministic parameters. Each random input is split
// into scalar cells, so that a premise about one element is one about a variable.
type setting struct {
	*search
	vars   []*logic.Term // the deterministic parameters
	values []logic.Value
	inputs []*logic.Term
	forms  []*logic.Term // each input, built from its cells
	cells  []*logic.Term
	shapes []unit.Shape // in step with cells
	// place gives, for a form or a part of one, how the user writes it.
	place   map[*logic.Term]*logic.Term
	premise logic.Prop // over the cells, and reduced
	seen    map[uint64]bool
	// large says that the conclusion has too many paths to be screened by enumeration.
	large bool
	// counted says that it is among those in which an instance held.
	counted bool
}

func (s *search) newSetting(vars []*logic.Term, values []logic.Value) *setting {
	st := &setting{search: s, vars: vars, values: values, place: map[*logic.Term]*logic.Term{}, seen: map[uint64]bool{}}
	by := map[*logic.Term]*logic.Term{}
	s.left -= 32 * termCost
	for _, p := range s.params {
		if !p.Var.Random() {
			continue
		}
		sample, ok := st.blank(p.Var.Type(), p.Shape)
		if !ok {
			return nil
		}
		form := st.split(p.Var, p.Shape, sample)
		st.inputs, st.forms, by[p.Var] = append(st.inputs, p.Var), append(st.forms, form), form
	}
	st.premise = logic.True()
	if len(st.cells) > 0 {
		for i, x := range vars {
			by[x] = logic.Const(values[i], x.Type())
		}
		s.left -= termCost * s.preSize * (1 + len(st.cells)/4)
		st.premise = s.reduced(logic.Substitute(s.pre, by))
	}
	return st
}

func (s *search) fresh(name string, typ *logic.Type, random bool) *logic.Term {
	s.serial++
	return logic.Var(name, s.serial, typ, random)
}

// split gives the form of a part of an input, of which sample is a value. A part for whose
// scalars there is no room is one cell.
func (st *setting) split(place *logic.Term, shape unit.Shape, sample logic.Value) (form *logic.Term) {
	typ := place.Type()
	if typ.Kind() < logic.KindList || len(st.cells)+size(sample) > maxCells {
		if form = place; place.Op() != logic.OpVar {
			form = st.fresh(fmt.Sprint("Cell", len(st.cells)), typ, true)
		}
		st.cells, st.shapes = append(st.cells, form), append(st.shapes, shape)
	} else if parts := make([]*logic.Term, len(sample.Items())); typ.IsTuple() {
		for i, item := range sample.Items() {
			parts[i] = st.split(logic.Field(place, i), partOf(shape, i), item)
		}
		form = logic.Tuple(parts...)
	} else {
		for i, item := range sample.Items() {
			parts[i] = st.split(logic.App(logic.OpIndex, place, logic.Int(int64(i+1))), partOf(shape, 0), item)
		}
		form = logic.Array(typ.Elem(), parts...)
	}
	st.left -= termCost
	st.place[form] = place
	return form
}

// blank gives some value of a shape, unless it has no valid length or is too large.
func (st *setting) blank(typ *logic.Type, shape unit.Shape) (logic.Value, bool) {
	switch typ.Kind() {
	case logic.KindList:
		n, ok := st.length(shape, st.vars, st.values)
		if !ok {
			return logic.Value{}, false
		}
		element, ok := st.blank(typ.Elem(), partOf(shape, 0))
		ok = ok && st.fits(n*size(element))
		return logic.ListValue(slices.Repeat([]logic.Value{element}, n)), ok
	case logic.KindTuple:
		items, total := make([]logic.Value, len(typ.Fields())), 0
		for i, field := range typ.Fields() {
			var ok bool
			if items[i], ok = st.blank(field, partOf(shape, i)); !ok || !st.fits(total+size(items[i])) {
				return logic.Value{}, false
			}
			total += size(items[i])
		}
		return logic.TupleValue(items), true
	}
	return logic.Default(typ), true
}

// cellsOf gives the numbers of the cells that a term mentions.
func (st *setting) cellsOf(t *logic.Term) []int {
	return slices.DeleteFunc(positions(logic.FreeVars(t), st.cells), func(at int) bool { return at < 0 })
}

// isPattern reports whether t is made of distinct cells alone.
func (st *setting) isPattern(t *logic.Term) bool {
	leaves := 0
	var walk func(t *logic.Term) bool
	walk = func(t *logic.Term) bool {
		if t.Op() == logic.OpTuple || t.Op() == logic.OpArray {
			return !slices.ContainsFunc(t.Args(), func(a *logic.Term) bool { return !walk(a) })
		}
		leaves++
		return leaves <= len(st.cells) && slices.Contains(st.cells, t)
	}
	return walk(t) && leaves > 0 && leaves == len(st.cellsOf(t))
}

// assign writes a value into the cells of a pattern, and reports whether it has the pattern's lengths.
func (st *setting) assign(row []logic.Value, pattern *logic.Term, v logic.Value) bool {
	if pattern.Op() == logic.OpVar {
		row[slices.Index(st.cells, pattern)] = v
		return true
	}
	ok := len(v.Items()) == len(pattern.Args())
	for i := 0; ok && i < len(v.Items()); i++ {
		ok = st.assign(row, pattern.Arg(i), v.Items()[i])
	}
	return ok
}

// read gives the value of a pattern in a row.
func (st *setting) read(row []logic.Value, pattern *logic.Term) logic.Value {
	if pattern.Op() == logic.OpVar {
		return row[slices.Index(st.cells, pattern)]
	}
	items := make([]logic.Value, len(pattern.Args()))
	for i, part := range pattern.Args() {
		items[i] = st.read(row, part)
	}
	if pattern.Op() == logic.OpArray {
		return logic.ListValue(items)
	}
	return logic.TupleValue(items)
}

// matters reports whether the claim says anything of an input beyond its shape.
func (st *setting) matters(input int) bool {
	return st.inGoal[st.inputs[input]] || slices.ContainsFunc(logic.FreeVars(st.forms[input]), st.premise.Mentions)
}
