package lilac_test

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// Each line of the page that links to code names only tests, programs and lemmas that are in that code.
func TestPaperPagePointsAtWhatExists(t *testing.T) {
	link, name := regexp.MustCompile(`\]\((\.\./[^)]+)\)`), regexp.MustCompile("`(\\w+)`[^|]* in \\[")
	found := 0
	for line := range strings.Lines(readFile(t, "docs/paper.md")) {
		var linked string
		for _, target := range link.FindAllStringSubmatch(line, -1) {
			linked += readFile(t, filepath.Join("docs", target[1]))
		}
		for rest := line; linked != ""; found++ {
			at := name.FindStringSubmatchIndex(rest)
			if at == nil {
				break
			}
			if named := rest[at[2]:at[3]]; !strings.Contains(linked, " "+named+"(") {
				t.Errorf("%s is not where docs/paper.md says", named)
			}
			rest = rest[at[3]+1:]
		}
	}
	if found == 0 {
		t.Error("the page names nothing")
	}
}
