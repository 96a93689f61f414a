package draw

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// measured is the time for which a row says how busy it is: what is in sight of the time that is left.
// Over the whole plan, a machine that is full for two weeks would seem half idle.
func (f Frame) measured() shop.Span {
	return f.Within(shop.Span{From: f.problem.Settings.Now, To: f.horizon})
}

// busy counts all of a row's work, whatever a filter hides.
func (f Frame) busy(r *row) (load plan.Usage) {
	if r.kind == groupRow {
		loads := make([]plan.Usage, len(r.members))
		for k := range r.members {
			if !f.unlimited(&r.members[k]) {
				loads[k] = f.busy(&r.members[k])
			}
		}
		return plan.TotalUsage(loads)
	}
	span, shifts := f.measured(), f.hours[r.hours]
	running := shifts
	if r.kind == machineRow {
		running = f.hours[f.hoursOfRun(r.machine)]
	}
	part := func(work shop.Time, during shop.Span, hours shop.Hours) shop.Time {
		if inSight := during.Within(span); inSight != during {
			return min(work, hours.OpenTime(shop.Span{From: inSight.From, To: inSight.From + inSight.Length()}))
		}
		return work
	}
	for b := range f.among(r.all, r.longest, span) {
		load.Setup += part(b.work.Setup, shop.Span{From: b.SetupStart, To: min(b.setupEnd, b.End)}, shifts)
		load.Run += part(b.work.Run, shop.Span{From: b.Start, To: b.End}, running)
	}
	if span.Length() > 0 {
		load.Open = max(shifts.OpenTime(span), load.Setup+load.Run) // a run may go on outside the shifts
	}
	return load
}

// weighBars gives each bar the work that it stands for: a load's once, and a hold's for its share of the place.
func (g *Gantt) weighBars() {
	for i := range g.bars {
		b := &g.bars[i]
		work := plan.Usage{Setup: b.setup, Run: g.run(&g.bars[b.lot])}
		switch load := g.loads[b.lot]; {
		case b.hold == nil && (load == nil || load.lots[0] == b.lot):
			b.work = work
		case b.hold != nil:
			if b.hold.During.Overlaps(shop.DuringSetup) {
				b.work.Setup = work.Setup.For(b.hold.Share)
			}
			if b.hold.During.Overlaps(shop.DuringRun) {
				b.work.Run = work.Run.For(b.hold.Share)
			}
		}
	}
}

func (f Frame) busyTip(name string, load plan.Usage) Tip {
	s, span := f.problem.Settings, f.measured()
	if span.Length() == 0 {
		return Tip{plain(i18n.Name(name))}
	}
	return Tip{
		i18n.Say("{1}: {2} busy", i18n.Name(name), Percent(load.Utilisation())),
		i18n.Say("From {1} to {2}", ShortPoint(s, span.From), ShortPoint(s, span.To)),
		i18n.Say("Run: {1}", Work(s, load.Run)), i18n.Say("Setup: {1}", Work(s, load.Setup)), i18n.Say("Idle: {1}", Work(s, load.Idle())),
	}
}
