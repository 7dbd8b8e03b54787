package kernel_test

import (
	"os"
	"regexp"
	"testing"

	"github.com/lilac-logic/lilac/internal/kernel"
)

func TestManualHasEveryRule(t *testing.T) {
	text, err := os.ReadFile("../../docs/rules.md")
	if err != nil {
		t.Fatal(err)
	}
	rows := map[string]int{}
	// A row has a name, a statement and an argument.
	for _, row := range regexp.MustCompile("(?m)^\\| `([^`]+)` \\| .+ \\| .+ \\|\r?$").FindAllSubmatch(text, -1) {
		rows[string(row[1])]++
	}
	for _, r := range kernel.Rules() {
		if rows[r.Name()] != 1 {
			t.Errorf("docs/rules.md has %d rows for %s, want 1", rows[r.Name()], r.Name())
		}
		delete(rows, r.Name())
	}
	for name := range rows {
		t.Errorf("docs/rules.md has a row for %s, which is no rule", name)
	}
}
