package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// isElement reports whether t reads a random list variable at a deterministic position.
func isElement(t term) bool {
	return t.Op() == logic.OpIndex && t.Arg(0).Op() == logic.OpVar && t.Arg(0).Random() && !t.Arg(1).Random() && !t.Loose()
}

// isComprehension reports whether t is a random list over a deterministic range.
func isComprehension(t term) bool {
	return t.Op() == logic.OpTabulate && t.Random() && !t.Loose() && !t.Arg(0).Random() && !t.Arg(1).Random()
}

// maxSpelt is the longest list that the prover chooses to write out element by element.
const maxSpelt = 256

func isFoldOf(t term, ops ...logic.Op) bool {
	return slices.Contains(ops, t.Op()) && isComprehension(t.Arg(0))
}

func isProduct(t term) bool { return isFoldOf(t, logic.OpAll, logic.OpProd) }

func isTotal(t term) bool { return isFoldOf(t, logic.OpSum, logic.OpCount) }

func isExtreme(t term) bool {
	return isFoldOf(t, logic.OpMaxOf, logic.OpMinOf, logic.OpArgmax, logic.OpArgmin)
}

// realItems gives a comprehension of numbers or bools as one of reals.
func realItems(list term) term { return list.Rebind(logic.OpTabulate, asNumber(list.Body())) }

func sameRange(a, b term) bool {
	return logic.Same(a.Arg(0), b.Arg(0)) && logic.Same(a.Arg(1), b.Arg(1))
}

// listsRead lists the random lists that a comprehension reads at indices that vary.
func listsRead(list term) (lists []term) {
	logic.Walk(list.Body(), func(t term) bool {
		if t.Op() == logic.OpIndex && t.Arg(0).Op() == logic.OpVar && t.Arg(0).Random() && t.Loose() {
			lists = append(lists, t.Arg(0))
		}
		return t.Loose()
	})
	return logic.Distinct(lists)
}
