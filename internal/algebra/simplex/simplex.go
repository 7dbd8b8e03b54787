// Package simplex decides whether bounds on linear forms can hold together over the rationals, by the
// general simplex method. Bounds can be taken back, and a conflict names the bounds that caused it.
package simplex

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/rat"
)

// A Value is Real + Eps * ε, for an ε that is positive and as small as needed. It makes strict bounds weak.
type Value struct{ Real, Eps rat.Rat }

// Cmp gives the sign of v - w.
func (v Value) Cmp(w Value) int {
	if c := v.Real.Cmp(w.Real); c != 0 {
		return c
	}
	return v.Eps.Cmp(w.Eps)
}

// Sign gives -1, 0 or 1.
func (v Value) Sign() int { return v.Cmp(Value{}) }

// Plus gives v + c * w.
func (v Value) Plus(c rat.Rat, w Value) Value {
	return Value{v.Real.Add(c.Mul(w.Real)), v.Eps.Add(c.Mul(w.Eps))}
}

// A Reason is a set of the caller's choices.
type Reason uint64

// A Var is an unknown, or a linear form.
type Var int

// An Entry is one summand of a linear form.
type Entry struct {
	Var  Var
	Coef rat.Rat
}

// A Side says which way a bound goes.
type Side int

// The sides.
const (
	Lower Side = iota
	Upper
)

// Beyond reports whether v breaks a bound on this side.
func (s Side) Beyond(v, limit Value) bool { return v.Cmp(limit) == 2*int(s)-1 }

// A Bound limits a variable on one side, if it is Set.
type Bound struct {
	Set   bool
	Limit Value
	Why   Reason
}

type variable struct {
	value  Value
	bounds [2]Bound
	basic  bool
	row    []Entry // a basic variable as a form in the others, sorted
}

type change struct {
	x    Var
	side Side
	old  Bound
}

// A Tableau holds variables, their bounds, and a value for each.
type Tableau struct {
	Spend func(steps int) // is told of all work
	vars  []variable
	trail []change
}

// Unknown adds a variable.
func (t *Tableau) Unknown() Var {
	t.vars = append(t.vars, variable{})
	return Var(len(t.vars) - 1)
}

// Form adds a variable that equals a linear form.
func (t *Tableau) Form(form []Entry) Var {
	v := variable{basic: true}
	for _, e := range form {
		part := t.vars[e.Var].row
		if !t.vars[e.Var].basic {
			part = []Entry{{e.Var, rat.One}}
		}
		v.row, v.value = t.combine(v.row, e.Coef, part), v.value.Plus(e.Coef, t.Value(e.Var))
	}
	t.vars = append(t.vars, v)
	return Var(len(t.vars) - 1)
}

// combine gives a + c * b.
func (t *Tableau) combine(a []Entry, c rat.Rat, b []Entry) []Entry {
	sum := make([]Entry, 0, len(a)+len(b))
	work := len(a) / 4
	for _, e := range b {
		for len(a) > 0 && a[0].Var < e.Var {
			sum, a = append(sum, a[0]), a[1:]
		}
		e.Coef = c.Mul(e.Coef)
		if len(a) > 0 && a[0].Var == e.Var {
			e.Coef, a = e.Coef.Add(a[0].Coef), a[1:]
		}
		if work += e.Coef.Cost(); e.Coef.Sign() != 0 {
			sum = append(sum, e)
		}
	}
	t.Spend(work)
	return append(sum, a...)
}

// Value gives the variable's value, which is within its bounds after a Check that finds no conflict.
func (t *Tableau) Value(x Var) Value { return t.vars[x].value }

// Bound gives the variable's bound on one side.
func (t *Tableau) Bound(x Var, side Side) Bound { return t.vars[x].bounds[side] }

// Row gives a form that is equal to x whatever the bounds, or nil. The caller must not change it.
func (t *Tableau) Row(x Var) []Entry { return t.vars[x].row }

// Mark gives a point to which Undo can return.
func (t *Tableau) Mark() int { return len(t.trail) }

// Undo takes back the bounds that were added since the mark.
func (t *Tableau) Undo(mark int) {
	for _, c := range slices.Backward(t.trail[mark:]) {
		t.vars[c.x].bounds[c.side] = c.old
	}
	t.trail = t.trail[:mark]
}

// Restrict adds a bound, unless it conflicts with the opposite one.
func (t *Tableau) Restrict(x Var, side Side, limit Value, why Reason) (_ Reason, conflict bool) {
	v := &t.vars[x]
	if other := v.bounds[1-side]; other.Set && side.Beyond(other.Limit, limit) {
		return why | other.Why, true
	}
	if old := v.bounds[side]; !old.Set || side.Beyond(old.Limit, limit) {
		t.trail = append(t.trail, change{x, side, old})
		v.bounds[side] = Bound{true, limit, why}
		if !v.basic && side.Beyond(v.value, limit) {
			t.move(x, limit.Plus(rat.One.Neg(), v.value))
		}
	}
	return 0, false
}

func find(row []Entry, x Var) (int, bool) {
	return slices.BinarySearchFunc(row, x, func(e Entry, x Var) int { return int(e.Var - x) })
}

// move adds to the value of a variable that is not basic.
func (t *Tableau) move(x Var, by Value) {
	t.Spend(by.Real.Cost() + len(t.vars)/16)
	t.vars[x].value = t.vars[x].value.Plus(rat.One, by)
	for i := range t.vars {
		if at, ok := find(t.vars[i].row, x); ok {
			t.vars[i].value = t.vars[i].value.Plus(t.vars[i].row[at].Coef, by)
		}
	}
}

// Check brings every value within its bounds, or finds a conflict. It ends because it always picks
// the first variable that will do, which is Bland's rule.
func (t *Tableau) Check() (_ Reason, conflict bool) {
	for {
		x, side, found := t.broken()
		if !found {
			return 0, false
		}
		bound := t.vars[x].bounds[side]
		e, why, found := t.slack(x, side)
		if !found {
			return why | bound.Why, true
		}
		t.move(e.Var, Value{}.Plus(e.Coef.Inv(), bound.Limit.Plus(rat.One.Neg(), t.Value(x))))
		t.pivot(x, e)
	}
}

func (t *Tableau) broken() (Var, Side, bool) {
	for x := range t.vars {
		v := &t.vars[x]
		for side := range v.bounds {
			if b := &v.bounds[side]; b.Set && Side(side).Beyond(v.value, b.Limit) {
				return Var(x), Side(side), true
			}
		}
	}
	return 0, 0, false
}

// slack finds an entry of x's row that can move x back towards its bound, or else why none can.
func (t *Tableau) slack(x Var, broken Side) (_ Entry, why Reason, found bool) {
	for _, e := range t.vars[x].row {
		towards := broken
		if e.Coef.Sign() > 0 {
			towards = 1 - broken
		}
		b := t.vars[e.Var].bounds[towards]
		if !b.Set || b.Limit.Cmp(t.Value(e.Var)) != 0 {
			return e, 0, true
		}
		why |= b.Why
	}
	return Entry{}, why, false
}

// pivot makes the variable of an entry of x's row basic in place of x.
func (t *Tableau) pivot(x Var, e Entry) {
	zero := t.combine(t.vars[x].row, rat.One.Neg(), []Entry{{x, rat.One}})
	zero = t.combine(nil, e.Coef.Inv().Neg(), zero) // a form that is 0, in which e.Var has coefficient -1
	t.vars[x].basic, t.vars[x].row = false, nil
	t.vars[e.Var].basic, t.vars[e.Var].row = true, []Entry{{e.Var, rat.One}}
	for i := range t.vars {
		if at, ok := find(t.vars[i].row, e.Var); ok {
			t.vars[i].row = t.combine(t.vars[i].row, t.vars[i].row[at].Coef, zero)
		}
	}
}
