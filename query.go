package lilac

import (
	"context"

	"github.com/lilac-logic/lilac/internal/guard"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/query"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
	"github.com/lilac-logic/lilac/internal/verify"
)

// A question is a query that has been checked.
type question struct {
	*unit.Query
	text     string
	warnings []source.Diagnostic
}

// Query answers each query exactly: a quantity with its value, an expression with its distribution, and an
// assertion with its verdict. Queries may name the call's results and parameters, and the file's defs and
// programs. With no queries, it gives the distribution of each result.
//
// If a query is malformed, or the call may make an invalid draw, there are no answers and the error is an
// [*Error]. If a query's evidence has probability 0, or the context ends, the answers that were found
// come with the error.
func (c *Call) Query(ctx context.Context, queries []string, options *Options) ([]Answer, error) {
	questions, err := guard.Await(ctx, func() ([]question, error) { return c.read(queries) })
	if err != nil {
		return nil, err
	}
	options.progress(0, len(questions))
	a, err := guard.Await(ctx, func() (*asker, error) { return c.start(ctx, questions, options) })
	if err != nil {
		return nil, err
	}
	var answers []Answer
	for i, q := range questions {
		answer, err := guard.Await(ctx, func() (*Answer, error) { return a.ask(ctx, q), nil })
		if err != nil {
			return answers, err
		}
		if answer != nil {
			answers = append(answers, *answer)
		}
		options.progress(i+1, len(questions))
	}
	return answers, errorOf(a.errors...)
}

func (c *Call) read(queries []string) (questions []question, err error) {
	if len(queries) == 0 {
		queries = c.Results()
		for i, name := range queries {
			queries[i] = syntax.QuoteName(name)
		}
	}
	var all []source.Diagnostic
	for _, text := range queries {
		q, found := c.checked.Query(c.call, text)
		questions, all = append(questions, question{q, text, found}), append(all, found...)
	}
	return questions, errorOf(all...)
}

// An asker holds what the queries of one request share.
type asker struct {
	call     *unit.Call
	run      *query.Run
	verifier *verify.Verifier
	float    bool
	doubts   []source.Diagnostic // about the call, and so about every answer
	errors   []source.Diagnostic
}

func (c *Call) start(ctx context.Context, questions []question, options *Options) (*asker, error) {
	a := &asker{call: c.call, run: query.Start(ctx, c.call, questions[0].Result), float: options.float(),
		verifier: verify.New(c.checked.Unit, options.timeout())}
	a.doubts = a.run.Hazards(c.checked.Unit, c.call)
	if err := errorOf(a.doubts...); err != nil {
		return nil, err
	}
	queries := make([]*unit.Query, len(questions))
	for i, q := range questions {
		queries[i] = q.Query
	}
	a.run.Prepare(queries, a.float)
	return a, nil
}

// ask gives nil for a query that is an error.
func (a *asker) ask(ctx context.Context, q question) *Answer {
	answer := &Answer{Query: q.text, Warnings: diagnosticsOf(q.warnings)}
	if q.Term.Type() == logic.PropType {
		answer.Result = new(resultOf(a.verifier.Assertion(ctx, a.call, q.Query)))
	} else if found, errors := a.run.Ask(q.Query); errors == nil {
		a.fill(answer, found, q.Term.Type())
	} else {
		a.errors = append(a.errors, errors...)
		return nil
	}
	if answer.Result == nil || answer.Result.Verdict != Unknown {
		answer.Warnings = append(answer.Warnings, diagnosticsOf(a.doubts)...)
	}
	return answer
}
