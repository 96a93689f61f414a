package whylate

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// MainHoldups returns the holdups that are worth naming as the reasons why an order is late. If at least half of the lateness
// would remain with the shop to itself, it returns each unavoidable holdup that is at least half as long as that remaining
// lateness. Otherwise it returns all the holdups but the release, which left time enough.
func (e *Explainer) MainHoldups(explanation Explanation) []Holdup {
	latenessAlone := explanation.FinishAlone - e.p.Lines[explanation.Line].Due // negative if it could be on time
	avoidableDelay := explanation.Finish - explanation.FinishAlone
	isMostlyUnavoidable := latenessAlone >= avoidableDelay
	return slices.DeleteFunc(e.Holdups(explanation), func(holdup Holdup) bool {
		if isMostlyUnavoidable {
			return !holdup.isUnavoidable() || 2*holdup.Length < latenessAlone
		}
		return holdup.Cause == Release
	})
}

// A Holdup is all the wall-clock time that an order loses to one hindrance, over all the lots of its chain.
type Holdup struct {
	Hindrance
	Length shop.Time
}

// A Hindrance is one thing that an order waits for.
type Hindrance struct {
	Cause   Cause  // Here Closed means only a machine's own downtime.
	Machine int    // The machine that the order waits at, or shop.NoMachine if the cause is not a machine's.
	What    string // As in Link.
}

// Holdups adds up an explanation's waits by hindrance, the longest first. A lot's nights and weekends are shared among whatever
// filled its open time, separately before and after the lot began. Otherwise a queue, which is counted in open time, would
// seem a third as long as a purchase that takes as many days.
func (e *Explainer) Holdups(explanation Explanation) (holdups []Holdup) {
	add := func(hindrance Hindrance, length shop.Time) {
		if i := slices.IndexFunc(holdups, func(holdup Holdup) bool { return holdup.Hindrance == hindrance }); i >= 0 {
			holdups[i].Length += length
		} else if length > 0 {
			holdups = append(holdups, Holdup{Hindrance: hindrance, Length: length})
		}
	}
	// The first loop adds up each phase's open time, and its time off shift, which is closed time other than downtime. The second
	// loop shares each phase's time off shift among the links, in proportion to their open time in that phase.
	openTime := map[lotPhase]shop.Time{}
	offShiftTime := map[lotPhase]shop.Time{}
	for _, link := range explanation.Chain {
		if link.Cause == Closed {
			machine := e.Lots[link.Lot].Machine
			downtime := e.downtimeIn(machine, link)
			add(Hindrance{Cause: Closed, Machine: machine}, downtime)
			for _, part := range e.splitByPhase(link) {
				downtimeInPhase := shop.Time(float64(downtime) * float64(part.length) / float64(link.Length))
				offShiftTime[part.phase] += part.length - downtimeInPhase
			}
		} else if link.Cause.isInOpenTime() {
			for _, part := range e.splitByPhase(link) {
				openTime[part.phase] += part.length
			}
		}
	}
	for _, link := range explanation.Chain {
		length := link.Length
		if link.Cause.isInOpenTime() {
			for _, part := range e.splitByPhase(link) {
				// The max avoids a division by zero in a phase with no open time, where part.length is zero too.
				length += shop.Time(float64(offShiftTime[part.phase]) * float64(part.length) / float64(max(1, openTime[part.phase])))
			}
		}
		switch link.Cause {
		case Past, Closed, Setup, Run, Wait, Transfer: // These are the order's own work, or were counted above, or are over.
		case Queue, Batch, CannotPause:
			add(Hindrance{Cause: link.Cause, Machine: e.Lots[link.Lot].Machine}, length)
		default:
			add(Hindrance{Cause: link.Cause, Machine: shop.NoMachine, What: link.What}, length)
		}
	}
	slices.SortStableFunc(holdups, func(a, b Holdup) int { return cmp.Compare(b.Length, a.Length) })
	return holdups
}

// isInOpenTime reports whether a cause is given only time at which the lot's machine is open. It relies on the order of the causes.
func (c Cause) isInOpenTime() bool { return c > Closed && c != Wait }

// A lotPhase is the time of a lot before its setup starts, or from then on.
type lotPhase struct {
	lot   int
	begun bool
}

// A phasePart is the part of a link's length that lies in one phase.
type phasePart struct {
	phase  lotPhase
	length shop.Time
}

// splitByPhase divides a link's length into the parts before and after the start of its lot's setup.
func (e *Explainer) splitByPhase(link Link) [2]phasePart {
	var before shop.Time
	for _, span := range link.Spans {
		before += span.Within(shop.Span{To: e.Lots[link.Lot].SetupStart}).Length()
	}
	return [2]phasePart{
		{phase: lotPhase{lot: link.Lot, begun: false}, length: before},
		{phase: lotPhase{lot: link.Lot, begun: true}, length: link.Length - before},
	}
}

// downtimeIn is the part of a Closed link that is the machine's own downtime, rather than nights or holidays.
func (e *Explainer) downtimeIn(machine int, closed Link) (length shop.Time) {
	for _, down := range e.p.Downtime {
		if down.Machine == machine {
			for _, span := range closed.Spans {
				length += span.Within(down.Span).Length()
			}
		}
	}
	return min(length, closed.Length) // Rows of downtime may overlap.
}

// isUnavoidable reports whether an order would meet the hindrance even if it had the shop to itself. The causes up to
// Closed are the release, the past, supplies and downtime.
func (h Hindrance) isUnavoidable() bool {
	return h.Cause <= Closed || h.Cause == Away
}

// Say describes the hindrance in a few words. The function nameOf is called only if the hindrance has a machine.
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
	case Batch:
		return i18n.Say("Waits for a load of {1}", what)
	case CannotPause:
		return i18n.Say("Cannot pause on {1}", what)
	}
	return i18n.Say("Other orders go first") // Of the causes that Holdups returns, only HeldBack is left.
}
