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
	err := filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && strings.HasSuffix(path, "test") {
			return fs.SkipDir // a package of helpers for tests
		}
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

// TestTrustedImports holds the code under each verdict to its column. It may import the rest of the column, the standard library,
// and the advisers, whose answers are checked or cannot matter.
func TestTrustedImports(t *testing.T) {
	const module = "github.com/lilac-logic/lilac/"
	var columns [3][]string
	var advisers []string
	for row := range strings.Lines(readFile(t, trustPage)) {
		switch cells := strings.Split(row, "|"); {
		case trustedFolder(cells) != "":
			for i := range columns {
				if cells[3+i] == " yes " {
					columns[i] = append(columns[i], trustedFolder(cells))
				}
			}
		case len(cells) > 2 && strings.HasPrefix(cells[1], " `internal/"):
			advisers = append(advisers, strings.Trim(cells[1], " `"))
		}
	}
	among := func(folders []string, name string) bool {
		return slices.ContainsFunc(folders, func(f string) bool { return strings.HasPrefix(name+"/", f+"/") })
	}
	for _, root := range []struct {
		folder string
		column int
	}{{"internal/kernel", 0}, {"internal/certificate", 1}, {"internal/disproof", 2}} {
		if !among(columns[root.column], root.folder) {
			t.Errorf("%s does not list %s", trustPage, root.folder)
		}
		for reached, i := []string{root.folder}, 0; i < len(reached); i++ {
			pkg, err := build.ImportDir(reached[i], 0)
			if err != nil {
				t.Fatal(err)
			}
			for _, path := range pkg.Imports {
				name, ours := strings.CutPrefix(path, module)
				switch top, _, _ := strings.Cut(name, "/"); {
				case !ours && !strings.Contains(top, ".") && top != "unsafe" && top != "C": // the standard library
				case ours && among(advisers, name):
				case !ours || !among(columns[root.column], name):
					t.Errorf("%s rests on %s through %s, which %s does not say", root.folder, path, reached[i], trustPage)
				case !slices.Contains(reached, name):
					reached = append(reached, name)
				}
			}
		}
	}
}
