package page

import (
	"regexp"
	"strings"
	"sync"

	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// token has a group for each of tokenClasses. Whole words are matched so that none is taken for a keyword by its end.
var token = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(//.*)|("(?:[^"\\]|\\.)*")|(\*\*|~)|([\pL\pN\pM_']+)|` + "`[^`]*`")
})

var tokenClasses = [...]string{"comment", "label", "op", "word"}

var keywords = sync.OnceValue(func() map[string]bool {
	set := map[string]bool{}
	for _, word := range append(syntax.Keywords(), strings.Fields("surely pin suppose case")...) {
		set[word] = true
	}
	return set
})

// highlight splits a line of source, or a formula, into runs of one colour.
func highlight(text string) (pieces []piece) {
	text = phrase.Escape(text)
	done := 0
	for _, at := range token().FindAllStringSubmatchIndex(text, -1) {
		for i, class := range tokenClasses {
			if found := text[at[0]:at[1]]; at[2*i+2] >= 0 && (class != "word" || keywords()[found]) {
				pieces, done = append(pieces, piece{"", text[done:at[0]]}, piece{class, found}), at[1]
			}
		}
	}
	return append(pieces, piece{"", text[done:]})
}
