package page_test

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"testing"
	"time"
)

// A browser is one tab of a headless Chromium, driven over a pipe by the DevTools protocol.
type browser struct {
	t       *testing.T
	in      *os.File
	out     *bufio.Reader
	session string
	calls   int
	// requests has the addresses that the tab has asked for, and complaints what it has logged.
	requests, complaints []string
	loaded               bool
}

type message struct {
	ID     int
	Method string
	Error  *struct{ Message string }
	Result json.RawMessage
	Params struct {
		Request struct{ URL string }
		Entry   struct{ Text string }
	}
}

func startBrowser(t *testing.T) *browser {
	path, err := exec.LookPath("chromium")
	if err != nil && os.Getenv("CI") != "" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip(err)
	}
	args := []string{
		"--headless", "--remote-debugging-pipe", "--disable-gpu", "--disable-quic", "--no-first-run", "--hide-scrollbars", "--disable-sync",
		"--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // it does not start as root otherwise
	}
	// Chromium's helpers may outlive it for a moment, and t.TempDir would fail the test for what they write.
	profile, err := os.MkdirTemp("", "lilac-chromium-")
	check(t, err)
	theirIn, in, err := os.Pipe()
	check(t, err)
	out, theirOut, err := os.Pipe()
	check(t, err)
	cmd := exec.Command(path, append(args, "--user-data-dir="+profile, "about:blank")...)
	cmd.ExtraFiles = []*os.File{theirIn, theirOut}
	check(t, cmd.Start())
	theirIn.Close()
	theirOut.Close()
	t.Cleanup(func() {
		in.Close() // which ends it
		stop := time.AfterFunc(10*time.Second, func() { cmd.Process.Kill() })
		cmd.Wait()
		stop.Stop()
		out.Close()
		os.RemoveAll(profile)
	})
	check(t, out.SetReadDeadline(time.Now().Add(5*time.Minute)))
	b := &browser{t: t, in: in, out: bufio.NewReader(out)}
	target := call[struct{ TargetID string }](b, "Target.createTarget", `"url":"about:blank"`).TargetID
	b.session = call[struct{ SessionID string }](b, "Target.attachToTarget", fmt.Sprintf(`"targetId":%q,"flatten":true`, target)).SessionID
	for _, domain := range []string{"Page", "Network", "Log", "DOM", "CSS"} {
		b.do(domain+".enable", "")
	}
	return b
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// call sends a command, whose parameters are the members of a JSON object, and waits for its result.
func call[Result any](b *browser, method, params string) (result Result) {
	b.t.Helper()
	b.calls++
	session := ""
	if b.session != "" {
		session = fmt.Sprintf(`"sessionId":%q,`, b.session)
	}
	_, err := fmt.Fprintf(b.in, "{%s\"id\":%d,\"method\":%q,\"params\":{%s}}\x00", session, b.calls, method, params)
	check(b.t, err)
	for {
		if m := b.next(); m.ID == b.calls && m.Error != nil {
			b.t.Fatalf("%s: %s", method, m.Error.Message)
		} else if m.ID == b.calls {
			check(b.t, json.Unmarshal(m.Result, &result))
			return result
		}
	}
}

func (b *browser) do(method, params string) { call[struct{}](b, method, params) }

func (b *browser) next() (m message) {
	data, err := b.out.ReadBytes(0)
	check(b.t, err)
	check(b.t, json.Unmarshal(bytes.TrimSuffix(data, []byte{0}), &m))
	switch m.Method {
	case "Network.requestWillBeSent":
		b.requests = append(b.requests, m.Params.Request.URL)
	case "Log.entryAdded":
		b.complaints = append(b.complaints, m.Params.Entry.Text)
	case "Page.loadEventFired":
		b.loaded = true
	}
	return m
}

func (b *browser) open(address string) {
	b.loaded = false
	for b.do("Page.navigate", fmt.Sprintf(`"url":%q`, address)); !b.loaded; {
		b.next()
	}
}

func (b *browser) emulate(width int, medium, scheme string) {
	b.do("Emulation.setDeviceMetricsOverride", fmt.Sprintf(`"width":%d,"height":800,"deviceScaleFactor":1,"mobile":false`, width))
	b.do("Emulation.setEmulatedMedia", fmt.Sprintf(`"media":%q,"features":[{"name":"prefers-color-scheme","value":%q}]`, medium, scheme))
}

// find gives the nodes that a selector matches.
func (b *browser) find(selector string) []int {
	root := call[struct{ Root struct{ NodeID int } }](b, "DOM.getDocument", "").Root.NodeID
	return call[struct{ NodeIDs []int }](b, "DOM.querySelectorAll", fmt.Sprintf(`"nodeId":%d,"selector":%q`, root, selector)).NodeIDs
}

// style gives a computed property of the first node that a selector matches.
func (b *browser) style(selector, property string) string {
	type styles struct {
		ComputedStyle []struct{ Name, Value string }
	}
	nodes := b.find(selector)
	if len(nodes) == 0 {
		b.t.Fatalf("nothing matches %s", selector)
	}
	for _, s := range call[styles](b, "CSS.getComputedStyleForNode", fmt.Sprintf(`"nodeId":%d`, nodes[0])).ComputedStyle {
		if s.Name == property {
			return s.Value
		}
	}
	return ""
}

func (b *browser) size() (width, height float64) {
	size := call[struct {
		CSSContentSize struct{ Width, Height float64 }
	}](b, "Page.getLayoutMetrics", "").CSSContentSize
	return size.Width, size.Height
}

func (b *browser) press(key string, code int, text string) {
	for _, kind := range []string{"keyDown", "keyUp"} {
		b.do("Input.dispatchKeyEvent", fmt.Sprintf(`"type":%q,"key":%q,"windowsVirtualKeyCode":%d,"text":%q`, kind, key, code, text))
	}
}

func (b *browser) screenshot() []byte {
	width, height := b.size()
	clip := fmt.Sprintf(`"captureBeyondViewport":true,"clip":{"x":0,"y":0,"width":%v,"height":%v,"scale":1}`, width, height)
	return call[struct{ Data []byte }](b, "Page.captureScreenshot", clip).Data
}
