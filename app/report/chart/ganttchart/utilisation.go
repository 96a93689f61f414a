package ganttchart

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// measuredSpan is the time over which the rows' utilisation is measured: the part of the view that lies between Now and the horizon.
// Measured over the whole plan, a machine that is full for two weeks of four would seem half idle.
func (f Frame) measuredSpan() shop.Span {
	return f.Within(shop.Span{From: f.problem.Settings.Now, To: f.horizon})
}

// usage returns a row's open, setup and run time in the measuredSpan. It includes the work that a filter hides.
func (f Frame) usage(r *row) (usage plan.Usage) {
	if r.kind == groupRow {
		return f.groupUsage(r.members)
	}
	span := f.measuredSpan()
	shifts := f.hours[r.hoursIndex]
	runHours := shifts
	if r.kind == machineRow {
		runHours = f.hours[f.runHoursIndex(r.machine)]
	}
	for b := range f.barsOverlapping(r.allBars, r.longestBar, span) {
		// The bar of a reservation may end before the lot's setup does, hence the min.
		usage.Setup += workWithin(span, b.work.Setup, shop.Span{From: b.SetupStart, To: min(b.setupEnd, b.End)}, shifts)
		usage.Run += workWithin(span, b.work.Run, shop.Span{From: b.Start, To: b.End}, runHours)
	}
	if span.Length() > 0 {
		usage.Open = max(shifts.OpenTime(span), usage.Setup+usage.Run) // a run may go on outside the shifts
	}
	return usage
}

// groupUsage adds up the usage of a group's members. Unlimited machines have no capacity to fill, and are left out.
func (f Frame) groupUsage(members []row) plan.Usage {
	usages := make([]plan.Usage, len(members))
	for k := range members {
		if !f.isUnlimited(&members[k]) {
			usages[k] = f.usage(&members[k])
		}
	}
	return plan.TotalUsage(usages)
}

// workWithin returns how much of some working time falls in the span measured. The work is done during workSpan, whenever hours
// are open. If measured covers only a part of workSpan, the work is taken to fill all the open time of that part, up to its whole
// amount.
func workWithin(measured shop.Span, work shop.Time, workSpan shop.Span, hours shop.Hours) shop.Time {
	overlap := workSpan.Within(measured)
	if overlap == workSpan {
		return work
	}
	overlap.To = max(overlap.From, overlap.To) // Within gives a reversed span if the two do not meet
	return min(work, hours.OpenTime(overlap))
}

// setBarWork gives each bar the work that it adds to its row. A batch's work counts once, on its leader.
// A reservation counts for its share of the unit, and only in the phases that it covers.
func (g *Gantt) setBarWork() {
	for i := range g.bars {
		b := &g.bars[i]
		work := plan.Usage{Setup: b.setup, Run: g.runTime(&g.bars[b.lot])}
		if r := b.reservation; r != nil {
			if r.During.Overlaps(shop.DuringSetup) {
				b.work.Setup = work.Setup.For(r.Share)
			}
			if r.During.Overlaps(shop.DuringRun) {
				b.work.Run = work.Run.For(r.Share)
			}
		} else if batch := g.batches[b.lot]; batch == nil || batch.leader() == b.lot {
			b.work = work
		}
	}
}
