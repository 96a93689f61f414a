package content

import (
	"iter"
	"strconv"
)

// A Batch is the lots that share one run of an oven or a kettle. Users call it a load.
type Batch struct {
	Name string // its number on the machine, or a range such as "3–5" for a lot that fills the machine several times
	Lots []int
}

// numberBatches numbers each batching machine's runs from 1, and returns the batches by lot. A lot on any other machine has no entry.
func (r *Report) numberBatches() map[int]Batch {
	p := r.Problem
	batches := map[int]Batch{}
	leaders := r.Plan.BatchLeaders(p) // by lot: the first lot of its batch
	for machine, queue := range r.Queues {
		if p.Machines[machine].Capacity == 0 || p.Machines[machine].Unlimited {
			continue
		}
		var runsSoFar int64
		for lots := range ConsecutiveGroups(queue, func(a, b int) bool { return leaders[a] == leaders[b] }) {
			batch := Batch{Name: strconv.FormatInt(runsSoFar+1, 10), Lots: lots}
			first := r.Plan.Lots[lots[0]]
			runs := p.BatchCount(first.Option(p), first.Quantity) // more than one if the lot is too large for one run
			runsSoFar += runs
			if runs > 1 {
				batch.Name += "–" + strconv.FormatInt(runsSoFar, 10)
			}
			for _, lot := range lots {
				batches[lot] = batch
			}
		}
	}
	return batches
}

// ConsecutiveGroups cuts a slice into groups of consecutive items that belong together with the first of their group.
// The groups are parts of items, and not copies.
func ConsecutiveGroups[T any](items []T, belongTogether func(a, b T) bool) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		for remaining := items; len(remaining) > 0; {
			size := 1
			for size < len(remaining) && belongTogether(remaining[0], remaining[size]) {
				size++
			}
			if !yield(remaining[:size]) {
				return
			}
			remaining = remaining[size:]
		}
	}
}

// LotsOfActivity lists the lots that share a lot's setup and run: its whole batch, or else the lot alone.
func (r *Report) LotsOfActivity(lot int) []int {
	if batch, isBatched := r.Batches[lot]; isBatched {
		return batch.Lots
	}
	return []int{lot}
}

// SetupCount counts the setups that take time. A batch's setup counts once.
func (r *Report) SetupCount() (count int) {
	for lot, setup := range r.Setups {
		if setup > 0 && r.LotsOfActivity(lot)[0] == lot {
			count++
		}
	}
	return count
}
