package refute

import (
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/enumerate"
	"github.com/lilac-logic/lilac/internal/logic"
)

// adjust drops the rows that break a sure condition, and then reweights the rest towards each target.
func (st *setting) adjust(p *plan, j joint) table {
	tabled := func(t *logic.Term) bool { return j.tail == nil || !slices.ContainsFunc(st.cellsOf(t), j.inTail) }
	rows := j.rows
	for _, b := range p.sure {
		if !tabled(b) {
			continue
		}
		kept := slices.DeleteFunc(slices.Clone(rows), func(row outcome) bool {
			v, ok := st.value(b, st.cells, row.Value.Items())
			return ok && !v.Bool()
		})
		if len(kept) < len(rows) {
			rows = enumerate.Normalize(kept)
		}
	}
	for _, target := range p.targets {
		if len(rows) < 2 || !tabled(target) || !st.fails(target, st.cells, rows) {
			continue
		}
		var tilted table
		if m, ok := meanOf(target); ok {
			tilted = st.tiltToMean(rows, m)
		} else if target.Op() == logic.OpLaw {
			tilted = st.tiltToLaw(rows, target.Arg(0), st.lawOf(target.Arg(1), nil))
		}
		if st.charge(rows); tilted != nil {
			rows = tilted
		}
	}
	return rows
}

func (st *setting) column(rows table, e *logic.Term) ([]logic.Value, bool) {
	values := make([]logic.Value, len(rows))
	for i, row := range rows {
		var ok bool
		if values[i], ok = st.value(e, st.cells, row.Value.Items()); !ok {
			return nil, false
		}
	}
	return values, true
}

// tiltToLaw scales the rows with each value of x to the probability that the law gives it.
func (st *setting) tiltToLaw(rows table, x *logic.Term, law table) (tilted table) {
	values, ok := st.column(rows, x)
	if !ok {
		return nil
	}
	present := make(table, len(rows))
	for i, row := range rows {
		present[i] = outcome{Value: values[i], P: row.P}
	}
	present = enumerate.Merge(present)
	for i, row := range rows {
		if want, ok := enumerate.Find(law, values[i]); ok {
			have, _ := enumerate.Find(present, values[i])
			p := new(big.Rat).Mul(row.P, law[want].P)
			tilted = append(tilted, outcome{Value: row.Value, P: p.Quo(p, present[have].P)})
		}
	}
	if tilted == nil {
		return nil
	}
	return enumerate.Normalize(tilted)
}

// A meanBound compares one expectation with a deterministic bound.
type meanBound struct {
	mean, bound *logic.Term
	relation    logic.Op
	above       bool // the mean is on the right
}

func meanOf(p logic.Prop) (meanBound, bool) {
	b := p.Arg(0)
	if op := b.Op(); p.Op() == logic.OpCompare && op.IsComparison() {
		for side, mean := range b.Args() {
			if bound := b.Arg(1 - side); mean.Op() == logic.OpExpect && !bound.Stateful() {
				return meanBound{mean, bound, op, side == 1}, true
			}
		}
	}
	return meanBound{}, false
}

// tiltToMean rescales the rows above the bound against those below it, so that they balance. For a
// strict inequality, one side gets twice that weight. The condition keeps its probability.
func (st *setting) tiltToMean(rows table, m meanBound) table {
	gaps, ok := st.column(rows, logic.If(m.mean.Arg(1), logic.App(logic.OpSub, m.mean.Arg(0), m.bound), logic.Real(0, 1)))
	if !ok {
		return nil
	}
	// Each of these has an entry for the rows below, at and above the bound.
	var mass, moment, scale [3]big.Rat
	for i, gap := range gaps {
		side := gap.Sign() + 1
		mass[side].Add(&mass[side], rows[i].P)
		moment[side].Add(&moment[side], new(big.Rat).Mul(rows[i].P, gap.Rat()))
	}
	if mass[0].Sign() == 0 || mass[2].Sign() == 0 {
		return nil
	}
	scale[0].Set(&moment[2])
	scale[2].Neg(&moment[0])
	if favoured := &scale[0]; m.relation == logic.OpLt {
		if m.above {
			favoured = &scale[2]
		}
		favoured.Add(favoured, favoured)
	}
	// The rows that are not rescaled, those outside the condition among them, keep their share.
	scale[1].Add(new(big.Rat).Mul(&scale[0], &mass[0]), new(big.Rat).Mul(&scale[2], &mass[2]))
	scale[1].Quo(&scale[1], new(big.Rat).Add(&mass[0], &mass[2]))
	tilted := slices.Clone(rows)
	for i, gap := range gaps {
		tilted[i].P = new(big.Rat).Mul(rows[i].P, &scale[gap.Sign()+1])
	}
	return enumerate.Normalize(tilted)
}
