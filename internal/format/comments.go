package format

import (
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// notes are the comments in one gap.
type notes struct {
	comments []comment
	breaks   bool // there is a line break among them
}

type comment struct {
	source.Span
	newlines int8 // before it, up to 2
}

// attach puts each comment in its gap, and lets those that end a line keep to what they are about.
func (l *layout) attach(comments []source.Span) {
	end := 0
	newlinesTo := func(start int) int8 { return int8(min(2, strings.Count(l.file.Text[end:start], "\n"))) }
	for i := range l.words {
		w := &l.words[i]
		for ; len(comments) > 0 && comments[0].Start < w.Start; comments = comments[1:] {
			c := comment{comments[0], newlinesTo(comments[0].Start)}
			if end = c.End; w.notes == nil {
				w.notes = &notes{}
			}
			w.notes.comments = append(w.notes.comments, c)
			w.notes.breaks = w.notes.breaks || c.newlines > 0 || strings.Contains(c.Text(), "\n")
		}
		if w.gap.newlines, end = newlinesTo(w.Start), w.End; w.Token == syntax.EOF {
			w.gap.newlines = 1
		}
		if w.notes != nil && w.gap.newlines > 0 {
			w.notes.breaks = true
		}
	}
	l.keepBranches()
	l.openBlocks()
	for i := 1; i < len(l.words); i++ {
		if l.words[i].isBroken() && l.words[i].notes.comments[0].newlines == 0 && !l.holdClaims(i) {
			l.leadWithOperator(i)
		}
	}
}

// keepBranches lets an `else` go on starting its line if that ends in a comment, which is about its branch.
func (l *layout) keepBranches() {
	start := 0
	for i := 1; i < len(l.words); i++ {
		w, first := &l.words[i], &l.words[start]
		if w.isBroken() && w.notes.comments[0].newlines == 0 && first.Token == syntax.KwElse && first.gap.breaking == soft {
			first.gap.breaking = hard
		}
		if w.gap.newlines > 0 || w.isBroken() {
			start = i
		}
	}
}

// isBroken reports whether comments force a line break before the word.
func (w *word) isBroken() bool { return w.notes != nil && w.notes.breaks }

// forcedBreaks counts, for each word, the line breaks up to it that do not depend on widths.
func (l *layout) forcedBreaks() []int32 {
	counts, n := make([]int32, len(l.words)), int32(0)
	for i := range l.words {
		if w := &l.words[i]; w.gap.breaking == hard || w.isBroken() {
			n++
		}
		counts[i] = n
	}
	return counts
}

// openBlocks settles that the blocks which can't stay on one line don't.
func (l *layout) openBlocks() {
	forced := l.forcedBreaks()
	for i := range l.words {
		gap := &l.words[i].gap
		if g := l.groups[gap.group]; gap.breaking == soft && g.blocks && forced[g.last] > forced[g.first] {
			gap.breaking = hard
		}
	}
}

// holdClaims deals with a comment before word i that ends a line. The claims that start on that line
// stay on one line, and the comment stays on it too. It reports whether there are any.
func (l *layout) holdClaims(i int) bool {
	first, last := -1, -1
	for j := i - 1; j >= 0; j-- {
		if l.words[j].claim {
			first, last = j, max(last, j)
		}
		if l.words[j].gap.newlines > 0 || l.words[j].isBroken() {
			break
		}
	}
	if first < 0 {
		return false
	}
	end := last + 1
	for end < i && l.words[end].gap.breaking != hard {
		end++
	}
	if !l.moveBack(i, end) {
		end = i
	}
	for l.words[first].gap.breaking != hard && !l.words[first].isBroken() {
		first--
	}
	for j := first + 1; j < end; j++ {
		l.words[j].gap.breaking = never
	}
	return true
}

// leadWithOperator moves a comment from after an operator to before it, where lines are broken.
func (l *layout) leadWithOperator(i int) {
	op, w := &l.words[i-1], &l.words[i]
	isOperator := syntax.Arrow <= op.Token && op.Token <= syntax.Amp || op.Token == syntax.Xor || op.Token == syntax.Div
	leads := op.gap.breaking != never && w.gap.flat == " "
	if isOperator && leads && len(w.notes.comments) == 1 && w.gap.newlines > 0 && l.moveBack(i, i-1) {
		w.gap.newlines = 0
	}
}

// moveBack moves the comments that end the line before word i to an earlier gap, unless they would pass others.
func (l *layout) moveBack(i, to int) bool {
	from := &l.words[i]
	n := slices.IndexFunc(from.notes.comments, func(c comment) bool { return c.newlines > 0 })
	if n < 0 && from.gap.newlines > 0 {
		n = len(from.notes.comments)
	}
	if to == i || n < 0 || slices.ContainsFunc(l.words[to:i], func(w word) bool { return w.notes != nil }) {
		return false
	}
	l.words[to].notes, l.words[to].gap.newlines = &notes{from.notes.comments[:n], true}, 1
	if from.notes.comments = from.notes.comments[n:]; len(from.notes.comments) == 0 {
		from.notes = nil
	}
	return true
}
