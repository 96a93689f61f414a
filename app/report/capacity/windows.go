package capacity

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// timeWindows returns, for each lot, the span from its release to the latest end at which its line can be on time.
// The latest ends come from backward scheduling with infinite capacity: the due date, less the later runs and lags,
// in the hours of their machines. A plan that is on time therefore keeps every window. runs has each lot's run time.
// A lot that no due date depends on has a window from its planned start to shop.Never.
func timeWindows(p *shop.Problem, pl plan.Plan, runs []shop.Time) []shop.Span {
	windows := make([]shop.Span, len(pl.Lots))
	lotOf := make(map[shop.OperationID]int, len(pl.Lots))
	for i, lot := range pl.Lots {
		windows[i] = shop.Span{From: lot.SetupStart, To: shop.Never}
		lotOf[lot.OperationID()] = i
	}
	hours := runHours(p)
	operations := p.Net().Operations
	now := p.Settings.Now
	deadlines := slices.Repeat([]shop.Time{shop.Never}, len(operations)) // by operation: the latest end that its successors allow
	for n, op := range slices.Backward(operations) {                     // successors come before their predecessors
		line := p.Lines[op.Line]
		i, planned := lotOf[op.OperationID]
		if !planned || !line.HasDue() {
			continue
		}
		if op.FinishesLine {
			// Tail is the lag, such as cooling, between the operation's end and the finish of its line.
			deadlines[n] = min(deadlines[n], line.Due-op.Tail)
		}
		if deadlines[n] == shop.Never {
			continue
		}
		lot := pl.Lots[i]
		// The lot cannot end in closed time, so move its deadline back to the end of the last open time.
		// The latest start of one instant of work is the last instant that is open.
		lastOpenInstant := latestStart(hours[lot.Machine], shop.Span{From: now, To: deadlines[n]}, 1)
		end := lastOpenInstant + 1
		release := max(line.Release, op.MaterialReady)
		windows[i] = shop.Span{From: min(lot.SetupStart, release), To: end} // the window always includes the planned start
		start := latestStart(hours[lot.Machine], shop.Span{From: now, To: end}, runs[i])
		for _, precedence := range op.Precedences {
			// A predecessor must end before this lot starts or, if the two may overlap, at least before it ends.
			neededAt := start
			if mayOverlap := precedence.TransferSize != 0 || op.Underway; mayOverlap {
				neededAt = deadlines[n]
			}
			deadlines[precedence.From] = min(deadlines[precedence.From], neededAt-precedence.Lag)
		}
	}
	return windows
}

// runHours returns, for each machine, the time in which it can go on with a run.
func runHours(p *shop.Problem) []shop.Hours {
	hours := p.Hours()
	for k, machine := range p.Machines {
		if machine.WhenClosed == shop.RunOn {
			hours[k] = p.HoursWithoutCalendar(k)
		}
	}
	return hours
}

// latestStart returns the latest time at which some work can begin and still be done in the open hours of a span.
// If the work does not fit, it returns the start of the span. If there is no work, it returns the end.
func latestStart(hours shop.Hours, span shop.Span, work shop.Time) shop.Time {
	// Hours can only be listed forwards, so go back from the end in pieces that double in length.
	var buffer [16]shop.Span // saves an allocation for the usual piece
	for length := work + shop.Day; span.To > span.From && work > 0; length *= 2 {
		piece := shop.Span{From: max(span.From, span.To-length), To: span.To}
		for _, open := range slices.Backward(slices.AppendSeq(buffer[:0], hours.Open(piece))) {
			if work <= open.Length() {
				return open.To - work
			}
			work -= open.Length()
		}
		span.To = piece.From
	}
	return max(span.From, span.To)
}
