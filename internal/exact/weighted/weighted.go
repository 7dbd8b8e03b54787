// Package weighted computes means over finitely many finite choices whose probabilities depend on parameters.
//
// It sweeps the graph of a term from its sources on. A row of its table has a value for each subterm that is
// still needed, and a polynomial for its probability; rows that come to agree are merged. So the cost follows the
// number of distinct states, not of outcomes. Values are terms, and may mention the parameters too.
package weighted

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

// MaxWork bounds the rows and monomials that one mean may make.
const MaxWork = 1 << 19

// ErrUnsupported says that a term depends on something other than choices among a known number of values.
var ErrUnsupported = errors.New("the term does not depend on finite choices alone")

var errWork = &logic.LimitError{What: "steps of inference with symbolic probabilities", Limit: MaxWork}

// Mean gives E[x], where laws has the deterministic law of each random variable of x, and those are independent.
// The result holds for the values of the parameters at which all the provisos are true.
func Mean(ctx context.Context, x *logic.Term, laws map[*logic.Term]logic.Comp) (mean *logic.Term, provisos []*logic.Term, err error) {
	defer budget.Catch(&err)
	s := &sweep{
		Meter: budget.NewMeter(ctx, errWork.What, MaxWork),
		laws:  laws, nodes: map[*logic.Term]*node{}, drives: map[*logic.Term]bool{},
		required: map[*logic.Term]bool{}, polynomials: map[*logic.Term]polynomial{}, ids: map[*logic.Term]int32{},
	}
	root := s.node(x)
	s.rows = []row{{weight: constant(1)}}
	count(root)
	s.visit(root)
	total := polynomial{}
	for _, r := range s.rows {
		s.addProduct(total, r.weight, s.expand(s.valueOf(root, r)))
	}
	return s.term(total), s.provisos, nil
}

type sweep struct {
	budget.Meter
	laws map[*logic.Term]logic.Comp

	nodes  map[*logic.Term]*node
	drives map[*logic.Term]bool // the uniform sources that a draw has taken

	columns []*node
	rows    []row

	provisos []*logic.Term
	required map[*logic.Term]bool

	polynomials map[*logic.Term]polynomial
	atoms       []*logic.Term
	ids         map[*logic.Term]int32
}

type row struct {
	values []*logic.Term // in step with the columns
	weight polynomial
}

func (s *sweep) reduce(t *logic.Term) *logic.Term {
	return budget.Must(budget.Must(logic.Reduce(t)), s.Context().Err())
}

func (s *sweep) valueOf(n *node, r row) *logic.Term {
	if n.fixed != nil {
		return n.fixed
	}
	return r.values[slices.Index(s.columns, n)]
}

// visit adds a node's column, after those of its operands. The deepest goes first, which keeps the table narrow.
func (s *sweep) visit(n *node) {
	if n.fixed != nil || n.visited {
		return
	}
	n.visited = true
	for _, operand := range slices.SortedStableFunc(slices.Values(n.operands), func(a, b *node) int { return cmp.Compare(b.height, a.height) }) {
		s.visit(operand)
	}
	for _, operand := range n.operands {
		operand.uses--
	}
	var kept []int
	var columns []*node
	for i, c := range s.columns {
		if c.uses > 0 {
			kept, columns = append(kept, i), append(columns, c)
		}
	}
	next := table{sweep: s, index: map[*logic.Term]int{}}
	for _, r := range s.rows {
		args, values := make([]*logic.Term, len(n.operands)), make([]*logic.Term, len(kept))
		for i, operand := range n.operands {
			args[i] = s.valueOf(operand, r)
		}
		for i, column := range kept {
			values[i] = r.values[column]
		}
		for _, o := range s.outcomes(n, s.reduce(n.at(args))) {
			next.add(append(slices.Clip(values), o.value), r.weight, o.weight)
		}
	}
	s.columns, s.rows = append(columns, n), next.rows
}

type table struct {
	*sweep
	rows  []row
	index map[*logic.Term]int
}

func (t *table) add(values []*logic.Term, weight, factor polynomial) {
	if t.Spend(4 + len(values)); len(factor) == 0 {
		return
	}
	key := logic.Tuple(values...)
	i, seen := t.index[key]
	if !seen {
		i, t.index[key], t.rows = len(t.rows), len(t.rows), append(t.rows, row{values, polynomial{}})
	}
	t.addProduct(t.rows[i].weight, weight, factor)
}

type outcome struct {
	value  *logic.Term
	weight polynomial
}

// outcomes lists what a node may be, from its term at the values of its operands.
func (s *sweep) outcomes(n *node, t *logic.Term) (list []outcome) {
	if !n.draws {
		return []outcome{{t, constant(1)}}
	}
	s.require(t.Dist().Valid(t.Args()...))
	switch a := t.Args(); t.Dist() {
	case logic.Flip:
		return []outcome{{logic.Bool(false), s.expand(logic.App(logic.OpSub, logic.Real(1, 1), a[0]))}, {logic.Bool(true), s.expand(a[0])}}
	case logic.Randint:
		lo, size, known := t.Range()
		if known {
			s.Spend(int(min(size, MaxWork+1)))
			for i := range size {
				list = append(list, outcome{logic.Int(lo + i), s.expand(logic.Real(1, size))})
			}
			return list
		}
	case logic.Categorical:
		if weights, known := a[0].Elements(); known && len(weights) > 0 {
			for i, w := range weights {
				list = append(list, outcome{logic.Int(int64(i + 1)), s.expand(logic.App(logic.OpQuo, w, logic.App(logic.OpAdd, weights...)))})
			}
			return list
		}
	}
	budget.Fail(ErrUnsupported)
	return nil
}

func (s *sweep) require(b *logic.Term) {
	if b = s.reduce(b); !b.IsBool(true) && !s.required[b] {
		s.required[b], s.provisos = true, append(s.provisos, b)
	}
}
