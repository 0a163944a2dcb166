package harness

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// Workspace returns the folder for data and programs. That is keep, made if
// need be, or if keep is empty a temporary folder that remove deletes.
func Workspace(keep string) (dir string, remove func(), err error) {
	if keep != "" {
		if dir, err = filepath.Abs(keep); err == nil {
			err = os.MkdirAll(dir, 0o777)
		}
		return dir, func() {}, err
	}
	dir, err = os.MkdirTemp("", "cornu-bench-")
	return dir, func() { os.RemoveAll(dir) }, err
}

// BuildCornu builds the command from the checkout around the current folder
// into dir, and returns its path.
func BuildCornu(ctx context.Context, dir string) (string, error) {
	root, err := exec.CommandContext(ctx, "go", "list", "-m", "-f", "{{.Dir}}", "github.com/cornu-geo/cornu").Output()
	if err != nil {
		return "", fmt.Errorf("finding the checkout (run this inside it): %w", err)
	}
	binary := filepath.Join(dir, "cornu")
	if runtime.GOOS == "windows" {
		binary += ".exe"
	}
	build := exec.CommandContext(ctx, "go", "build", "-o", binary, "./cmd/cornu")
	build.Dir = strings.TrimSpace(string(root))
	if out, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building cornu: %w\n%s", err, out)
	}
	return binary, nil
}

// Machine describes the hardware and the Go release.
func Machine() string {
	processor := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo") // elsewhere the architecture will do
	for line := range strings.Lines(string(info)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			processor = strings.TrimSpace(value)
			break
		}
	}
	return fmt.Sprintf("%s, %d cores, %s, %s", processor, runtime.GOMAXPROCS(0), runtime.GOOS, runtime.Version())
}

// Version returns the first line that a command prints, or "" if it fails.
func Version(ctx context.Context, name string, args ...string) string {
	out, err := exec.CommandContext(ctx, name, args...).Output()
	if err != nil {
		return ""
	}
	line, _, _ := strings.Cut(string(out), "\n")
	return strings.TrimSpace(line)
}

// WriteFile makes a file of what write writes, and returns its size. It syncs the file, which
// keeps the disk from taking time out of the runs.
func WriteFile(name string, write func(io.Writer) error) (size int64, err error) {
	f, err := os.Create(name)
	if err != nil {
		return 0, err
	}
	writeErr := write(f)
	size, seekErr := f.Seek(0, io.SeekCurrent)
	return size, errors.Join(writeErr, seekErr, f.Sync(), f.Close())
}
