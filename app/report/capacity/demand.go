package capacity

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// dueWork is an amount of work that must be done within a window for its order to be on time.
type dueWork struct {
	window shop.Span
	amount shop.Time
}

// A workload is the due work of every resource. It takes the plan's choice of machines, crews and tools, and its setups, as given.
type workload struct {
	machines      [][]dueWork
	crewsAndTools map[shop.Resource][]dueWork
}

// workloadOf returns the work that a problem's periods or due dates demand. It is empty if the problem has neither.
func workloadOf(p *shop.Problem, pl plan.Plan) workload {
	w := workload{machines: make([][]dueWork, len(p.Machines)), crewsAndTools: map[shop.Resource][]dueWork{}}
	if p.SizesLots() {
		w.addPeriodWork(p, pl)
	} else if p.HasDueDates() {
		w.addOrderWork(p, pl)
	}
	return w
}

// addOrderWork adds each lot's setup and run, within the lot's time window, to its machine, people and tools. A batch counts
// once, under its leader. An unlimited machine cannot be overloaded, so it gets no due work. A batch's leader is its first
// lot.
func (w workload) addOrderWork(p *shop.Problem, pl plan.Plan) {
	setups := pl.Setups(p)
	runs := pl.Runs(p)
	leaders := pl.BatchLeaders(p)
	windows := timeWindows(p, pl, runs)
	for i, leader := range leaders { // a batch is released and due as early as any of its lots
		windows[leader].From = min(windows[leader].From, windows[i].From)
		windows[leader].To = min(windows[leader].To, windows[i].To)
	}
	dropWorkBeforeNow(p, pl, setups, runs)
	for i, lot := range pl.Lots {
		if leaders[i] == i && !p.Machines[lot.Machine].Unlimited {
			w.machines[lot.Machine] = append(w.machines[lot.Machine], dueWork{window: windows[i], amount: setups[i] + runs[i]})
		}
	}
	for _, r := range pl.Reservations(p) {
		var amount shop.Time
		if r.During.Overlaps(shop.DuringSetup) {
			amount += setups[r.Lot]
		}
		if r.During.Overlaps(shop.DuringRun) {
			amount += runs[r.Lot]
		}
		w.crewsAndTools[r.Resource] = append(w.crewsAndTools[r.Resource], dueWork{window: windows[r.Lot], amount: amount.For(r.Share)})
	}
}

// dropWorkBeforeNow reduces the setup and run times of the lots that began before Now to what is left of them.
// setups and runs are by lot, and are changed in place.
func dropWorkBeforeNow(p *shop.Problem, pl plan.Plan, setups, runs []shop.Time) {
	machineHours := p.Hours()
	now := p.Settings.Now
	for i, lot := range pl.Lots {
		if lot.SetupStart >= now {
			continue
		}
		hours := machineHours[lot.Machine]
		setupEnd := lot.SetupSpan(hours, setups[i]).To
		setups[i] = min(setups[i], lot.Hours(p, hours, shop.DuringSetup).OpenTime(shop.Span{From: now, To: setupEnd}))
		runs[i] = min(runs[i], lot.Hours(p, hours, shop.DuringRun).OpenTime(shop.Span{From: now, To: lot.End}))
	}
}

// addPeriodWork adds the due work of a plan with periods, whose lots belong to no order. A period demands the work that is planned
// in it, plus the run time of the pieces that are short in it. That run time is shared equally among the options of each step.
// Crews and tools get no due work.
func (w workload) addPeriodWork(p *shop.Problem, pl plan.Plan) {
	periods := plan.Buckets(p, pl, len(p.Periods))
	for k, usages := range plan.MachineUsage(p, pl, periods) {
		for i, usage := range usages {
			w.machines[k] = append(w.machines[k], dueWork{window: periods[i], amount: usage.Run + usage.Setup})
		}
	}
	for _, shortage := range plan.Measure(p, pl).Shortages {
		product := &p.Products[shortage.Product]
		for _, step := range product.UnskippedSteps() {
			options := product.Steps[step].Options
			for _, option := range options {
				missing := plan.Lot{Line: plan.NoLine, Product: shortage.Product, Step: step, Machine: option.Machine, Quantity: shortage.Quantity}
				work := dueWork{window: periods[shortage.Period], amount: missing.Run(p) / shop.Time(len(options))}
				w.machines[option.Machine] = append(w.machines[option.Machine], work)
			}
		}
	}
}
