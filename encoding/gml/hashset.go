package gml

// A hashSet is an open-addressed table of 64-bit hashes.
type hashSet struct {
	slots   []uint64 // 0 is empty
	count   int
	touched uint64 // only keeps the compiler from dropping the loads of touch
}

// roomySet is the number of slots up to which a table is too small to be sparing with: 4 MB.
const roomySet = 1 << 19

// touch fetches the slot of a hash into the cache. Unlike add it has no branch that waits for the
// slot, so many fetches are under way at once.
func (s *hashSet) touch(hash uint64) {
	if len(s.slots) > 0 {
		s.touched |= s.slots[hash&uint64(len(s.slots)-1)]
	}
}

// add reports whether a hash is new.
func (s *hashSet) add(hash uint64) bool {
	if 4*s.count >= 3*len(s.slots) {
		old := s.slots
		s.slots, s.count = make([]uint64, max(2*len(old), min(8*len(old), roomySet), 64)), 0
		for _, h := range old {
			if h != 0 {
				s.insert(h)
			}
		}
	}
	return s.insert(max(hash, 1))
}

func (s *hashSet) insert(h uint64) bool {
	for i := h; ; i++ {
		switch slot := &s.slots[i&uint64(len(s.slots)-1)]; *slot {
		case h:
			return false
		case 0:
			*slot = h
			s.count++
			return true
		}
	}
}
