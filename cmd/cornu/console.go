package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3" // held back: v3.19 links in net/http, which slows every start
	"golang.org/x/term"
)

const (
	// progressDelay keeps the bar from flashing up in a short run.
	progressDelay = 400 * time.Millisecond
	// progressInterval is the time between two drawings of the bar.
	progressInterval = 100 * time.Millisecond
)

// A console is standard error, which messages and the progress bar share.
type console struct {
	stderr io.Writer

	mu  sync.Mutex
	bar *progressbar.ProgressBar // nil unless it is on the screen
}

func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// say prints a line for the user.
func (c *console) say(message string) {
	// There is nowhere to report that standard error cannot be written.
	_, _ = c.write(c.stderr, append(appendPrintable([]byte("cornu: "), message), '\n'))
}

// write writes whole lines to w, having taken the bar out of their way.
func (c *console) write(w io.Writer, lines []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.bar != nil {
		_ = c.bar.Clear()
		c.bar = nil
	}
	return w.Write(lines)
}

// showProgress draws how many of total bytes are done, until stop is called. A
// negative total is unknown.
func (c *console) showProgress(total int64, done func() int64) (stop func()) {
	stopping := make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		bar := progressbar.NewOptions64(total,
			progressbar.OptionSetWriter(c.stderr),
			progressbar.OptionSetWidth(24),
			// The bar's clock starts when it is first drawn, so its rates would be wrong.
			progressbar.OptionSetPredictTime(false),
			progressbar.OptionSetElapsedTime(false),
			progressbar.OptionShowDescriptionAtLineEnd(),
		)
		for wait := progressDelay; ; wait = progressInterval {
			select {
			case <-stopping:
				return
			case <-time.After(wait):
				c.draw(bar, done())
			}
		}
	})
	return func() {
		close(stopping)
		drawing.Wait()
		_, _ = c.write(c.stderr, nil)
	}
}

func (c *console) draw(bar *progressbar.ProgressBar, done int64) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if state := bar.State(); state.Max > 0 {
		done = min(done, state.Max-1) // a full bar would draw no more
	}
	_ = bar.Set64(done)
	bar.Describe(fmt.Sprintf("%d MB read", done/1e6))
	c.bar = bar
}
