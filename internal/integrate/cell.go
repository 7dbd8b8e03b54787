package integrate

import (
	"iter"
	"slices"
)

// A variable is uniform on (0,1), unless it has a law or is unbounded. Variables are independent.
type variable struct {
	name      *term
	law       *law
	unbounded bool // it ranges over all reals, and is not integrated
}

// An end of an interval is a function of the earlier variables, unless it is infinite.
type end struct {
	at       poly
	infinite bool
}

// An extent is where one variable lies in a cell.
type extent struct {
	lo, hi end
	// Once a variable with a law has been read, it has a value: itself, or a constant that has a mass.
	value, weight poly
	part          part
	read, pinned  bool
	nonnegative   bool
}

// A cell is the part of the space that is being looked at. It shrinks whenever a sign is needed that
// varies over it, and what is cut off is looked at later. What was found of a cell stays true of its parts.
type cell struct {
	ring
	parameters *parameters // nil if there are none
	variables  []variable  // by level, from 1
	levels     map[*term]int
	moving     map[*term]bool

	extents []extent // by level
	signs   map[string]int
	numbers map[*term]poly
	truths  map[*term]bool

	undo    []func()
	pending []remainder
	cuts    int
	solving int // the depth of the signs that wait for one another
}

// A remainder is a part that was cut off: the cell as it was, and then narrowed.
type remainder struct {
	undo   int
	narrow func()
}

func (w *work) newCell(variables []variable, p *parameters) *cell {
	w.Spend(200 + 20*len(variables))
	c := &cell{
		ring:       ring{w, map[atomKey]*atom{}, map[string]*monomial{}, map[[2]*monomial]poly{}},
		parameters: p, variables: slices.Concat([]variable{{}}, variables),
		levels: map[*term]int{}, moving: map[*term]bool{}, extents: make([]extent, 1+len(variables)),
		signs: map[string]int{}, numbers: map[*term]poly{}, truths: map[*term]bool{},
	}
	for i, v := range variables {
		c.levels[v.name] = i + 1
		c.extents[i+1] = extent{lo: end{nil, v.unbounded}, hi: end{one, v.unbounded}, nonnegative: !v.unbounded && v.law == nil}
	}
	return c
}

// each runs its body once for each cell. The body's results hold of the cell as it is when the body ends.
func (c *cell) each() iter.Seq[*cell] {
	return func(yield func(*cell) bool) {
		for yield(c) && len(c.pending) > 0 {
			next := c.pending[len(c.pending)-1]
			c.pending = c.pending[:len(c.pending)-1]
			for _, undo := range slices.Backward(c.undo[next.undo:]) {
				undo()
			}
			c.undo = c.undo[:next.undo]
			next.narrow()
		}
	}
}

// remember records what holds of the cell and its parts.
func remember[K comparable, V any](c *cell, known map[K]V, key K, value V) V {
	c.Spend(20)
	known[key] = value
	c.undo = append(c.undo, func() { delete(known, key) })
	return value
}

func (c *cell) setExtent(level int, e extent) {
	old := c.extents[level]
	c.extents[level] = e
	c.undo = append(c.undo, func() { c.extents[level] = old })
}

// postpone keeps for later the part of the cell where a variable has another extent.
func (c *cell) postpone(level int, extent func() extent) {
	c.Spend(100)
	c.cuts++
	c.pending = append(c.pending, remainder{len(c.undo), func() { c.setExtent(level, extent()) }})
}

// side gives the sign of a variable minus a function of the earlier ones.
func (c *cell) side(level int, point poly) int {
	e := c.extents[level]
	switch {
	case !e.lo.infinite && !c.positive(c.sub(point, e.lo.at)):
		return 1
	case !e.hi.infinite && !c.positive(c.sub(e.hi.at, point)):
		return -1
	}
	above := e
	above.lo, e.hi = end{at: point}, end{at: point}
	c.postpone(level, func() extent { return above })
	c.setExtent(level, e)
	return -1
}

func (c *cell) variable(level int) poly {
	return c.valueOf(c.intern(atom{kind: variableAtom, term: c.variables[level].name, reach: reach{level: level}}))
}

// read gives a variable's value. One that has a law is first confined to one part of it.
func (c *cell) read(level int) poly {
	l := c.variables[level].law
	if l == nil {
		return c.variable(level)
	}
	if !c.extents[level].read {
		for _, part := range slices.Backward(l.parts[1:]) {
			c.postpone(level, func() extent { return c.extentOf(level, part) })
		}
		c.setExtent(level, c.extentOf(level, l.parts[0]))
	}
	return c.extents[level].value
}

func (c *cell) extentOf(level int, p part) extent {
	e := extent{read: true, part: p, lo: c.end(p.lo), hi: c.end(p.hi), pinned: p.mass != nil, value: c.variable(level)}
	if e.pinned {
		e.value, e.weight = e.lo.at, c.number(p.mass)
	}
	e.nonnegative = !e.lo.infinite && c.sign(e.lo.at) >= 0
	return e
}

func (c *cell) end(t *term) end {
	if t == nil {
		return end{infinite: true}
	}
	return end{at: c.number(t)}
}
