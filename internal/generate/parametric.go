package generate

import (
	"strings"
)

// Parameters are those of every [Draft].
const Parameters = "n, m: int, p: real, w: [n]real, random Z: int, random S: [n]bool"

// A Draft is a program with [Parameters], for which claims are yet to be chosen. It takes no care over
// zero divisors, empty ranges or invalid draws, and nothing here knows what is true of it.
type Draft struct {
	head, body string
	// Numbers are expressions in the results, and Assertions are guesses about them.
	Numbers, Assertions []string
}

// Source gives a file whose last declaration is the program, with some `ensures`.
func (d Draft) Source(claims []string) string {
	var b strings.Builder
	b.WriteString(d.head)
	for _, claim := range claims {
		b.WriteString("  ensures " + claim + "\n")
	}
	return b.String() + d.body
}

// Parametric gives the draft for a seed.
func Parametric(seed uint64) Draft {
	g := newGrammar(seed)
	d := Draft{head: g.expand("HEAD"), body: g.expand("BODY")}
	for range 24 {
		d.Numbers = append(d.Numbers, g.expand("NUMBER"))
	}
	for range 40 {
		d.Assertions = append(d.Assertions, g.expand("CLAIM"))
	}
	return d
}

// Formulas gives numbers in the deterministic [Parameters]. Many agree except at the edges.
func Formulas(seed uint64, count int) []string {
	g, formulas := newGrammar(seed), make([]string, count)
	for i := range formulas {
		formulas[i] = g.expand("FORMULA")
	}
	return formulas
}
