package replan

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// batchAt lists the lots that a machine with a Capacity starts together at a time.
func batchAt(p *shop.Problem, pl plan.Plan, machine int, start shop.Time) (lots []int) {
	for i := 0; i < len(pl.Lots) && p.Machines[machine].Capacity > 0 && !p.Machines[machine].Unlimited; i++ {
		if pl.Lots[i].Machine == machine && pl.Lots[i].SetupStart == start {
			lots = append(lots, i)
		}
	}
	return lots
}

// withBatch is the wishes with some lots of a plan as one load. If the first had a load, that keeps its leader, and so its people.
func withBatch(inst *work.Instance, preferences []work.Preference, pl plan.Plan, lots []int) []work.Preference {
	if len(lots) == 1 {
		return preferences
	}
	var load []int
	for _, lot := range lots {
		load = append(load, operationIndex(inst, pl.Lots[lot]))
	}
	if had := preferences[load[0]].Batch; had != nil && slices.Contains(load, had[0]) {
		load[slices.Index(load, had[0])], load[0] = load[0], had[0]
	}
	preferences = slices.Clone(preferences)
	for _, op := range load {
		preferences[op].Batch = load
	}
	return preferences
}
