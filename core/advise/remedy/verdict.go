package remedy

import (
	"slices"

	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Verdict sums the advice up: what planning again gains by itself, and the best remedy or else why nothing helps.
func (a Advice) Verdict() (sentences []i18n.Phrase) {
	p, control := a.Present.Problem, a.Control.Measures
	if a.GainsByPlanning() {
		sentences = append(sentences, i18n.Say("Planning again, with no remedy and any lot free to move, already gives: {1}. The gains here come on top of that.", a.sayChange(a.Present, a.Control)))
	}
	switch {
	case a.Value == 0 && sentences != nil:
		return []i18n.Phrase{i18n.Say("No remedy is needed: planning again is enough, and gives: {1}.", a.sayChange(a.Present, a.Control))}
	case a.Value == 0:
		return []i18n.Phrase{i18n.Say("No remedy is needed: every order is on time.")}
	case len(a.Helpful) > 0:
		best := i18n.Say("{1} helps most: {2}.", a.Helpful[0].Say(p), a.SayGain(a.Helpful[0]))
		sentences = append([]i18n.Phrase{best}, sentences...)
		if control.Late == 0 && p.HasDueDates() {
			sentences = append([]i18n.Phrase{i18n.Say("Every order can be on time with no remedy. Those here only serve the objective, “{1}”.", p.Settings.Objective.Label())}, sentences...)
		}
	case a.Found > 0 && a.Tried() == 0:
		return append(sentences, i18n.Say("No remedy was tried in that time."))
	default:
		sentences = append(append([]i18n.Phrase{a.sayNone()}, a.sayWhyNothingHelps()...), sentences...)
	}
	if aim := p.Settings.Objective; (aim == shop.Makespan || aim == shop.MachineTime) && control.Late > 0 && !p.SizesLots() {
		sentences = append(sentences, i18n.Say("Remedies are ranked by the objective, “{1}”. For what would help the late orders, choose “{2}”.", aim.Label(), shop.Tardiness.Label()))
	}
	return sentences
}

// GainsByPlanning reports whether the control is better than the plan that was asked about.
func (a Advice) GainsByPlanning() bool { return beats(a.Control, a.Present) }

func (a Advice) sayNone() i18n.Phrase {
	if a.Found == 0 {
		return i18n.Say("There is no remedy to try: no machine, tool, crew or delivery holds anything up.")
	}
	return i18n.Say("Nothing that was tried helps.")
}

// sayWhyNothingHelps sorts the late orders by what no single remedy reaches.
func (a Advice) sayWhyNothingHelps() (reasons []i18n.Phrase) {
	p, m := a.Control.Problem, a.Control.Measures
	e := whylate.New(p, a.Control.Plan)
	switch aim := p.Settings.Objective; {
	case a.Short:
		return []i18n.Phrase{i18n.Say("Pieces that stay short: {1}. No single remedy makes more of them before they are due.", i18n.Number(a.Value))}
	case e == nil || aim == shop.MachineTime:
		return []i18n.Phrase{i18n.Say("More capacity does not make the work or its setups shorter.")}
	case aim == shop.Makespan:
		last := slices.IndexFunc(m.Orders, func(d plan.Delivery) bool { return d.Finish == m.Makespan })
		name := i18n.Name(p.Orders[last].Name)
		if e.Order(last).Alone < m.Makespan {
			return []i18n.Phrase{i18n.Say("Waiting at several places, so that easing one only moves the queue: {1}.", name)}
		}
		return []i18n.Phrase{i18n.Say("The last order, {1}, could not end sooner even with the shop to itself.", name)}
	case m.Late == 0:
		return []i18n.Phrase{i18n.Say("Every order is on time.")}
	}
	var overdue, hopeless, pinned, spread i18n.List
	finished := plan.FinishedOrders(p)
	for o, d := range m.Orders {
		if !d.Late() {
			continue
		}
		list, x := &spread, e.Order(o)
		switch holdups := e.Holdups(x); {
		case finished[o] || d.Due <= p.Settings.Now:
			list = &overdue
		case len(holdups) > 0 && holdups[0].Cause == whylate.Pin:
			list = &pinned
		case e.Hopeless(x):
			list = &hopeless
		}
		*list = append(*list, i18n.Name(p.Orders[o].Name))
	}
	for _, reason := range []struct {
		orders i18n.List
		said   i18n.Phrase
	}{
		{overdue, i18n.Say("Overdue before the plan starts: {1}.", overdue)},
		{hopeless, i18n.Say("Late even with the shop to themselves, as their own work takes longer than there is from release to due date: {1}.", hopeless)},
		{pinned, i18n.Say("Held back by pins: {1}.", pinned)},
		{spread, i18n.Say("Waiting at several places, so that easing one only moves the queue: {1}.", spread)},
	} {
		if reason.orders != nil {
			reasons = append(reasons, reason.said)
		}
	}
	return reasons
}

// SayProgress tells of advice that is not finished.
func (a Advice) SayProgress() i18n.Phrase {
	tried := i18n.Say("Remedies tried: {1}.", i18n.Count(a.Tried()))
	if len(a.Helpful) == 0 {
		return tried
	}
	return i18n.Say("{1} Best so far: {2}.", tried, a.Helpful[0].Say(a.Present.Problem))
}

// SayMethod tells how the gains were measured, and what was tried in vain.
func (a Advice) SayMethod() []i18n.Phrase {
	if a.Tried() == 0 {
		return nil
	}
	method := []i18n.Phrase{i18n.Say("Remedies tried: {1} of {2}, where orders wait longest. Each got a plan of its own, and is measured against the best plan that the same effort finds with no remedy. The gains of two remedies do not add up.",
		i18n.Count(a.Tried()), i18n.Count(a.Found))}
	p := a.Present.Problem
	if aim := p.Settings.Objective; len(a.Helpful) > 0 && !a.Short && aim != shop.Makespan && aim != shop.MachineTime &&
		slices.ContainsFunc(p.Orders, func(o shop.Order) bool { return o.Weight != 1 }) {
		method[0] = i18n.Say("{1} {2}", i18n.Say("The ranks and shares count each order by its weight, and the figures in words do not."), method[0])
	}
	var useless i18n.List
	for _, t := range a.Useless {
		useless = append(useless, t.Say(a.Present.Problem))
	}
	if useless == nil {
		return method
	}
	return append(method, i18n.Say("No gain was found for: {1}.", useless))
}
