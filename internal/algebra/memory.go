package algebra

import (
	"context"
	"slices"
	"sync"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A Memory keeps the answers of [Valid] that took long, since a search asks many questions twice. It changes no
// answer. The zero Memory is empty, and it is safe for concurrent use.
type Memory struct {
	mutex   sync.Mutex
	answers map[*term]error
}

const (
	worthKeeping = 500     // steps
	maxAnswers   = 1 << 12 // past which all are forgotten
	maxRecalled  = 1 << 8  // hypotheses of a question that is looked up
)

type memoryKey struct{}

// Remembering gives a context in which [Valid] uses a Memory.
func Remembering(ctx context.Context, m *Memory) context.Context {
	return context.WithValue(ctx, memoryKey{}, m)
}

// recall gives the answer to a question, which work finds, with the steps that it takes, if it is not remembered.
func recall(ctx context.Context, hyps []*term, goal *term, work func() (steps int, answer error)) error {
	m, _ := ctx.Value(memoryKey{}).(*Memory)
	if m == nil || len(hyps) > maxRecalled || ctx.Err() != nil || slices.ContainsFunc(hyps, func(h *term) bool { return h.Type() != logic.BoolType }) {
		_, answer := work()
		return answer
	}
	question := logic.Tuple(append(slices.Clip(hyps), goal)...).Key()
	m.mutex.Lock()
	answer, known := m.answers[question]
	m.mutex.Unlock()
	if known {
		return answer
	}
	steps, answer := work()
	if steps >= worthKeeping && ctx.Err() == nil {
		m.mutex.Lock()
		defer m.mutex.Unlock()
		if m.answers == nil || len(m.answers) >= maxAnswers {
			m.answers = map[*term]error{}
		}
		m.answers[question] = answer
	}
	return answer
}
