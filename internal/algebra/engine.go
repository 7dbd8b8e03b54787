package algebra

import (
	"context"
	"math"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
)

// The limits on one call. A step takes some tens of nanoseconds.
const (
	maxSteps   = 1_000_000
	goalSteps  = 200_000 // on the search for one goal
	maxNesting = 4_000
)

var errNesting = &logic.LimitError{What: "nested operations in algebra", Limit: maxNesting}

// An engine holds what one call has made and spent. Calls share nothing.
type engine struct {
	budget.Meter
	polynomial.Ring
	wasted             int
	nesting            int
	order              uint64 // is xored into the rank of each term of the question
	doubts             int    // how often a rewrite has asked a question and had no answer
	firstFresh, serial int
	functions          []*term // the list variables that stand for functions, and so have no range: nothing may take their length
	pointwise          bool    // no quantity is about and no term is given back, so nothing tells random from deterministic

	bitsOf    map[*term]poly // the polynomials over GF(2) of normal bools
	ranks     map[*term]uint64
	variables map[*term][]*term
	witnesses map[task]*term
	enclosed  map[enclosure]bounds
}

func run(ctx context.Context, hyps []*term, t *term, work func(*engine) bool) (err error) {
	serial := t.Serial()
	wellFormed := t.Type().IsData() && !t.Loose()
	for _, h := range hyps {
		serial, wellFormed = max(serial, h.Serial()), wellFormed && h.Type() == logic.BoolType && !h.Loose()
	}
	if !wellFormed || serial > math.MaxInt32-2*maxSteps {
		return &logic.TypeError{Reason: "algebra needs bool hypotheses, an expression, no loose indices, and room for fresh variables"}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	defer budget.Catch(&err)
	e := &engine{
		Meter: budget.NewMeter(ctx, "steps of algebra", maxSteps), firstFresh: serial + 1, serial: serial,
		bitsOf: map[*term]poly{},
		ranks:  map[*term]uint64{}, variables: map[*term][]*term{}, witnesses: map[task]*term{},
		enclosed: map[enclosure]bounds{},
	}
	e.Ring = polynomial.NewRing(&e.Meter, e.rank)
	if !work(e) {
		return ErrNotShown
	}
	return nil
}

// fresh gives a deterministic int variable that occurs nowhere yet.
func (e *engine) fresh() *term {
	e.Spend(1)
	e.serial++
	return logic.Var("", e.serial, logic.IntType, false)
}

// descend and ascend go round a step of a recursion that is as deep as a term.
func (e *engine) descend() {
	if e.nesting++; e.nesting > maxNesting {
		budget.Fail(errNesting)
	}
}

func (e *engine) ascend() { e.nesting-- }

// rank orders terms by their shape. It does not tell fresh variables apart, so that the body of a fold
// has the same normal form whichever of them stood for its index.
func (e *engine) rank(t *term) uint64 {
	if t.Serial() < e.firstFresh {
		return t.Shape() ^ e.order
	}
	h, ok := e.ranks[t]
	if !ok {
		h = uint64(t.Op()) + 1
		for _, a := range t.Args() {
			h = (h ^ h>>29 ^ e.rank(a)) * 0x9e3779b97f4a7c15
		}
		e.ranks[t] = h
	}
	return h
}
