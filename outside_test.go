package lilac_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const client = `package main

import (
	"context"
	"fmt"

	"github.com/lilac-logic/lilac"
)

func main() {
	file, err := lilac.Load(context.Background(), "coin.lilac")
	if err != nil {
		panic(err)
	}
	report, _ := file.Verify(context.Background(), nil)
	fmt.Println(report.Claims[0].Verdict)
}
`

// TestFromOutside uses the command and the API from a folder that has nothing of the checkout in it.
func TestFromOutside(t *testing.T) {
	checkout, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	for name, text := range map[string]string{
		"go.mod":     "module client\n",
		"main.go":    client,
		"coin.lilac": "program coin() -> (X: bool)\n  ensures Pr[X] == 1/2\n{ flip(1/2) }\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	run := func(name string, args ...string) string {
		cmd := exec.CommandContext(t.Context(), name, args...)
		cmd.Dir, cmd.Env = folder, append(os.Environ(), "GOBIN="+filepath.Join(folder, "bin"), "GOWORK=", "GOFLAGS=")
		out, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%s %v: %v\n%s", name, args, err, out)
		}
		return string(out)
	}
	run("go", "work", "init", ".", checkout)
	if got := run("go", "run", "."); !strings.HasSuffix(got, "proved\n") {
		t.Errorf("the client printed %q", got)
	}
	run("go", "install", "github.com/lilac-logic/lilac/cmd/lilac")
	if got := run(filepath.Join(folder, "bin", "lilac"), "verify", "coin.lilac"); !strings.Contains(got, "1 proved") {
		t.Errorf("the command printed %q", got)
	}
}
