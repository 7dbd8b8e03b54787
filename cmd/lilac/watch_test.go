package main

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/report"
)

func TestWatchFollowsEditsImportsAndNewFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	write := func(path, text string) {
		temporary := filepath.Join(filepath.Dir(path), ".saving")
		if os.MkdirAll(filepath.Dir(path), 0o777) != nil || os.WriteFile(temporary, []byte(text), 0o666) != nil || os.Rename(temporary, path) != nil {
			t.Fatal("cannot write", path)
		}
	}
	const coin = "import \"../bias.lilac\"\nprogram p() -> (X: bool)\n  ensures X ~ flip(1/2)\n{ flip(bias()) }\n"
	write("bias.lilac", "def bias() = 1/2")
	write("models/coin.lilac", coin)

	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var printed strings.Builder
	rounds, done := make(chan string, 16), make(chan status)
	stream := report.Stream{Writer: writerFunc(func(p []byte) (int, error) {
		if printed.Write(p); strings.Contains(string(p), "Watching") {
			rounds <- printed.String()
			printed.Reset()
		}
		return len(p), nil
	})}
	go func() {
		done <- execute(ctx, []string{"verify", "--watch", "models"}, system{stdout: stream, stderr: stream, now: stoppedClock})
	}()
	for _, step := range []struct{ want, path, text string }{
		{"1 proved in", "bias.lilac", "def bias() = 1/30"},
		{"1 refuted in", "models/other.lilac", "program"},
		{"other.lilac:1:1: error", "", ""},
	} {
		if got := <-rounds; !strings.Contains(got, step.want) {
			t.Fatalf("got %q, want it to have %q", got, step.want)
		}
		if step.path != "" {
			write(step.path, step.text)
		}
	}
	if stop(); <-done != statusInterrupted {
		t.Error("watching did not end as an interrupt")
	}
}
