package main

import (
	"cmp"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"time"
)

type bench struct {
	binary     string
	runs       int
	unanswered int
}

// A cost is what one process took. It has no time if the process gave no answer.
type cost struct {
	time  time.Duration // of the processors, in user and system mode
	bytes int64         // resident at the peak, or 0 if that is not known
}

// query lifts the timeout, which is by the clock and so would depend on the machine's load.
func (b *bench) query(args ...string) cost {
	return b.measure(append([]string{"query", "--timeout", "10m"}, args...)...)
}

// measure gives the run with the median time.
func (b *bench) measure(args ...string) cost {
	const refuted = 1
	costs := make([]cost, b.runs)
	for i := range costs {
		cmd := exec.Command(b.binary, args...)
		if err := cmd.Run(); err != nil && cmd.ProcessState.ExitCode() != refuted {
			b.unanswered++
			return cost{}
		}
		costs[i] = cost{max(1, cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime()), peakBytes(cmd.ProcessState)}
	}
	slices.SortFunc(costs, byTime)
	return costs[len(costs)/2]
}

func byTime(a, b cost) int { return cmp.Compare(a.time, b.time) }

func (c cost) milliseconds() string {
	if c.time == 0 {
		return "no answer"
	}
	return fmt.Sprint(c.time.Round(time.Millisecond).Milliseconds())
}

func (c cost) mebibytes() string {
	if c.bytes == 0 {
		return ""
	}
	return fmt.Sprint(c.bytes >> 20)
}

// ratio is empty if either figure is missing.
func ratio(a, b float64) string {
	switch {
	case a == 0 || b == 0:
		return ""
	case a < 20*b:
		return fmt.Sprintf("%.1f", a/b)
	}
	return fmt.Sprintf("%.0f", a/b)
}

// heading starts a Markdown table whose first columns are text, and the rest numbers.
func heading(text int, columns ...string) {
	fmt.Println()
	row(columns...)
	fmt.Println(strings.Repeat("|---", text) + strings.Repeat("|--:", len(columns)-text) + "|")
}

func row(cells ...string) {
	for _, cell := range cells {
		fmt.Print("| ", strings.ReplaceAll(cell, "|", `\|`), " ")
	}
	fmt.Println("|")
}

func code(text string) string { return "`" + text + "`" }
