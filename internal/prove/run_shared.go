package prove

import (
	"slices"
	"sync"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// An execution is a triple that the claims about one program share.
type execution struct {
	theorem
	next, statements int
	lapses           []lapse

	indexed sync.Once
	post    postcondition
}

// A postcondition is the theorem Post ⊢ Post, with an index of its parts.
type postcondition struct {
	theorem
	*index
}

// postcondition indexes the parts of the postcondition, once for all claims.
func (e *execution) postcondition(p *prover) postcondition {
	assumed := p.assume(e.Concl())
	e.indexed.Do(func() {
		// A law or a length matters only to what mentions it. Anything else may bear on any goal.
		e.post = postcondition{assumed, newIndex(kernel.Parts(e.Concl()), func(q prop) bool {
			for q.Op() == logic.OpSepIn {
				q = q.Body()
			}
			return q.Op() != logic.OpFact && q.Op() != logic.OpLaw && !slices.ContainsFunc(leavesOf(q), isSourceLaw)
		})}
	})
	return e.post
}

// An origin is all that an execution depends on.
type origin struct {
	pre, comp       term
	first, next     int
	statementsSoFar int
	mode            mode
	opaque          bool
	conjecture      conjecture
}

// A keeping says whether the first rounds of an unrolled loop are kept for other claims, as an outermost loop's are.
type keeping uint8

const (
	forgetRounds keeping = iota
	keepRounds
)

func (r *run) origin(pre prop) origin {
	return origin{pre: pre, first: r.first, next: r.next, statementsSoFar: r.statements, mode: r.mode, opaque: r.opaque, conjecture: r.conjecture}
}

// resume gives the longest of the growing prefixes of a computation that has been run before, by its number, or -1.
func (r *run) resume(from origin, count int, prefix func(i int) term) (*execution, int) {
	for i := count - 1; i >= 0; i-- {
		from.comp = prefix(i)
		if e := r.library.execution(from); e != nil {
			r.next, r.statements, r.remembered, r.lapses = e.next, e.statements, e.statements, e.lapses
			return e, i
		}
	}
	return nil, -1
}

func (r *run) remember(from origin, comp term, t theorem) *execution {
	from.comp = comp
	added := r.statements - r.remembered
	r.remembered = r.statements
	return r.library.remember(from, &execution{theorem: t, next: r.next, statements: r.statements, lapses: r.lapses}, added)
}

func (l *Library) execution(from origin) *execution {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.executions[from]
}

// remember keeps an execution that adds so many statements, unless another claim was first, and gives the one kept.
func (l *Library) remember(from origin, e *execution, added int) *execution {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.executions[from] == nil {
		// Forgetting costs only time, and bounds the memory that many long programs hold.
		if l.kept += added; l.kept > 2*maxStatements {
			l.kept = added
			clear(l.executions)
		}
		l.executions[from] = e
	}
	return l.executions[from]
}
