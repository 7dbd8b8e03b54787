package solver

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/algebra/conflict"
	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/polynomial"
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

func (v Value) negative() Value { return Value{v.Real.Neg(), v.Eps.Neg()} }

// plus gives v + c * w.
func (v Value) plus(c rat.Rat, w Value) Value {
	return Value{v.Real.Add(c.Mul(w.Real)), v.Eps.Add(c.Mul(w.Eps))}
}

// A tableau decides whether bounds on linear forms can hold together over the rationals, by the general simplex
// method. It keeps a value for each form, and bounds can be taken back.
type tableau struct {
	meter   *budget.Meter
	columns []*variable
	trail   []change
}

// A column is the number of a variable.
type column int

// A variable is an unknown, or a linear form.
type variable struct {
	form     polynomial.Poly
	integral bool
	value    Value
	bounds   [2]bound
	basic    bool
	row      []entry // a basic variable as a form in the others, sorted
}

// An entry is one summand of a row.
type entry struct {
	column column
	coef   rat.Rat
}

// A side says which way a bound goes.
type side int

const (
	lower side = iota
	upper
)

// beyond reports whether v breaks a bound on this side.
func (s side) beyond(v, limit Value) bool { return v.Cmp(limit) == 2*int(s)-1 }

// towards gives the side of the entry's variable that bounds the entry on one side.
func (e entry) towards(s side) side {
	if e.coef.Sign() < 0 {
		return 1 - s
	}
	return s
}

// A bound limits a variable on one side, if an assumed node says so.
type bound struct {
	by    *node
	limit Value
}

type change struct {
	column column
	side   side
	old    bound
}

func (t *tableau) addUnknown(form polynomial.Poly) column {
	t.columns = append(t.columns, &variable{form: form, integral: form.Integral()})
	return column(len(t.columns) - 1)
}

// addForm adds a variable that equals the sum of the entries.
func (t *tableau) addForm(form polynomial.Poly, entries []entry) column {
	x := t.addUnknown(form)
	v := t.columns[x]
	v.basic = true
	for _, e := range entries {
		part := t.columns[e.column].row
		if !t.columns[e.column].basic {
			part = []entry{{e.column, rat.One}}
		}
		v.row, v.value = t.combine(v.row, e.coef, part), v.value.plus(e.coef, t.columns[e.column].value)
	}
	return x
}

// combine gives a + c * b.
func (t *tableau) combine(a []entry, c rat.Rat, b []entry) []entry {
	sum := make([]entry, 0, len(a)+len(b))
	work := len(a) / 4
	for _, e := range b {
		for len(a) > 0 && a[0].column < e.column {
			sum, a = append(sum, a[0]), a[1:]
		}
		e.coef = c.Mul(e.coef)
		if len(a) > 0 && a[0].column == e.column {
			e.coef, a = e.coef.Add(a[0].coef), a[1:]
		}
		if work += e.coef.Cost(); e.coef.Sign() != 0 {
			sum = append(sum, e)
		}
	}
	t.meter.Spend(work)
	return append(sum, a...)
}

// undo takes back all but the first so many changes of bounds.
func (t *tableau) undo(kept int) {
	for _, c := range slices.Backward(t.trail[kept:]) {
		t.columns[c.column].bounds[c.side] = c.old
	}
	t.trail = t.trail[:kept]
}

// restrict adds the bound of an assumed lit, unless it conflicts with the opposite one.
func (t *tableau) restrict(l lit) (closed reason) {
	side, limit := l.bound()
	v := t.columns[l.column]
	if other := v.bounds[1-side]; other.by != nil && side.beyond(other.limit, limit) {
		return because(conflict.Sum, l.fact(), other.by.fact())
	}
	if old := v.bounds[side]; old.by == nil || side.beyond(old.limit, limit) {
		t.trail = append(t.trail, change{l.column, side, old})
		v.bounds[side] = bound{l.node, limit}
		if !v.basic && side.beyond(v.value, limit) {
			t.move(l.column, limit.plus(rat.One.Neg(), v.value))
		}
	}
	return reason{}
}

func find(row []entry, x column) (int, bool) {
	return slices.BinarySearchFunc(row, x, func(e entry, x column) int { return int(e.column - x) })
}

// move adds to the value of a variable that is not basic.
func (t *tableau) move(x column, by Value) {
	t.meter.Spend(by.Real.Cost() + len(t.columns)/16)
	t.columns[x].value = t.columns[x].value.plus(rat.One, by)
	for _, v := range t.columns {
		if at, ok := find(v.row, x); ok {
			v.value = v.value.plus(v.row[at].coef, by)
		}
	}
}

// check brings every value within its bounds, or finds a conflict. It ends because it always picks
// the first variable that will do, which is Bland's rule.
func (t *tableau) check() (closed reason) {
	for {
		x, side, found := t.broken()
		if !found {
			return reason{}
		}
		v := t.columns[x]
		slack := slices.IndexFunc(v.row, func(e entry) bool {
			y := t.columns[e.column]
			b := y.bounds[e.towards(1-side)]
			return b.by == nil || b.limit.Cmp(y.value) != 0
		})
		if slack < 0 {
			closed = because(conflict.Sum, v.bounds[side].by.fact())
			t.addBounds(&closed, v.row, 1-side)
			return closed
		}
		e := v.row[slack]
		t.move(e.column, Value{}.plus(e.coef.Inv(), v.bounds[side].limit.plus(rat.One.Neg(), v.value)))
		t.pivot(x, e)
	}
}

// addBounds adds to a sum the facts that bound a row on one side.
func (t *tableau) addBounds(sum *reason, row []entry, s side) {
	for _, e := range row {
		sum.add(t.columns[e.column].bounds[e.towards(s)].by.fact(), e.coef.Abs())
	}
}

func (t *tableau) broken() (column, side, bool) {
	for x, v := range t.columns {
		for s := range v.bounds {
			if b := &v.bounds[s]; b.by != nil && side(s).beyond(v.value, b.limit) {
				return column(x), side(s), true
			}
		}
	}
	return 0, 0, false
}

// pivot makes the variable of an entry of x's row basic in place of x.
func (t *tableau) pivot(x column, e entry) {
	zero := t.combine(t.columns[x].row, rat.One.Neg(), []entry{{x, rat.One}})
	zero = t.combine(nil, e.coef.Inv().Neg(), zero) // a form that is 0, in which e's variable has coefficient -1
	t.columns[x].basic, t.columns[x].row = false, nil
	t.columns[e.column].basic, t.columns[e.column].row = true, []entry{{e.column, rat.One}}
	for _, v := range t.columns {
		if at, ok := find(v.row, e.column); ok {
			v.row = t.combine(v.row, v.row[at].coef, zero)
		}
	}
}
