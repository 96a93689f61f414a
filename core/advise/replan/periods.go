package replan

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/lotsize"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// periodsAsPlanned is AsPlanned with periods.
func periodsAsPlanned(pl plan.Plan, now shop.Time) (reports []shop.Report) {
	for _, l := range pl.Lots {
		if l.SetupStart >= now {
			continue
		}
		r := finishedReport(l, min(now, l.End))
		switch {
		case l.End <= now:
		case l.SetupStart < 0 || l.Machine == shop.NoMachine: // no plan can hold it any more
			r = partialReport(l, now, now-l.Start, l.End-l.Start)
		default:
			r.Started = l.SetupStart
		}
		reports = append(reports, r)
	}
	return sortByTime(reports)
}

// advancePeriods is Advance with periods. The assumed reports of one step and machine become one row, and the pins of the past go.
func advancePeriods(p *shop.Problem, pl plan.Plan, now shop.Time, reports []shop.Report) (*shop.Problem, plan.Plan) {
	next := new(*p)
	next.Settings.Now = now
	next.LotPins = slices.DeleteFunc(slices.Clone(p.LotPins), func(pin shop.LotPin) bool { return pin.FromProgress || pin.Start < now })
	var made, begun []shop.Report
	for _, r := range p.Progress {
		heardOf := func(later shop.Report) bool { return later.Machine == r.Machine && later.At > r.Started }
		if lot, isLot := lotUnderWay(p, r); !isLot {
			made = append(made, r)
		} else if !slices.ContainsFunc(reports, heardOf) && !isSuperseded(lot, slices.Concat(p.Progress, reports)) {
			begun = append(begun, r)
		}
	}
	if slices.ContainsFunc(reports, func(r shop.Report) bool { return r.Line == shop.NoOrder }) {
		made = append(made, impliedPooledReports(p, made)...)
	}
	next.Progress = mergeAssumedReports(slices.Concat(made, begun, reports))
	finished := map[shop.Report]bool{}
	for _, r := range reports {
		finished[r] = true
	}
	return next, plan.Plan{Lots: slices.DeleteFunc(slices.Clone(pl.Lots), func(l plan.Lot) bool { return finished[finishedReport(l, l.End)] })}
}

// mergeAssumedReports keeps the table from growing with each day that goes to plan.
func mergeAssumedReports(reports []shop.Report) (kept []shop.Report) {
	rows := map[[3]int]int{}
	for _, r := range reports {
		key := [3]int{r.Product, r.Step, r.Machine}
		switch row, known := rows[key]; {
		case !r.Assumed || r.Line != shop.NoOrder || r.Started != shop.Never:
			kept = append(kept, r)
		case known:
			sum := &kept[row]
			sum.Done = sum.Done + r.Done
			sum.Scrap = sum.Scrap + r.Scrap
			sum.At = max(sum.At, r.At)
		default:
			rows[key], kept = len(kept), append(kept, r)
		}
	}
	return kept
}

// assumedLots are those that the news takes to have gone to plan: all, or else only those pinned before the old Now.
func (news News) assumedLots(p *shop.Problem, pl plan.Plan) []plan.Lot {
	return slices.DeleteFunc(slices.Clone(pl.Lots), func(l plan.Lot) bool {
		return !news.AsPlanned && (l.SetupStart >= p.Settings.Now || l.End > news.Now && isUnderWay(p, l))
	})
}

func isUnderWay(p *shop.Problem, l plan.Lot) bool {
	pin := l.Pin()
	pin.FromProgress = true
	return slices.Contains(p.LotPins, pin)
}

// pooledReports are the floor's, and the plan's for the steps that those neither name nor come before.
func (news News) pooledReports(p *shop.Problem, pl plan.Plan) []shop.Report {
	lots := slices.DeleteFunc(news.assumedLots(p, pl), func(l plan.Lot) bool {
		return slices.ContainsFunc(news.Reports, func(r shop.Report) bool { return r.Product == l.Product && r.Step <= l.Step })
	})
	return append(periodsAsPlanned(plan.Plan{Lots: lots}, news.Now), news.Reports...)
}

// replanPeriods is Replan with periods, for news that has been checked, and with all its reports.
func replanPeriods(p *shop.Problem, pl plan.Plan, news News, reports []shop.Report) (Update, error) {
	next, earlier := advancePeriods(p, pl, news.Now, reports)
	news.addTo(next)
	for _, l := range earlier.Lots {
		if news.Now <= l.SetupStart && l.SetupStart < news.Now+news.Freeze && !news.stops(next, l) {
			next = next.WithLotPin(l.Pin())
		}
	}
	update := Update{Earlier: earlier}
	update.Problem, update.Remarks = settlePeriods(next, earlier)
	var err error
	update.Plan, err = repairPeriods(update.Problem, earlier)
	return update, err
}

// hearPooled is Hear with periods. What the lot feeds, and what was to follow it on its machine before it was done, has not gone to plan.
func hearPooled(p *shop.Problem, pl plan.Plan, news News, w Word) (Update, error) {
	lot := w.Pooled
	r := shop.Report{OperationID: pooledStep(lot.Product, lot.Step), Done: w.Good, Scrap: w.Scrap, Machine: w.Machine, At: news.Now, Started: shop.Never}
	switch w.State {
	case Done:
		r.Done, r.At = max(0, lot.Quantity-w.Scrap), min(w.At, news.Now)
	case SetAside:
		r.Machine = shop.NoMachine
	case NotStarted:
		r = emptyReport(r.OperationID)
	case Running:
	}
	isIt := func(l plan.Lot) bool { return l.Pin() == lot.Pin() }
	asPlanned := w.State == Done && w.Scrap == 0 && r.At <= lot.End
	belied := func(l plan.Lot) bool {
		fed := !asPlanned && l.Product == lot.Product && l.Step > lot.Step && l.Start >= lot.End
		return isIt(l) || fed || l.Machine == r.Machine && l.SetupStart < r.At && l.End > min(r.At, lot.SetupStart)
	}
	reports := periodsAsPlanned(plan.Plan{Lots: slices.DeleteFunc(news.assumedLots(p, pl), belied)}, news.Now)
	if !isEmptyReport(r) {
		reports = append(reports, r)
	}
	p = withoutPinOf(p, lot)
	p.Progress = slices.DeleteFunc(slices.Clone(p.Progress), func(begun shop.Report) bool {
		pin, isLot := lotUnderWay(p, begun)
		return isLot && slices.ContainsFunc(pl.Lots, func(l plan.Lot) bool { return l.Pin() == plan.PinnedLot(pin).Pin() && belied(l) })
	})
	pl.Lots = slices.Clone(pl.Lots)
	if i := slices.IndexFunc(pl.Lots, isIt); i >= 0 {
		pl.Lots[i].Quantity -= r.Done + r.Scrap
		if pl.Lots[i].Quantity <= 0 {
			pl.Lots = slices.Delete(pl.Lots, i, i+1)
		} else if rest := &pl.Lots[i]; w.State == Running {
			rest.Machine, rest.SetupStart = w.Machine, min(rest.SetupStart, news.Now-1)
		}
	}
	return replanPeriods(p, pl, news, reports)
}

func repairPeriods(p *shop.Problem, earlier plan.Plan) (plan.Plan, error) {
	pl, misses := lotsize.Repair(periodic.New(p), earlier)
	if misses != nil {
		return plan.Plan{}, misses[0].Say(p)
	}
	if broken := plan.ExceptUnmetDemand(plan.Check(p, pl)); broken != nil {
		return plan.Plan{}, broken[0]
	}
	return pl, nil
}

// movePooled is Move with periods.
func movePooled(p *shop.Problem, pl plan.Plan, lot, machine int, start shop.Time) (*shop.Problem, plan.Plan, error) {
	l := pl.Lots[lot]
	if why := checkMove(p, l, machine, start); why != nil {
		return nil, plan.Plan{}, why
	}
	p = withoutPinOf(p, l)
	l.Machine, l.SetupStart = machine, start
	p.LotPins = append(p.LotPins, l.Pin())
	moved, err := repairPeriods(p, plan.Plan{Lots: slices.Delete(slices.Clone(pl.Lots), lot, lot+1)})
	return p, moved, err
}

// withoutPinOf is a copy of the problem, with pins of its own.
func withoutPinOf(p *shop.Problem, l plan.Lot) *shop.Problem {
	var pin shop.LotPin
	if k := (plan.Plan{Lots: []plan.Lot{l}}).Pinned(p)[0]; k != plan.NoPin {
		pin = p.LotPins[k]
	}
	return p.WithoutLotPin(pin)
}
