package grow

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// fewestBytes is the size from which one system call is sure to be cheap beside the writes.
const fewestBytes = 512 << 10

// populate has the kernel map the pages of a new slice at once, which costs less than a fault on
// each. It changes no setting of the process.
func populate[E any](s []E) {
	if size := len(s) * int(unsafe.Sizeof(s[0])); size >= fewestBytes {
		populateBytes(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size))
	}
}

func populateBytes(b []byte) {
	page := os.Getpagesize()
	b = b[-uintptr(unsafe.Pointer(&b[0]))%uintptr(page):]
	_ = unix.Madvise(b, unix.MADV_POPULATE_WRITE) // before Linux 5.14, the faults come as usual
	// A hypervisor may still wait for the first write. Then it is the one who makes room who pays,
	// and that may be a core with nothing else to do.
	for i := 0; i < len(b); i += page {
		b[i] = 0
	}
}
