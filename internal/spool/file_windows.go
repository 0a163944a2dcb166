package spool

import (
	"crypto/rand"
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

// createFile returns a temporary file that the system deletes when it is closed, or the process ends.
func createFile() (*os.File, error) {
	name := filepath.Join(os.TempDir(), "cornu-"+rand.Text())
	return os.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL|windows.O_FILE_FLAG_DELETE_ON_CLOSE, 0o600)
}
