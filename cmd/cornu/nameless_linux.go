package main

import (
	"fmt"
	"os"

	"golang.org/x/sys/unix"
)

// createNameless returns a file in a folder that vanishes with the process, however that ends,
// unless it is given a name. It returns nil where the system has no such files.
func createNameless(folder string) *os.File {
	file, err := os.OpenFile(folder, os.O_WRONLY|unix.O_TMPFILE, 0o666)
	if err != nil {
		return nil
	}
	if _, err := os.Stat(handleOf(file)); err != nil {
		file.Close()
		return nil
	}
	return file
}

func giveName(file *os.File, name string) error {
	return unix.Linkat(unix.AT_FDCWD, handleOf(file), unix.AT_FDCWD, name, unix.AT_SYMLINK_FOLLOW)
}

func handleOf(file *os.File) string { return fmt.Sprint("/proc/self/fd/", file.Fd()) }
