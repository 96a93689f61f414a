package whylate

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// Hopeless reports whether the order would be late even with the shop to itself.
func (e *Explainer) Hopeless(x Explanation) bool { return x.Alone > e.p.Lines[x.Line].Due }

// Verdict sums an explanation up in a few sentences.
func (e *Explainer) Verdict(x Explanation) (sentences []i18n.Phrase) {
	s, line, name := e.p.Settings, e.p.Lines[x.Line], i18n.Name(e.p.Orders[x.Order].Name)
	switch {
	case !line.HasDue():
		sentences = append(sentences, i18n.Say("Order {1} has no due date, and is finished at {2}.", name, s.SayPoint(x.Finish)))
	case x.Finish <= line.Due:
		sentences = append(sentences, i18n.Say("Order {1} is on time, with {2} to spare.", name, e.sayLength(line.Due-x.Finish)))
	default:
		sentences = append(sentences, i18n.Say("Order {1} is {2} late.", name, e.sayLength(x.Finish-line.Due)))
	}
	if e.Hopeless(x) {
		sentences = append(sentences, i18n.Say("It could not be on time even with the shop to itself: that would take until {1}.", s.SayPoint(x.Alone)))
	}
	if x.Bottleneck != NoMachine {
		sentences = append(sentences, i18n.Say("Its bottleneck is {1}, where it waits longest.", i18n.Name(e.p.Machines[x.Bottleneck].Name)))
	}
	return sentences
}

// Say words one link of a chain.
func (e *Explainer) Say(link Link) i18n.Phrase {
	l := e.Lots[link.Lot]
	length, machine := e.sayLength(link.Length), i18n.Name(e.p.Machines[l.Machine].Name)
	switch link.Cause {
	case Release:
		return i18n.Say("waits {1} for its release", length)
	case Past:
		return i18n.Say("has not started in the {1} up to now", length)
	case Closed:
		return i18n.Say("loses {1} while {2} is closed", length, machine)
	case Queue:
		return i18n.Say("queues {1} at {2}, behind {3}", length, machine, e.orders(link.Behind))
	case Tool:
		return i18n.Say("waits {1} for the tool {2}, in use for {3}", length, i18n.Name(e.p.Tool(l.Tool(e.p)).Name), e.orders(link.Behind))
	case Pin:
		return i18n.Say("waits {1} for the start that it is pinned to", length)
	case Held:
		return i18n.Say("is held back {1} by the plan, while {2} is free", length, machine)
	case Setup:
		return i18n.Say("takes {1} to set up {2}", length, machine)
	}
	return i18n.Say("runs {1} on {2}", length, machine)
}

// sayLength avoids long fractions: 40 minutes are 40 min, or 0.67 h in a plan without dates.
func (e *Explainer) sayLength(t shop.Time) i18n.Phrase {
	s := e.p.Settings
	for _, smaller := range []shop.Time{shop.Hour, shop.Minute, shop.Second} {
		if s.Dated() && 0 < t && t < s.Unit {
			s.Unit = min(s.Unit, smaller)
		}
	}
	if hundredth := s.Unit / 100; t > hundredth {
		t = (t + hundredth/2) / hundredth * hundredth
	}
	return s.SayDuration(t)
}

func (e *Explainer) orders(lots []int) (names i18n.List) {
	seen := map[int]bool{}
	for _, i := range lots {
		if order := e.p.Lines[e.Lots[i].Line].Order; !seen[order] {
			seen[order], names = true, append(names, i18n.Name(e.p.Orders[order].Name))
		}
	}
	return names
}
