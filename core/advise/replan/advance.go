package replan

import (
	"maps"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// AsPlanned is what the floor would report if all had gone to plan until a time: the lots that have ended, and those that have begun.
func AsPlanned(p *shop.Problem, pl plan.Plan, now shop.Time) (reports []shop.Report) {
	if p.SizesLots() {
		return periodsAsPlanned(pl, now)
	}
	t := newWorkOrderTree(p)
	steps, waits := t.remainingSteps(), t.mayWait()
	for _, l := range pl.Lots {
		left, needed := steps[l.OperationID()]
		if !needed || l.SetupStart >= now || l.Machine == shop.NoMachine {
			continue
		}
		r := shop.Report{OperationID: l.OperationID(), Machine: l.Machine, At: now, Started: l.SetupStart, Assumed: true}
		if l.End <= now {
			r.At, r.Started, r.Done, r.Scrap = l.End, shop.Never, left.Good, left.Started-left.Good
			if l.Quantity < left.Started { // the order has grown since
				r.Done = left.Good.Share(l.Quantity, left.Started)
				r.Scrap = 0
				r.Machine = shop.NoMachine
			}
		} else if underway, may := waits[l.OperationID()]; l.Start < now && (underway || may && waitedBeforeRun(p, l)) {
			r.Started = l.Start // or it would run earlier, once what it waited for is in no plan
		} else if underway {
			continue // it still waits, as the floor has reported it
		}
		reports = append(reports, r)
	}
	return sortByTime(reports)
}

// waitedBeforeRun reports whether there is more between a lot's start and its run than the routing's setup.
func waitedBeforeRun(p *shop.Problem, l plan.Lot) bool {
	return runsOneLotAtATime(p, l.Machine) && l.Start > l.SetupStart && l.Start != l.SetupStart+l.Option(p).Setup
}

// Finished is the report that all that is left of a lot is done, on its machine.
func Finished(p *shop.Problem, l plan.Lot, at shop.Time) shop.Report {
	return shop.Report{OperationID: l.OperationID(), Done: newWorkOrderTree(p).remainingSteps()[l.OperationID()].Good, Machine: l.Machine, At: at, Started: shop.Never}
}

// Advance is the problem at a later time with more reports, which name their work orders; it has yet to be settled. What the
// finished steps have used is taken off the stock, and their pins go, as do the assumed reports that others now imply.
// The plan is the earlier one's unfinished lots, as the new problem numbers them.
func Advance(p *shop.Problem, pl plan.Plan, now shop.Time, reports []shop.Report) (*shop.Problem, plan.Plan) {
	return advance(p, pl, now, reports, false)
}

// advance leaves alone stock that has been counted since.
func advance(p *shop.Problem, pl plan.Plan, now shop.Time, reports []shop.Report, counted bool) (*shop.Problem, plan.Plan) {
	if p.SizesLots() {
		return advancePeriods(p, pl, now, reports)
	}
	old, next := newWorkOrderTree(p), new(*p)
	course := old.after(reports)
	finished := course.finished
	next.Settings.Now = now
	if !counted {
		reports = append(old.useUp(next, course), reports...)
	}

	progress := slices.DeleteFunc(slices.Concat(p.Progress, old.impliedReports(reports), reports), func(r shop.Report) bool {
		at := old.resolve(r.OperationID)
		return r.Assumed && (r.Line == shop.NoOrder || course.passed[at] || r.Started != shop.Never && finished[at])
	})
	progress = append(withoutRepeatedStarts(progress), setupStateReports(p, pl, reports, finished, now)...)
	pins := slices.DeleteFunc(slices.Clone(p.Pins), func(pin shop.Pin) bool { return pin.FromProgress || finished[pin.OperationID] && pin.Done == 0 })
	lots := slices.DeleteFunc(slices.Clone(pl.Lots), func(l plan.Lot) bool { return finished[l.OperationID()] })

	// The numbers of a component's work orders depend on the stock, and on what is reported of those that take it.
	var numbers numbering
	for range maxRenumberings {
		next.Progress, next.Pins = slices.Clone(progress), slices.Clone(pins)
		for i := range progress {
			next.Progress[i].WorkOrder = numbers.of(progress[i].OperationID)
		}
		for i := range pins {
			next.Pins[i].WorkOrder = numbers.of(pins[i].OperationID)
		}
		found := old.numbersIn(newWorkOrderTree(next))
		if maps.Equal(found, numbers) {
			break
		}
		numbers = found
	}
	for i := range lots {
		lots[i].WorkOrder = numbers.of(lots[i].OperationID())
	}
	return next, plan.Plan{Lots: lots}
}

// impliedReports reports the pieces that only a later step has told of, at the steps that now have more. Or those would not add to them.
func (t workOrderTree) impliedReports(reports []shop.Report) (implied []shop.Report) {
	more := map[shop.OperationID]bool{}
	for _, r := range reports {
		more[t.resolve(r.OperationID)] = more[t.resolve(r.OperationID)] || r.Done > 0
	}
	for i, w := range t.WorkOrders {
		for s, passage := range w.Steps {
			if at := t.operationID(i, s); passage.Implied > 0 && more[at] {
				implied = append(implied, t.implied(at, passage.Implied))
			}
		}
	}
	return implied
}

// Each renumbering puts at least one more level of components right.
const maxRenumberings = 64

// withoutRepeatedStarts keeps only the last word that a step has started.
func withoutRepeatedStarts(reports []shop.Report) (kept []shop.Report) {
	last := map[shop.OperationID]int{}
	for i, r := range reports {
		if r.Started != shop.Never {
			last[r.OperationID] = i
		}
	}
	for i, r := range reports {
		if r.Started == shop.Never || last[r.OperationID] == i || r.Done+r.Scrap > 0 {
			kept = append(kept, r)
		}
	}
	return kept
}

// setupStateReports say what each machine was set up for before its first unfinished lot, since the report that tells may go with its order.
func setupStateReports(p *shop.Problem, pl plan.Plan, reports []shop.Report, finished map[shop.OperationID]bool, now shop.Time) (rows []shop.Report) {
	jobs := make([]shop.SetupState, len(p.Machines))
	for m := range jobs {
		jobs[m] = p.Machines[m].InitialSetup
	}
	setupStarts := make(map[shop.OperationID]shop.Time, len(pl.Lots))
	for _, l := range pl.Lots {
		setupStarts[l.OperationID()] = l.SetupStart
	}
	for _, r := range sortByTime(slices.Clone(reports)) {
		isSetUp := finished[r.OperationID] || !r.Assumed
		if r.Started != shop.Never {
			isSetUp = r.Assumed && r.Started > setupStarts[r.OperationID] // it tells of the run alone
		}
		if r.Machine != shop.NoMachine && isSetUp {
			jobs[r.Machine] = shop.SetupState{Product: r.Product, Step: r.Step, Known: true}
		}
	}
	for m, job := range jobs {
		if job.Known && !p.Machines[m].Unlimited {
			at := shop.OperationID{Line: shop.NoOrder, Product: job.Product, WorkOrder: shop.AnyWorkOrder, Step: job.Step}
			rows = append(rows, shop.Report{OperationID: at, Machine: m, At: now, Started: shop.Never, Assumed: true})
		}
	}
	return rows
}
