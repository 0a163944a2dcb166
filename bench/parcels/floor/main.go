// Floor does the least that a reader of the parcel file must: on one thread it finds each tag and
// parses each coordinate. It checks nothing and builds nothing, and prints the number of polygons.
package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: floor FILE")
	}
	file, err := os.Open(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	var t totals
	if err := t.read(file); err != nil {
		log.Fatal(err)
	}
	if t.sum == 0 {
		log.Fatal("the file has no coordinates")
	}
	fmt.Println(t.polygons)
}

type totals struct {
	polygons int
	sum      float64 // of the coordinates
}

// read scans a piece that fits the cache at a time, up to the start of its last tag.
func (t *totals) read(r io.Reader) error {
	buffer := make([]byte, 1<<17)
	for kept := 0; ; {
		n, err := io.ReadFull(r, buffer[kept:])
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			t.scan(buffer[:kept+n])
			return nil
		}
		cut := bytes.LastIndexByte(buffer, '<')
		if err != nil || cut <= 0 {
			return errors.Join(errors.New("no tag could be read"), err)
		}
		t.scan(buffer[:cut])
		kept = copy(buffer, buffer[cut:])
	}
}

func (t *totals) scan(text []byte) {
	const list, polygon = "gml:posList>", "gml:Polygon "
	for at := bytes.IndexByte(text, '<'); at >= 0; at = bytes.IndexByte(text, '<') {
		switch text = text[at+1:]; string(text[:min(len(text), len(list))]) {
		case polygon:
			t.polygons++
		case list:
			text = t.numbers(text[len(list):])
		}
	}
}

// numbers adds up a list of numbers with three decimals, and returns what follows it.
func (t *totals) numbers(text []byte) []byte {
	sum, digits, i := 0.0, 0, 0
	for ; i < len(text) && text[i] != '<'; i++ {
		if c := text[i]; c >= '0' {
			digits = 10*digits + int(c-'0')
		} else if c == ' ' {
			sum, digits = sum+float64(digits)/1000, 0
		}
	}
	t.sum += sum + float64(digits)/1000
	return text[i:]
}
