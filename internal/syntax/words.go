package syntax

import "github.com/lilac-logic/lilac/internal/source"

// A Word is a token and the bytes of the text that it covers.
type Word struct {
	Token      Token
	Start, End int
}

// Words splits a file into its words and symbols, of which the last is EOF. It reports no errors.
func Words(f *source.File) []Word {
	lexemes, _ := scan(&reporter{file: f})
	words := make([]Word, len(lexemes))
	for i, l := range lexemes {
		words[i] = Word{l.token, int(l.start), int(l.end)}
	}
	return words
}

// Keywords lists those that a program can use.
func Keywords() (words []string) {
	for t := Xor; t < KwWhile; t++ {
		words = append(words, t.String())
	}
	return words
}
