package exact

import (
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A draw is what a drawNode has beside its arguments.
type draw struct {
	dist  logic.Dist // Flip, Unif, Randint or Categorical, unless there is a round
	round *round
	run   stamp
	// inputs are the nodes that its table is indexed by, once they are chosen.
	inputs []*node
}

// A lottery is a finite law: each value has its weight over the total.
type lottery struct {
	values  []Code
	weights []Integer
	total   Integer
}

type lotteryKey struct {
	dist logic.Dist
	args [2]Code
}

func (m *Model) sample(c logic.Comp, args []*node) *node {
	switch c.Dist() {
	case logic.Flips, logic.Permutation:
		_, count, err := m.rangeOf(m.integer(1), args[0])
		if err == nil && c.Dist() == logic.Permutation && count > maxPermutation {
			err = errPermutation
		}
		m.requireValid(c, args)
		if err != nil {
			return m.failure(err)
		} else if c.Dist() == logic.Permutation {
			return m.permutation(count)
		}
		items := make([]*node, count)
		for i := range items {
			items[i], _ = m.primitive(logic.Flip, args[1:])
		}
		return m.bundle(c.Type().Elem(), items)
	}
	n, valid := m.primitive(c.Dist(), []*node{m.packWeights(args[0]), args[len(args)-1]}[:len(args)])
	if !valid {
		m.requireValid(c, args)
	}
	return n
}

// packWeights is pack for the first argument of a draw. No list value can hold an irrational number, so a
// list that may have one stays an operation.
func (m *Model) packWeights(n *node) *node {
	if n.kind == bundleNode && slices.ContainsFunc(m.parts(n), isInexact) {
		return m.newOperation(operator{op: logic.OpArray, typ: n.typ}, m.parts(n))
	}
	return m.pack(n)
}

func isInexact(n *node) bool { return n.inexact }

// permutation builds a uniform permutation from its end. Each new first element takes a uniform rank,
// and those at or above that rank move up. So a few elements can be followed without the others.
func (m *Model) permutation(n int) *node {
	items := make([]*node, n)
	size := 1.0
	for k := 1; k <= n; k++ {
		rank, _ := m.primitive(logic.Randint, []*node{m.integer(1), m.integer(int64(k))})
		for i := n - k + 1; i < n; i++ {
			moves := m.apply(logic.OpLe, logic.BoolType, rank, items[i])
			items[i] = m.apply(logic.OpAdd, logic.IntType, items[i], m.apply(logic.OpInd, logic.IntType, moves))
		}
		items[n-k], size = rank, min(size*float64(k), huge)
	}
	b := m.bundle(logic.ListOf(logic.IntType), items)
	b.size = size
	return b
}

// primitive makes a draw, and reports whether its arguments are plainly valid.
func (m *Model) primitive(dist logic.Dist, args []*node) (_ *node, valid bool) {
	n := node{kind: drawNode, args: args, draw: &draw{dist: dist, run: m.activity.run}, size: 2}
	switch a, b := args[0], args[len(args)-1]; dist {
	case logic.Unif:
		n.obstacle, n.size = errContinuous, huge
		valid = m.apply(logic.OpLt, logic.BoolType, a, b).equals(yes)
	case logic.Flip:
		if a.equals(0) || a.equals(1) {
			return m.constant(truth(a.equals(1))), true
		}
		valid = m.always(a, isProbability)
	case logic.Randint:
		if a == b {
			return a, true
		}
		n.span, n.size = span{a.known && b.known, a.lo, max(a.lo, b.hi)}, huge
		valid = m.apply(logic.OpLe, logic.BoolType, a, b).equals(yes)
	case logic.Categorical:
		longest := len(a.args)
		valid = m.always(a, func(w logic.Value) bool { longest = max(longest, len(w.Items())); return areWeights(w) })
		n.span, n.size = span{valid || a.is(logic.OpArray), 1, int32(longest)}, huge
	}
	// Tables hold only rational weights. Integration takes any, as the draw is a function of a uniform sample.
	if a := args[0]; a.obstacle == nil && (dist == logic.Flip && a.inexact || dist == logic.Categorical && a.is(logic.OpArray) && slices.ContainsFunc(a.args, isInexact)) {
		n.obstacle = errContinuous
	}
	if !valid && n.known {
		n.span = n.with(spanOf(0, 0)) // the default
	}
	return m.newNode(n), valid
}

func isProbability(p logic.Value) bool {
	return p.Sign() >= 0 && p.Rat().Num().Cmp(p.Rat().Denom()) <= 0
}

func areWeights(list logic.Value) bool {
	return slices.ContainsFunc(list.Items(), func(w logic.Value) bool { return w.Sign() > 0 }) &&
		!slices.ContainsFunc(list.Items(), func(w logic.Value) bool { return w.Sign() < 0 })
}

// lotteryOf gives the law of a finite primitive distribution.
func (m *Model) lotteryOf(dist logic.Dist, args []Code) *lottery {
	key := lotteryKey{dist, [2]Code{args[0], args[len(args)-1]}}
	l := m.lotteries[key]
	if l == nil {
		l = m.newLottery(dist, m.decode(key.args[0]), m.decode(key.args[1]))
		if len(l.values) <= 1<<10 {
			m.lotteries[key] = l
		}
	}
	return l
}

func (m *Model) newLottery(dist logic.Dist, a, b logic.Value) *lottery {
	m.Spend(40)
	l := new(lottery)
	switch {
	case dist == logic.Flip && isProbability(a):
		p := a.Rat()
		l.add(no, IntegerOf(new(big.Int).Sub(p.Denom(), p.Num())))
		l.add(yes, IntegerOf(p.Num()))
	case dist == logic.Randint && a.Compare(b) <= 0:
		width, ok := budget.Must(logic.Apply(logic.OpSub, logic.IntType, b, a)).Int64()
		if !ok || width >= MaxRows {
			budget.Fail(errRows)
		}
		m.Spend(4 * int(width))
		l.values, l.weights = make([]Code, 0, width+1), make([]Integer, 0, width+1)
		first := m.encode(a)
		for i := range width + 1 {
			l.add(budget.Must(m.operate(operator{op: logic.OpAdd, typ: logic.IntType}, []Code{first, Code(i)})), one)
		}
	case dist == logic.Categorical && areWeights(a):
		weights, _ := m.overOneDenominator(a.Items())
		l.values, l.weights = make([]Code, 0, len(weights)), weights[:0]
		for i, w := range weights {
			l.add(Code(i+1), w)
		}
	default:
		l.add(m.encode(logic.Default(dist.Result())), one)
	}
	return l
}

func (l *lottery) add(value Code, weight Integer) {
	if !weight.zero() {
		l.values, l.weights = append(l.values, value), append(l.weights, weight)
		l.total.addProduct(weight, one, nil)
	}
}

func (m *Model) overOneDenominator(numbers []logic.Value) (numerators []Integer, denominator Integer) {
	denominator = one
	for _, v := range numbers {
		_, d := fraction(v)
		denominator = m.lcm(denominator, d)
	}
	m.Spend(4 * len(numbers))
	numerators = make([]Integer, len(numbers))
	for i, v := range numbers {
		n, d := fraction(v)
		numerators[i] = m.times(n, m.over(denominator, d))
	}
	return numerators, denominator
}

// inputsOf chooses the nodes by which a draw's table is indexed. If its arguments only look values up
// in a table that is written out, as in a Bayesian network, they are the nodes that do the choosing, and
// the look-up is fused into the draw. Otherwise they are its arguments.
func (m *Model) inputsOf(n *node) []*node {
	if n.kind != drawNode {
		return n.args
	}
	if n.draw.inputs == nil {
		f := fusion{m: m, seen: map[*node]bool{}, inputs: []*node{}, rows: 1}
		if f.visit(n.args) && f.rows <= 16*f.text {
			n.draw.inputs = f.inputs
		} else {
			n.draw.inputs = n.args
		}
	}
	return n.draw.inputs
}

type fusion struct {
	m          *Model
	seen       map[*node]bool
	inputs     []*node
	rows, text float64 // the sizes of the fused table, and of the expression
}

var lookups = []logic.Op{logic.OpIf, logic.OpIndex, logic.OpEq, logic.OpAnd, logic.OpOr, logic.OpNot, logic.OpArray}

func (f *fusion) visit(nodes []*node) bool {
	const mostInputs, mostText = 16, 1 << 20
	for _, n := range nodes {
		f.m.Spend(8)
		switch {
		case n.kind == constantNode:
			f.text += 1 + float64(f.m.words(n.value))/16
		case f.seen[n]:
		case n.kind == operationNode && slices.Contains(lookups, n.op):
			f.seen[n] = true
			if f.text++; f.text > mostText || !f.visit(n.args) {
				return false
			}
		default:
			f.seen[n], f.inputs, f.rows = true, append(f.inputs, n), min(f.rows*n.size, huge)
			if len(f.inputs) > mostInputs {
				return false
			}
		}
	}
	return true
}

// argumentsAt gives the values of a draw's arguments where the nodes in inputs have those in row.
func (m *Model) argumentsAt(n *node, inputs []*node, row, args []Code) []Code {
	mark := m.newStamp()
	for i, input := range inputs {
		input.mark, input.slot = mark, int32(row[i])
	}
	for _, a := range n.args {
		args = append(args, m.valueAt(a, mark))
	}
	return args
}

func (m *Model) valueAt(n *node, mark stamp) Code {
	if n.kind == constantNode {
		return n.value
	}
	if n.mark != mark {
		m.Spend(2)
		var value Code
		if n.op != logic.OpIf {
			args := make([]Code, 0, 4)
			for _, a := range n.args {
				args = append(args, m.valueAt(a, mark))
			}
			value = budget.Must(m.operate(n.operator, args))
		} else if m.valueAt(n.args[0], mark) == yes {
			value = m.valueAt(n.args[1], mark)
		} else {
			value = m.valueAt(n.args[2], mark)
		}
		n.mark, n.slot = mark, int32(value)
	}
	return Code(n.slot)
}
