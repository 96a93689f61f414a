package plan

import "prazo/internal/core/shop"

// A Change is a lot that is not where an earlier plan had it.
type Change struct {
	Lot int // index into the later plan
	Was Lot
	New bool // the earlier plan does not have it
}

// Changes lists the lots that are new, or have another machine or end. With periods, another quantity counts too.
func Changes(before, after Plan) (changes []Change) {
	if after.isPooled() {
		return pooledChanges(before, after)
	}
	earlierLots := make(map[shop.OperationID]*Lot, len(before.Lots))
	for i := range before.Lots {
		earlierLots[before.Lots[i].OperationID()] = &before.Lots[i]
	}
	for i, l := range after.Lots {
		if old := earlierLots[l.OperationID()]; old == nil {
			changes = append(changes, Change{Lot: i, New: true})
		} else if old.Machine != l.Machine || old.End != l.End {
			changes = append(changes, Change{Lot: i, Was: *old})
		}
	}
	return changes
}
