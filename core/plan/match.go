package plan

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// isPooled reports whether the lots belong to no order, as with periods.
func (pl Plan) isPooled() bool { return len(pl.Lots) > 0 && pl.Lots[0].Line == NoLine }

// matchPooledLots finds, for each pooled lot, the earlier one of its step that it stands for, or NoLot:
// one that has not changed, or else the nearest in time on its machine, or else on any.
func matchPooledLots(before, after []Lot) []int {
	left := map[shop.OperationID][]int{}
	for i, l := range before {
		left[l.OperationID()] = append(left[l.OperationID()], i)
	}
	was := slices.Repeat([]int{NoLot}, len(after))
	for _, alike := range []func(a, b *Lot) bool{
		func(a, b *Lot) bool { return a.Machine == b.Machine && a.End == b.End },
		func(a, b *Lot) bool { return a.Machine == b.Machine && a.Quantity == b.Quantity },
		func(a, b *Lot) bool { return a.Machine == b.Machine },
		func(_, _ *Lot) bool { return true },
	} {
		for i := range after {
			l := &after[i]
			nearest := NoLot
			least := shop.Never
			others := left[l.OperationID()]
			for k := 0; k < len(others) && was[i] == NoLot; k++ {
				if old := &before[others[k]]; alike(old, l) && max(old.End-l.End, l.End-old.End) < least {
					nearest, least = k, max(old.End-l.End, l.End-old.End)
				}
			}
			if nearest != NoLot {
				was[i] = others[nearest]
				left[l.OperationID()] = slices.Delete(others, nearest, nearest+1)
			}
		}
	}
	return was
}

func pooledChanges(before, after Plan) (changes []Change) {
	for i, k := range matchPooledLots(before.Lots, after.Lots) {
		if l := after.Lots[i]; k == NoLot {
			changes = append(changes, Change{Lot: i, New: true})
		} else if old := before.Lots[k]; old.Machine != l.Machine || old.End != l.End || old.Quantity != l.Quantity {
			changes = append(changes, Change{Lot: i, Was: old})
		}
	}
	return changes
}

// campaigns joins the lots of one step that follow each other on a machine.
func (pl Plan) campaigns() (joined []Lot) {
	for _, l := range slices.SortedStableFunc(slices.Values(pl.Lots), func(a, b Lot) int {
		return cmp.Or(a.Machine-b.Machine, cmp.Compare(a.SetupStart, b.SetupStart), cmp.Compare(a.End, b.End))
	}) {
		if last := len(joined) - 1; last >= 0 && joined[last].Machine == l.Machine && joined[last].OperationID() == l.OperationID() {
			joined[last].End = l.End
			joined[last].Quantity = joined[last].Quantity + l.Quantity
		} else {
			joined = append(joined, l)
		}
	}
	return joined
}

// countCampaignChanges is Compare with periods. A campaign that is new or gone upsets the floor too, since a search chooses those.
func countCampaignChanges(p *shop.Problem, before, after Plan) ChangeCounts {
	then, now := before.campaigns(), after.campaigns()
	var penalty ChangePenalty
	was, stays := matchPooledLots(then, now), make([]bool, len(then))
	for i, k := range was {
		now[i].Line = k
		if k == NoLot {
			now[i].Line, penalty = len(then)+i, penalty+ChangePenaltyAt(p, now[i].SetupStart)
		} else {
			stays[k] = true
		}
	}
	for k := range then {
		then[k].Line = k
		if !stays[k] {
			penalty += ChangePenaltyAt(p, then[k].SetupStart)
		}
	}
	t := CountChanges(p, Plan{then}, Plan{now})
	t.Penalty += penalty
	return t
}
