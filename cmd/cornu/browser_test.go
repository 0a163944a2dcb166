//go:build peers

package main

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A browser is one tab of a headless Chromium, driven by the DevTools protocol over two pipes.
type browser struct {
	t        *testing.T
	commands *os.File
	replies  *bufio.Reader
	session  string
	calls    int
	loaded   bool
	requests []string // every address that a page asked for
}

type params = map[string]any

func startBrowser(t *testing.T) *browser {
	t.Helper()
	arguments := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--remote-debugging-pipe", "--user-data-dir=" + t.TempDir(),
	}
	if os.Geteuid() == 0 {
		arguments = append(arguments, "--no-sandbox") // or it will not start
	}
	theirCommands, commands, err := os.Pipe()
	require.NoError(t, err)
	replies, theirReplies, err := os.Pipe()
	require.NoError(t, err)
	process := exec.Command(cmp.Or(os.Getenv("CHROMIUM"), "chromium"), arguments...)
	process.ExtraFiles = []*os.File{theirCommands, theirReplies}
	require.NoError(t, process.Start())
	theirCommands.Close()
	theirReplies.Close()
	t.Cleanup(func() {
		commands.Close() // at which it exits
		defer time.AfterFunc(30*time.Second, func() { _ = process.Process.Kill() }).Stop()
		_ = process.Wait()
		replies.Close()
	})
	require.NoError(t, replies.SetReadDeadline(time.Now().Add(3*time.Minute)))

	b := &browser{t: t, commands: commands, replies: bufio.NewReader(replies)}
	var tab struct{ TargetID, SessionID string }
	b.call("Target.createTarget", params{"url": "about:blank"}, &tab)
	b.call("Target.attachToTarget", params{"targetId": tab.TargetID, "flatten": true}, &tab)
	b.session = tab.SessionID
	for _, domain := range []string{"Page", "Runtime", "Network", "Log"} {
		b.call(domain+".enable", nil, nil)
	}
	b.call("Emulation.setDeviceMetricsOverride", params{"width": 1280, "height": 760, "deviceScaleFactor": 1, "mobile": false}, nil)
	return b
}

type message struct {
	ID        int             `json:"id"`
	SessionID string          `json:"sessionId,omitempty"`
	Method    string          `json:"method"`
	Params    params          `json:"params,omitempty"`
	Result    json.RawMessage `json:"result,omitempty"`
	Error     json.RawMessage `json:"error,omitempty"`
}

// receive reads a message. An exception or a logged error fails the test.
func (b *browser) receive() (m message) {
	text, err := b.replies.ReadBytes(0)
	require.NoError(b.t, err)
	require.NoError(b.t, json.Unmarshal(text[:len(text)-1], &m))
	switch m.Method {
	case "Page.loadEventFired":
		b.loaded = true
	case "Network.requestWillBeSent":
		b.requests = append(b.requests, fmt.Sprint(m.Params["request"].(params)["url"]))
	case "Runtime.exceptionThrown":
		b.t.Errorf("%s", text)
	case "Log.entryAdded":
		assert.NotContains(b.t, string(text), `"level":"error"`)
	}
	return m
}

func (b *browser) call(method string, p params, result any) {
	b.calls++
	text, err := json.Marshal(message{ID: b.calls, SessionID: b.session, Method: method, Params: p})
	require.NoError(b.t, err)
	_, err = b.commands.Write(append(text, 0))
	require.NoError(b.t, err)
	m := b.receive()
	for m.ID != b.calls {
		m = b.receive()
	}
	require.Empty(b.t, string(m.Error), method)
	if result != nil {
		require.NoError(b.t, json.Unmarshal(m.Result, result))
	}
}

// open shows a page from a file, which must be all that it asks for.
func (b *browser) open(page string) {
	file := filepath.Join(b.t.TempDir(), "report.html")
	require.NoError(b.t, os.WriteFile(file, []byte(page), 0o600))
	b.loaded, b.requests = false, nil
	for b.call("Page.navigate", params{"url": "file://" + file}, nil); !b.loaded; {
		b.receive()
	}
	assert.Equal(b.t, []string{"file://" + file}, b.requests)
}

// eval returns the value of a script as text, after a frame has been drawn.
func (b *browser) eval(script string) string {
	var reply struct {
		Result           struct{ Value string }
		ExceptionDetails json.RawMessage
	}
	b.call("Runtime.evaluate", params{
		"expression": "new Promise(requestAnimationFrame).then(() => (" + script + ")).then(String)", "awaitPromise": true,
	}, &reply)
	require.Empty(b.t, string(reply.ExceptionDetails), script)
	return reply.Result.Value
}

func (b *browser) text(selector string) string {
	return b.eval(fmt.Sprintf("document.querySelector(%q).innerText", selector))
}

// drag presses the mouse in the middle of an element, moves it and lets go.
func (b *browser) drag(selector string, right int) {
	var x, y int
	_, err := fmt.Sscanf(b.eval(fmt.Sprintf("(r => [r.x + r.width / 2 | 0, r.y + r.height / 2 | 0])(document.querySelector(%q).getBoundingClientRect())", selector)), "%d,%d", &x, &y)
	require.NoError(b.t, err)
	for _, event := range []params{
		{"type": "mouseMoved", "x": x}, {"type": "mousePressed", "x": x, "button": "left", "buttons": 1, "clickCount": 1},
		{"type": "mouseMoved", "x": x + right, "button": "left", "buttons": 1}, {"type": "mouseReleased", "x": x + right, "button": "left", "clickCount": 1},
	} {
		event["y"] = y
		b.call("Input.dispatchMouseEvent", event, nil)
	}
}

func (b *browser) click(selector string) { b.drag(selector, 0) }

func (b *browser) screenshot(file string) {
	var shot struct{ Data []byte }
	b.eval("0")
	b.call("Page.captureScreenshot", nil, &shot)
	require.NoError(b.t, os.WriteFile(file, shot.Data, 0o600))
}
