package exact

import (
	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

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
