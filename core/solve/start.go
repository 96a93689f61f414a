package solve

import (
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Start is another method's plan, from which a run went on.
type Start struct {
	By    i18n.Value // the method's name, or words for a procedure that has none
	Value shop.Cost
}

// StartFrom offers another method's plan. Unless the run improves on it, a note gives that method the credit.
func (r *Run) StartFrom(by i18n.Value, pl plan.Plan) {
	r.RecordStart(by, pl)
	r.Offer(pl)
}

// RecordStart records the plan that a method starts from, like StartFrom, but does not offer it as a result.
func (r *Run) RecordStart(by i18n.Value, pl plan.Plan) {
	start := &Start{by, r.sharedEvaluator().Measure(pl).Value}
	r.update(func() bool {
		r.best.Start = start
		return false
	})
}

// NeedsTime records the method's estimate of the time that it needs for this problem. A note gives it if the run's time ends first.
func (r *Run) NeedsTime(about time.Duration) {
	r.update(func() bool {
		r.timeNeeded = max(r.timeNeeded, about)
		return false
	})
}

// Improved is false for a run whose plan is no better than the one that it started from.
func (r Result) Improved() bool {
	return r.HasPlan() && (r.Start == nil || r.Measures.Value.Below(r.Start.Value))
}

// addClosingNotes tells the planner whose plan the result is, if the method did not improve on its start, and what more time might do.
func (r *Run) addClosingNotes(timeRanOut bool) {
	best := r.Best()
	method := i18n.Name(best.Method)
	switch {
	case best.Start == nil || !best.HasPlan() || best.Improved(): // no other method is owed the credit
	case best.Status == Optimal:
		r.Note(i18n.Say("The plan is that of {1}. {2} started from it, and proved that none is better.", best.Start.By, method))
	case best.Start.Value.Below(best.Measures.Value):
		r.Note(i18n.Say("{2} ended with a worse plan than that of {1}, from which it started.", best.Start.By, method))
	default:
		r.Note(i18n.Say("The plan is that of {1}. {2} started from it, and found no better one.", best.Start.By, method))
	}
	switch {
	case best.Status == Optimal || !timeRanOut: // more time would not help
	case r.timeNeeded > r.Time:
		r.Note(i18n.Say("{1} needs more time for this problem: try {2}, or the automatic method.", method, sayTime(r.timeNeeded)))
	case best.Start != nil && !best.Improved():
		const more = 6 // from ten seconds to a minute
		r.Note(i18n.Say("{1} needs more time for this problem: try {2} or more, or the automatic method.", method, sayTime(more*r.Time)))
	}
}

// sayTime words a duration rounded up to whole seconds or minutes, as one would type a time limit.
func sayTime(d time.Duration) i18n.Phrase {
	if d < time.Minute {
		return i18n.Say("{1} s", i18n.Count((d+time.Second-1)/time.Second))
	}
	return i18n.Say("{1} min", i18n.Count((d+time.Minute-1)/time.Minute))
}
