package prove

import (
	"context"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A mode says how far a search goes by what the user has written.
type mode uint8

const (
	// bare passes over assertions, and runs the body of each callee.
	bare mode = iota
	// annotated keeps the assertions and lemmas that it can prove, and uses the callees' proved contracts.
	annotated
	// separating is the same, but where a contract says that the result is independent of the arguments, it forgets how
	// the one came from the others. That loses facts, but lets a later call take just one of those parts.
	separating
	// inductive is annotated, with the claim itself as the invariant of the loop that it is about.
	inductive
)

// modes lists the ways to try a declaration's claims. Contracts come first, since they are what keeps calls cheap,
// and so do the invariants of loops that cannot be unrolled.
func (l *Library) modes(d *unit.Decl) []mode {
	return l.chosen.get(context.Background(), d, func() []mode { return l.chooseModes(d) })
}

// modesFor is modes for one claim. That the arguments of a draw are valid seldom needs the invariants around it.
func (l *Library) modesFor(c *unit.Claim) []mode {
	modes := l.modes(c.Owner)
	if c.Kind == unit.Argument && slices.Equal(modes, []mode{annotated, bare}) && len(l.callees(c.Owner)) == 0 {
		return []mode{bare, annotated}
	}
	if c.Kind == unit.Ensures && l.lacksInvariant(c.Owner) {
		return append(slices.Clip(modes), inductive)
	}
	return modes
}

// lacksInvariant reports whether a program has, among its own statements, a loop with no invariant that runs up to
// a parameter.
func (l *Library) lacksInvariant(d *unit.Decl) (found bool) {
	logic.Walk(d.Body, func(t term) bool {
		found = found || t.Op() == logic.OpFor && t.Arg(1).Serial() >= 0 && len(l.unit.Sites[t.Site()].Props) == 0
		return t.Serial() >= 0 && (t.Op() == logic.OpDo || t.Op() == logic.OpThen)
	})
	return found
}

func (l *Library) chooseModes(d *unit.Decl) []mode {
	contracts, annotations, lends := false, false, false
	logic.Walk(d.Body, func(t term) bool {
		if t.Op() == logic.OpProgram {
			if callee := l.programs[t.Key()]; callee != nil && hasContract(callee) {
				contracts, lends = true, lends || separates(callee)
				return false
			}
		}
		if t.Op() == logic.OpFor && len(l.unit.Sites[t.Site()].Props) > 0 {
			_, _, constant := t.Range()
			contracts, annotations = contracts || !constant, true
		}
		annotations = annotations || t.Op() == logic.OpMark
		return !t.Type().IsData()
	})
	byContract := []mode{annotated}
	if lends {
		byContract = []mode{separating, annotated}
	}
	switch {
	case contracts && l.worthInlining(d.Body):
		return append([]mode{bare}, byContract...)
	case contracts:
		return append(byContract, bare)
	case annotations:
		return []mode{bare, annotated}
	}
	return []mode{bare}
}

// worthInlining reports that a short computation of known length passes random arguments to a call. A contract
// seldom says how the result of such a call is tied to everything else, and the body always does.
func (l *Library) worthInlining(m logic.Comp) bool {
	const short = 1 << 9
	random, bounded := false, true
	logic.Walk(m, func(t term) bool {
		if t.Op() == logic.OpFor {
			_, _, constant := t.Range()
			bounded = bounded && constant
		}
		// Where callees have callees with contracts of their own, it is contracts that keep the cost linear.
		if t.Op() == logic.OpProgram && l.programs[t.Key()] != nil {
			bounded = bounded && !slices.ContainsFunc(l.callees(l.programs[t.Key()]), hasContract)
		}
		random, bounded = random || t.Op() == logic.OpCall && t.Random(), bounded && t.Op() != logic.OpRepeat
		return bounded && !t.Type().IsData()
	})
	return random && bounded && l.size(m) <= short
}

// callees lists the programs that a declaration calls itself.
func (l *Library) callees(d *unit.Decl) (found []*unit.Decl) {
	logic.Walk(d.Body, func(t term) bool {
		if t.Op() == logic.OpProgram && l.programs[t.Key()] != nil {
			found = append(found, l.programs[t.Key()])
		}
		return t.Op() != logic.OpProgram && !t.Type().IsData()
	})
	return found
}

// separates reports whether a program has random parameters, and an `ensures` with a ** in it.
func separates(d *unit.Decl) bool {
	return slices.ContainsFunc(d.Params, func(p unit.Param) bool { return p.Var.Random() }) &&
		slices.ContainsFunc(d.Claims, func(c *unit.Claim) bool { return isEnsures(c) && isDivided(c.Goal().Body()) })
}
