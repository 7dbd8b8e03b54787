package verify_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
)

var (
	binding = regexp.MustCompile(`(\w+)(?::| <-| in | = )`)
	word    = regexp.MustCompile(`\b[A-Za-z]\w*`)
)

// TestRenamingChangesNoDerivation gives other names to the one-letter variables of some case files, and asks for
// the same verdicts by the same rules.
func TestRenamingChangesNoDerivation(t *testing.T) {
	for _, path := range []string{"paper/reservoir", "families/shares", "logic/laws"} {
		data, err := os.ReadFile(filepath.Join("..", "..", "testdata", "cases", path+".lilac"))
		if err != nil {
			t.Fatal(err)
		}
		text, names := string(data), map[string]string{}
		for i, m := range binding.FindAllStringSubmatch(text, -1) {
			if len(m[1]) == 1 && m[1] != "E" {
				names[m[1]] = string(rune('z'-i%26)) + "_" + m[1]
			}
		}
		before, v := load(t, text)
		after, w := load(t, word.ReplaceAllStringFunc(text, func(name string) string {
			if other, ok := names[name]; ok {
				return other
			}
			return name
		}))
		for i, d := range before.Decls {
			for j, c := range d.Claims {
				if want, got := v.Claim(t.Context(), c), w.Claim(t.Context(), after.Decls[i].Claims[j]); got.Verdict != want.Verdict || !slices.Equal(got.Rules, want.Rules) {
					t.Errorf("%s: %s is %s by %v, but once renamed %s by %v", path, c.Text, want.Verdict, want.Rules, got.Verdict, got.Rules)
				}
			}
		}
	}
}
