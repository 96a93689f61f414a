package shop

import "slices"

// A supply is what must have happened for some pieces to be there: operations must have ended, and a time must have come.
type supply struct {
	precedences []Precedence // sorted by predecessor
	ready       Time
}

// delayed is a supply with a wait added to the lag of each precedence. Its ready time is left to the caller, since a wait
// does not always apply to that. With wholeLots the precedences lose their transfers, as they must where pieces do not pass
// on one for one: into an assembly, or through a skipped step that loses some. The result is valid until the next line is served.
func (n *netter) delayed(s supply, wait Time, wholeLots bool) supply {
	s.precedences = n.buffered(s.precedences...)
	for i := range s.precedences {
		s.precedences[i].Lag += wait
		if wholeLots {
			s.precedences[i].TransferSize = 0
		}
	}
	return s
}

// merge makes the supply `into` wait for all that `other` does, too, and keeps its precedences sorted. It counts its work in
// n.links, and adds no more precedences once netting is over its limit.
func (n *netter) merge(into *supply, other supply) {
	into.ready = max(into.ready, other.ready)
	if into.precedences == nil {
		into.precedences = slices.Clip(other.precedences) // shared, and clipped so that a later append makes a copy
		return
	}
	if len(other.precedences) == 0 || n.exceeded() {
		return
	}
	count := len(into.precedences)
	staysSorted := count == 0 || into.precedences[count-1].From < other.precedences[0].From
	n.links += len(other.precedences)
	into.precedences = append(into.precedences, other.precedences...)
	if !staysSorted {
		n.links += len(into.precedences)
		into.precedences = strictestPrecedences(into.precedences)
	}
}

// strictestPrecedences sorts precedences, and joins those with the same predecessor into one with the longest lag.
// Such repeats arise where several skipped steps lead from one operation to another. The list must not be empty, and is changed
// in place.
func strictestPrecedences(precedences []Precedence) []Precedence {
	slices.SortFunc(precedences, func(a, b Precedence) int { return a.From - b.From })
	joined := precedences[:1]
	for _, precedence := range precedences[1:] {
		last := &joined[len(joined)-1]
		if last.From != precedence.From {
			joined = append(joined, precedence)
			continue
		}
		last.Lag = max(last.Lag, precedence.Lag)
		last.TransferSize = min(last.TransferSize, precedence.TransferSize) // zero, the whole lot, wins
	}
	return joined
}

// buffered copies precedences into memory that is used again for the next line.
func (n *netter) buffered(precedences ...Precedence) []Precedence {
	return n.copyTo(&n.lineBuffer, precedences)
}

// copyTo copies precedences to the end of a buffer, which spares an allocation for each operation.
// A full buffer is replaced and not grown, so the copies that were returned before stay where they are.
func (n *netter) copyTo(buffer *[]Precedence, precedences []Precedence) []Precedence {
	const largestBuffer = 1024
	count := len(precedences)
	n.links += count
	if count == 0 {
		return nil
	}
	if count > cap(*buffer)-len(*buffer) {
		// The buffers grow with the work done so far, so that a small problem allocates little.
		*buffer = make([]Precedence, 0, max(count, min(largestBuffer, 2*n.links)))
	}
	*buffer = append(*buffer, precedences...)
	return slices.Clip((*buffer)[len(*buffer)-count:])
}
