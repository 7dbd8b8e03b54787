package typing

import (
	"github.com/lilac-logic/lilac/internal/advice"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// block types a block, and calls atEnd, if there is one, while its variables are still in scope.
func (t *typer) block(x *syntax.Block, atEnd func(*typed.Block)) *typed.Block {
	t.Descend()
	defer t.Ascend()
	b, first := &typed.Block{CompInfo: typed.CompInfo{Span: x.Span()}}, len(t.locals)
	t.level++
	for i, s := range x.Stmts {
		t.At = s.Span().FirstLine()
		t.Spend(t.rebuilds())
		if i == len(x.Stmts)-1 && syntax.HasValue(s) {
			b.Last = t.valueComp(s.(syntax.Comp))
			b.Type, b.Class = b.Last.Info().Type, b.Last.Info().Class
		} else {
			b.Stmts = append(b.Stmts, t.stmt(s))
		}
	}
	if atEnd != nil {
		atEnd(b)
	}
	for _, v := range t.locals[first:] {
		delete(t.names, v.Name)
		t.advice.Ended(v)
	}
	t.level, t.locals = t.level-1, t.locals[:first]
	return b
}

// stmt types a statement that does not give its block's value. After an error it may give nil.
func (t *typer) stmt(s syntax.Stmt) typed.Stmt {
	at := typed.Located{Span: s.Span()}
	switch s := s.(type) {
	case *syntax.Assign:
		m := t.assigned(s)
		return &typed.Bind{Located: at, Pattern: t.assign(s.Target, m), Comp: m}
	case *syntax.Bind:
		m := t.bound(s)
		return &typed.Bind{Located: at, Pattern: t.assign(s.Target, m), Comp: m}
	case *syntax.Clause:
		t.annotation(s)
		return &typed.Assert{Located: at, Clause: t.clause(s)}
	case *syntax.Use:
		t.annotation(s)
		return &typed.Use{Located: at, Call: t.use(s.Call)}
	case *syntax.Repeat:
		return t.repeat(s)
	}
	if syntax.HasValue(s) {
		t.unusedValue(s)
		return nil
	}
	return t.effect(s.(syntax.Comp))
}

func (t *typer) annotation(s syntax.Stmt) {
	if t.inAssertion {
		t.Errorf(s.Span().FirstLine(), "the computation in a `wp` can't have `assert`, `use` or `invariant`")
	}
}

// unusedValue refuses a computation whose value goes nowhere. Of a call, any other error says more.
func (t *typer) unusedValue(s syntax.Stmt) {
	t.assignedIn(s, t.advice.Lost)
	if x, isCall := advice.Culprit(s).(*syntax.Call); isCall && t.call(x).Info().Type.Kind == typed.KindBad {
		t.Refuse(nil)
	} else {
		t.Refuse(advice.Unused(s))
	}
}

// assigned types the right side of `=`. If that is a draw, it goes on as if `<-` stood there.
func (t *typer) assigned(s *syntax.Assign) typed.Comp {
	if x, ok := syntax.Unparen(s.Value).(*syntax.Call); ok && t.slipped(advice.AssignedDraw(s, x, t.named(x.Fun.Text))) {
		return t.call(x)
	}
	return t.ret(s.Value)
}

// bound types the right side of `<-`. If that is an expression, it goes on as if `=` stood there.
func (t *typer) bound(s *syntax.Bind) typed.Comp {
	if x, ok := s.Comp.(*syntax.Call); ok && t.slipped(advice.BoundFunction(s, x, t.named(x.Fun.Text))) {
		return t.ret(x)
	}
	return t.valueComp(s.Comp)
}

// wallOff forbids assignment to the variables that are now in scope.
func (t *typer) wallOff(construct string) { t.floor, t.wall = t.level+1, construct }

func (t *typer) invariants(x *syntax.For) (clauses []typed.Clause) {
	for _, c := range x.Invariants {
		t.annotation(c)
		clauses = append(clauses, t.clause(c))
	}
	return clauses
}
