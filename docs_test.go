package lilac_test

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac"
)

var (
	fencedBlock = regexp.MustCompile("(?s)```(\\w*)\n(.*?)```")
	link        = regexp.MustCompile(`\]\(([^:)#\s]*)(?:#([^)]*))?\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.*)`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
	goName      = regexp.MustCompile("`([\\w/]+/\\w+\\.go|Test[A-Z]\\w+)`")
	testFunc    = regexp.MustCompile(`(?m)^func (Test\w+)`)
	code        = regexp.MustCompile("(?s)```.*?```|`[^`\n]*`")
)

func manual(t *testing.T, check func(t *testing.T, page, text string)) {
	for _, page := range append(glob(t, "docs/*.md"), "README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		t.Run(page, func(t *testing.T) { check(t, page, string(text)) })
	}
}

// TestManualPrograms verifies each block marked lilac. Every claim in it is as its `// want` comment says, or else
// proved, and each line of a block marked output is in the report on the program before it.
func TestManualPrograms(t *testing.T) {
	programs := 0
	manual(t, func(t *testing.T, _, text string) {
		var report string
		for _, block := range fencedBlock.FindAllStringSubmatch(text, -1) {
			switch block[1] {
			case "lilac":
				programs++
				path := filepath.Join(t.TempDir(), "example.lilac")
				if err := os.WriteFile(path, []byte(block[2]), 0o666); err != nil {
					t.Fatal(err)
				}
				claims := verifyPath(t, path).Claims
				for _, c := range checkWants(t, path, claims) {
					if c.Verdict != lilac.Proved {
						t.Error(c)
					}
				}
				report = fmt.Sprint(claims)
			case "output":
				for line := range strings.Lines(block[2]) {
					if !strings.Contains(report, strings.TrimSpace(line)) {
						t.Errorf("%q is not in %s", line, report)
					}
				}
			}
		}
	})
	if programs == 0 {
		t.Error("the manual has no programs")
	}
}

func TestManualLinks(t *testing.T) {
	manual(t, func(t *testing.T, page, text string) {
		for _, target := range link.FindAllStringSubmatch(code.ReplaceAllString(text, ""), -1) {
			path := filepath.Join(filepath.Dir(page), cmp.Or(target[1], filepath.Base(page)))
			if _, err := os.Stat(path); err != nil {
				t.Error(err)
			} else if anchor := target[2]; anchor != "" && !slices.Contains(anchors(readFile(t, path)), anchor) {
				t.Errorf("%s has no heading for #%s", path, anchor)
			}
		}
	})
}

func anchors(page string) (names []string) {
	for _, h := range heading.FindAllStringSubmatch(page, -1) {
		names = append(names, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(h[1]), ""), " ", "-"))
	}
	return names
}

// TestManualNames finds each Go file and test that the manual names. A path may leave out internal/.
func TestManualNames(t *testing.T) {
	exists := map[string]bool{}
	for _, path := range slices.Concat(glob(t, "*.go"), glob(t, "*/*/*.go"), glob(t, "*/*/*/*.go")) {
		exists[filepath.ToSlash(path)] = true
		for _, test := range testFunc.FindAllStringSubmatch(readFile(t, path), -1) {
			exists[test[1]] = true
		}
	}
	manual(t, func(t *testing.T, _, text string) {
		for _, name := range goName.FindAllStringSubmatch(text, -1) {
			if !exists[name[1]] && !exists["internal/"+name[1]] {
				t.Errorf("there is no %s", name[1])
			}
		}
	})
}
