package lsp

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// wordsIn gives the words that start from one offset up to another.
func wordsIn(words []syntax.Word, start, end int) []syntax.Word {
	find := func(offset int) int {
		i, _ := slices.BinarySearchFunc(words, offset, func(w syntax.Word, offset int) int { return w.Start - offset })
		return i
	}
	return words[find(start):find(end)]
}

func (s *snapshot) wordAt(offset int) (source.Span, bool) {
	file := s.analysis().Tree.Source
	before := wordsIn(syntax.Words(file), 0, offset+1)
	if n := len(before); n > 0 && offset < before[n-1].End {
		return source.Span{File: file, Start: before[n-1].Start, End: before[n-1].End}, true
	}
	return source.Span{}, false
}
