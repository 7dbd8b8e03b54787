package lsp

import (
	"encoding/json"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/check/builtin"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// TestGrammarHasTheWordsOfTheLanguage holds the extension's lists of words to those that completion offers.
func TestGrammarHasTheWordsOfTheLanguage(t *testing.T) {
	text, err := os.ReadFile("../../editors/vscode/lilac.tmLanguage.json")
	if err != nil {
		t.Fatal(err)
	}
	var grammar struct {
		Patterns []struct{ Name, Match string }
	}
	if err := json.Unmarshal(text, &grammar); err != nil {
		t.Fatal(err)
	}
	list := regexp.MustCompile(`\(\?:([\pL|]+)\)`)
	for scopes, want := range map[string][]string{
		`^(storage|keyword|constant\.language)\.`: slices.Concat(syntax.Keywords(), builtin.Names(builtin.Constant)),
		`^support\.type\.`:                        slices.Collect(maps.Keys(builtin.Types)),
		`^support\.function\.quantity\.`:          append(builtin.Names(builtin.Quantity), "𝔼"),
		`^support\.function\.distribution\.`:      builtin.Names(builtin.Distribution),
		`^support\.function\.lilac`:               builtin.Names(builtin.Function, builtin.Independence),
	} {
		var got []string
		wanted := regexp.MustCompile(scopes)
		for _, p := range grammar.Patterns {
			if words := list.FindStringSubmatch(p.Match); words != nil && wanted.MatchString(p.Name) {
				got = append(got, strings.Split(words[1], "|")...)
			}
		}
		slices.Sort(got)
		if slices.Sort(want); !slices.Equal(got, want) {
			t.Errorf("the scopes %s have\n%v, want\n%v", scopes, got, want)
		}
	}
}
