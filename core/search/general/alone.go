package general

import (
	"math"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// On a short list, each walker anneals all of it alone.

func (w *searcher) StartFrom(leader *searcher) {
	w.restartFrom(&leader.best)
	w.chooseBoldness()
}

func (w *searcher) TryMoves(moves int, temperature, progress float64) (better bool) {
	w.machineTimeWeight = w.thriftAt(progress)
	if w.aggressive {
		temperature = boldHeat * temperature
		w.machineTimeWeight = w.machineTimeWeight * boldFrugality / w.machineTimeBias
	}
	for range moves {
		better = w.tryMove(temperature*w.meanDuration) && w.accept() || better
	}
	return better
}

func (w *searcher) BreakTies(moves int) (better bool) {
	for range moves {
		better = w.tidy() || better
	}
	return better
}

func (w *searcher) Beats(other *searcher) bool { return w.best.score.beats(other.best.score) }

func (w *searcher) Value() shop.Cost {
	if w.best.score.overrun > 0 || w.best.score.breach > 0 {
		return shop.Cost(math.Inf(1))
	}
	return w.best.score.value
}

func (w *searcher) Plan() (plan.Plan, bool) {
	s := w.bestSchedule()
	if w.delays != nil && s.Conflicts == nil {
		printer := newState(w.Instance, nil)
		printer.load(&w.best)
		s = printer.justInTime(s)
	}
	return s.Plan(), s.Conflicts == nil
}

func (w *searcher) bestSchedule() *work.Schedule { return w.best.schedule(w.Instance) }
