package dispatcher

import "math"

// A tournament knows which of some keys is least, as they change.
type tournament []contender // a binary tree from 1, whose second half is the leaves

type contender struct {
	key   float64
	index int
}

func newTournament(size int) tournament {
	t := make(tournament, 2*max(1, size))
	for i := range t {
		t[i].key = math.Inf(1)
	}
	return t
}

func (t tournament) first() (index int, key float64) { return t[1].index, t[1].key }

func (t tournament) set(index int, key float64) {
	at, winner := len(t)/2+index, contender{key, index}
	for ; at > 1; at /= 2 {
		t[at] = winner
		if t[at^1].key < winner.key {
			winner = t[at^1]
		}
	}
	t[1] = winner
}
