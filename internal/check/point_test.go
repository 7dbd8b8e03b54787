package check

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

func TestPointsKnowTheirScope(t *testing.T) {
	c := mustLoad(t, `program p(n: int) -> (S: int) {
  (A, B) = (1, 2)
  S = 0
  for i in 1..n {
    X <- flip(1/2)
    if X { S = S + A; assert S > B }
  }
}`)
	d := c.Decls[0]
	var got []string
	for _, p := range d.Points {
		line := p.Span.FirstLine().Text() + " |"
		for _, x := range p.Names() {
			line += " " + x.Text
		}
		got = append(got, line)
	}
	want := []string{
		"{ | n", "(A, B) = (1, 2) | n A B", "S = 0 | n A B S", "X <- flip(1/2) | n A B i S X",
		"S = S + A | n A B i X S", "assert S > B | n A B i X S",
		"if X { S = S + A; assert S > B } | n A B i X S", "for i in 1..n { | n A B S",
	}
	if !slices.Equal(got, want) {
		t.Fatalf("got\n%s", strings.Join(got, "\n"))
	}
	site := c.Sites[slices.IndexFunc(c.Sites, func(s unit.Site) bool { return s.Props != nil })]
	if goal := d.Points[4].Goal(site.Props[0]); !logic.Same(goal, site.Claims[0].Goal()) {
		t.Errorf("the point gives %s, and the assert %s", goal, site.Claims[0].Goal())
	}
}

func TestPointsForgetOldAssignments(t *testing.T) {
	var body strings.Builder
	for i := range 200 {
		fmt.Fprintf(&body, "X%d = %d\n", i%3, i)
	}
	d := mustLoad(t, "program p() -> (X0: int) {\n"+body.String()+"}").Decls[0]
	for i, p := range d.Points {
		if got := len(p.Names()); got != min(i, 3) {
			t.Fatalf("point %d has %d names", i, got)
		}
	}
}
