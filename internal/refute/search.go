package refute

import (
	"context"
	"iter"
	"slices"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

// Work is counted in steps of enumeration.
const (
	searchSteps  = 1_000_000 // for one search
	screenSteps  = 20_000    // to enumerate before the judge is asked
	confirmSteps = 60_000    // to enumerate after it has found a counterexample
	termCost     = 16        // of building a term
	exactPerStep = 4         // steps of exact inference in the time of one of these
)

type search struct {
	pool
	ctx       context.Context
	params    []unit.Param
	pre, goal logic.Prop
	preSize   int
	inGoal    map[*logic.Term]bool
	serial    int  // the largest in use
	left      int  // steps
	brief     bool // whether to give up on instances that take many steps

	tried Tried
	// held has the settings in which some instance held.
	held []*setting
	// cut has the instances at which the judge ran out of steps.
	cut []instance
}

func newSearch(ctx context.Context, params []unit.Param, pre, goal logic.Prop) *search {
	s := &search{ctx: ctx, params: params, pre: pre, goal: goal, inGoal: map[*logic.Term]bool{}, left: searchSteps}
	if len(params) == 0 {
		return s
	}
	s.pool, s.serial = s.poolOf(pre, goal), max(pre.Serial(), goal.Serial())
	for _, p := range params {
		s.serial = max(s.serial, p.Var.Serial())
	}
	for _, x := range logic.FreeVars(goal) {
		s.inGoal[x] = true
	}
	logic.Walk(pre, func(*logic.Term) bool { s.preSize++; return true })
	return s
}

// A stream is a setting whose joint laws have not run out.
type stream struct {
	*setting
	next func() (joint, bool)
}

// run gives the first counterexample. In each turn it opens one more setting, and goes on with the open
// ones, the more often the earlier they are.
func (s *search) run() *finding {
	if len(s.params) == 0 {
		return s.newSetting(nil, nil).examine(joint{}, exact.MaxWork)
	}
	c := s.newChooser()
	choose, stop := iter.Pull(c.all())
	defer stop()
	var open []stream
	for turn, more := 1, true; (more || len(open) > 0) && s.left > 0; turn++ {
		var values []logic.Value
		if values, more = choose(); more {
			if st := s.newSetting(c.vars, values); st != nil {
				next, stop := iter.Pull(st.joints(st.plans(), seeds))
				defer stop()
				open = append(open, stream{st, next})
			}
		}
		for i := range open {
			if turn%(i+1) == 0 || i == len(open)-1 {
				if found := open[i].advance(); found != nil {
					return found
				}
			}
		}
		open = slices.DeleteFunc(open, func(o stream) bool { return o.next == nil })
	}
	if s.brief {
		return nil
	}
	return s.retry()
}

func (o *stream) advance() *finding {
	const batch = 8
	for i := 0; i < batch && o.left > 0; i++ {
		j, ok := o.next()
		if !ok {
			o.next = nil
			break
		}
		if found := o.examine(j, o.share()); found != nil {
			return found
		}
	}
	return nil
}

// share gives the steps of exact inference that one of many instances may take.
func (s *search) share() int64 { return int64(max(s.left/4, searchSteps/32)) * exactPerStep }

// retry gives the judge many more steps if no instance could be judged in fewer, or if the premise leaves
// so few that the search ran out of them.
func (s *search) retry() *finding {
	const few = 8
	cut := s.cut
	if s.left <= 0 || s.tried.Held+len(cut) > few {
		if cut = first(1, cut); s.tried.Held > 0 {
			return nil
		}
	}
	if len(cut) > 0 {
		s.tried.Undecided, s.tried.Err = s.tried.Undecided-len(cut), nil
	}
	for _, in := range cut {
		if found := in.examine(in.joint, exact.MaxWork/4/int64(len(cut))); found != nil {
			return found
		}
	}
	return nil
}

// spend counts some work, and ends the search if its context has ended.
func (s *search) spend(steps int) {
	if s.left -= steps; s.ctx.Err() != nil {
		s.left = 0
	}
}
