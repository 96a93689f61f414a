package plan

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// ChangeCounts say how much a plan differs from an earlier one.
type ChangeCounts struct {
	Machine   int // lots that are on another machine
	Sequence  int // lots that stayed on their machine and follow another lot than before, leaving new and gone lots aside
	New, Gone int

	Penalty ChangePenalty // for the lots in Machine and Sequence
}

// A ChangePenalty measures how much some changes to a plan disturb the shop floor. It is a whole number, so that a search can update it exactly.
type ChangePenalty int64

// MaxChangePenalty is the penalty for changing a lot that is about to start. Its value only sets the scale.
const MaxChangePenalty ChangePenalty = 20

// ChangePenaltyAt is the penalty for changing a lot that was to start at a time. It falls from MaxChangePenalty at Now towards
// a fifth of that, and is halfway there after two days. These are rules of thumb: the floor has prepared for the next days only.
func ChangePenaltyAt(p *shop.Problem, start shop.Time) ChangePenalty {
	const halfway, least = 2 * shop.Day, MaxChangePenalty / 5
	return least + ChangePenalty(float64(MaxChangePenalty-least)*float64(halfway)/float64(halfway+max(0, start-p.Settings.Now)))
}

// Escalated is what a total penalty counts for in a plan of so many lots. It grows with the square, so that a replan prefers few
// changes: once a twentieth of the lots have had the full penalty, each further change counts three times as much as the first.
func (penalty ChangePenalty) Escalated(lots int) float64 {
	const fewestLots = 200 // a smaller plan counts as this large, or a handful of changes would already escalate
	const oneIn = 20
	return float64(penalty) * (1 + float64(penalty)/(float64(MaxChangePenalty)*float64(max(fewestLots, lots))/oneIn))
}

// ChangeCostInLots says how much a change to a lot that is about to start must gain: as much lateness, for an order of mean weight,
// as so many lots of mean length take. Raising it makes replans stabler and later. It is a rule of thumb.
const ChangeCostInLots = 1

// ChangePenaltyPrice is what one unit of ChangePenalty.Escalated costs in the problem's objective, for a plan with the
// measures m.
//
// Where the objective sums lateness, one change at MaxChangePenalty costs ChangeCostInLots times as much as making an order
// of mean weight later by a mean lot's time. For the other objectives it costs a share of that time or that weight. Those
// shares are rules of thumb.
func ChangePenaltyPrice(p *shop.Problem, m Measures) shop.Cost {
	var meanWeight float64
	for _, o := range p.Orders {
		meanWeight += o.Weight / float64(len(p.Orders))
	}
	meanLotTime := float64(p.Settings.Cost(m.Run+m.Setup)) / float64(max(1, m.Lots))
	fullPrice := meanWeight * meanLotTime // of one change at MaxChangePenalty, for the objectives that sum lateness
	switch p.Settings.Objective {
	case shop.Makespan:
		fullPrice = meanLotTime / 10
	case shop.MachineTime:
		fullPrice = meanLotTime / 4
	case shop.LateOrders:
		fullPrice = meanWeight / 5
	}
	return shop.Cost(ChangeCostInLots * fullPrice / float64(MaxChangePenalty))
}

// CountChanges compares the plan after with the earlier plan before. A lot of before may be on shop.NoMachine, and then
// counts as having changed its machine. With periods it counts campaigns, not lots.
func CountChanges(p *shop.Problem, before, after Plan) (counts ChangeCounts) {
	if before.isPooled() || after.isPooled() {
		return countCampaignChanges(p, before, after)
	}
	index := make(map[shop.OperationID]int, len(before.Lots))
	for i := range before.Lots {
		index[before.Lots[i].OperationID()] = i
	}
	var oldLots, newLots []*Lot // the lots that both plans have; one index is the same operation in both
	for i := range after.Lots {
		if old, known := index[after.Lots[i].OperationID()]; known {
			oldLots, newLots = append(oldLots, &before.Lots[old]), append(newLots, &after.Lots[i])
		}
	}
	counts.New, counts.Gone = len(after.Lots)-len(newLots), len(before.Lots)-len(newLots)
	oldPredecessors, newPredecessors := machinePredecessors(oldLots), machinePredecessors(newLots)
	for i, old := range oldLots {
		switch {
		case old.Machine != newLots[i].Machine:
			counts.Machine++
		// An unlimited machine has no sequence to change.
		case oldPredecessors[i] != newPredecessors[i] && !p.Machines[old.Machine].Unlimited:
			counts.Sequence++
		default: // unchanged, so it has no penalty
			continue
		}
		counts.Penalty += ChangePenaltyAt(p, old.SetupStart)
	}
	return counts
}

// machinePredecessors returns, for each of the lots, the index in lots of the one before it on its machine, or NoLot. Lots
// with equal times, as in a batch, follow each other by index.
func machinePredecessors(lots []*Lot) []int {
	order, before := make([]int, len(lots)), slices.Repeat([]int{NoLot}, len(lots))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, k int) int {
		if a, b := lots[i], lots[k]; a.Machine != b.Machine {
			return a.Machine - b.Machine
		}
		return cmp.Or(cmp.Compare(lots[i].SetupStart, lots[k].SetupStart), cmp.Compare(lots[i].End, lots[k].End), i-k)
	})
	for k := 1; k < len(order); k++ {
		if lots[order[k-1]].Machine == lots[order[k]].Machine {
			before[order[k]] = order[k-1]
		}
	}
	return before
}
