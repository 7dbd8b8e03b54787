package exact_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
)

// A question is a query on a call. Its source is a file in testdata, or the text of one.
type question struct{ source, call, query string }

// lower gives the variable for the call's result, the call, and the query.
func (q question) lower(t testing.TB) (result, comp, term *logic.Term) {
	t.Helper()
	path, read := "testdata/"+q.source, (func(string) ([]byte, error))(nil)
	if !strings.HasSuffix(q.source, ".lilac") {
		path, read = "test.lilac", func(string) ([]byte, error) { return []byte(q.source), nil }
	}
	file, problems := check.Load(path, read)
	if file == nil {
		t.Fatal(problems)
	}
	call, problems := file.Call(q.call)
	if call == nil {
		t.Fatal(problems)
	}
	query, problems := file.Query(call, q.query)
	if query == nil {
		t.Fatal(problems)
	}
	return query.Result, call.Comp(), query.Term
}

func (q question) model(t testing.TB) (*exact.OpenModel, *logic.Term) {
	t.Helper()
	result, comp, term := q.lower(t)
	return bind(t, result, comp), term
}

func bind(t testing.TB, pairs ...*logic.Term) *exact.OpenModel {
	t.Helper()
	m := exact.NewOpenModel(t.Context())
	for i := 0; i < len(pairs); i += 2 {
		if err := m.Bind(pairs[i], pairs[i+1]); err != nil {
			t.Fatal(err)
		}
	}
	return m
}

// answer gives a quantity's value, or an expression's distribution, as text.
func answer(m *exact.OpenModel, term *logic.Term) (string, error) {
	if term.Op() == logic.OpCompare {
		term = term.Arg(0)
	}
	if !term.Stateful() {
		outcomes, err := m.Distribution(term)
		return show(outcomes), err
	}
	value, err := m.Quantity(term)
	if err == nil {
		value, err = m.Space().Value(value)
	}
	if err != nil {
		return "", err
	}
	if v, ok := value.Value(); ok && value.Type().IsNumber() {
		return v.Rat().RatString(), nil
	}
	return notation.Brief(value), nil
}

func show(outcomes []exact.Outcome) string {
	parts := make([]string, len(outcomes))
	for i, o := range outcomes {
		parts[i] = fmt.Sprintf("%v: %s", o.Value, o.Prob.RatString())
	}
	return strings.Join(parts, "; ")
}
