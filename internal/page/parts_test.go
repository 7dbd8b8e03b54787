package page

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/kernel"
)

func TestEveryRuleHasAStatement(t *testing.T) {
	text, err := os.ReadFile("../../docs/rules.md")
	if err != nil {
		t.Fatal(err)
	}
	m := readManual(string(text))
	for _, r := range kernel.Rules() {
		if row := m.use(r.Name()); len(row.Statement) == 0 || len(row.Why) == 0 {
			t.Errorf("no row is read for %s", r.Name())
		}
	}
	if got := m.use("Sep/join").After; got == nil || got.Name != "Sep/split" {
		t.Errorf("Sep/join is the converse of %v", got)
	}
}

func TestParts(t *testing.T) {
	const head = "program p(random I, J: bool) -> (A, B: bool) {\nA <- flip(1/2)\nB <- flip(1/2)\n"
	for body, want := range map[string]string{
		"":                                 "[A] [B]",
		"A = A xor B":                      "[A B]",
		"A = A xor B\nA = I":               "[A] [B]",
		"A = I\nB = J":                     "[A B]",
		"if A { B = true }":                "[A B]",
		"for i in 1..9 { A = !A; B = !B }": "[A] [B]",
		"repeat { C <- flip(1/2) } until C\nA = C":                             "[B] [A C]",
		"repeat { C <- flip(1/2); D <- flip(1/2) } until C || D\nA = C\nB = D": "[A B C D]",
		"C = true\nfor i in 1..9 { B = C; C = A }":                             "[A C B]",
	} {
		checked, errors := check.Load("p.lilac", func(string) ([]byte, error) { return []byte(head + body + "\n}"), nil })
		if checked == nil {
			t.Fatal(body, errors)
		}
		var parts []string
		for _, part := range draw(dependencies(checked.Unit, checked.Decls[0])).Parts {
			var names []string
			for _, v := range part.Variables {
				names = append(names, v.Label)
			}
			parts = append(parts, fmt.Sprint(names))
		}
		if got := strings.Join(parts, " "); got != want {
			t.Errorf("%q: got %s, want %s", body, got, want)
		}
	}
}
