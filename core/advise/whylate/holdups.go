package whylate

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// Blamed is the Holdups of a late order. It leaves out what other orders cause, if most of the lateness would remain with the shop to itself.
func (e *Explainer) Blamed(explanation Explanation) []Holdup {
	unavoidable := explanation.Alone - e.p.Lines[explanation.Line].Due
	return slices.DeleteFunc(e.Holdups(explanation), func(w Holdup) bool {
		if unavoidable >= explanation.Finish-explanation.Alone {
			return !w.isUnavoidable() || 2*w.Length < unavoidable
		}
		return w.Cause == Release // it left time enough, however long it was
	})
}

// A Holdup is all the time that an order loses to one thing.
type Holdup struct {
	Hindrance
	Length shop.Time
}

// A Hindrance is what an order waits for.
type Hindrance struct {
	Cause   Cause // Closed is a machine's own downtime
	Machine int   // or shop.NoMachine, where it does not matter
	What    string
}

// Holdups are the longest first. The nights and weekends of a lot count with whatever filled its working hours, before it began
// or after. Otherwise a queue, which is counted in open time, would weigh a third of a purchase that takes as long.
func (e *Explainer) Holdups(explanation Explanation) (holdups []Holdup) {
	add := func(h Hindrance, length shop.Time) {
		if i := slices.IndexFunc(holdups, func(w Holdup) bool { return w.Hindrance == h }); i >= 0 {
			holdups[i].Length += length
		} else if length > 0 {
			holdups = append(holdups, Holdup{h, length})
		}
	}
	type stage struct {
		lot   int
		begun bool
	}
	open, closed := map[stage]shop.Time{}, map[stage]shop.Time{}
	byStage := func(l Link, each func(stage, shop.Time)) {
		var before shop.Time
		for _, span := range l.Spans {
			before += span.Within(shop.Span{To: e.Lots[l.Lot].SetupStart}).Length()
		}
		each(stage{l.Lot, false}, before)
		each(stage{l.Lot, true}, l.Length-before)
	}
	inOpenTime := func(l Link) bool { return l.Cause > Closed && l.Cause != Wait }
	for _, l := range explanation.Chain {
		if l.Cause == Closed {
			machine := e.Lots[l.Lot].Machine
			down := e.downtimeIn(machine, l)
			add(Hindrance{Cause: l.Cause, Machine: machine}, down)
			byStage(l, func(s stage, length shop.Time) {
				closed[s] += length - shop.Time(float64(down)*float64(length)/float64(l.Length))
			})
		} else if inOpenTime(l) {
			byStage(l, func(s stage, length shop.Time) { open[s] += length })
		}
	}
	for _, l := range explanation.Chain {
		if inOpenTime(l) {
			byStage(l, func(s stage, length shop.Time) {
				l.Length += shop.Time(float64(closed[s]) * float64(length) / float64(max(1, open[s])))
			})
		}
		switch l.Cause {
		case Past, Closed, Setup, Run, Wait, Transfer:
		case Queue, Load, Stretch:
			add(Hindrance{Cause: l.Cause, Machine: e.Lots[l.Lot].Machine}, l.Length)
		default:
			add(Hindrance{Cause: l.Cause, Machine: shop.NoMachine, What: l.What}, l.Length)
		}
	}
	slices.SortStableFunc(holdups, func(a, b Holdup) int { return cmp.Compare(b.Length, a.Length) })
	return holdups
}

func (e *Explainer) downtimeIn(machine int, closed Link) (length shop.Time) {
	for _, down := range e.p.Downtime {
		if down.Machine == machine {
			for _, span := range closed.Spans {
				length += span.Within(down.Span).Length()
			}
		}
	}
	return min(length, closed.Length)
}

// isUnavoidable reports whether the order would suffer it even with the shop to itself.
func (h Hindrance) isUnavoidable() bool {
	return h.Cause <= Closed || h.Cause == Away
}

// Say words it in a few words.
func (h Hindrance) Say(nameOf func(machine int) string) i18n.Phrase {
	what := i18n.Name(h.What)
	if h.Machine != shop.NoMachine {
		what = i18n.Name(nameOf(h.Machine))
	}
	switch h.Cause {
	case Release:
		return i18n.Say("Released too late")
	case Purchase:
		return i18n.Say("{1} has to be bought", what)
	case Stock:
		return i18n.Say("Waits for delivery of {1}", what)
	case Closed:
		return i18n.Say("{1} is down", what)
	case Queue:
		return i18n.Say("Queue at {1}", what)
	case Away:
		return i18n.Say("{1} not available", what)
	case Crew, Tool:
		return i18n.Say("Waits for {1}", what)
	case Pin:
		return i18n.Say("Pinned to a later start")
	case Load:
		return i18n.Say("Waits for a load of {1}", what)
	case Stretch:
		return i18n.Say("Cannot pause on {1}", what)
	}
	return i18n.Say("Other orders go first")
}
