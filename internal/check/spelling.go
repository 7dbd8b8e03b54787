package check

import (
	"strings"
	"unicode/utf8"
)

// closest gives the candidate that a name most likely misspells, or "". Ties go to the first in sorted
// order, so the order of the candidates doesn't matter.
func (c *checker) closest(name string, candidates []string) (best string) {
	const longest, mostComparisons = 64, 300_000
	if c.comparedNames += len(candidates); len(name) > longest || c.comparedNames > mostComparisons {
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
