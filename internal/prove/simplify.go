package prove

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/simplify"
)

// simplify gives a normal form of a term by the deterministic facts. It only suggests, as the kernel checks each use.
func (p *prover) simplify(c *facts, e term) term {
	e = reduce(e)
	if len(e.Args()) == 0 {
		return e
	}
	p.spend()
	return p.surely(filter(c.Knowledge().Sure, func(b term) bool { return !b.Random() }), e)
}

// surely simplifies a term by facts that hold at every point, such as the lengths of random lists.
func (p *prover) surely(facts []term, t term) term {
	if simple, err := simplify.Term(p.ctx, facts, t); err == nil {
		return reduce(simple)
	}
	return t
}

// statedLength gives a deterministic term for the length of a list, if a sure fact states one, or nil.
func statedLength(c *facts, list term) term {
	want := logic.App(logic.OpLen, list)
	equation := first(logic.And(c.Knowledge().Sure...), func(t term) bool {
		return t.Op() == logic.OpEq && logic.Same(t.Arg(0), want) && !t.Arg(1).Random()
	}, is(logic.OpAnd, logic.OpAll, logic.OpArray))
	if equation == nil {
		return nil
	}
	return equation.Arg(1)
}

// length gives the length of a list as a deterministic term, if the sure facts allow that.
func (p *prover) length(c *facts, list term) term {
	if stated := statedLength(c, list); stated != nil {
		return p.tidy(c, stated)
	}
	switch list.Op() {
	case logic.OpTabulate:
		return p.simplify(c, logic.App(logic.OpMax, logic.Int(0), kernel.Position(list, list.Arg(1))))
	case logic.OpUpdate, logic.OpNot, logic.OpXor, logic.OpAnd:
		return p.length(c, list.Arg(0))
	case logic.OpIf:
		return p.length(c, list.Arg(1))
	case logic.OpDraw:
		if list.Arg(0).Op() == logic.OpSample {
			return p.tidy(c, logic.App(logic.OpMax, logic.Int(0), list.Arg(0).Arg(0)))
		}
	case logic.OpIndex:
		if rows := list.Arg(0); rows.Op() == logic.OpTabulate && !rows.Body().Loose() {
			return p.length(c, rows.Body())
		}
	}
	return reduce(logic.App(logic.OpLen, list))
}
