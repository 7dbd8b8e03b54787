// Benchmark measures `lilac query` from start to exit, and prints the tables of docs/performance.md.
//
//	go run ./internal/benchmark [-runs N] [-lilac BINARY] [FOLDER...]
//
// It runs the models of models.lilac, and then the .bif and .bif.gz files of each folder.
package main

import (
	_ "embed"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

//go:embed models.lilac
var modelsText []byte

func main() {
	var b bench
	flag.IntVar(&b.runs, "runs", 5, "how often to run each command")
	flag.StringVar(&b.binary, "lilac", "", "the binary to measure (default: build one)")
	models := flag.Bool("models", true, "measure the project's own models")
	flag.Parse()
	if err := b.run(*models, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "benchmark:", err)
		os.Exit(1)
	}
}

func (b *bench) run(models bool, folders []string) error {
	if b.runs < 1 {
		return fmt.Errorf("-runs is %d, but must be at least 1", b.runs)
	}
	scratch, err := os.MkdirTemp("", "lilac-benchmark")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	if b.binary == "" {
		b.binary = filepath.Join(scratch, "lilac.exe")
		if output, err := exec.Command("go", "build", "-o", b.binary, "github.com/lilac-logic/lilac/cmd/lilac").CombinedOutput(); err != nil {
			return fmt.Errorf("cannot build lilac: %w\n%s", err, output)
		}
	}
	fmt.Printf("Starting and exiting (`lilac --version`) takes %s ms.\n", b.measure("--version").milliseconds())
	if models {
		path := filepath.Join(scratch, "models.lilac")
		if err := os.WriteFile(path, modelsText, 0o644); err != nil {
			return err
		}
		b.models(path)
		b.growth(path)
	}
	for _, folder := range folders {
		if err := b.networks(folder); err != nil {
			return err
		}
	}
	if b.unanswered > 0 {
		return fmt.Errorf("%d commands gave no answer", b.unanswered)
	}
	return nil
}
