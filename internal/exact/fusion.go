package exact

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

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
