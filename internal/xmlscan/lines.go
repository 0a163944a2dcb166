package xmlscan

import (
	"bytes"

	"github.com/cornu-geo/cornu/internal/grow"
)

// lineStep is the distance in bytes between the marks of a lineTable. Counting
// half a step takes a few vector instructions.
const lineStep = 512

// A lineTable finds the line of any byte in constant time, so that the scanner
// need not look at line ends at all. The same pass shows which rare bytes there are.
type lineTable struct {
	marks []int // the line of every lineStep-th byte
	holds rarities
}

// rarities is a set of the bytes that most documents lack.
type rarities uint8

const (
	carriageReturn rarities = 1 << iota
	ampersand
	nul
)

func raritiesOf(data []byte) (found rarities) {
	for i, c := range [...]byte{'\r', '&', 0} {
		if bytes.IndexByte(data, c) >= 0 {
			found |= 1 << i
		}
	}
	return found
}

func (l *lineTable) reset(first int) {
	l.marks, l.holds = append(l.marks[:0], first), 0
}

// extend covers data, which starts with what has been seen.
func (l *lineTable) extend(data []byte) {
	if len(l.marks) == 1 && len(data) >= lineStep { // the vectors need a byte before each step
		l.extendPlainly(data[:lineStep])
	}
	l.extendByVectors(data)
	l.extendPlainly(data)
}

func (l *lineTable) extendPlainly(data []byte) {
	l.holds |= raritiesOf(data[(len(l.marks)-1)*lineStep:])
	for n := len(l.marks); n*lineStep <= len(data); n++ {
		l.marks = append(grow.By(l.marks, 1), l.marks[n-1]+l.breaks(data, (n-1)*lineStep, n*lineStep))
	}
}

func (l *lineTable) at(data []byte, offset int) int {
	mark := offset / lineStep
	return l.marks[mark] + l.breaks(data, mark*lineStep, offset)
}

// breaks counts the line ends that begin in data[from:to]: every CR, and every
// LF that does not follow one.
func (l *lineTable) breaks(data []byte, from, to int) int {
	part := data[from:to]
	n := bytes.Count(part, []byte{'\n'})
	if l.holds&carriageReturn == 0 || len(part) == 0 {
		return n
	}
	if from > 0 && data[from-1] == '\r' && part[0] == '\n' {
		n--
	}
	for {
		i := bytes.IndexByte(part, '\r')
		if i < 0 {
			return n
		}
		if part = part[i+1:]; len(part) == 0 || part[0] != '\n' {
			n++
		}
	}
}
