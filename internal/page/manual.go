package page

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/proof"
)

// A rule is a row of the manual's tables.
type rule struct {
	ID, Name, Short string
	Statement, Why  []piece
	// After is the row above, where this one's statement refers to it.
	After *rule
}

// A piece is a run of text of one class in page.css, or of none.
type piece struct{ Class, Text string }

type manual struct {
	rules map[string]*rule
	used  map[string]*rule
}

// readManual takes the rows "| `Name` | statement | why it holds |".
func readManual(text string) *manual {
	m := &manual{map[string]*rule{}, map[string]*rule{}}
	links, refersBack := regexp.MustCompile(`\[([\w .]+)\]\([\w.#/-]+\)`), regexp.MustCompile(`^the (same|converse)|from the same,`)
	var above *rule
	var why []piece
	for row := range strings.Lines(text) {
		cells := strings.Split(strings.TrimSuffix(strings.TrimSpace(row), " |"), " | ")
		if len(cells) != 3 || !strings.HasPrefix(cells[0], "| `") {
			continue
		}
		r := newRule(strings.Trim(cells[0], "| `"))
		r.Statement, r.Why = markdown(links.ReplaceAllString(cells[1], "$1")), markdown(links.ReplaceAllString(cells[2], "$1"))
		if cells[2] == "The same." {
			r.Why = why
		}
		why = r.Why
		if refersBack.MatchString(cells[1]) {
			r.After = above
		} else {
			above = r
		}
		m.rules[r.Name] = r
	}
	return m
}

func newRule(name string) *rule {
	return &rule{ID: "rule-" + strings.ReplaceAll(name, "/", "."), Name: name, Short: proof.ShortName(name)}
}

// markdown reads text in which backquotes mark code.
func markdown(text string) (pieces []piece) {
	for i, part := range strings.Split(strings.ReplaceAll(text, `\|`, "|"), "`") {
		pieces = append(pieces, piece{[]string{"", "m"}[i%2], part})
	}
	return pieces
}

// use gives the row for a rule, and has the page list it.
func (m *manual) use(name string) *rule {
	if m.rules[name] == nil {
		m.rules[name] = newRule(name)
	}
	m.used[name] = m.rules[name]
	return m.rules[name]
}

func (m *manual) inUse() []*rule {
	return slices.SortedFunc(maps.Values(m.used), func(a, b *rule) int { return strings.Compare(a.Name, b.Name) })
}
