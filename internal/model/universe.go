package model

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A universe is a sample space with its variables: a world's, or one that samples have enlarged.
type universe struct {
	*inquiry
	size   int
	parent *universe
	origin []int // for each point, the one of the parent that it was split from
	// grid has the measures that stand for all. It is nil in a large or enlarged sample space.
	grid []measure
	// variables are those that can be witnesses, and that generate the σ-algebras worth trying.
	variables []*logic.Term

	columns  map[*logic.Term][]logic.Value // the values of expressions at each point
	domains  map[logic.Prop]domain
	children map[step]*extension
	atoms    map[question]atom
	truths   map[question]Truth
	supports map[question]supports
	tried    []partition
}

// A question is a proposition in a space.
type question struct {
	prop  logic.Prop
	space string
}

// An inquiry is what the universes for one list of propositions share.
type inquiry struct {
	world *World
	// fixed says that there is no wp, so that the sample space is all that there will be.
	fixed bool
	// literal turns the shortcuts off, so that a test can compare them with the definitions.
	literal bool
	budget  int
	serial  int
}

// The steps that one inquiry may take, and the first serial number of the variables that it makes.
const (
	maxSteps    = 400_000
	firstSerial = 1 << 30
)

func (q *inquiry) spend(steps int) bool {
	q.budget -= steps
	return q.budget > 0
}

func (q *inquiry) newUniverse(size int) *universe {
	return &universe{
		inquiry: q, size: size, columns: map[*logic.Term][]logic.Value{}, domains: map[logic.Prop]domain{},
		children: map[step]*extension{}, atoms: map[question]atom{}, truths: map[question]Truth{}, supports: map[question]supports{},
	}
}

func (w *World) inquire(terms ...*logic.Term) *universe {
	q := &inquiry{world: w, fixed: true, budget: maxSteps, serial: firstSerial}
	u := q.newUniverse(len(w.weights))
	u.grid = w.grid
	for _, t := range terms {
		logic.Walk(t, func(t *logic.Term) bool {
			if t.Op() == logic.OpVar && !slices.Contains(u.variables, t) {
				u.variables = append(u.variables, t)
			}
			q.fixed = q.fixed && t.Op() != logic.OpWp
			return true
		})
	}
	return u
}

func (u *universe) evaluator() *evaluator { return &evaluator{universe: u} }

// introduce makes a random variable with the given values.
func (u *universe) introduce(typ *logic.Type, values []logic.Value) *logic.Term {
	u.serial++
	x := logic.Var("x", u.serial, typ, true)
	u.columns[x] = values
	return x
}

func (u *universe) variable(x *logic.Term) []logic.Value {
	column := u.columns[x]
	switch {
	case column != nil:
		return column
	case u.parent == nil:
		column = u.world.valuesOf(x)
	default:
		before := u.parent.variable(x)
		for _, i := range u.origin {
			column = append(column, before[i])
		}
	}
	u.columns[x] = column
	return column
}

// extensions lists measures on all the points that extend that of s, and says whether they stand for all.
func (u *universe) extensions(s Space) (list []measure, all bool) {
	if u.grid == nil {
		cells := s.weights.on(s.cells)
		for i, next := 0, byte(0); i < u.size; i++ {
			if s.cells[i] == next {
				next++
			} else if cells[s.cells[i]] > 0 {
				return []measure{s.weights}, false
			}
		}
		return []measure{s.weights}, true
	}
	for _, m := range u.grid {
		if m.agrees(s.weights, s.cells) {
			list = append(list, m)
		}
	}
	return list, true
}

// algebras lists the σ-algebras worth trying, the coarsest first. With a grid, that is all of them.
func (u *universe) algebras() []partition {
	const most = 256
	if u.grid != nil {
		return allPartitions()[u.size]
	}
	if u.tried != nil {
		return u.tried
	}
	list, fresh := []partition{trivial(u.size)}, u.variables
	if u.parent != nil {
		list, fresh = nil, fresh[len(u.parent.variables):]
		for _, f := range u.parent.algebras() {
			list = append(list, f.through(u.origin))
		}
	}
	for _, x := range fresh {
		g := generatedBy(u.variable(x))
		for _, f := range list[:min(len(list), most)] {
			list = append(list, f.join(g))
		}
		slices.Sort(list)
		list = slices.Compact(list)
	}
	coarsestFirst(list)
	u.tried = list
	return list
}

// subalgebras lists σ-algebras that f contains, the coarsest first, and says whether that is all of them.
func (u *universe) subalgebras(f partition) (list []partition, all bool) {
	if f.count() <= maxEnumerated {
		return f.subalgebras(), true
	}
	for _, g := range u.algebras() {
		if f.contains(g) {
			list = append(list, g)
		}
	}
	return append(list, f), false
}
