package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/seq"
)

// A winner names the index of the first best item of a list that reads one array, forwards or backwards. Facts
// about such lists need only that it is best among the items that are spoken of, which leaves no quantifier.
type winner struct {
	list, at *term
	largest  bool
	shift    poly // the list reads its array at ±(j - shift)
	sign     int
}

func isBest(t *term) bool {
	return slices.Contains([]logic.Op{logic.OpMinOf, logic.OpMaxOf, logic.OpArgmin, logic.OpArgmax}, t.Op()) &&
		t.Arg(0).Op() == logic.OpTabulate && !t.Loose() && !t.Stateful()
}

// naming puts the values and positions of winners for best items.
type naming struct {
	*scope
	winners []*winner
	done    map[*term]*term
}

// withWinners restates an implication with its best items named. It leaves one whose goal has other lists as it is.
func (e *engine) withWinners(hyps []*term, goal *term) (_ []*term, _ *term, changed bool) {
	const most = 6
	n := &naming{scope: e.assume(nil).plain, done: map[*term]*term{}}
	named := n.name(goal)
	if len(n.winners) == 0 || logic.Has(named, func(t *term) bool { return t.Op() == logic.OpTabulate }, logic.Anywhere) {
		return hyps, goal, false
	}
	facts := seq.Map(hyps, n.name)
	points := n.points(append(facts[:len(facts):len(facts)], named))
	if len(n.winners) > most || len(points) > 2*most {
		return hyps, goal, false
	}
	for _, w := range n.winners {
		facts = append(facts, implies(le(w.list.Arg(0), w.list.Arg(1)), inRange(w.list, w.at)))
		for _, point := range points {
			if point.Arg(0) == w.list.Body().Arg(0) && point != element(w.list, w.at) {
				facts = append(facts, w.against(n.Render(n.Add(w.shift, n.Mul(polynomial.Int(w.sign), n.poly(point.Arg(1)))), logic.IntType)))
			}
		}
	}
	return facts, named, true
}

func (n *naming) name(t *term) *term {
	if n.done[t] != nil {
		return n.done[t]
	}
	if n.Spend(4); len(t.Args()) == 0 || !isPointwise(t) {
		return t
	}
	n.descend()
	defer n.ascend()
	w := n.winnerOf(t)
	if w == nil {
		n.done[t] = t.With(seq.Map(t.Args(), n.name)...)
		return n.done[t]
	}
	value := element(w.list, w.at)
	if t.Op() == logic.OpArgmin || t.Op() == logic.OpArgmax {
		value = plus(minus(w.at, w.list.Arg(0)), one)
	}
	n.done[t] = ite(le(w.list.Arg(0), w.list.Arg(1)), value, logic.DefaultTerm(t.Type()))
	return n.done[t]
}

// winnerOf gives nil unless t is the best item, or its position, of a list that reads an array.
func (n *naming) winnerOf(t *term) *winner {
	if !isBest(t) {
		return nil
	}
	list, largest := t.Arg(0), t.Op() == logic.OpMaxOf || t.Op() == logic.OpArgmax
	if i := slices.IndexFunc(n.winners, func(w *winner) bool { return w.list == list && w.largest == largest }); i >= 0 {
		return n.winners[i]
	}
	if item := list.Body(); item.Op() != logic.OpIndex || item.Arg(0).Op() != logic.OpVar || item.Arg(1).Random() || list.Arg(0).Random() || list.Arg(1).Random() {
		return nil
	}
	w, ok := &winner{list: list, at: n.fresh(), largest: largest}, false
	if w.shift, w.sign, ok = n.solveFor(n.poly(list.Open(w.at).Arg(1)), w.at); !ok {
		return nil
	}
	n.winners = append(n.winners, w)
	return w
}

// points lists the reads of the winners' arrays, at the winners and in some terms.
func (n *naming) points(among []*term) (reads []*term) {
	for _, w := range n.winners {
		among = append(among, element(w.list, w.at))
	}
	logic.Walk(logic.Tuple(among...), func(t *term) bool {
		n.Spend(1)
		if t.Op() == logic.OpIndex && !t.Loose() && !t.Arg(1).Random() && !t.Stateful() &&
			slices.ContainsFunc(n.winners, func(w *winner) bool { return w.list.Body().Arg(0) == t.Arg(0) }) {
			reads = append(reads, t)
		}
		return isPointwise(t)
	})
	return reads
}

// against says that the item at j does not beat the winner, and loses to it if it comes first.
func (w *winner) against(j *term) *term {
	worse, better := element(w.list, j), element(w.list, w.at)
	if !w.largest {
		worse, better = better, worse
	}
	return implies(inRange(w.list, j), and(le(worse, better), implies(lt(j, w.at), lt(worse, better))))
}
