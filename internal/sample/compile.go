package sample

import (
	"math"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// A code evaluates an expression or runs a computation, and leaves the stack as it found it.
type code func(m *machine) Value

// A compiler remembers each term's code. Indices count from the top of the stack, so the code is the
// same wherever the term stands.
type compiler map[*logic.Term]code

func (c compiler) compile(t *logic.Term) code {
	run, ok := c[t]
	if !ok {
		if run = c.form(t); t.Closed() && t.Type().IsData() && t.Op() != logic.OpLiteral {
			run = once(run)
		}
		c[t] = run
	}
	return run
}

func (c compiler) each(terms []*logic.Term) []code { return seq.Map(terms, c.compile) }

// once evaluates a constant when it is first needed: one in a branch that is never taken may pass a limit.
func once(run code) code {
	var v Value
	return func(m *machine) Value {
		if m.Spend(1); run != nil {
			v = run(m)
			m.makeConstant(v)
			run = nil
		}
		return v
	}
}

func (c compiler) form(t *logic.Term) code {
	switch t.Op() {
	case logic.OpBound:
		depth := t.Index() + 1
		return func(m *machine) Value { m.Spend(1); return m.stack[len(m.stack)-depth] }
	case logic.OpLiteral:
		v := exact(t.Attr().Value)
		return func(m *machine) Value { m.Spend(1); return v }
	case logic.OpRet, logic.OpToReal, logic.OpProgram:
		return c.compile(t.Arg(0))
	case logic.OpIf, logic.OpCond:
		return branch(c.each(t.Args()))
	case logic.OpMark:
		nothing := tuple(nil)
		return func(*machine) Value { return nothing }
	case logic.OpDo:
		return c.block(t)
	case logic.OpSample:
		return atSite(t, drawing(t.Dist(), c.each(t.Args())))
	case logic.OpFor:
		return atSite(t, loop(c.each(t.Args()[:4])))
	case logic.OpRepeat:
		return atSite(t, repeat(c.compile(t.Arg(0))))
	case logic.OpCall:
		return atSite(t, call(c.compile(t.Arg(0)), c.each(t.Args()[1:])))
	case logic.OpDraw:
		return drawFrom(c.compile(t.Arg(0)), c.compile(t.Arg(1)))
	}
	return expression(t, c.each(t.Args()))
}

func atSite(t *logic.Term, run code) code {
	site := t.Site()
	if site == 0 {
		return run
	}
	return func(m *machine) Value {
		outer := m.site
		m.site = site
		v := run(m)
		m.site = outer
		return v
	}
}

func branch(args []code) code {
	condition, yes, no := args[0], args[1], args[2]
	return func(m *machine) Value {
		if m.Spend(1); condition(m).Bool() {
			return yes(m)
		}
		return no(m)
	}
}

func (c compiler) block(t *logic.Term) code {
	var steps []code
	for _, step := range logic.Steps(t.Arg(0)) {
		steps = append(steps, c.compile(step.Arg(1)))
	}
	result := c.compile(t.Arg(1))
	return func(m *machine) Value {
		m.Spend(1 + len(steps))
		base := len(m.stack)
		for _, step := range steps {
			v := step(m)
			m.stack = append(m.stack, v)
		}
		v := result(m)
		m.stack = m.stack[:base]
		return v
	}
}

// count gives the size of lo..hi, or a number that is past every limit.
func (m *machine) count(lo, hi Value) int {
	if m.compare(lo, hi) > 0 {
		return 0
	}
	if n, ok := m.arithmetic(logic.OpSub, hi, lo).exact.Int64(); ok && n < MaxSteps {
		return int(n) + 1
	}
	return MaxSteps + 1
}

func loop(args []code) code {
	lo, hi, init, body := args[0], args[1], args[2], args[3]
	return func(m *machine) Value {
		i, base := lo(m), len(m.stack)
		rounds, state := m.count(i, hi(m)), init(m)
		m.Spend(rounds)
		for range rounds {
			m.stack = append(m.stack[:base], i, state)
			state, i = body(m), m.arithmetic(logic.OpAdd, i, integer(1))
		}
		m.stack = m.stack[:base]
		return state
	}
}

func repeat(round code) code {
	return func(m *machine) Value {
		const many = 100
		outer := m.stalled
		for i := range MaxRounds {
			if m.Spend(1); i == many {
				m.stalled = m.site
			}
			if outcome := round(m).Items(); outcome[1].Bool() {
				m.stalled = outer
				return outcome[0]
			}
		}
		budget.Fail(errRounds)
		return Value{}
	}
}

func call(body code, args []code) code {
	return func(m *machine) Value {
		m.Spend(2)
		var few [4]Value
		values := few[:0]
		for _, arg := range args {
			values = append(values, arg(m))
		}
		base := len(m.stack)
		m.stack = append(m.stack, values...)
		v := body(m)
		m.stack = m.stack[:base]
		return v
	}
}

// drawFrom runs a computation on a stream that the uniform source fixes.
func drawFrom(run, source code) code {
	return func(m *machine) Value {
		m.Spend(16)
		outer := m.rng
		defer func() { m.rng = outer }()
		m.rng = generator(math.Float64bits(m.float(source(m))))
		return run(m)
	}
}
