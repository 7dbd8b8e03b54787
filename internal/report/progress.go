package report

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/typeset"
)

const (
	progressDelay = 300 * time.Millisecond // quicker work shows no bar
	progressTick  = 100 * time.Millisecond
	eraseLine     = "\r\x1b[K"
)

// A Progress is a bar on the last line of a terminal. Nothing else may write there until it is stopped.
type Progress struct {
	to      Stream
	label   string
	started time.Time

	mu          sync.Mutex
	timer       *time.Timer // nil once stopped, and off a terminal
	done, total int
	frames      int
}

// StartProgress shows a bar if the stream is a terminal and the work turns out to be long.
func StartProgress(to Stream, label string) *Progress {
	p := &Progress{to: to, label: phrase.Escape(label), started: time.Now()}
	if to.Terminal {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.timer = time.AfterFunc(progressDelay, p.draw)
	}
	return p
}

// Set says how far the work has come.
func (p *Progress) Set(done, total int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done, p.total = done, total
}

// Stop erases the bar for good.
func (p *Progress) Stop() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.timer == nil {
		return
	}
	p.timer.Stop()
	p.timer = nil
	if p.frames > 0 {
		io.WriteString(p.to, eraseLine)
	}
}

func (p *Progress) draw() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.timer == nil {
		return
	}
	io.WriteString(p.to, eraseLine+p.frame(time.Since(p.started)))
	p.frames++
	p.timer.Reset(progressTick)
}

// frame gives the bar's line. It is narrower than the terminal, since a line that wraps cannot be erased.
func (p *Progress) frame(elapsed time.Duration) string {
	const length = 20
	spinner := []rune("⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏")
	line := string(spinner[p.frames%len(spinner)]) + " "
	if p.total > 1 {
		full := int(length * float64(p.done) / float64(p.total))
		line += fmt.Sprintf("%s%s %d/%d  ", strings.Repeat("█", full), strings.Repeat("░", length-full), p.done, p.total)
	}
	line += fmt.Sprintf("%.1f s  %s", elapsed.Seconds(), p.label)
	return p.to.paint(magenta, typeset.Shorten(line, p.to.Width-1))
}
