package replan

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// tryJoiningBatch schedules the selected lots as part of the batch that starts on a machine at a time.
// It reports false if there is no such batch, or if they do not all fit in it.
func (s Selection) tryJoiningBatch(inst *work.Instance, preferences []work.Preference, machine int, start shop.Time) (_ plan.Plan, fits bool) {
	batch := batchAt(s.problem, s.plan, machine, start)
	if batch == nil {
		return plan.Plan{}, false
	}
	// A selected lot may be in the batch already, and must not be listed twice.
	batch = slices.DeleteFunc(batch, func(lot int) bool { return slices.Contains(s.lots, lot) })
	batch = append(batch, s.lots...)
	joined, err := s.schedule(inst, withBatch(inst, preferences, s.plan, batch))
	return joined, err == nil && len(batchAt(s.problem, joined, machine, start)) == len(batch)
}

// batchAt lists the lots whose setup starts on a machine at a time. It is nil unless the machine runs batches.
func batchAt(p *shop.Problem, pl plan.Plan, machine int, start shop.Time) (lots []int) {
	if p.Machines[machine].Capacity == 0 || p.Machines[machine].Unlimited {
		return nil
	}
	for i := range pl.Lots {
		if pl.Lots[i].Machine == machine && pl.Lots[i].SetupStart == start {
			lots = append(lots, i)
		}
	}
	return lots
}

// withBatch returns preferences in which some lots of a plan, given by index, form one batch. The given preferences are not
// changed. The first operation in a batch's list is its leader, whose people run the batch. If the first lot was in a batch
// whose leader is among the lots, that operation stays the leader, so that the batch keeps its people.
func withBatch(inst *work.Instance, preferences []work.Preference, pl plan.Plan, lots []int) []work.Preference {
	if len(lots) == 1 {
		return preferences
	}
	var batch []int
	for _, lot := range lots {
		batch = append(batch, operationIndex(inst, pl.Lots[lot]))
	}
	if old := preferences[batch[0]].Batch; old != nil {
		if leader := slices.Index(batch, old[0]); leader >= 0 {
			batch[0], batch[leader] = batch[leader], batch[0]
		}
	}
	preferences = slices.Clone(preferences)
	for _, op := range batch {
		preferences[op].Batch = batch
	}
	return preferences
}
