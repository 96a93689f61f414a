package capacity

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// windowsOf gives each lot the time from its release to the latest end at which its line can be on time. That is the due date less
// the runs and Waits that follow, in the hours of their machines and with no queue. So a plan that is on time keeps every window.
func windowsOf(p *shop.Problem, pl plan.Plan, runs []shop.Time) []shop.Span {
	windows := make([]shop.Span, len(pl.Lots))
	lots := make(map[shop.OperationID]int, len(pl.Lots))
	for i, l := range pl.Lots {
		windows[i], lots[l.OperationID()] = shop.Span{From: l.SetupStart, To: shop.Never}, i
	}
	hours := p.Hours()
	needs := p.Net().Operations
	now := p.Settings.Now
	for k, m := range p.Machines {
		if m.WhenClosed == shop.RunOn {
			hours[k] = p.HoursWithoutCalendar(k)
		}
	}
	ends := slices.Repeat([]shop.Time{shop.Never}, len(needs))
	for n, need := range slices.Backward(needs) {
		line := p.Lines[need.Line]
		i, planned := lots[need.OperationID]
		if !planned || !line.HasDue() {
			continue
		}
		if need.FinishesLine {
			ends[n] = min(ends[n], line.Due-need.Tail)
		}
		if ends[n] == shop.Never {
			continue
		}
		l := pl.Lots[i]
		end := backwards(hours[l.Machine], shop.Span{From: now, To: ends[n]}, 1) + 1 // of the last open time
		windows[i] = shop.Span{From: min(l.SetupStart, max(line.Release, need.MaterialReady)), To: end}
		start := backwards(hours[l.Machine], shop.Span{From: now, To: end}, runs[i])
		for _, feed := range need.Precedences {
			if feed.TransferSize == 0 && !need.Underway {
				ends[feed.From] = min(ends[feed.From], start-feed.Lag)
			} else { // the two may overlap
				ends[feed.From] = min(ends[feed.From], ends[n]-feed.Lag)
			}
		}
	}
	return windows
}

// backwards is the latest time at which work can begin, to be done within a span. It is the span's start if the work does not fit.
func backwards(h shop.Hours, span shop.Span, work shop.Time) shop.Time {
	var room [16]shop.Span
	for reach := work + shop.Day; span.To > span.From && work > 0; reach *= 2 {
		part := shop.Span{From: max(span.From, span.To-reach), To: span.To}
		for _, open := range slices.Backward(slices.AppendSeq(room[:0], h.Open(part))) {
			work -= open.Length()
			if work <= 0 {
				return open.From - work
			}
		}
		span.To = part.From
	}
	return max(span.From, span.To)
}
