package plan

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// isPooled reports whether the lots belong to no order, as with periods.
func (pl Plan) isPooled() bool { return len(pl.Lots) > 0 && pl.Lots[0].Line == NoLine }

// matchPooledLots finds, for each lot of a plan with periods, the earlier lot of the same step that it stands for, or NoLot.
// It matches in four rounds, from the most alike to the least, and in each takes the earlier lot whose end is nearest.
// The result has an index into before for each lot of after. No earlier lot is matched twice.
func matchPooledLots(before, after []Lot) []int {
	unclaimed := map[shop.OperationID][]int{}
	for i, l := range before {
		unclaimed[l.OperationID()] = append(unclaimed[l.OperationID()], i)
	}
	earlier := slices.Repeat([]int{NoLot}, len(after))
	for _, alike := range []func(a, b *Lot) bool{
		func(a, b *Lot) bool { return a.Machine == b.Machine && a.End == b.End },
		func(a, b *Lot) bool { return a.Machine == b.Machine && a.Quantity == b.Quantity },
		func(a, b *Lot) bool { return a.Machine == b.Machine },
		func(_, _ *Lot) bool { return true },
	} {
		for i := range after {
			if earlier[i] != NoLot {
				continue
			}
			l := &after[i]
			candidates := unclaimed[l.OperationID()]
			nearest, leastDistance := NoLot, shop.Never // nearest is an index into candidates
			for k, candidate := range candidates {
				old := &before[candidate]
				if distance := max(old.End-l.End, l.End-old.End); alike(old, l) && distance < leastDistance {
					nearest, leastDistance = k, distance
				}
			}
			if nearest != NoLot {
				earlier[i] = candidates[nearest]
				unclaimed[l.OperationID()] = slices.Delete(candidates, nearest, nearest+1)
			}
		}
	}
	return earlier
}

// pooledChanges is Changes for plans with periods.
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

// campaigns joins the lots of one step that follow each other on a machine into one lot each.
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

// countCampaignChanges is CountChanges with periods. It gives matching campaigns the same Line, so that they can be compared as
// lots of orders are. A campaign that is new or gone has a penalty too, since it is the search that chooses the campaigns.
func countCampaignChanges(p *shop.Problem, before, after Plan) ChangeCounts {
	oldCampaigns, newCampaigns := before.campaigns(), after.campaigns()
	var penalty ChangePenalty
	stays := make([]bool, len(oldCampaigns))
	for i, k := range matchPooledLots(oldCampaigns, newCampaigns) {
		if k == NoLot {
			newCampaigns[i].Line = len(oldCampaigns) + i // a Line that no old campaign has
			penalty += ChangePenaltyAt(p, newCampaigns[i].SetupStart)
		} else {
			newCampaigns[i].Line = k
			stays[k] = true
		}
	}
	for k := range oldCampaigns {
		oldCampaigns[k].Line = k
		if !stays[k] {
			penalty += ChangePenaltyAt(p, oldCampaigns[k].SetupStart)
		}
	}
	// The campaigns now have Lines, so CountChanges no longer takes them for pooled lots, and does not call back here.
	counts := CountChanges(p, Plan{oldCampaigns}, Plan{newCampaigns})
	counts.Penalty += penalty
	return counts
}
