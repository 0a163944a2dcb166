package main

import "golang.org/x/sys/unix"

// preparedHeap covers the heap of a streaming run.
const preparedHeap = 64 << 20

// prepareHeap asks for huge pages in the part of the heap that is used next, since most systems
// give them only on request. Faults on small pages take a fifth of a short run in a virtual machine.
// The block is never touched, and the first collection frees it for other use.
func prepareHeap() {
	_ = unix.Madvise(make([]byte, preparedHeap), unix.MADV_HUGEPAGE) // only advice
}
