package refute

import (
	"iter"
	"math/big"
	"math/bits"
	"slices"

	"github.com/lilac-logic/lilac/internal/enumerate"
	"github.com/lilac-logic/lilac/internal/logic"
)

// maxRows bounds a table. Steps that would pass it are kept as computations.
const maxRows = 256

// A joint is a law of all the cells: a row of the table is drawn, and then the tail runs. The table has
// one unused value for each cell that the tail sets.
type joint struct {
	rows table
	tail []*step
}

func (j joint) hash() uint64 {
	var parts []logic.Value
	for _, row := range j.rows {
		parts = append(parts, row.Value, logic.RatValue(row.P))
	}
	for _, s := range j.tail {
		parts = append(parts, logic.IntValue(int64(s.pattern.Hash()^s.comp.Hash())))
	}
	return logic.TupleValue(parts).Hash()
}

func (j joint) inTail(cell int) bool {
	return slices.ContainsFunc(j.tail, func(s *step) bool { return slices.Contains(s.sets, cell) })
}

// joints yields each new law that the plans build from a family of seeds.
func (st *setting) joints(plans []*plan, family func(sizes []int) iter.Seq[seed]) iter.Seq[joint] {
	var streams []iter.Seq[joint]
	for _, p := range plans {
		_, sizes := p.varying()
		streams = append(streams, func(yield func(joint) bool) {
			for rows, ranks := range p.pairings(family(sizes)) {
				if st.left <= 0 {
					return
				}
				if j, ok := st.build(p, rows, ranks); ok && !st.seen[j.hash()] {
					if st.seen[j.hash()] = true; !yield(j) {
						return
					}
				}
			}
		})
	}
	if len(streams) == 1 {
		return streams[0]
	}
	return alternate(streams...)
}

// pairings yields each seed's table with each choice of couplings, by rank. Each level doubles the seeds.
func (p *plan) pairings(family iter.Seq[seed]) iter.Seq2[table, []int] {
	return func(yield func(table, []int) bool) {
		sizes, highest := make([]int, len(p.steps)), 0
		for i, s := range p.steps {
			sizes[i], highest = len(s.couplings), highest+len(s.couplings)-1
		}
		next, stop := iter.Pull(family)
		defer stop()
		var sown []table
		for level := 0; level <= highest+bits.Len(uint(len(sown))); level++ {
			for i := 0; bits.Len(uint(i)) <= level; i++ {
				if i == len(sown) {
					s, ok := next()
					if !ok {
						break
					}
					sown = append(sown, p.sow(s))
				}
				for ranks := range ranksAddingTo(level-bits.Len(uint(i)), sizes) {
					if !yield(sown[i], ranks) {
						return
					}
				}
			}
		}
	}
}

func (st *setting) build(p *plan, rows table, ranks []int) (joint, bool) {
	st.charge(rows)
	for _, parts := range p.stars {
		rows = st.separate(rows, parts)
	}
	j := joint{rows: rows}
	for i, s := range p.steps {
		var longer table
		if !slices.ContainsFunc(s.reads, j.inTail) {
			longer = st.extend(j.rows, s, s.couplings[ranks[i]])
		}
		if longer != nil {
			j.rows = longer
		} else if ranks[i] == 0 {
			j.tail = append(j.tail, s)
		} else if twin := slices.IndexFunc(p.steps[:i], func(t *step) bool { return logic.Same(s.comp, t.comp) }); twin >= 0 {
			j.tail = append(j.tail, &step{pattern: s.pattern, comp: logic.Ret(p.steps[twin].pattern), sets: s.sets, reads: p.steps[twin].sets})
		}
		if longer == nil && ranks[i] > 0 && !j.inTail(s.sets[0]) || st.left <= 0 {
			return joint{}, false
		}
	}
	j.rows = st.adjust(p, j)
	return j, len(j.rows) > 0
}

func (st *setting) charge(rows table) {
	if st.left -= 64; len(rows) > 0 {
		st.left -= len(rows) * (24 + 2*size(rows[0].Value))
	}
}

// extend runs a step in each row, or gives nil if the result is not a small table.
func (st *setting) extend(rows table, s *step, c coupling) (longer table) {
	if s.comp.Closed() && s.comp.Op() != logic.OpRet && s.law == nil {
		return nil
	}
	laws := c.laws(rows, s.law)
	for i, row := range rows {
		if s.law == nil {
			laws[i] = st.lawOf(s.comp, row.Value.Items())
		}
		if laws[i] == nil || len(longer)+len(laws[i]) > maxRows {
			st.charge(longer)
			return nil
		}
		for _, o := range laws[i] {
			values := slices.Clone(row.Value.Items())
			if !st.assign(values, s.pattern, o.Value) {
				return nil
			}
			longer = append(longer, outcome{Value: logic.TupleValue(values), P: new(big.Rat).Mul(row.P, o.P)})
		}
	}
	st.charge(longer)
	return enumerate.Merge(longer)
}

// separate makes each part that depends on the earlier ones independent of all the other cells, and
// keeps the law within it.
func (st *setting) separate(rows table, parts [][]int) table {
	all := slices.Sorted(slices.Values(slices.Concat(parts...)))
	if len(all) != len(slices.Compact(all)) {
		return rows
	}
	for i := 1; i < len(parts) && len(rows) > 1; i++ {
		if st.charge(rows); independent(rows, parts[i], slices.Concat(parts[:i]...)) {
			continue
		}
		inside := lawOfCells(rows, parts[i])
		outside := marginal(rows, func(row []logic.Value) logic.Value { return overwrite(row, parts[i], inside[0].Value) })
		if st.charge(rows); len(inside)*len(outside) > maxRows/4 {
			return rows
		}
		rows = nil
		for _, a := range outside {
			for _, b := range inside {
				rows = append(rows, outcome{Value: overwrite(a.Value.Items(), parts[i], b.Value), P: new(big.Rat).Mul(a.P, b.P)})
			}
		}
	}
	return enumerate.Merge(rows)
}
