package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// TestNeovim has a real editor open, mend, hover over, edit and format a file, with the set-up of the manual.
func TestNeovim(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil && os.Getenv("CI") != "" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip(err)
	}
	const before = `program halve(random Input: real) -> (Z: real)
  requires own Input
  ensures  𝔼[Z] ≗ 𝔼[Inptu] / 2
{
  Y <- unif(0, 1)
  ret Input * Y
}
`
	home := t.TempDir()
	path := filepath.Join(home, "halve é.lilac")
	if err := os.WriteFile(path, []byte(before), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "nvim", "--headless", "--clean", "-n",
		"--cmd", "luafile ../../editors/neovim/lilac.lua", "-c", "luafile testdata/neovim.lua", "-c", "cquit", path)
	cmd.Env = append(os.Environ(), "XDG_CACHE_HOME="+home, "XDG_STATE_HOME="+home, "XDG_DATA_HOME="+home)
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	want := strings.NewReplacer("  ensures", "  requires integrable Input\n  ensures", "Inptu] / 2", "Input] / 3").Replace(before)
	if got, _ := os.ReadFile(path); string(got) != want {
		t.Errorf("the file became\n%s", got)
	}
}
