package overview

import (
	"cmp"
	"runtime"
	"slices"
	"sync"

	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A LateOrder is one that misses its due date, or with periods is not all in stock in time.
type LateOrder struct {
	plan.Delivery
	Order          int
	Name, Customer string
	Products       i18n.List   // that of the latest line first
	Reason         i18n.Phrase // the main one, in a few words

	waits []wait // the longest first
}

func (s subject) lateOrders() (late []LateOrder) {
	for o, d := range s.m.Orders {
		if d.Late() && s.only.Order(o) {
			late = append(late, LateOrder{Delivery: d, Order: o, Name: s.p.Orders[o].Name, Customer: s.p.Orders[o].Customer})
		}
	}
	if late == nil {
		return nil
	}
	slices.SortStableFunc(late, func(a, b LateOrder) int {
		return cmp.Or(cmp.Compare(b.Unmade, a.Unmade), cmp.Compare(b.Lateness, a.Lateness), cmp.Compare(b.Short, a.Short))
	})
	e, lines, finished := whylate.New(s.p, s.plan), s.p.LinesByOrder(), plan.FinishedOrders(s.p)
	var workers sync.WaitGroup
	for first, count := 0, runtime.GOMAXPROCS(0); first < count; first++ {
		workers.Go(func() {
			for i := first; i < len(late); i += count {
				s.explain(&late[i], e, lines[late[i].Order], finished[late[i].Order])
			}
		})
	}
	workers.Wait()
	return late
}

func (s subject) explain(o *LateOrder, e *whylate.Explainer, lines []int, finished bool) {
	if e == nil {
		o.Products, o.Reason = s.products(lines), i18n.Say("Short when due: {1}", i18n.Number(o.Short.Pieces()))
		return
	}
	x := e.Order(o.Order)
	o.Products = s.products(append([]int{x.Line}, lines...))
	if finished {
		o.Reason = i18n.Say("Already finished")
		return
	}
	o.waits = s.waits(x.Chain)
	o.Reason = s.reason(x, o.waits)
}

func (s subject) products(lines []int) (names i18n.List) {
	for _, l := range lines {
		if name := i18n.Value(i18n.Name(s.p.Products[s.p.Lines[l].Product].Name)); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// reason blames the longest wait, unless most of the lateness would remain with the shop to itself.
func (s subject) reason(x whylate.Explanation, waits []wait) i18n.Phrase {
	due := s.p.Lines[x.Line].Due
	unavoidable := x.Alone - due
	waits = slices.DeleteFunc(slices.Clone(waits), func(w wait) bool {
		if unavoidable >= x.Finish-x.Alone {
			return !w.isGiven() || 2*w.length < unavoidable
		}
		return w.cause == whylate.Release // it left time enough, however long it was
	})
	switch {
	case len(waits) > 0:
		return waits[0].say(s.p)
	case due <= s.p.Settings.Now:
		return i18n.Say("Already overdue")
	}
	return i18n.Say("Too little time to make it")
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

func (h hindrance) say(p *shop.Problem) i18n.Phrase {
	what := i18n.Name(h.what)
	if h.machine != shop.NoMachine {
		what = i18n.Name(p.Machines[h.machine].Name)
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
