package overview

import (
	"cmp"
	"slices"

	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// blamed leaves out what other orders cause, if most of the lateness would remain with the shop to itself.
func (s subject) blamed(x whylate.Explanation) []wait {
	unavoidable := x.Alone - s.p.Lines[x.Line].Due
	return slices.DeleteFunc(s.waits(x.Chain), func(w wait) bool {
		if unavoidable >= x.Finish-x.Alone {
			return !w.isGiven() || 2*w.length < unavoidable
		}
		return w.cause == whylate.Release // it left time enough, however long it was
	})
}

// A wait is all the time that an order loses to one thing.
type wait struct {
	hindrance
	length shop.Time
}

type hindrance struct {
	cause   whylate.Cause // Closed is a machine's own downtime
	machine int           // or shop.NoMachine, where it does not matter
	what    string
}

// waits counts the nights and weekends of a lot with whatever filled its working hours. Otherwise a queue, which is counted in
// open time, would weigh a third of a purchase that takes as long.
func (s subject) waits(chain []whylate.Link) (waits []wait) {
	add := func(h hindrance, length shop.Time) {
		if i := slices.IndexFunc(waits, func(w wait) bool { return w.hindrance == h }); i >= 0 {
			waits[i].length += length
		} else if length > 0 {
			waits = append(waits, wait{h, length})
		}
	}
	inOpenTime := func(l whylate.Link) bool { return l.Cause > whylate.Closed && l.Cause != whylate.Wait }
	open, closed := map[int]shop.Time{}, map[int]shop.Time{}
	for _, l := range chain {
		if l.Cause == whylate.Closed {
			machine := s.plan.Lots[l.Lot].Machine
			down := s.downIn(machine, l)
			add(hindrance{cause: l.Cause, machine: machine}, down)
			closed[l.Lot] += l.Length - down
		} else if inOpenTime(l) {
			open[l.Lot] += l.Length
		}
	}
	for _, l := range chain {
		if inOpenTime(l) && l.Length > 0 {
			l.Length += shop.Time(float64(closed[l.Lot]) * float64(l.Length) / float64(open[l.Lot]))
		}
		switch l.Cause {
		case whylate.Past, whylate.Closed, whylate.Setup, whylate.Run, whylate.Wait, whylate.Transfer:
		case whylate.Queue, whylate.Load, whylate.Stretch:
			add(hindrance{cause: l.Cause, machine: s.plan.Lots[l.Lot].Machine}, l.Length)
		default:
			add(hindrance{l.Cause, shop.NoMachine, l.What}, l.Length)
		}
	}
	slices.SortStableFunc(waits, func(a, b wait) int { return cmp.Compare(b.length, a.length) })
	return waits
}

func (s subject) downIn(machine int, closed whylate.Link) (length shop.Time) {
	for _, down := range s.p.Downtime {
		if down.Machine == machine {
			for _, span := range closed.Spans {
				length += span.Within(down.Span).Length()
			}
		}
	}
	return min(length, closed.Length)
}

// isGiven reports whether the order would suffer it even with the shop to itself.
func (h hindrance) isGiven() bool {
	return h.cause <= whylate.Closed || h.cause == whylate.Away
}

func (h hindrance) say(nameOf func(machine int) string) i18n.Phrase {
	what := i18n.Name(h.what)
	if h.machine != shop.NoMachine {
		what = i18n.Name(nameOf(h.machine))
	}
	switch h.cause {
	case whylate.Release:
		return i18n.Say("Released too late")
	case whylate.Purchase:
		return i18n.Say("{1} has to be bought", what)
	case whylate.Stock:
		return i18n.Say("Waits for delivery of {1}", what)
	case whylate.Closed:
		return i18n.Say("{1} is down", what)
	case whylate.Queue:
		return i18n.Say("Queue at {1}", what)
	case whylate.Away:
		return i18n.Say("{1} not available", what)
	case whylate.Crew, whylate.Tool:
		return i18n.Say("Waits for {1}", what)
	case whylate.Pin:
		return i18n.Say("Pinned to a later start")
	case whylate.Load:
		return i18n.Say("Waits for a load of {1}", what)
	case whylate.Stretch:
		return i18n.Say("Cannot pause on {1}", what)
	}
	return i18n.Say("Other orders go first")
}
