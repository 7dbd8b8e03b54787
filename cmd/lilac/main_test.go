package main

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"io"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/lilac-logic/lilac/internal/report"
)

var update = flag.Bool("update", false, "rewrite the snapshots in testdata with what the commands print")

func stoppedClock() time.Time { return time.Time{} }

// testMain is main with a stopped clock. If TERMINAL is set, standard output counts as a terminal.
func testMain() {
	sys := system{report.Open(os.Stdout), report.Open(os.Stderr), stoppedClock}
	if mode := os.Getenv("TERMINAL"); mode != "" {
		sys.stdout = report.Stream{Writer: os.Stdout, Terminal: true, Colour: mode == "colour", Width: 80}
	}
	os.Exit(int(execute(untilInterrupt(), os.Args[1:], sys)))
}

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"lilac": testMain}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:           "testdata",
		UpdateScripts: *update,
		Cmds:          map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "isjson": isJSON},
	})
}

// exits is the script command "exits STATUS COMMAND ARG...".
func exits(ts *testscript.TestScript, _ bool, args []string) {
	got, err := 0, ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got, err = exit.ExitCode(), nil
	}
	if ts.Check(err); strconv.Itoa(got) != args[0] {
		ts.Fatalf("the exit status is %d, want %s", got, args[0])
	}
}

// isJSON is the script command "isjson": the last command printed one object.
func isJSON(ts *testscript.TestScript, _ bool, _ []string) {
	var object map[string]json.RawMessage
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &object))
}

func executeTo(ctx context.Context, w io.Writer, args ...string) (status, string) {
	var stderr strings.Builder
	return execute(ctx, args, system{report.Stream{Writer: w}, report.Stream{Writer: &stderr}, stoppedClock}), stderr.String()
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

var endlessRun = []string{"run", "--json", "--call", "dice(2)", "-n", "2000000000", "../../examples/dice.lilac"}

func TestCtrlCLeavesOneObject(t *testing.T) {
	cmd := exec.Command("lilac", endlessRun...)
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	defer cmd.Process.Kill()
	first := make([]byte, 1)
	if _, err := stdout.Read(first); err != nil {
		t.Fatal(err)
	}
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Skip("cannot send an interrupt here:", err)
	}
	rest, _ := io.ReadAll(stdout)
	cmd.Wait()
	var got struct{ Diagnostics []struct{ Message string } }
	if err := json.Unmarshal(append(first, rest...), &got); err != nil || len(got.Diagnostics) != 1 || got.Diagnostics[0].Message != "interrupted" {
		t.Errorf("got %v and %v", got, err)
	}
	if code := cmd.ProcessState.ExitCode(); code != int(statusInterrupted) {
		t.Errorf("the exit status is %d", code)
	}
}

func TestFullDiskEndsTheRun(t *testing.T) {
	full := writerFunc(func([]byte) (int, error) { return 0, errors.New("no space left") })
	if got, stderr := executeTo(t.Context(), full, endlessRun...); got != statusBadInput || !strings.Contains(stderr, "no space left") {
		t.Errorf("got status %d and %q", got, stderr)
	}
}

func TestPanicIsAnInternalError(t *testing.T) {
	var stdout strings.Builder
	sys := system{report.Stream{Writer: &stdout}, report.Stream{Writer: io.Discard}, func() time.Time { panic("no clock") }}
	got := execute(t.Context(), []string{"verify", "--json", "a.lilac"}, sys)
	if got != statusBadInput || !json.Valid([]byte(stdout.String())) || !strings.Contains(stdout.String(), "internal error: no clock") {
		t.Errorf("got status %d and %s", got, &stdout)
	}
}

var (
	consoleBlock = regexp.MustCompile("(?s)```console\n(.*?)```")
	prompt       = regexp.MustCompile(`(?m)^\$ `)
	shellWord    = regexp.MustCompile(`'[^']*'|\S+`)
	varying      = regexp.MustCompile(`(?m) in [\d.]+ m?s$| +[█▏▎▍▌▋▊▉]+$|^exit status \d+\n`)
)

// TestManual runs each command that the manual shows with its output. Some write files, so all run in a copy.
func TestManual(t *testing.T) {
	root, folder := os.DirFS(filepath.Join("..", "..")), t.TempDir()
	pages, err := fs.Glob(root, "docs/*.md")
	if err != nil {
		t.Fatal(err)
	}
	shown := map[string][][]string{}
	for _, page := range append(pages, "README.md") {
		text, err := fs.ReadFile(root, page)
		if err != nil {
			t.Fatal(err)
		}
		shown[page] = consoleBlock.FindAllStringSubmatch(string(text), -1)
	}
	if shown["docs/commands.md"] == nil {
		t.Fatal("docs/commands.md shows no command")
	}
	for _, name := range []string{"examples", "testdata"} {
		if err := os.CopyFS(filepath.Join(folder, name), os.DirFS(filepath.Join("..", "..", name))); err != nil {
			t.Fatal(err)
		}
	}
	t.Chdir(folder)
	for _, page := range slices.Sorted(maps.Keys(shown)) {
		for _, block := range shown[page] {
			for _, transcript := range prompt.Split(block[1], -1)[1:] {
				checkTranscript(t, page, transcript)
			}
		}
	}
}

// checkTranscript runs the command on the first line, and compares what it prints with the other lines.
func checkTranscript(t *testing.T, page, transcript string) {
	command, want, _ := strings.Cut(transcript, "\n")
	_, line, _ := strings.Cut(command, "lilac ")
	args := shellWord.FindAllString(line, -1)
	for i, arg := range args {
		args[i] = strings.Trim(arg, "'")
	}
	var stdout strings.Builder
	_, stderr := executeTo(t.Context(), &stdout, args...)
	if got := stderr + stdout.String(); varying.ReplaceAllString(got, "") != varying.ReplaceAllString(want, "") {
		t.Errorf("%s: %s prints\n%s", page, command, got)
	}
}
