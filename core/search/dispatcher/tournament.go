package dispatcher

import "math"

// A tournament is a tournament tree: it finds the least of a fixed number of keys that keep changing.
// The root is at index 1, the second half of the slice is the leaves, and every other entry is the lesser of its two children.
type tournament []keyedIndex

// newTournament starts with all keys infinite.
func newTournament(size int) tournament {
	t := make(tournament, 2*max(1, size))
	for i := range t {
		t[i].key = math.Inf(1)
	}
	return t
}

// least returns the least key and its index. The index means nothing if the key is infinite.
func (t tournament) least() (index int, key float64) { return t[1].index, t[1].key }

// set changes the key of an index, and updates the entries from its leaf up to the root.
func (t tournament) set(index int, key float64) {
	winner := keyedIndex{key: key, index: index}
	for node := len(t)/2 + index; node > 1; node /= 2 {
		t[node] = winner
		if sibling := node ^ 1; t[sibling].key < winner.key {
			winner = t[sibling]
		}
	}
	t[1] = winner
}
