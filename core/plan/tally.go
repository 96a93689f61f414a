package plan

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// A ChangeCounts counts how a plan differs from an earlier one.
type ChangeCounts struct {
	Machine   int // lots that are on another
	Sequence  int // lots that stayed on their machine and follow another lot than before, new and gone lots aside
	New, Gone int

	Penalty ChangePenalty // of the first two
}

// An ChangePenalty is how much some changes disturb the floor.
type ChangePenalty int64

// MaxChangePenalty is that of changing a lot which is about to start.
const MaxChangePenalty ChangePenalty = 20

// ChangePenaltyAt is that of changing a lot which was to start at a time: the next days count most.
func ChangePenaltyAt(p *shop.Problem, start shop.Time) ChangePenalty {
	const halfway, least = 2 * shop.Day, MaxChangePenalty / 5
	return least + ChangePenalty(float64(MaxChangePenalty-least)*float64(halfway)/float64(halfway+max(0, start-p.Settings.Now)))
}

// Escalated is what an upset counts for in a plan of so many lots. Each change weighs more once there are many: after a
// twentieth of the lots that are about to start, three times as much.
func (penalty ChangePenalty) Escalated(lots int) float64 {
	const fewest = 200
	return float64(penalty) * (1 + float64(penalty)/(float64(MaxChangePenalty)*float64(max(fewest, lots))/20))
}

// ChangeCostInLots is the lateness, in typical lots, that a change to a lot which is about to start must save an ordinary order.
const ChangeCostInLots = 1

// ChangePenaltyPrice is what each unit of felt upset to a plan must gain in the objective.
func ChangePenaltyPrice(p *shop.Problem, m Measures) shop.Cost {
	var weight float64
	for _, o := range p.Orders {
		weight += o.Weight / float64(len(p.Orders))
	}
	typical := float64(p.Settings.Cost(m.Run+m.Setup)) / float64(max(1, m.Lots))
	worth := weight * typical
	switch p.Settings.Objective {
	case shop.Makespan:
		worth = typical / 10
	case shop.MachineTime:
		worth = typical / 4
	case shop.LateOrders:
		worth = weight / 5
	}
	return shop.Cost(ChangeCostInLots * worth / float64(MaxChangePenalty))
}

// CountChanges tallies a plan against an earlier one, whose lots may be on shop.NoMachine. With periods it counts campaigns:
// the lots of one step that follow each other on a machine.
func CountChanges(p *shop.Problem, before, after Plan) (counts ChangeCounts) {
	if before.isPooled() || after.isPooled() {
		return countCampaignChanges(p, before, after)
	}
	index := make(map[shop.OperationID]int, len(before.Lots))
	for i := range before.Lots {
		index[before.Lots[i].OperationID()] = i
	}
	var then, now []*Lot // the lots that both have, alike by index
	for i := range after.Lots {
		if was, known := index[after.Lots[i].OperationID()]; known {
			then, now = append(then, &before.Lots[was]), append(now, &after.Lots[i])
		}
	}
	counts.New, counts.Gone = len(after.Lots)-len(now), len(before.Lots)-len(now)
	followed, follows := machinePredecessors(then), machinePredecessors(now)
	for i, was := range then {
		switch {
		case was.Machine != now[i].Machine:
			counts.Machine++
		case followed[i] != follows[i] && !p.Machines[was.Machine].Unlimited:
			counts.Sequence++
		default:
			continue
		}
		counts.Penalty += ChangePenaltyAt(p, was.SetupStart)
	}
	return counts
}

// machinePredecessors gives each lot the one before it on its machine, or NoLot. Those of a load stand in the order of the list.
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
