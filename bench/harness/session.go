package harness

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

// A Session is one run of one benchmark.
type Session struct {
	Record
	Dir   string // for data and programs, removed afterwards
	Cache string // for the peers' drivers, which are slow to compile
	// Changed, if set, is called whenever the record has gained a row.
	Changed func(Record)
}

// Size returns the size of a work at the session's scale.
func (s *Session) Size(full int) int {
	const least = 16
	return max(least, int(float64(full)*s.Scale))
}

// Add records a row.
func (s *Session) Add(r Row) {
	s.Rows = append(s.Rows, r)
	s.changed()
}

// AddGrowth records a work at two sizes.
func (s *Session) AddGrowth(g Growth) {
	s.Growths = append(s.Growths, g)
	s.changed()
}

func (s *Session) changed() {
	if s.Changed != nil {
		s.Changed(s.Record)
	}
}

// Version records what a command prints, up to a comma, as a peer's name and version. It reports
// whether the command ran.
func (s *Session) Version(ctx context.Context, command ...string) bool {
	printed, err := exec.CommandContext(ctx, command[0], command[1:]...).Output()
	if err == nil {
		version, _, _ := strings.Cut(strings.TrimSpace(string(printed)), ",")
		s.Peers = append(s.Peers, version)
	}
	return err == nil
}

// Build builds a command of the checkout, named by its folder there, and returns its path.
func (s *Session) Build(ctx context.Context, folder string) (string, error) {
	root, err := output(exec.CommandContext(ctx, "go", "list", "-m", "-f", "{{.Dir}}", "github.com/cornu-geo/cornu"))
	if err != nil {
		return "", fmt.Errorf("finding the checkout (run this inside it): %w", err)
	}
	binary := filepath.Join(s.Dir, path.Base(folder))
	if runtime.GOOS == "windows" {
		binary += ".exe"
	}
	build := exec.CommandContext(ctx, "go", "build", "-o", binary)
	build.Env = append(os.Environ(), "CGO_ENABLED=0") // as a release is built
	build.Dir = filepath.Join(strings.TrimSpace(string(root)), folder)
	if _, err := output(build); err != nil {
		return "", fmt.Errorf("building %s: %w", folder, err)
	}
	return binary, nil
}

// WriteFile makes a file of what write writes, and returns its path and its size in MB. It syncs
// the file, which keeps the disk from taking time out of the runs.
func (s *Session) WriteFile(name string, write func(io.Writer) error) (file string, megabytes float64, err error) {
	f, err := os.Create(filepath.Join(s.Dir, name))
	if err != nil {
		return "", 0, err
	}
	writeErr := write(f)
	size, seekErr := f.Seek(0, io.SeekCurrent)
	return f.Name(), float64(size) / 1e6, errors.Join(writeErr, seekErr, f.Sync(), f.Close())
}

// Count writes a number with commas.
func Count(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", Count(n/1000), n%1000)
}

// Machine describes the hardware and the Go release.
func Machine() string {
	processor := runtime.GOARCH
	if model := systemField("/proc/cpuinfo", "model name"); model != "" {
		processor = model
	}
	return fmt.Sprintf("%s, %d cores, %s, %s", processor, runtime.NumCPU(), runtime.GOOS, runtime.Version())
}

// systemField returns a value from one of Linux's files of keys and values, or "" elsewhere.
func systemField(file, key string) string {
	text, _ := os.ReadFile(file)
	for line := range strings.Lines(string(text)) {
		if k, value, _ := strings.Cut(line, ":"); strings.TrimSpace(k) == key {
			return strings.TrimSpace(value)
		}
	}
	return ""
}
