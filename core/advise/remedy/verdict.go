package remedy

import (
	"slices"

	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Verdict sums up the advice in a few sentences: the best remedy or why nothing helps, then what planning again gains by
// itself, and last a hint if the objective ignores the late orders.
func (a Advice) Verdict() []i18n.Phrase {
	nothingLeftToGain := a.Value == 0 // No value is negative, so no remedy could improve on the control's plan.
	ranOutOfTime := a.Found > 0 && a.Tried() == 0
	switch {
	case nothingLeftToGain && a.GainsByPlanning():
		return []i18n.Phrase{i18n.Say("No remedy is needed: planning again is enough, and gives: {1}.", a.sayChange(a.Present, a.Control))}
	case nothingLeftToGain:
		return []i18n.Phrase{i18n.Say("No remedy is needed: every order is on time.")}
	case ranOutOfTime:
		return append(a.sayPlanningGain(), i18n.Say("No remedy was tried in that time."))
	case len(a.Helpful) > 0:
		return slices.Concat(a.sayBestRemedy(), a.sayPlanningGain(), a.sayObjectiveHint())
	default:
		return slices.Concat([]i18n.Phrase{a.sayNothingHelps()}, a.sayWhyNothingHelps(), a.sayPlanningGain(), a.sayObjectiveHint())
	}
}

// sayBestRemedy names the remedy that gains most, and there must be one. If the control meets every due date, it says so first.
func (a Advice) sayBestRemedy() (sentences []i18n.Phrase) {
	p, best := a.Present.Problem, a.Helpful[0]
	if a.Control.Measures.Late == 0 && p.HasDueDates() {
		sentences = append(sentences, i18n.Say("Every order can be on time with no remedy. Those here only serve the objective, “{1}”.", p.Settings.Objective.Label()))
	}
	return append(sentences, i18n.Say("{1} helps most: {2}.", best.Say(p), a.SayGain(best)))
}

// sayPlanningGain says what the control gains over the plan that was asked about. It is nil if the control gains nothing.
func (a Advice) sayPlanningGain() []i18n.Phrase {
	if !a.GainsByPlanning() {
		return nil
	}
	return []i18n.Phrase{i18n.Say("Planning again, with no remedy and any lot free to move, already gives: {1}. The gains here come on top of that.", a.sayChange(a.Present, a.Control))}
}

// sayObjectiveHint suggests another objective if orders are late and the present objective ignores due dates. Otherwise it is
// nil. It is also nil with periods, where meeting the demand comes before any objective.
func (a Advice) sayObjectiveHint() []i18n.Phrase {
	p := a.Present.Problem
	objective := p.Settings.Objective
	if !ignoresDueDates(objective) || a.Control.Measures.Late == 0 || p.SizesLots() {
		return nil
	}
	return []i18n.Phrase{i18n.Say("Remedies are ranked by the objective, “{1}”. For what would help the late orders, choose “{2}”.", objective.Label(), shop.Tardiness.Label())}
}

// GainsByPlanning reports whether the control is better than the plan that was asked about.
func (a Advice) GainsByPlanning() bool { return beats(a.Control, a.Present) }

// sayNothingHelps tells the planner that there was no remedy to try, or that none helped.
func (a Advice) sayNothingHelps() i18n.Phrase {
	if a.Found == 0 {
		return i18n.Say("There is no remedy to try: no machine, tool, crew or delivery holds anything up.")
	}
	return i18n.Say("Nothing that was tried helps.")
}

// sayWhyNothingHelps explains what remains in the control's plan that no single remedy removes.
func (a Advice) sayWhyNothingHelps() []i18n.Phrase {
	p, measures := a.Control.Problem, a.Control.Measures
	explainer := whylate.New(p, a.Control.Plan) // nil with periods
	switch objective := p.Settings.Objective; {
	case a.CountsShortfall:
		return []i18n.Phrase{i18n.Say("Pieces that stay short: {1}. No single remedy makes more of them before they are due.", i18n.Number(a.Value))}
	case explainer == nil || objective == shop.MachineTime:
		return []i18n.Phrase{i18n.Say("More capacity does not make the work or its setups shorter.")}
	case objective == shop.Makespan:
		endsPlan := func(delivery plan.Delivery) bool { return delivery.Finish == measures.Makespan }
		last := slices.IndexFunc(measures.Orders, endsPlan) // The makespan is the finish of the last order.
		name := i18n.Name(p.Orders[last].Name)
		// If the order could end sooner alone, other work delays it.
		if explainer.ExplainOrder(last).FinishAlone < measures.Makespan {
			return []i18n.Phrase{i18n.Say("Waiting at several places, so that easing one only moves the queue: {1}.", name)}
		}
		return []i18n.Phrase{i18n.Say("The last order, {1}, could not end sooner even with the shop to itself.", name)}
	case measures.Late == 0:
		return []i18n.Phrase{i18n.Say("Every order is on time.")}
	}
	return sayWhyOrdersStayLate(a.Control, explainer)
}

// sayWhyOrdersStayLate groups the late orders of an outcome by why no remedy helps them, with a sentence for each group.
func sayWhyOrdersStayLate(outcome Outcome, explainer *whylate.Explainer) (reasons []i18n.Phrase) {
	p := outcome.Problem
	var overdue, lateAlone, pinned, others i18n.List
	finished := plan.FinishedOrders(p)
	for order, delivery := range outcome.Measures.Orders {
		if !delivery.Late() {
			continue
		}
		name := i18n.Name(p.Orders[order].Name)
		explanation := explainer.ExplainOrder(order)
		holdups := explainer.Holdups(explanation)
		switch {
		case finished[order] || delivery.Due <= p.Settings.Now:
			overdue = append(overdue, name)
		// The first holdup is the longest.
		case len(holdups) > 0 && holdups[0].Cause == whylate.Pin:
			pinned = append(pinned, name)
		case explainer.IsLateEvenAlone(explanation):
			lateAlone = append(lateAlone, name)
		default:
			others = append(others, name)
		}
	}
	if overdue != nil {
		reasons = append(reasons, i18n.Say("Overdue before the plan starts: {1}.", overdue))
	}
	if lateAlone != nil {
		reasons = append(reasons,
			i18n.Say("Late even with the shop to themselves, as their own work takes longer than there is from release to due date: {1}.", lateAlone))
	}
	if pinned != nil {
		reasons = append(reasons, i18n.Say("Held back by pins: {1}.", pinned))
	}
	if others != nil {
		reasons = append(reasons, i18n.Say("Waiting at several places, so that easing one only moves the queue: {1}.", others))
	}
	return reasons
}

// SayProgress says how many remedies have been tried so far, and which is the best.
func (a Advice) SayProgress() i18n.Phrase {
	tried := i18n.Say("Remedies tried: {1}.", i18n.Count(a.Tried()))
	if len(a.Helpful) == 0 {
		return tried
	}
	return i18n.Say("{1} Best so far: {2}.", tried, a.Helpful[0].Say(a.Present.Problem))
}

func ignoresDueDates(objective shop.Objective) bool {
	return objective == shop.Makespan || objective == shop.MachineTime
}

// SayMethod tells how the gains were measured, and what was tried in vain. It is nil if no remedy was tried.
func (a Advice) SayMethod() []i18n.Phrase {
	if a.Tried() == 0 {
		return nil
	}
	method := i18n.Say("Remedies tried: {1} of {2}, where orders wait longest. Each got a plan of its own, and is measured against the best plan that the same effort finds with no remedy. The gains of two remedies do not add up.",
		i18n.Count(a.Tried()), i18n.Count(a.Found))
	p := a.Present.Problem
	hasWeights := slices.ContainsFunc(p.Orders, func(order shop.Order) bool { return order.Weight != 1 })
	weightsCount := hasWeights && !a.CountsShortfall && !ignoresDueDates(p.Settings.Objective)
	if weightsCount && len(a.Helpful) > 0 {
		method = i18n.Say("{1} {2}", i18n.Say("The ranks and shares count each order by its weight, and the figures in words do not."), method)
	}
	var useless i18n.List
	for _, trial := range a.Useless {
		useless = append(useless, trial.Say(p))
	}
	if useless == nil {
		return []i18n.Phrase{method}
	}
	return []i18n.Phrase{method, i18n.Say("No gain was found for: {1}.", useless)}
}
