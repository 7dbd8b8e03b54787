// Package notation writes terms in the language's syntax.
//
// A term has two forms. The brief one is for messages: it has one line, of bounded length, and leaves out what
// readers take for granted. The whole one is exact, and at most a few times as long as the term's graph is large.
// `lilac check` prints statements in it, so it must be faithful. No verdict depends on either.
//
// printer.go has the interface, names.go keeps distinct variables apart, words.go has the language's own words,
// and definitions.go names what a whole form would otherwise repeat. Expressions, propositions and computations have
// a file each.
package notation
