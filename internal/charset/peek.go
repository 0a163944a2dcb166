package charset

import (
	"bytes"
	"io"
)

// Peek returns up to n bytes from the start of r, and a reader of all of r.
// Unlike a bufio.Reader it keeps an error that cuts the head short, and gives
// it back at its place in the text.
func Peek(r io.Reader, n int) (head []byte, all io.Reader) {
	head = make([]byte, 0, n)
	for len(head) < n {
		count, err := r.Read(head[len(head):n])
		head = head[:len(head)+count]
		if err != nil {
			r = endedReader{err}
			break
		}
	}
	return head, io.MultiReader(bytes.NewReader(head), r)
}

// An endedReader repeats the error that ended a reader, which may be io.EOF.
type endedReader struct{ err error }

func (r endedReader) Read([]byte) (int, error) { return 0, r.err }
