package xmlscan

import "bytes"

// lineStep is the distance in bytes between the marks of a lineTable. Counting
// half a step takes a few vector instructions.
const lineStep = 512

// A lineTable finds the line of any byte in constant time, so that the scanner
// need not look at line ends at all.
type lineTable struct {
	marks []int // the line of every lineStep-th byte
	hasCR bool
}

func (l *lineTable) reset(first int) {
	l.marks, l.hasCR = append(l.marks[:0], first), false
}

// extend covers data, whose bytes before from have been seen.
func (l *lineTable) extend(data []byte, from int) {
	l.hasCR = l.hasCR || bytes.IndexByte(data[from:], '\r') >= 0
	for n := len(l.marks); n*lineStep <= len(data); n++ {
		l.marks = append(l.marks, l.marks[n-1]+l.breaks(data, (n-1)*lineStep, n*lineStep))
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
	if !l.hasCR || len(part) == 0 {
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
