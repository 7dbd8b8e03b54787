package notation

import (
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
)

// statements separates those of one block.
type statements struct {
	w     *writer
	begun bool
}

func (s *statements) next() {
	if s.begun && !s.w.whole {
		s.w.put(";")
	}
	s.begun = true
	s.w.newLine()
}

func (w *writer) newLine() {
	const deepest = 40 // so that the text stays linear in the term
	if w.whole {
		w.put("\n", strings.Repeat("  ", min(w.indent, deepest)))
	} else {
		w.put(" ")
	}
}

func (w *writer) block(write func(s *statements)) {
	w.put("{")
	w.indent++
	write(&statements{w: w})
	w.indent--
	w.newLine()
	w.put("}")
}

// braced writes a computation as a block.
func (w *writer) braced(m logic.Comp) {
	if w.is(m, logic.OpDo) || w.is(m, logic.OpRepeat) {
		w.term(m, alone)
		return
	}
	w.block(func(s *statements) {
		s.next()
		w.term(m, alone)
	})
}

func (w *writer) computation(m logic.Comp) {
	switch a := m.Args(); m.Op() {
	case logic.OpRet:
		w.put("ret ")
		w.term(a[0], aloneTyped)
	case logic.OpMark:
		w.put("ret ()")
	case logic.OpSample:
		w.call(m.Dist().String(), a...)
	case logic.OpCall:
		w.define(a[0])
		w.call(w.nameOf(a[0]).text, a[1:]...)
	case logic.OpCond:
		w.put("if ")
		w.term(a[0], alone.left(levelImplies))
		w.put(" ")
		w.braced(a[1])
		if w.put(" else "); w.is(a[2], logic.OpCond) {
			w.term(a[2], alone)
		} else {
			w.braced(a[2])
		}
	case logic.OpFor:
		w.scoped(func() { w.loop(m) })
	case logic.OpDo:
		w.scoped(func() { w.block(func(s *statements) { w.sequence(s, m) }) })
	case logic.OpRepeat:
		w.scoped(func() { w.block(func(s *statements) { w.repeat(s, m) }) })
	}
}

func (w *writer) loop(m logic.Comp) {
	i, x := w.bind(m.Hint(0), logic.IntType), w.bind(m.Hint(1), m.Arg(2).Type())
	w.put("for ")
	w.inRange(i, m)
	if x.target() != "_" {
		w.put(" with ", x.text, " = ")
		w.term(m.Arg(2), place{followed: true, typed: true})
	}
	w.put(" ")
	w.push(i, x)
	w.braced(m.Arg(3))
}

func (w *writer) sequence(s *statements, m logic.Comp) {
	steps, result := logic.Steps(m.Arg(0)), m.Arg(1)
	last := logic.Ret(result)
	if n := len(steps) - 1; n >= 0 && result.Op() == logic.OpBound && result.Index() == 0 {
		steps, last = steps[:n], steps[n].Arg(1)
	}
	w.steps(s, steps)
	s.next()
	w.term(last, alone)
}

func (w *writer) steps(s *statements, steps []*logic.Term) {
	for i := 0; i < len(steps) && !w.full(); i++ {
		m := steps[i].Arg(1)
		w.step(s, w.bind(steps[i].Attr().Hint, m.Type().Elem()), m)
	}
}

// step writes x <- m, and brings x into scope.
func (w *writer) step(s *statements, x *naming, m logic.Comp) {
	switch {
	case m.Op() == logic.OpMark || w.full():
	case w.is(m, logic.OpRet):
		s.next()
		w.put(x.target(), " = ")
		w.term(m.Arg(0), aloneTyped)
	default:
		s.next()
		w.put(x.target(), " <- ")
		w.term(m, alone)
	}
	w.push(x)
}

func (w *writer) repeat(s *statements, m logic.Comp) {
	fallback := m.Arg(1)
	x, done := w.bind("value", fallback.Type()), w.bind("done", logic.BoolType)
	s.next()
	w.put("repeat ")
	w.block(func(s *statements) {
		s.next()
		w.put("(", x.target(), ", ", done.text, ") <- ")
		w.term(m.Arg(0), alone)
	})
	w.put(" until ", done.text)
	if w.whole {
		w.put(" else ")
		w.term(fallback, aloneTyped)
	}
	s.next()
	w.put("ret ", x.text)
}

// program writes a program's declaration.
func (w *writer) program(t *logic.Term) {
	w.put("program ", w.nameOf(t).text, "(")
	w.closed = true
	hints := strings.Split(t.Attr().Hint, "\n")
	for i, typ := range t.Attr().Type.Fields() {
		hint := ""
		if i < len(hints) {
			hint = hints[i]
		}
		x := w.bind(hint, typ)
		w.comma(i)
		w.declare(x, typ, false)
		w.push(x)
	}
	w.put(") -> (", w.bindName("result"), ": ", t.Type().Fields()[0].String(), ") ")
	w.braced(t.Arg(0))
}
