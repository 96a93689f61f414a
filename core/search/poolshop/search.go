package poolshop

import (
	"context"
	"slices"

	"prazo/internal/core/search/anneal"
	"prazo/internal/core/search/jobshop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

const (
	// entryOrderShare is the share of the time that a hybrid flow shop spends on its entry order.
	entryOrderShare = 0.5

	// temperatureAfterEntryOrder is the start temperature of the sweeps in such a shop. More heat would undo the entry order.
	temperatureAfterEntryOrder = 0.2
)

// These are the values of anneal.Config, which says what raising each one does.
// The temperatures are in mean lengths of an operation.
const (
	sweepMovesPerSecond                        = 1e6
	sweepStartTemperature, sweepEndTemperature = 1, 0.05
	sweepFullHeatRound                         = 3000

	entryOpsPerSecond                          = 1e8 // A move of the entry order times every operation.
	entryStartTemperature, entryEndTemperature = 0.05, 0.01
	entryFullHeatRound                         = 10

	longestRound = 1e6 // for both searches
)

// Suits reports whether this is the right search for an instance. It must be a job shop for the makespan that either has
// scarce tools, with at most one for each mode, or has a choice only among identical machines.
func Suits(inst *work.Instance) bool {
	lengths := jobshop.Lengths(inst)
	if lengths == nil {
		return false
	}
	if inst.Pools != nil {
		return !slices.ContainsFunc(inst.Operations, hasSeveralRequests)
	}
	// If every choice is among identical machines, each operation has just one pooled mode.
	return jobshop.Flexible(inst) && len(newMergedInstance(inst, lengths).modes) == len(inst.Operations)
}

// hasSeveralRequests reports whether some mode of an operation needs more than one unit beside its machine.
func hasSeveralRequests(op work.Operation) bool {
	return slices.ContainsFunc(op.Modes, func(mode work.Mode) bool { return len(mode.Requests) > 1 })
}

// Search improves a sequence, and offers its plans to the run. The instance must have no calendars, releases or pins.
// Search reports false, at once, if the instance does not suit it.
func Search(ctx context.Context, run *solve.Run, inst *work.Instance, start []work.Assignment) bool {
	if !Suits(inst) {
		return false
	}
	m := newMergedInstance(inst, jobshop.Lengths(inst))
	list := m.listOf(start)
	config := anneal.Config{
		Size:             len(inst.Operations),
		MovesPerSecond:   sweepMovesPerSecond,
		StartTemperature: sweepStartTemperature,
		EndTemperature:   sweepEndTemperature,
		FullHeatRound:    sweepFullHeatRound,
		LongestRound:     longestRound,
	}
	if stages := m.findStages(); stages != nil {
		list = searchEntryOrder(ctx, run, m, stages, list)
		config.StartTemperature = temperatureAfterEntryOrder
	}
	searchers := make([]*searcher, run.Threads)
	for i := range searchers {
		searchers[i] = newSearcher(m, anneal.NewRandom(run.Seed, i), list)
	}
	anneal.Run(ctx, run, config, searchers)
	return true
}

// searchEntryOrder anneals the order in which the jobs enter a hybrid flow shop, and returns the best as a list. start is the list
// of pooled modes to start from.
func searchEntryOrder(ctx context.Context, run *solve.Run, m *mergedInstance, stages []stage, start []int32) []int32 {
	searchers := make([]*entrySearcher, run.Threads)
	for i := range searchers {
		searchers[i] = newEntrySearcher(m, stages, anneal.NewRandom(run.Seed, i), start)
	}
	ctx, cancel := anneal.WithTimeShare(ctx, entryOrderShare)
	defer cancel()
	config := anneal.Config{
		Size:             len(stages[0].lengths), // the number of jobs
		MovesPerSecond:   entryOpsPerSecond / float64(len(m.Operations)),
		StartTemperature: entryStartTemperature,
		EndTemperature:   entryEndTemperature,
		FullHeatRound:    entryFullHeatRound,
		LongestRound:     longestRound,
		Brief:            true,
	}
	return anneal.Run(ctx, run, config, searchers).bestList()
}
