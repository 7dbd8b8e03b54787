package lower

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A trail lists the assignments on the way to a point, the latest first. Points share it.
type trail struct {
	unit.Name
	earlier *trail
	length  int
}

func (t *trail) with(name unit.Name) *trail {
	if t == nil {
		return &trail{name, nil, 1}
	}
	return &trail{name, t, t.length + 1}
}

// names gives the latest assignment to each name, in the order in which they were made.
func (t *trail) names() (names []unit.Name) {
	seen := map[string]bool{}
	for ; t != nil; t = t.earlier {
		if !seen[t.Text] {
			seen[t.Text], names = true, append(names, t.Name)
		}
	}
	slices.Reverse(names)
	return names
}

// assign lets a variable stand for a value from here to the end of the current block.
func (l *lowerer) assign(v *typed.Variable, to value) {
	l.values[v], l.trail = to, l.trail.with(unit.Name{Text: v.Name, Value: to.term})
	// Once this block has doubled the trail, what is hidden in it is dropped, at a constant cost for each assignment.
	if l.sequence.assigned++; 2*l.sequence.assigned > l.trail.length+32 {
		names := l.trail.names()
		l.trail, l.sequence.assigned = nil, 0
		for _, name := range names {
			l.trail = l.trail.with(name)
		}
	}
}

// point records the place that lowering has reached.
func (l *lowerer) point(after source.Span) {
	if l.inAssertion {
		return
	}
	here := l.context
	if len(l.decl.Results) == 0 {
		here = nil
	}
	goal := func(p logic.Prop) logic.Prop {
		serial := p.Serial()
		if path := here.path(); path != nil {
			serial = max(serial, path.Serial())
		}
		return here.holds(p, serial+1)
	}
	l.decl.Points = append(l.decl.Points, unit.Point{Span: after, Goal: goal, Names: l.trail.names})
}

// firstPoint records the start of a body.
func (l *lowerer) firstPoint(e *typed.Decl) {
	for _, v := range e.Params {
		l.trail = l.trail.with(unit.Name{Text: v.Name, Value: l.values[v].term})
	}
	at := e.Syntax.Name.Span()
	if e.Syntax.Body != nil {
		at = e.Syntax.Body.Span()
		at.End = at.Start + len("{")
	}
	l.point(at)
}
