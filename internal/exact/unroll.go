package exact

import (
	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// A scope is where the unrolling of a term stands.
type scope struct {
	activity
	stack   []frame // the values of bound variables, with index 0 on top
	nesting int
}

// An activity is the run of one binding or one OpDraw.
type activity struct {
	binding *binding
	run     stamp
	path    *node // the condition under which this point is reached
}

// A frame is a bound variable's value, and those of costly terms that were unrolled while it was on top.
type frame struct {
	value *node
	terms map[*logic.Term]*node
}

func (m *Model) push(value *node) { m.stack = append(m.stack, frame{value: value}) }
func (m *Model) pop(n int)        { m.stack = m.stack[:len(m.stack)-n] }

func (m *Model) enter() {
	m.Spend(4)
	if m.nesting++; m.nesting > maxNesting {
		budget.Fail(errNesting)
	}
}

// unroll gives the node for an expression that comes from outside the package.
func (m *Model) unroll(t *logic.Term) *node {
	if t.Loose() || t.Stateful() || !t.Type().IsData() {
		budget.Fail(unsupported("only an expression without quantities has a distribution"))
	}
	return m.eval(t)
}

func (m *Model) eval(t *logic.Term) *node {
	if !t.Loose() {
		n := m.terms[t.Key()]
		if n == nil {
			n = m.evalAfresh(t)
			m.terms[t.Key()] = n
		}
		return n
	}
	top := len(m.stack) - 1
	if t.Op() == logic.OpBound {
		return m.stack[top-t.Index()].value
	}
	if n := m.stack[top].terms[t]; n != nil {
		return n
	}
	const worthRemembering = 400
	before := m.Used()
	n := m.evalAfresh(t)
	if f := &m.stack[top]; m.Used()-before > worthRemembering {
		if f.terms == nil {
			f.terms = map[*logic.Term]*node{}
		}
		f.terms[t] = n
	}
	return n
}

func (m *Model) evalAfresh(t *logic.Term) (n *node) {
	m.enter()
	switch t.Op() {
	case logic.OpVar:
		n = m.variable(t)
	case logic.OpLiteral:
		n = m.constant(m.encode(t.Attr().Value))
	case logic.OpDraw:
		n = m.drawn(t)
	case logic.OpIf:
		n = m.evalIf(t)
	case logic.OpTabulate:
		n = m.tabulate(t)
	case logic.OpArray:
		n = m.array(t)
	default:
		n = m.combine(t, m.evalAll(t.Args()))
	}
	m.nesting--
	return n
}

func (m *Model) evalAll(terms []*logic.Term) []*node { return seq.Map(terms, m.eval) }

// array leaves a row of constants packed, as most are only ever the weights of a draw.
func (m *Model) array(t *logic.Term) *node {
	if !composite(t.Type().Elem()) {
		if row, constant := t.Value(); constant {
			return m.constant(m.encode(row))
		}
	}
	return m.bundle(t.Type(), m.evalAll(t.Args()))
}

func (m *Model) evalIf(t *logic.Term) *node {
	c := m.eval(t.Arg(0))
	switch {
	case c.equals(yes):
		return m.eval(t.Arg(1))
	case c.equals(no):
		return m.eval(t.Arg(2))
	}
	return m.choose(t.Type(), c, m.eval(t.Arg(1)), m.eval(t.Arg(2)))
}

// combine gives the node for t from those for its arguments.
func (m *Model) combine(t *logic.Term, args []*node) *node {
	op, typ := t.Op(), t.Type()
	switch op {
	case logic.OpToReal:
		return args[0]
	case logic.OpTuple:
		return m.bundle(typ, args)
	case logic.OpField:
		return m.field(args[0], t.Arg(0).Type(), t.Index())
	case logic.OpIndex:
		return m.index(t.Arg(0).Type(), args[0], args[1])
	case logic.OpUpdate:
		return m.update(typ, args[0], args[1], args[2])
	case logic.OpEq:
		return m.equal(t.Arg(0).Type(), args[0], args[1])
	case logic.OpAdd, logic.OpMul, logic.OpAnd, logic.OpOr, logic.OpXor:
		return m.chain(op, typ, args)
	case logic.OpLen:
		if list := m.spread(args[0], t.Arg(0).Type()); list != nil {
			return m.integer(int64(list.items.length))
		}
	case logic.OpNot:
		if composite(typ) {
			return m.bitwise(op, typ, args[0])
		}
	}
	if _, ok := folds[op]; ok {
		return m.foldList(t, args[0])
	}
	if !op.Applicable() {
		budget.Fail(unsupported("a program holds a quantity"))
	}
	return m.apply(op, typ, args...)
}

func (m *Model) field(tuple *node, typ *logic.Type, i int) *node {
	return m.spread(tuple, typ).items.at(i)
}

// rangeOf gives the first number and the length of a range, whose ends must be almost surely constant.
func (m *Model) rangeOf(lo, hi *node) (first *node, count int, err error) {
	if first, err = m.settle(lo); err == nil {
		hi, err = m.settle(hi)
	}
	if err != nil {
		return nil, 0, err
	}
	if m.compare(first.value, hi.value) > 0 {
		return first, 0, nil
	}
	width := m.apply(logic.OpSub, logic.IntType, hi, first)
	if !width.known || width.lo >= maxRounds {
		return nil, 0, errRounds
	}
	return first, int(width.lo) + 1, nil
}

func (m *Model) settle(n *node) (*node, error) {
	if n.kind == constantNode || n.obstacle != nil {
		return n, n.obstacle
	}
	if law := m.solve([]*node{n}, nil); law.rows() == 1 {
		return m.constant(law.row(0)[0]), nil
	}
	return nil, unsupported("the length of a loop or an array is random")
}

func (m *Model) offset(first *node, i int) *node {
	return m.apply(logic.OpAdd, logic.IntType, first, m.integer(int64(i)))
}

func (m *Model) tabulate(t *logic.Term) *node {
	first, count, err := m.rangeOf(m.eval(t.Arg(0)), m.eval(t.Arg(1)))
	if err != nil {
		return m.failure(err)
	}
	items := make([]*node, count)
	for i := range items {
		m.push(m.offset(first, i))
		items[i] = m.eval(t.Arg(2))
		m.pop(1)
	}
	return m.bundle(t.Type(), items)
}
