package lsp

import (
	"context"
	"fmt"
	"strings"

	"github.com/lilac-logic/lilac/internal/analysis"
	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/phrase"
)

const (
	lawBudget     = 2_000_000 // steps of exact inference
	shownOutcomes = 12
)

// lawOf lists a variable's outcomes, if counting finds them quickly.
func lawOf(ctx context.Context, m *analysis.Mention) string {
	if m.Value == nil {
		return ""
	}
	model := exact.NewModel(ctx)
	model.SetBudget(lawBudget)
	value, err := logic.Reduce(stepwise(model, m.Value()))
	if err != nil {
		return ""
	}
	outcomes, err := model.Distribution(value)
	if err != nil {
		return ""
	}
	var lines []string
	for _, o := range outcomes[:min(len(outcomes), shownOutcomes)] {
		chance := o.Prob.RatString()
		if len(chance) > 30 {
			near, _ := o.Prob.Float64()
			chance = fmt.Sprintf("about %.6g", near)
		}
		lines = append(lines, fmt.Sprintf("Pr[%s == %s] == %s", m.Span.Text(), phrase.Brief(o.Value.String()), chance))
	}
	if more := len(outcomes) - len(lines); more > 0 {
		lines = append(lines, fmt.Sprintf("// and %d more", more))
	}
	return strings.Join(lines, "\n")
}

// stepwise gives what a computation yields, with a variable of the model for each step. The model runs only
// the steps that a question depends on, so the others may mention parameters.
func stepwise(model *exact.Model, m logic.Comp) *logic.Term {
	if m.Op() != logic.OpDo {
		return model.Run("x", m)
	}
	env := logic.EnvOf()
	for _, step := range logic.Steps(m.Arg(0)) {
		env = env.Push(stepwise(model, logic.Instantiate(step.Arg(1), env)))
	}
	return logic.Instantiate(m.Arg(1), env)
}
