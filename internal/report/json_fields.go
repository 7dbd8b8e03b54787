package report

import (
	"encoding/json"
	"math"

	"github.com/lilac-logic/lilac"
)

type jsonPlace struct {
	File   string `json:"file,omitempty"`
	Line   int    `json:"line,omitempty"`
	Column int    `json:"column,omitempty"`
}

type jsonDiagnostic struct {
	jsonPlace
	Severity string `json:"severity"`
	Message  string `json:"message"`
}

type jsonClaim struct {
	jsonPlace
	Owner string          `json:"owner"`
	Kind  lilac.ClaimKind `json:"kind"`
	Text  string          `json:"text"`
	*jsonResult
}

type jsonResult struct {
	Verdict        string              `json:"verdict"`
	Rules          []string            `json:"rules,omitempty"`
	Reason         string              `json:"reason,omitempty"`
	Counterexample *jsonCounterexample `json:"counterexample,omitempty"`
}

type jsonCounterexample struct {
	Parameters map[string]string `json:"parameters"`
	Message    string            `json:"message"`
}

type jsonAnswer struct {
	Query string `json:"query"`
	*jsonNumber
	Distribution []jsonOutcome `json:"distribution,omitempty"`
	Cumulative   []jsonPiece   `json:"cumulative,omitempty"`
	*jsonResult
}

type jsonNumber struct {
	Exact string      `json:"exact,omitempty"`
	Value json.Number `json:"value"`
}

type jsonOutcome struct {
	Outcome string `json:"outcome"`
	*jsonNumber
}

type jsonPiece struct {
	From    *jsonNumber `json:"from,omitempty"`
	To      *jsonNumber `json:"to,omitempty"`
	Formula string      `json:"formula"`
}

type jsonStatement struct {
	Statement string    `json:"statement"`
	Rules     []string  `json:"rules"`
	Label     jsonLabel `json:"unchecked_label"`
}

type jsonLabel struct {
	jsonPlace
	Owner string `json:"owner"`
	Kind  string `json:"kind"`
}

func placeOf(s lilac.Span) jsonPlace { return jsonPlace{s.File, s.Line, s.Column} }

// numberOf writes a rounded number that is too small for a float64 with its own exponent, as JSON allows.
func numberOf(n lilac.Number) *jsonNumber {
	const leastNormal = 0x1p-1022
	value, _ := json.Marshal(n.Float64()) // which is finite
	switch {
	case n.Exact():
		return &jsonNumber{n.String(), json.Number(value)}
	case math.Abs(n.Float64()) < leastNormal:
		return &jsonNumber{Value: json.Number(n.String())}
	}
	return &jsonNumber{Value: json.Number(value)}
}

func resultOf(r lilac.Result) *jsonResult {
	result := &jsonResult{Verdict: r.Verdict.String(), Rules: r.Rules, Reason: r.Reason}
	if c := r.Counterexample; c != nil {
		result.Counterexample = &jsonCounterexample{map[string]string{}, c.Message}
		for _, p := range c.Parameters {
			result.Counterexample.Parameters[p.Name] = p.Value
		}
	}
	return result
}

func answerOf(a lilac.Answer) jsonAnswer {
	answer := jsonAnswer{Query: a.Query}
	if a.Number != nil {
		answer.jsonNumber = numberOf(*a.Number)
	}
	if a.Result != nil {
		answer.jsonResult = resultOf(*a.Result)
	}
	if a.Cumulative != nil {
		answer.Cumulative = piecesOf(a.Cumulative)
	}
	for _, o := range a.Distribution {
		answer.Distribution = append(answer.Distribution, jsonOutcome{o.Value.String(), numberOf(o.Probability)})
	}
	return answer
}

func piecesOf(c *lilac.Cumulative) (pieces []jsonPiece) {
	end := func(n *lilac.Number) *jsonNumber {
		if n == nil {
			return nil
		}
		return numberOf(*n)
	}
	for _, p := range c.Pieces {
		pieces = append(pieces, jsonPiece{end(p.From), end(p.To), p.Formula})
	}
	return pieces
}
