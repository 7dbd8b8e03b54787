package lower

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A context is the way from the start of a body to a point in it, as a list from the inside out. Claims
// share it, and build their goals from it only when asked.
type context struct {
	outer *context
	wrap  func(logic.Prop) logic.Prop
	taken *logic.Term // instead of wrap: the random condition of a branch
}

// branch gives the context in which c is known to hold.
func (x *context) branch(c *logic.Term) *context {
	if c.Random() {
		return &context{outer: x, taken: c}
	}
	return &context{outer: x, wrap: func(p logic.Prop) logic.Prop { return logic.Implies(logic.Fact(c), p) }}
}

// path gives the bool that says that the random branches on the way are taken, or nil if there are none.
func (x *context) path() *logic.Term {
	var conds []*logic.Term
	for ; x != nil; x = x.outer {
		if x.taken != nil {
			conds = append(conds, x.taken)
		}
	}
	if conds == nil {
		return nil
	}
	slices.Reverse(conds)
	return logic.And(conds...)
}

func (x *context) around(p logic.Prop) logic.Prop {
	for ; x != nil; x = x.outer {
		if x.wrap != nil {
			p = x.wrap(p)
		}
	}
	return p
}

// holds gives the goal that p holds here, conditioned on the path. The serial number is a fresh one.
func (x *context) holds(p logic.Prop, serial int) logic.Prop {
	if path := x.path(); path != nil {
		c := logic.Var("taken", serial, logic.BoolType, false)
		p = logic.Given(c, path, logic.Implies(logic.Fact(c), p))
	}
	return x.around(p)
}

// surely gives the goal that a bool is true whenever this point is reached.
func (x *context) surely(ok *logic.Term) logic.Prop {
	if path := x.path(); path != nil {
		ok = logic.Or(logic.Not(path), ok)
	}
	if ok.Random() {
		return x.around(logic.Almost(ok))
	}
	return x.around(logic.Fact(ok))
}

// mayAccept gives the goal that a round of a repeat, which ends here, can meet its condition.
func (x *context) mayAccept(until *logic.Term, round logic.Comp, serial int) logic.Prop {
	p := logic.Compare(logic.Lt(logic.Real(0, 1), logic.Pr(until)))
	outer := slices.DeleteFunc(logic.FreeVars(round), func(v *logic.Term) bool { return !v.Random() })
	path := x.path()
	if path != nil {
		outer = slices.Insert(outer, 0, path)
	}
	if len(outer) == 0 {
		return x.around(p)
	}
	given := logic.Group(outer)
	fixed := logic.Var("outer", serial, given.Type(), false)
	if path != nil && len(outer) == 1 {
		p = logic.Implies(logic.Fact(fixed), p)
	} else if path != nil {
		p = logic.Implies(logic.Fact(logic.Field(fixed, 0)), p)
	}
	return x.around(logic.Given(fixed, given, p))
}
