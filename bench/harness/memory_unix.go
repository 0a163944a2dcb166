//go:build unix

package harness

import (
	"os"
	"runtime"
	"syscall"
)

// peakMemory returns a finished process's largest resident set in bytes. Linux
// starts that count at the size of the parent, so a benchmark should stay small.
func peakMemory(state *os.ProcessState) int64 {
	unit := int64(1024)
	if runtime.GOOS == "darwin" {
		unit = 1
	}
	return unit * int64(state.SysUsage().(*syscall.Rusage).Maxrss) //nolint:unconvert // 32 bits on some systems
}
