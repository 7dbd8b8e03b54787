package pass

import (
	"fmt"
	"slices"
	"testing"

	"github.com/lilac-logic/lilac/internal/source"
)

var file = source.NewFile("a.lilac", "def f() = 1")

func TestNoAdviceUndoesARefusal(t *testing.T) {
	at := source.Span{File: file, Start: 4, End: 5}
	for _, wrong := range []*source.Diagnostic{nil, {}, {Severity: source.Warning, Span: at, Message: "all is well"}} {
		found := Run(at, func(s *State) {
			s.Report(source.Diagnostic{Severity: source.Warning, Span: at})
			s.Refuse(wrong)
		})
		if !source.HasErrors(found) {
			t.Errorf("with the advice %v, got %v, want an error", wrong, found)
		}
	}
}

func TestDiagnosticsComeByFileAndPosition(t *testing.T) {
	unfinished, other := source.NewFile("b.lilac", file.Text), source.NewFile("c.lilac", file.Text)
	var got []string
	for _, d := range Run(source.Span{File: file}, func(s *State) {
		for _, start := range []int{7, 2} {
			for _, f := range []*source.File{unfinished, file, other} {
				s.Report(source.Diagnostic{Severity: source.Warning, Span: source.Span{File: f, Start: start, End: start}})
			}
		}
		s.Rank(file)
	}) {
		got = append(got, fmt.Sprint(d.Span.File.Path[:1], d.Span.Start))
	}
	if want := []string{"a2", "a7", "b2", "b7", "c2", "c7"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
