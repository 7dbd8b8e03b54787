package exact

import (
	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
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

func (m *Model) evalAll(terms []*logic.Term) []*node {
	nodes := make([]*node, len(terms))
	for i, t := range terms {
		nodes[i] = m.eval(t)
	}
	return nodes
}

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

// run gives the node for the result of a fresh run of a computation.
func (m *Model) run(c logic.Comp) (n *node) {
	m.enter()
	switch c.Op() {
	case logic.OpRet:
		n = m.eval(c.Arg(0))
	case logic.OpSample:
		n = m.sample(c, m.evalAll(c.Args()))
	case logic.OpCond:
		n = m.branch(c)
	case logic.OpDo:
		n = m.block(c)
	case logic.OpFor:
		n = m.loop(c)
	case logic.OpRepeat:
		n = m.repeat(c)
	case logic.OpCall:
		n = m.call(c)
	case logic.OpMark:
		n = m.eval(logic.Tuple())
	default:
		budget.Fail(unsupported(c.Op().String() + " is not a computation"))
	}
	m.nesting--
	return n
}

func (m *Model) block(c logic.Comp) *node {
	for _, step := range logic.Steps(c.Arg(0)) {
		m.push(m.run(step.Arg(1)))
	}
	result := m.eval(c.Arg(1))
	m.pop(c.Arg(0).Size())
	return result
}

func (m *Model) call(c logic.Comp) *node {
	args := m.evalAll(c.Args()[1:])
	for _, a := range args {
		m.push(a)
	}
	result := m.run(c.Arg(0).Arg(0))
	m.pop(len(args))
	return result
}

func (m *Model) loop(c logic.Comp) *node {
	first, count, err := m.rangeOf(m.eval(c.Arg(0)), m.eval(c.Arg(1)))
	if err != nil {
		return m.abandon(c, err)
	}
	state := m.eval(c.Arg(2))
	start := m.Used()
	for i := range count {
		before := m.Used()
		m.push(m.offset(first, i))
		m.push(state)
		state = m.run(c.Arg(3))
		m.pop(2)
		// A loop that is well under way, and far too slow both lately and on average, will not finish.
		const margin, underWay = 2, 16
		if spent := m.Used() - start; i > 0 && spent > m.allowance/underWay {
			rest := float64(min(m.Used()-before, spent/(i+1))) * float64(count-i-1)
			m.foresee(float64(m.Used()) + rest)
			m.Expect(rest / margin)
		}
	}
	return state
}

// branch runs both branches, which is sound as they have no effects.
func (m *Model) branch(c logic.Comp) *node {
	test := m.eval(c.Arg(0))
	switch {
	case test.equals(yes):
		return m.run(c.Arg(1))
	case test.equals(no):
		return m.run(c.Arg(2))
	}
	path, start := m.path, m.nodes
	m.path = m.and(path, test)
	a := m.run(c.Arg(1))
	m.path = m.and(path, m.not(test))
	b := m.run(c.Arg(2))
	m.path = path
	return m.mergeBranches(c.Type().Elem(), test, a, b, start)
}

// mergeBranches makes one draw of two, if each is all that its branch yields: then nothing else can
// depend on them.
func (m *Model) mergeBranches(typ *logic.Type, test, a, b *node, start int32) *node {
	if a.kind == bundleNode && b.kind == bundleNode && a.items.length == 1 && b.items.length == 1 {
		return m.bundle(typ, []*node{m.mergeBranches(typ.Part(0), test, a.items.at(0), b.items.at(0), start)})
	}
	if !m.drawnSince(a, start) || !m.drawnSince(b, start) || a.draw.round != nil || b.draw.round != nil || a.draw.dist != b.draw.dist ||
		a.draw.dist == logic.Categorical && (a.obstacle != nil || b.obstacle != nil) {
		return m.choose(typ, test, a, b)
	}
	args := make([]*node, len(a.args))
	for i, param := range a.draw.dist.Params() {
		args[i] = m.apply(logic.OpIf, param, test, a.args[i], b.args[i])
	}
	n, _ := m.primitive(a.draw.dist, args)
	return n
}

// drawnSince reports whether n is a draw that this very run made, after there were start nodes.
func (m *Model) drawnSince(n *node, start int32) bool {
	return n.kind == drawNode && n.id > start && n.draw.run == m.activity.run
}
