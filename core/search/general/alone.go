package general

import (
	"math"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// On a short list, each walker anneals all of it alone.

func (w *walker) Follow(leader *walker) {
	w.resume(&leader.best)
	w.chooseBoldness()
}

func (w *walker) Walk(moves int, temperature, progress float64) (better bool) {
	w.thrift = w.thriftAt(progress)
	if w.bold {
		temperature = boldHeat * temperature
		w.thrift = w.thrift * boldFrugality / w.frugality
	}
	for range moves {
		better = w.try(temperature*w.typical) && w.accept() || better
	}
	return better
}

func (w *walker) Tidy(moves int) (better bool) {
	for range moves {
		better = w.tidy() || better
	}
	return better
}

func (w *walker) Beats(other *walker) bool { return w.best.score.beats(other.best.score) }

func (w *walker) Value() shop.Cost {
	if w.best.score.overrun > 0 || w.best.score.breach > 0 {
		return shop.Cost(math.Inf(1))
	}
	return w.best.score.value
}

func (w *walker) Plan() (plan.Plan, bool) {
	s := w.bestSchedule()
	if w.delays != nil && s.Conflicts == nil {
		printer := newState(w.Instance, nil)
		printer.load(&w.best)
		s = printer.justInTime(s)
	}
	return s.Plan(), s.Conflicts == nil
}

func (w *walker) bestSchedule() *work.Schedule { return w.best.schedule(w.Instance) }
