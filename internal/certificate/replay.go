package certificate

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A Claim is a step that the certificate puts forward.
type Claim struct {
	Line  int // in the certificate
	Label Label
	last  *step
}

// A step is one use of a rule, and the conclusion that the file says it has.
type step struct {
	line     int
	rule     *kernel.Rule
	terms    []*logic.Term
	premises []*step
	stated   Conclusion
	used     bool

	sync.Mutex // held while the rule is applied
	theorem    kernel.Theorem
}

// Replay applies each rule that the claim rests on, unless that is done already, and gives the entailment
// that the kernel concludes. Several claims may be replayed at once. The error is a [*Refusal].
func (c *Claim) Replay(ctx context.Context) (kernel.Theorem, error) {
	type visit struct {
		*step
		next int // premise
	}
	// The stack is explicit because a derivation may be as deep as its file is long.
	for stack := []visit{{c.last, 0}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		if top.next == len(top.premises) {
			if err := top.apply(ctx); err != nil {
				return kernel.Theorem{}, &Refusal{top.line, err}
			}
			stack = stack[:len(stack)-1]
			continue
		}
		premise := top.premises[top.next]
		if top.next++; !premise.result().OK() {
			stack = append(stack, visit{premise, 0})
		}
	}
	return c.last.result(), nil
}

func (s *step) result() kernel.Theorem {
	s.Lock()
	defer s.Unlock()
	return s.theorem
}

func (s *step) apply(ctx context.Context) error {
	premises := make([]kernel.Theorem, len(s.premises))
	for i, p := range s.premises {
		premises[i] = p.result()
	}
	s.Lock()
	defer s.Unlock()
	if s.theorem.OK() {
		return nil
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	theorem, err := s.rule.Apply(ctx, s.terms, premises...)
	if err != nil {
		return fmt.Errorf("the kernel refuses this step: %w", err)
	}
	got := ConclusionOf(theorem)
	if slices.ContainsFunc(got.Terms, TooDeep) { // reducing can deepen a term
		return ErrDepth
	}
	if got.Base != s.stated.Base || !slices.EqualFunc(got.Terms, s.stated.Terms, agree) {
		return fmt.Errorf("%s does not conclude what this step states", s.rule.Name())
	}
	s.theorem = theorem
	return nil
}

// agree compares terms once both are reduced, since the release that wrote one may have reduced it less.
func agree(a, b *logic.Term) bool {
	if logic.Same(a, b) {
		return true
	}
	a, errA := logic.Reduce(a)
	b, errB := logic.Reduce(b)
	return errA == nil && errB == nil && logic.Same(a, b)
}
