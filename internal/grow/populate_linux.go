package grow

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// fewestBytes is the size from which one system call is sure to be cheap beside the writes.
const fewestBytes = 512 << 10

// populate has the kernel map the pages of s at once, which costs half as much as a fault on each.
// It changes no byte and no setting.
func populate[E any](s []E) {
	if size := len(s) * int(unsafe.Sizeof(s[0])); size >= fewestBytes {
		populateBytes(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size))
	}
}

func populateBytes(b []byte) {
	toPage := -uintptr(unsafe.Pointer(&b[0])) % uintptr(os.Getpagesize())
	_ = unix.Madvise(b[toPage:], unix.MADV_POPULATE_WRITE) // before Linux 5.14, the faults come as usual
}
