// Package source holds decoded source text, positions in it, and the one diagnostic type.
package source

import (
	"sort"
	"strings"
	"unicode/utf8"
)

// A File is decoded text: valid UTF-8 in which every line break is "\n".
type File struct {
	Path  string
	Text  string
	lines []int // the offset at which each line starts
	chars []int // the characters before each multiple of stride, so that a column is quick on a long line
}

const stride = 256

// NewFile wraps text that is already decoded.
func NewFile(path, text string) *File {
	f := &File{Path: path, Text: text, lines: []int{0}, chars: []int{0}}
	chars := 0
	for i := range len(text) {
		if utf8.RuneStart(text[i]) {
			chars++
		}
		if (i+1)%stride == 0 {
			f.chars = append(f.chars, chars)
		}
		if text[i] == '\n' {
			f.lines = append(f.lines, i+1)
		}
	}
	return f
}

// Position gives the line and column of a byte offset. Both count from 1, and columns count characters.
func (f *File) Position(offset int) (line, column int) {
	line = sort.SearchInts(f.lines, offset+1)
	return line, 1 + f.charsBefore(offset) - f.charsBefore(f.lines[line-1])
}

func (f *File) charsBefore(offset int) int {
	chars := f.chars[offset/stride]
	for i := offset - offset%stride; i < offset; i++ {
		if utf8.RuneStart(f.Text[i]) {
			chars++
		}
	}
	return chars
}

// Line gives the text of a line, without its line break.
func (f *File) Line(line int) string {
	end := len(f.Text)
	if line < len(f.lines) {
		end = f.lines[line] - 1
	}
	return f.Text[f.lines[line-1]:end]
}

// A Span is the bytes of a file from Start up to End. The zero Span is nowhere.
type Span struct {
	File       *File
	Start, End int
}

// Text gives the source text that the span covers.
func (s Span) Text() string {
	if s.File == nil {
		return ""
	}
	return s.File.Text[s.Start:s.End]
}

// To gives the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.File, s.Start, last.End} }

// Line gives the number of the line that the span starts on.
func (s Span) Line() int {
	line, _ := s.File.Position(s.Start)
	return line
}

// FirstLine cuts the span off at its first line break.
func (s Span) FirstLine() Span {
	line, _, _ := strings.Cut(s.Text(), "\n")
	return Span{s.File, s.Start, s.Start + len(line)}
}

// Whole gives the span that stands for a file as a whole.
func Whole(path string) Span { return Span{File: NewFile(path, "")} }
