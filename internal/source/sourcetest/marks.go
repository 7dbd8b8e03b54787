// Package sourcetest compares diagnostics with the ones that a test's source file marks in place.
package sourcetest

import (
	"regexp"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/source"
)

var mark = regexp.MustCompile(`// (ERROR|WARNING) (.*)`)

// Match fails the test unless each line of f that ends in "// ERROR regexp" or "// WARNING regexp"
// has exactly one diagnostic, which matches, and no other line has any.
func Match(t *testing.T, f *source.File, got []source.Diagnostic) {
	t.Helper()
	byLine := map[int][]source.Diagnostic{}
	for _, d := range got {
		if d.Span.File == f {
			line, _ := f.Position(d.Span.Start)
			byLine[line] = append(byLine[line], d)
		} else {
			t.Errorf("%s: unexpected %s elsewhere: %s", f.Path, d.Severity, d.Message)
		}
	}
	for i, text := range strings.Split(f.Text, "\n") {
		found := byLine[i+1]
		if m := mark.FindStringSubmatch(text); m != nil {
			if len(found) == 0 {
				t.Errorf("%s:%d: no diagnostic, want %s", f.Path, i+1, m[2])
				continue
			}
			d := found[0]
			if !strings.EqualFold(d.Severity.String(), m[1]) || !regexp.MustCompile(m[2]).MatchString(d.Message) {
				t.Errorf("%s:%d: got %s %q, want %s %s", f.Path, i+1, d.Severity, d.Message, m[1], m[2])
			}
			found = found[1:]
		}
		for _, d := range found {
			t.Errorf("%s:%d: unexpected %s: %s", f.Path, i+1, d.Severity, d.Message)
		}
	}
}
