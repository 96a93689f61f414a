package jobshop

// tabuBits sets the size of the tabu list's hash table. More bits give fewer collisions, but use more cache.
const tabuBits = 12

// A tabuEntry forbids, until an iteration, putting the operation first before the operation second.
// If second is a modeKey, it forbids giving first that mode instead.
type tabuEntry struct {
	first, second int32
	until         int
}

// modeKey encodes a mode as a negative number, so that it cannot be taken for an operation.
func modeKey(mode int32) int32 { return ^mode }

// A tabuList is a hash table with one entry at each index. A collision only ends the older entry early.
type tabuList struct {
	table     [1 << tabuBits]tabuEntry
	iteration int // the number of steps so far
}

// entryFor finds the entry for a pair by multiplicative hashing.
func (t *tabuList) entryFor(first, second int32) *tabuEntry {
	const firstFactor, secondFactor = 0x9e3779b1, 0x85ebca6b // large odd numbers, which mix a pair into the top bits
	return &t.table[(uint32(first)*firstFactor+uint32(second)*secondFactor)>>(32-tabuBits)]
}

// forbid makes a pair tabu for a number of iterations. See tabuEntry for what a pair means.
func (t *tabuList) forbid(first, second int32, tenure int) {
	*t.entryFor(first, second) = tabuEntry{first: first, second: second, until: t.iteration + tenure}
}

// isTabu reports whether a pair is forbidden now. See tabuEntry for what a pair means.
func (t *tabuList) isTabu(first, second int32) bool {
	entry := t.entryFor(first, second)
	return entry.until > t.iteration && entry.first == first && entry.second == second
}
