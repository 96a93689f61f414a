package explain

import (
	"prazo/internal/core/say"
	"prazo/internal/core/shop"
)

// Hopeless reports whether the order would be late even with the shop to itself.
func (e *Explainer) Hopeless(x Explanation) bool { return x.Alone > e.p.Lines[x.Line].Due }

// Verdict sums an explanation up in a few sentences.
func (e *Explainer) Verdict(x Explanation) (sentences []say.Phrase) {
	s, line, name := e.p.Settings, e.p.Lines[x.Line], say.Name(e.p.Orders[x.Order].Name)
	switch {
	case !line.HasDue():
		sentences = append(sentences, say.That("Order {1} has no due date, and is finished at {2}.", name, s.SayPoint(x.Finish)))
	case x.Finish <= line.Due:
		sentences = append(sentences, say.That("Order {1} is on time, with {2} to spare.", name, e.sayLength(line.Due-x.Finish)))
	default:
		sentences = append(sentences, say.That("Order {1} is {2} late.", name, e.sayLength(x.Finish-line.Due)))
	}
	if e.Hopeless(x) {
		sentences = append(sentences, say.That("It could not be on time even with the shop to itself: that would take until {1}.", s.SayPoint(x.Alone)))
	}
	if x.Bottleneck != NoMachine {
		sentences = append(sentences, say.That("Its bottleneck is {1}, where it waits longest.", say.Name(e.p.Machines[x.Bottleneck].Name)))
	}
	return sentences
}

// Say words one link of a chain.
func (e *Explainer) Say(link Link) say.Phrase {
	l := e.Lots[link.Lot]
	length, machine := e.sayLength(link.Length), say.Name(e.p.Machines[l.Machine].Name)
	switch link.Cause {
	case Release:
		return say.That("waits {1} for its release", length)
	case Past:
		return say.That("has not started in the {1} up to now", length)
	case Closed:
		return say.That("loses {1} while {2} is closed", length, machine)
	case Queue:
		return say.That("queues {1} at {2}, behind {3}", length, machine, e.orders(link.Behind))
	case Tool:
		return say.That("waits {1} for the tool {2}, in use for {3}", length, say.Name(e.p.Tool(l.Tool(e.p)).Name), e.orders(link.Behind))
	case Pin:
		return say.That("waits {1} for the start that it is pinned to", length)
	case Held:
		return say.That("is held back {1} by the plan, while {2} is free", length, machine)
	case Setup:
		return say.That("takes {1} to set up {2}", length, machine)
	}
	return say.That("runs {1} on {2}", length, machine)
}

// sayLength avoids long fractions: 40 minutes are 40 min, or 0.67 h in a plan without dates.
func (e *Explainer) sayLength(t shop.Time) say.Phrase {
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

func (e *Explainer) orders(lots []int) (names say.List) {
	seen := map[int]bool{}
	for _, i := range lots {
		if order := e.p.Lines[e.Lots[i].Line].Order; !seen[order] {
			seen[order], names = true, append(names, say.Name(e.p.Orders[order].Name))
		}
	}
	return names
}
