package whylate

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// IsLateEvenAlone reports whether the order would be late even with the shop to itself.
func (e *Explainer) IsLateEvenAlone(explanation Explanation) bool {
	return explanation.FinishAlone > e.p.Lines[explanation.Line].Due
}

// Verdict sums up an explanation in a few sentences: how late the order is, and what it waits for longest.
func (e *Explainer) Verdict(explanation Explanation) (sentences []i18n.Phrase) {
	settings := e.p.Settings
	line := e.p.Lines[explanation.Line]
	name := i18n.Name(e.p.Orders[explanation.Order].Name)
	finish := explanation.Finish
	switch finished := e.finished[explanation.Order]; {
	case finished && finish > line.Due:
		return []i18n.Phrase{i18n.Say("Order {1} was finished at {2}, {3} late.", name, settings.SayPoint(finish), e.sayLength(finish-line.Due))}
	case finished:
		return []i18n.Phrase{i18n.Say("Order {1} was finished at {2}.", name, settings.SayPoint(finish))}
	case !line.HasDue():
		sentences = append(sentences, i18n.Say("Order {1} has no due date, and is finished at {2}.", name, settings.SayPoint(finish)))
	case finish <= line.Due:
		sentences = append(sentences, i18n.Say("Order {1} is on time, with {2} to spare.", name, e.sayLength(line.Due-finish)))
	default:
		sentences = append(sentences, i18n.Say("Order {1} is {2} late.", name, e.sayLength(finish-line.Due)))
	}
	if e.IsLateEvenAlone(explanation) {
		sentences = append(sentences, i18n.Say("It could not be on time even with the shop to itself: that would take until {1}.", settings.SayPoint(explanation.FinishAlone)))
	}
	sentences = append(sentences, e.sayComponent(explanation)...)
	// The last sentence names the longer of two waits: for a supply, people or a batch, or at the bottleneck machine.
	if wait := longestWait(explanation.Chain); wait.Length > explanation.bottleneckDelay {
		return append(sentences, e.sayWait(wait))
	}
	if explanation.Bottleneck != NoMachine {
		sentences = append(sentences, i18n.Say("Its bottleneck is {1}, where it waits longest.", i18n.Name(e.p.Machines[explanation.Bottleneck].Name)))
	}
	return sentences
}

// sayComponent names the component that the line's own product gets last. It returns nothing if the chain has no component.
func (e *Explainer) sayComponent(explanation Explanation) []i18n.Phrase {
	// Going back from the finish, the first lot of another product is the last lot of that component.
	for _, link := range slices.Backward(explanation.Chain) {
		if link.Lot != plan.NoLot && e.Lots[link.Lot].Product != e.p.Lines[explanation.Line].Product {
			lot := &e.Lots[link.Lot]
			name := i18n.Name(e.p.Products[lot.Product].Name)
			return []i18n.Phrase{i18n.Say("The component that it waits for is {1}, which is made by {2}.", name, e.p.Settings.SayPoint(lot.End))}
		}
	}
	return nil
}

// longestWait adds up a chain's waits for each purchase, delivery, crew and batch. It returns a link of the longest, with the
// total as its length. The length is zero if the chain has no such wait.
func longestWait(chain []Link) (longest Link) {
	type wait struct {
		cause Cause
		what  string
	}
	totals := map[wait]shop.Time{}
	for _, link := range chain {
		if !slices.Contains([]Cause{Purchase, Stock, Away, Crew, Batch}, link.Cause) {
			continue
		}
		key := wait{link.Cause, link.What}
		totals[key] += link.Length
		if totals[key] > longest.Length {
			longest = link
			longest.Length = totals[key]
		}
	}
	return longest
}

// sayWait is the sentence of a verdict for the result of longestWait.
func (e *Explainer) sayWait(wait Link) i18n.Phrase {
	what := i18n.Name(wait.What)
	switch wait.Cause {
	case Purchase:
		return i18n.Say("It waits longest for {1}, which has yet to be bought.", what)
	case Stock:
		return i18n.Say("It waits longest for the delivery of {1}.", what)
	case Away:
		return i18n.Say("It waits longest for {1} to be there.", what)
	case Crew:
		return i18n.Say("It waits longest for {1}, busy with other work.", what)
	}
	return i18n.Say("It waits longest for a load of {1} to fill.", e.machineName(wait.Lot)) // The cause is Batch.
}

// machineName is the name of a lot's machine. It is empty for plan.NoLot.
func (e *Explainer) machineName(lot int) i18n.Name {
	if lot == plan.NoLot {
		return ""
	}
	return i18n.Name(e.p.Machines[e.Lots[lot].Machine].Name)
}

// Say describes one link of a chain, in words that follow the name of its lot.
func (e *Explainer) Say(link Link) i18n.Phrase {
	length := e.sayLength(link.Length)
	machine := e.machineName(link.Lot)
	what := i18n.Name(link.What)
	// A setup and a run are given in working time, and the waits as elapsed time.
	if settings := e.p.Settings; settings.Dated() && (link.Cause == Setup || link.Cause == Run) {
		length = spoken.WorkingTime(settings, link.Length)
	}
	switch link.Cause {
	case Release:
		return i18n.Say("waits {1} for its release", length)
	case Past:
		// With progress reports, the lot may have been worked on in that time.
		if e.p.HasProgress() {
			return i18n.Say("has spent {1} in the past, which no plan can change", length)
		}
		return i18n.Say("has not started in the {1} up to now", length)
	case Purchase:
		return i18n.Say("waits {1} for {2}, which has yet to be bought", length, what)
	case Stock:
		return i18n.Say("waits {1} for the delivery of {2}", length, what)
	case Away:
		return i18n.Say("loses {1} for want of {2}", length, what)
	case Crew:
		return i18n.Say("waits {1} for {2}, busy with {3}", length, what, e.orderNames(link.Behind))
	case Batch:
		return i18n.Say("waits {1} to share a load of {2} with {3}", length, machine, e.orderNames(link.Behind))
	case CannotPause:
		return i18n.Say("waits {1} for time enough to go through {2} without a pause", length, machine)
	case Transfer:
		return i18n.Say("waits {1} so as not to run out of pieces on {2}", length, machine)
	case Wait:
		return i18n.Say("rests {1}, as its routing's Wait asks", length)
	case Closed:
		return i18n.Say("loses {1} while {2} is closed", length, machine)
	case Queue:
		return i18n.Say("queues {1} at {2}, behind {3}", length, machine, e.orderNames(link.Behind))
	case Tool:
		return i18n.Say("waits {1} for the tool {2}, in use for {3}", length, what, e.orderNames(link.Behind))
	case Pin:
		return i18n.Say("waits {1} for the start that it is pinned to", length)
	case HeldBack:
		return i18n.Say("is held back {1} by the plan, while {2} is free", length, machine)
	case Setup:
		return i18n.Say("takes {1} to set up {2}", length, machine)
	}
	return i18n.Say("runs {1} on {2}", length, machine) // The cause is Run.
}

// sayLength describes a length of time without long fractions: 40 minutes are "40 min", or "0.67 h" in a plan without dates.
func (e *Explainer) sayLength(t shop.Time) i18n.Phrase {
	settings := e.p.Settings
	if settings.Dated() {
		return spoken.Elapsed(settings, t)
	}
	if hundredth := settings.TimeUnit / 100; t > hundredth {
		t = (t + hundredth/2) / hundredth * hundredth
	}
	return settings.SayDuration(t)
}

// orderNames lists the orders of some lots, each once.
func (e *Explainer) orderNames(lots []int) (names i18n.List) {
	seen := map[int]bool{}
	for _, i := range lots {
		if order := e.p.Lines[e.Lots[i].Line].Order; !seen[order] {
			seen[order] = true
			names = append(names, i18n.Name(e.p.Orders[order].Name))
		}
	}
	return names
}
