package lilac_test

import (
	"bytes"
	"flag"
	"go/build"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the sizes in docs/trust.md")

const trustPage = "docs/trust.md"

// linesUnder counts the lines of a package and its subpackages, without their tests.
func linesUnder(t *testing.T, folder string) (lines int) {
	err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if err == nil && strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go") {
			var text []byte
			text, err = os.ReadFile(path)
			lines += bytes.Count(text, []byte("\n"))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return lines
}

// trustedFolder gives the folder that a row of the page's first table is about, or "".
func trustedFolder(cells []string) string {
	if len(cells) < 7 || !strings.HasPrefix(cells[1], " `internal/") {
		return ""
	}
	return strings.Trim(cells[1], " `")
}

func TestTrustedSizes(t *testing.T) {
	rows := strings.Split(readFile(t, trustPage), "\n")
	var totals [3]int
	summed := 0
	for i, row := range rows {
		cells, size := strings.Split(row, "|"), 0
		switch folder := trustedFolder(cells); {
		case folder != "":
			size = linesUnder(t, folder)
			for column := range totals {
				if cells[3+column] == " yes " {
					totals[column] += size
				}
			}
		case strings.HasPrefix(row, "| total"):
			size = totals[summed]
			summed++
		default:
			continue
		}
		if stated, _ := strconv.Atoi(strings.TrimSpace(cells[2])); !*update && max(stated-size, size-stated) > max(size/5, 200) {
			t.Errorf("%s has %d lines, not %d; run this test with -update", strings.TrimSpace(cells[1]), size, stated)
		}
		cells[2] = " " + strconv.Itoa((size+5)/10*10) + " "
		rows[i] = strings.Join(cells, "|")
	}
	if summed != len(totals) {
		t.Fatalf("%s has %d totals, want %d", trustPage, summed, len(totals))
	}
	if *update {
		if err := os.WriteFile(trustPage, []byte(strings.Join(rows, "\n")), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func TestTrustPageHasAllThatCheckImports(t *testing.T) {
	var listed []string
	for row := range strings.Lines(readFile(t, trustPage)) {
		if cells := strings.Split(row, "|"); trustedFolder(cells) != "" && cells[4] == " yes " {
			listed = append(listed, trustedFolder(cells))
		}
	}
	if !slices.Contains(listed, "internal/certificate") {
		t.Fatalf("%s lists %v", trustPage, listed)
	}
	for _, folder := range listed {
		pkg, err := build.ImportDir(folder, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range pkg.Imports {
			name, ours := strings.CutPrefix(path, "github.com/lilac-logic/lilac/")
			if ours && !slices.ContainsFunc(listed, func(f string) bool { return strings.HasPrefix(name+"/", f+"/") }) {
				t.Errorf("%s imports %s, which %s does not list", folder, name, trustPage)
			}
		}
	}
}
