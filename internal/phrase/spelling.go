package phrase

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// A Speller guesses what was meant. It stops guessing once it has compared many names.
type Speller struct{ compared int }

// Closest gives the candidate that a name most likely misspells, or "". Ties go to the first in sorted
// order, so the order of the candidates doesn't matter.
func (s *Speller) Closest(name string, candidates []string) (best string) {
	const longest, mostComparisons = 64, 300_000
	if s.compared += len(candidates); len(name) > longest || s.compared > mostComparisons {
		return ""
	}
	folded := []rune(strings.ToLower(name))
	// Among very short names, any is one edit from another, so only the case may differ.
	allowed := min(len(folded)/3, 3)
	for _, other := range candidates {
		if gap := utf8.RuneCountInString(other) - len(folded); other == name || gap > allowed || -gap > allowed {
			continue
		}
		d := editDistance(folded, []rune(strings.ToLower(other)))
		if d < allowed || d == allowed && (best == "" || other < best) {
			best, allowed = other, d
		}
	}
	return best
}

// Choices lists the choices for a word that is none of them. Of very many, it gives those most like it.
func Choices(choices []string, word string, show func(string) string, conjunction string) string {
	const most, compared, mostCompared = 70, 40, 5000
	rest := len(choices) - most
	if rest > 0 {
		fold := func(s string) []rune { return []rune(strings.ToLower(s[:min(len(s), compared)])) }
		distances := map[string]int{}
		choices = slices.Clone(choices[:min(len(choices), mostCompared)])
		for _, choice := range choices {
			distances[choice] = editDistance(fold(word), fold(choice))
		}
		slices.SortStableFunc(choices, func(a, b string) int { return distances[a] - distances[b] })
		choices, rest = choices[:most/4], rest+most-most/4
	}
	shown := make([]string, len(choices))
	for i, choice := range choices {
		shown[i] = show(choice)
	}
	if rest > 0 {
		shown = append(shown, fmt.Sprintf("%d others", rest))
	}
	if last := len(shown) - 1; last > 0 {
		return strings.Join(shown[:last], ", ") + " " + conjunction + " " + shown[last]
	}
	return strings.Join(shown, "")
}

// editDistance counts the insertions, deletions, substitutions and swaps of neighbours from a to b.
func editDistance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			row[j+1] = min(old[j+1], row[j], old[j]) + 1
			if a[i] == b[j] {
				row[j+1] = old[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
